import { InputError } from '../common/errors.js';
import type { Evaluator, Outcome } from './evaluator.js';
import type { Run, RunRequest } from './tuner.js';

/** So many crashes in a row are no longer bad luck. */
const MAX_CRASHES_IN_A_ROW = 10;

/** One emulation. An exception or a senseless result is a crash; an `InputError` ends the tuning. */
export async function emulateSafely(
  evaluator: Evaluator,
  { parameters, seed }: RunRequest,
): Promise<Outcome> {
  try {
    const outcome = await evaluator.emulate(parameters, seed);
    if (isSound(outcome)) return outcome;
    const shown = typeof outcome === 'object' ? JSON.stringify(outcome) : String(outcome);
    const reason = `emulate returned ${shown}, not { status: 'finished', productivity: NUMBER }`;
    return { status: 'crashed', reason };
  } catch (error) {
    if (error instanceof InputError) throw error;
    return { status: 'crashed', reason: error instanceof Error ? error.message : String(error) };
  }
}

function isSound(outcome: Outcome | undefined): boolean {
  switch (outcome?.status) {
    case 'finished':
      return Number.isFinite(outcome.productivity);
    case 'unfinished':
      return Number.isFinite(outcome.productivity ?? 0);
    default:
      return outcome?.status === 'rejected' || outcome?.status === 'crashed';
  }
}

/** Stops a tuning whose machinery has broken down, before it spends the rest of its budget. */
export function checkMachinery(runs: readonly Run[]): void {
  const reasons = runs
    .slice(-MAX_CRASHES_IN_A_ROW)
    .flatMap(({ outcome }) => (outcome.status === 'crashed' ? [outcome.reason] : []));
  if (reasons.length < MAX_CRASHES_IN_A_ROW) return;
  throw new InputError(
    `${reasons.length} emulations in a row crashed. The last: ${reasons.at(-1)}`,
  );
}

/** A tuning whose every run crashed has nothing to advise. */
export function requireSomeResult(runs: readonly Run[], wayOut: string = ''): void {
  const last = runs.at(-1)?.outcome;
  if (last?.status !== 'crashed' || runs.some((run) => run.outcome.status !== 'crashed')) return;
  throw new InputError(`Every emulation crashed. ${wayOut}The last: ${last.reason}`);
}

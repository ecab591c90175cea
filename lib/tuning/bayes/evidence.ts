// What each outcome says about a parameter set.
import { groupBy } from '../../common/collections.js';
import { InputError } from '../../common/errors.js';
import { checkSet, describeSet, keyOf, type ParameterSet, type Space } from '../space.js';
import type { Run } from '../tuner.js';
import { distinctSets, positionOf, squaredDistance } from './sampling.js';
import { standardScale } from './surface.js';

export interface Observation {
  parameters: ParameterSet;
  seed?: number;
  productivity: number;
}

/** A set that has crashed this often without one result is not asked for again. */
const MOST_CRASHES = 3;

export function checkHistory(space: Space, history: readonly Run[]): void {
  for (const run of history) {
    checkSet(space, run.parameters);
    const value = productivityOf(run);
    if (Number.isFinite(value) || (value === undefined && run.outcome.status !== 'finished'))
      continue;
    throw new InputError(
      `The productivity of ${describeSet(run.parameters)} must be a number, not ${value}.`,
    );
  }
}

export function productivityOf({ outcome }: Run): number | undefined {
  return 'productivity' in outcome ? outcome.productivity : undefined;
}

/** Whether the emulation ran, to its end or to the horizon. */
export function hasRun({ outcome }: Run): boolean {
  return outcome.status === 'finished' || outcome.status === 'unfinished';
}

/** An unfinished run of unknown level counts as one standard deviation below the worst run. */
export function observationsOf(history: readonly Run[]): Observation[] {
  const known = history.flatMap((run) => productivityOf(run) ?? []);
  const low = known.length === 0 ? 0 : Math.min(...known) - standardScale(known).scale;
  return history.filter(hasRun).map((run) => {
    return { parameters: run.parameters, seed: run.seed, productivity: productivityOf(run) ?? low };
  });
}

export function rejectedSets(history: readonly Run[]): ParameterSet[] {
  const rejected = history.filter((run) => run.outcome.status === 'rejected');
  return distinctSets(rejected.map((run) => run.parameters));
}

/** The keys of sets on which the machinery keeps failing. That is no judgement of the sets. */
export function keysThatCrash(history: readonly Run[]): string[] {
  return [...groupBy(history, (run) => keyOf(run.parameters))]
    .filter(([, runs]) => runs.length >= MOST_CRASHES && !runs.some(hasRun))
    .map(([key]) => key);
}

/** Seeds on which several runs were tried and none gave a productivity: their luck may be to blame. */
export function fruitlessSeeds(history: readonly Run[]): Set<number | undefined> {
  const tried = history.filter((run) => run.outcome.status !== 'rejected');
  const fruitless = [...groupBy(tried, (run) => run.seed)].filter(
    ([, runs]) => runs.length > 1 && runs.every((run) => productivityOf(run) === undefined),
  );
  return new Set(fruitless.map(([seed]) => seed));
}

/** Drops the sets that lie nearer to a rejected set than to any that ran, unless all do. */
export function awayFromRejections(
  space: Space,
  history: readonly Run[],
  sets: readonly ParameterSet[],
): readonly ParameterSet[] {
  const rejected = rejectedSets(history).map((set) => positionOf(space, set));
  if (rejected.length === 0) return sets;
  const accepted = history.filter(hasRun).map((run) => positionOf(space, run.parameters));
  const safe = sets.filter((set) => {
    const position = positionOf(space, set);
    const gapTo = (others: number[][]): number =>
      Math.min(...others.map((other) => squaredDistance(position, other)));
    return gapTo(accepted) < gapTo(rejected);
  });
  return safe.length > 1 ? safe : sets;
}

import { groupBy, mean, type Row } from '../../../lib/common/collections.js';
import { estimate, pairedDifference } from '../../../lib/common/statistics.js';
import { describeSet } from '../../../lib/tuning/space.js';
import type { Trial } from './trials.js';

/** The name of the rows that average over the calls. */
const ALL_CALLS = 'all';
/** The entry that the target is about. */
const OURS = { method: 'bayes', budget: 24 };

const rounded = (value: number, decimals: number = 3): number | null =>
  Number.isFinite(value) ? Number(value.toFixed(decimals)) : null;

/** The best feasible advice of any method on each call. */
function bestKnown(trials: readonly Trial[]): Map<string, Trial> {
  const rising = trials
    .filter((trial) => trial.feasible)
    .sort((a, b) => a.productivity - b.productivity);
  return new Map(rising.map((trial) => [trial.call, trial]));
}

export function bestKnownRows(trials: readonly Trial[]): Row[] {
  return [...bestKnown(trials).values()].map((best) => ({
    call: best.call,
    standard: rounded(best.standard),
    best: rounded(best.productivity),
    parameters: describeSet(best.parameters),
    foundBy: best.method,
  }));
}

/** Each call's trials, and all of them together if there are several calls. */
function byCall(trials: readonly Trial[]): [string, Trial[]][] {
  const groups = [...groupBy(trials, (trial) => trial.call)];
  return groups.length > 1 ? [...groups, [ALL_CALLS, [...trials]]] : groups;
}

/** One value a seed, averaged over the calls: the seeds are what is independent. */
function bySeed(trials: readonly Trial[], valueOf: (trial: Trial) => number): number[] {
  return [...groupBy(trials, (trial) => trial.seed).values()].map((same) =>
    mean(same.map(valueOf)),
  );
}

/**
 * A row for each call, method and budget. `low` and `high` bound the regret. `lead` is by how
 * much bayes at 24 runs does better, paired by seed. `covered` is the share of claimed gains whose
 * interval holds the judged gain.
 */
export function summaryRows(trials: readonly Trial[]): Row[] {
  const best = bestKnown(trials);
  const regretOf = (trial: Trial): number =>
    (best.get(trial.call)?.productivity ?? NaN) - trial.productivity;
  return byCall(trials).flatMap(([call, onCall]) => {
    const ours = onCall.filter(
      ({ method, budget }) => method === OURS.method && budget === OURS.budget,
    );
    return [...groupBy(onCall, ({ method, budget }) => `${method} ${budget}`).values()].map(
      (group) => {
        const regrets = bySeed(group, regretOf);
        const regret = estimate(regrets);
        const lead = pairedDifference(regrets, bySeed(ours, regretOf));
        const average = (valueOf: (trial: Trial) => number): number => mean(group.map(valueOf));
        return {
          call,
          method: group[0].method,
          budget: group[0].budget,
          seeds: regrets.length,
          runs: rounded(
            average((trial) => trial.runs),
            1,
          ),
          plans: rounded(
            average((trial) => trial.plans),
            1,
          ),
          surrogates: rounded(
            average((trial) => trial.surrogates),
            1,
          ),
          infeasible: rounded(average((trial) => Number(!trial.feasible))),
          regret: rounded(regret.mean),
          low: rounded(regret.low),
          high: rounded(regret.high),
          lead: rounded(lead.mean),
          leadLow: rounded(lead.low),
          leadHigh: rounded(lead.high),
          covered: rounded(average(isCovered)),
        };
      },
    );
  });
}

function isCovered({ gain, productivity, standard }: Trial): number {
  return gain
    ? Number(gain.low <= productivity - standard && productivity - standard <= gain.high)
    : NaN;
}

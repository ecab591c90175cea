import { groupBy, mean, range } from '../../common/collections.js';
import type { Estimate } from '../../common/statistics.js';
import { keyOf, standardSet, type ParameterSet, type Space } from '../space.js';
import type { Advice, Run } from '../tuner.js';
import { hasRun, observationsOf, productivityOf, rejectedSets } from './evidence.js';
import { spreadOf, type Belief } from './gaussian-process.js';
import type { ProductivityModel } from './model.js';
import { allowedValue, highest, isInside } from './sampling.js';
import type { Shortlist } from './shortlist.js';

/** The modelled change in productivity if one parameter moves from its advised value to `value`. */
export type ParameterEffect = {
  parameter: string;
  value: number;
  effect: number;
  low: number;
  high: number;
};

/** `parameters` is the feasible set with the best modelled mean, and `expected` is that mean. */
export interface BayesAdvice extends Advice {
  method: 'bayes';
  /** The feasible set whose runs averaged highest. Luck flatters it. */
  bestObserved?: { parameters: ParameterSet; mean: number; runs: number };
  /** The modelled gain over the standard parameters. */
  gain?: Estimate;
  /** A curve for each parameter, with the others at their advised values. */
  effects: ParameterEffect[];
  /** How many parameter sets were planned. */
  plans: number;
}

/** A 95% interval reaches this many standard deviations to each side. */
const REACH = 1.96;
const CURVE_POINTS = 21;

export function adviceFrom(
  space: Space,
  shortlist: Shortlist,
  history: readonly Run[],
): BayesAdvice {
  const { limit, planned, feasible, model } = shortlist;
  const standard = standardSet(space);
  const conclude = (parameters: ParameterSet, ...notes: string[]): BayesAdvice => {
    const plan = planned.find((plan) => keyOf(plan.parameters) === keyOf(parameters));
    return {
      method: 'bayes',
      parameters,
      feasible: feasible.some((set) => keyOf(set) === keyOf(parameters)),
      ...(plan && { weightPenalty: plan.weightPenalty, limit }),
      effects: [],
      plans: planned.length,
      notes: [...notes, ...failureNotes(history)],
    };
  };

  if (feasible.length === 0) {
    const inside = planned.filter((plan) => isInside(space, plan.parameters));
    const lightest = inside.reduce(
      (a, b) => (b.weightPenalty < a.weightPenalty ? b : a),
      inside[0],
    );
    if (!(lightest?.weightPenalty > limit))
      return conclude(standard, 'Nothing is feasible: every set that could be run was rejected.');
    return conclude(
      lightest.parameters,
      `Nothing is feasible: none of the ${inside.length} plans keeps the weight limit. This set comes nearest.`,
    );
  }
  if (history.every((run) => productivityOf(run) === undefined)) {
    return conclude(
      feasible[0],
      'No run has given a productivity yet, so this set is only a starting point.',
    );
  }

  const choices = safeChoices(feasible, history);
  const belief = model.predictSets([...choices, standard]);
  const best = bestOf(belief, choices.length);
  const parameters = choices[best];
  const gain = estimateOf(belief, best, choices.length);
  return {
    ...conclude(parameters, ...verdict(parameters, standard, gain, feasible, history)),
    expected: estimateOf(belief, best),
    bestObserved: bestObserved(feasible, history),
    gain,
    effects: effectsAround(space, model, parameters),
  };
}

/** Once sets have been rejected, only one that is known to run is safe to advise. */
function safeChoices(
  feasible: readonly ParameterSet[],
  history: readonly Run[],
): readonly ParameterSet[] {
  if (rejectedSets(history).length === 0) return feasible;
  const proven = new Set(history.filter(hasRun).map((run) => keyOf(run.parameters)));
  const safe = feasible.filter((set) => proven.has(keyOf(set)));
  return safe.length > 0 ? safe : feasible;
}

/** The first set, which is the standard one if that is feasible, wins a tie up to rounding. */
function bestOf(belief: Belief, count: number): number {
  const [best] = highest(belief.means.slice(0, count), 1);
  return belief.means[best] - belief.means[0] > 1e-6 * spreadOf(belief, best, 0) ? best : 0;
}

/** The mean of point `i`, or its lead on point `j`. */
function estimateOf(belief: Belief, i: number, j?: number): Estimate {
  const mean = belief.means[i] - (j === undefined ? 0 : belief.means[j]);
  const reach = REACH * spreadOf(belief, i, j);
  return { mean, low: mean - reach, high: mean + reach };
}

function bestObserved(
  feasible: readonly ParameterSet[],
  history: readonly Run[],
): BayesAdvice['bestObserved'] {
  const keyOfRun = (run: Pick<Run, 'parameters'>): string => keyOf(run.parameters);
  const runsByKey = groupBy(observationsOf(history), keyOfRun);
  const measured = new Set(
    history.filter((run) => productivityOf(run) !== undefined).map(keyOfRun),
  );
  return feasible
    .filter((set) => measured.has(keyOf(set)))
    .map((parameters) => {
      const values = runsByKey.get(keyOf(parameters))?.map((run) => run.productivity) ?? [];
      return { parameters, mean: mean(values), runs: values.length };
    })
    .sort((a, b) => b.mean - a.mean)
    .at(0);
}

function effectsAround(
  space: Space,
  model: ProductivityModel,
  centre: ParameterSet,
): ParameterEffect[] {
  const stops = space.flatMap((dimension) => {
    const { name, lower, upper } = dimension;
    const grid = range(CURVE_POINTS).map((index) => {
      return allowedValue(dimension, lower + ((upper - lower) * index) / (CURVE_POINTS - 1));
    });
    const values = [...new Set([...grid, centre[name]])].sort((a, b) => a - b);
    return values.map((value) => ({ parameter: name, value }));
  });
  const sets = stops.map(({ parameter, value }) => ({ ...centre, [parameter]: value }));
  const belief = model.predictSets([...sets, centre]);
  return stops.map((stop, index) => {
    const { mean, low, high } = estimateOf(belief, index, stops.length);
    return { ...stop, effect: mean, low, high };
  });
}

function verdict(
  advised: ParameterSet,
  standard: ParameterSet,
  gain: Estimate,
  feasible: readonly ParameterSet[],
  history: readonly Run[],
): string[] {
  const notes: string[] = [];
  if (feasible.length === 1) notes.push('Only one feasible set was found.');
  if (keyOf(advised) === keyOf(standard)) {
    notes.push('Nothing beats the standard parameters: keep them.');
  } else if (!feasible.some((set) => keyOf(set) === keyOf(standard))) {
    notes.push('The standard parameters are not feasible.');
  } else if (gain.low <= 0) {
    notes.push(
      'Nothing beats the standard parameters for certain: the modelled gain is within noise.',
    );
  }
  if (!history.some((run) => hasRun(run) && keyOf(run.parameters) === keyOf(advised))) {
    notes.push(
      'The advised set was not emulated during tuning: its productivity is modelled from the other runs.',
    );
  }
  return notes;
}

function failureNotes(history: readonly Run[]): string[] {
  const meanings = {
    unfinished: 'Runs that missed the horizon, which count as low productivity',
    rejected: 'Runs whose parameters were rejected, which rules those sets out',
    crashed: 'Runs that crashed, which says nothing about their parameters',
  };
  return Object.entries(meanings).flatMap(([status, meaning]) => {
    const count = history.filter((run) => run.outcome.status === status).length;
    return count === 0 ? [] : `${meaning}: ${count} of ${history.length}.`;
  });
}

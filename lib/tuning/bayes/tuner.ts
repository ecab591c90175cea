import { groupBy } from '../../common/collections.js';
import { requireCount } from '../../common/errors.js';
import { deriveSeed, Random } from '../../common/random.js';
import type { Evaluator } from '../evaluator.js';
import { checkSpace, keyOf, standardSet, type ParameterSet } from '../space.js';
import type { Run, RunRequest, Tuner } from '../tuner.js';
import { adviceFrom, type BayesAdvice } from './advice.js';
import { awayFromRejections, checkHistory, hasRun, keysThatCrash } from './evidence.js';
import { atMode, byDrawing } from './fitting.js';
import { pickRuns } from './knowledge-gradient.js';
import { shortlistByParameters, shortlistByPlans } from './shortlist.js';

export interface BayesOptions {
  /** Default: 1. */
  seed?: number;
  /** The most emulations to ask for, failed ones included. Default: 24. */
  budget?: number;
  /** The most plans to make, beside those of earlier results. Default: 100 for a budget of 24. */
  plans?: number;
}

export const BAYES_BUDGET: number = 24;

/** With one feasible set there is nothing to choose, and this many runs tell its level. */
const RUNS_OF_ONLY_SET = 3;

/** Bayesian optimisation that looks at many plans and emulates few. See docs/bayes.md. */
export function bayesTuner(evaluator: Evaluator, options: BayesOptions = {}): Tuner<BayesAdvice> {
  const { seed = 1, budget = BAYES_BUDGET, plans } = options;
  const { space } = evaluator;
  checkSpace(space);
  requireCount('seed', seed, 0);
  requireCount('budget', budget, 0);
  if (plans !== undefined) requireCount('plans', plans);
  const shortlistAfter = evaluator.inspect
    ? shortlistByPlans(evaluator, seed, budget, plans)
    : shortlistByParameters(space, seed);

  return {
    async ask(history, count, pending = []) {
      checkHistory(space, history);
      const spent = history.filter((run) => run.seed !== undefined).length + pending.length;
      const wanted = Math.min(requireCount('count', count, 0), budget - spent);
      if (wanted <= 0) return [];
      const { feasible, model } = await shortlistAfter(history, atMode);
      if (feasible.length === 1 && history.filter(hasRun).length >= RUNS_OF_ONLY_SET) return [];

      const asked = groupBy([...history, ...pending], (run) => keyOf(run.parameters));
      const nextRun = (set: ParameterSet): RunRequest => runAfter(seed, set, asked.get(keyOf(set)));
      // The standard parameters go first: every gain is measured against them.
      const standardKey = keyOf(standardSet(space));
      const first = feasible
        .filter((set) => keyOf(set) === standardKey && !asked.has(standardKey))
        .map(nextRun);
      const underWay = [...pending, ...first];
      const closed = new Set([
        ...underWay.map((run) => keyOf(run.parameters)),
        ...keysThatCrash(history),
      ]);

      const sets = awayFromRejections(space, history, feasible);
      const runs = sets.map(nextRun);
      const open = [...sets.keys()].filter((index) => !closed.has(keyOf(sets[index])));
      const belief = model.predict([
        ...sets.map((parameters) => ({ parameters })),
        ...runs,
        ...underWay,
      ]);
      const picks = pickRuns(belief, model.noise, sets.length, open, wanted - first.length);
      return [...first, ...picks.map((index) => runs[index])];
    },

    async advise(history) {
      checkHistory(space, history);
      const fit = byDrawing(new Random(deriveSeed(seed, 'advice')));
      return adviceFrom(space, await shortlistAfter(history, fit), history);
    },
  };
}

/** All sets take their seeds from one list, in order, so that plans meet the same luck. */
function runAfter(
  studySeed: number,
  parameters: ParameterSet,
  earlier: readonly Pick<Run, 'seed'>[] = [],
): RunRequest {
  for (let turn = 0; ; turn++) {
    const seed = deriveSeed(studySeed, 'run', turn);
    if (!earlier.some((run) => run.seed === seed)) return { parameters, seed };
  }
}

// The sets that the tuner chooses among, as a function of the history alone.
import { remember } from '../../common/collections.js';
import { deriveSeed, Random } from '../../common/random.js';
import type { Evaluator } from '../evaluator.js';
import { weightLimit } from '../limit.js';
import { keyOf, standardSet, type ParameterSet, type Space } from '../space.js';
import type { Run } from '../tuner.js';
import { hasRun, observationsOf, rejectedSets } from './evidence.js';
import { atMode, type Fit } from './fitting.js';
import { ProductivityModel } from './model.js';
import { planOnce, type Planned } from './planning.js';
import { distinctSets, highest, isInside, nearbySets, variedSets } from './sampling.js';
import { scout, type Scouting } from './scouting.js';

/** All that the tuner knows after a history. */
export interface Shortlist {
  limit: number;
  planned: readonly Planned[];
  /** The sets that may be run and advised: in bounds, within the limit and never rejected. */
  feasible: readonly ParameterSet[];
  model: ProductivityModel;
}

export type Shortlister = (history: readonly Run[], fit: Fit) => Promise<Shortlist>;

const PLANS_PER_ROUND = 20;

/** How many runs precede each round of plans: 0, 0, 5, 10, 20, 40 and so on, within the budget. */
function roundStarts(budget: number): number[] {
  const starts = [0, 0];
  for (let runs = 5; runs < budget; runs *= 2) starts.push(runs);
  return starts;
}

/** Looks at `plans` plans in rounds, each steered by the runs that came before it. */
export function shortlistByPlans(
  evaluator: Evaluator,
  seed: number,
  budget: number,
  plans: number = PLANS_PER_ROUND * roundStarts(budget).length,
): Shortlister {
  const { space } = evaluator;
  const starts = roundStarts(budget);
  const planOf = planOnce(evaluator);
  const rounds = new Map<string, ParameterSet[]>();
  const plansFor = (sets: ParameterSet[], runs: readonly Run[]): Promise<Planned[]> =>
    Promise.all(distinctSets([...sets, ...runs.map((run) => run.parameters)]).map(planOf));

  return async (history, fit) => {
    const limit = await weightLimit({
      space,
      limit: evaluator.limit,
      inspect: planOf,
      emulate: evaluator.emulate,
    });
    const results = history.filter((run) => run.outcome.status !== 'crashed');
    const earlierCount = results.filter((run) => run.seed === undefined).length;
    const sets = [standardSet(space)];
    for (const [round, start] of starts.entries()) {
      const before = results.slice(0, earlierCount + start);
      const planned = await plansFor(sets, before);
      const feasible = feasibleSets(space, limit, planned, results);
      // A round comes early if there is nothing to choose between yet.
      if (before.length < earlierCount + start && feasible.length > 1) break;
      const count = Math.ceil((plans * (round + 1)) / starts.length) - sets.length;
      const random = new Random(deriveSeed(seed, 'plans', round));
      const choose = (): ParameterSet[] =>
        round === 0
          ? variedSets(space, count, random)
          : scout(scoutingAfter(space, limit, planned, before), count, random);
      sets.push(...remember(rounds, JSON.stringify([round, before]), choose));
    }
    const planned = await plansFor(sets, results);
    const model = new ProductivityModel(space, planned, observationsOf(results), fit);
    return { limit, planned, feasible: feasibleSets(space, limit, planned, results), model };
  };
}

/** Without plans any set can be judged at once: those run, a spread, and a search near the best. */
export function shortlistByParameters(space: Space, seed: number): Shortlister {
  return async (history, fit) => {
    const observations = observationsOf(history);
    const model = new ProductivityModel(space, [], observations, fit);
    const random = new Random(deriveSeed(seed, 'sets', observations.length));
    let sets = allowedSets(space, history, [
      standardSet(space),
      ...observations.map((run) => run.parameters),
      ...variedSets(space, 120, random),
    ]);
    for (const leaderCount of [8, 3, 1]) {
      const leaders = highest(model.predictSets(sets).means, leaderCount).map((i) => sets[i]);
      sets = allowedSets(space, history, [...sets, ...nearbySets(space, leaders, 30, random)]);
    }
    return { limit: Infinity, planned: [], feasible: sets, model };
  };
}

function scoutingAfter(
  space: Space,
  limit: number,
  planned: readonly Planned[],
  history: readonly Run[],
): Scouting {
  const feasible = feasibleSets(space, limit, planned, history);
  if (feasible.length === 0 || !history.some(hasRun)) return { space, limit, planned, feasible };
  const model = new ProductivityModel(space, planned, observationsOf(history), atMode);
  return { space, limit, planned, feasible, model };
}

function feasibleSets(
  space: Space,
  limit: number,
  planned: readonly Planned[],
  history: readonly Run[],
): ParameterSet[] {
  const light = planned.filter(
    ({ weightPenalty }) => weightPenalty <= limit && weightPenalty < Infinity,
  );
  return allowedSets(
    space,
    history,
    light.map((plan) => plan.parameters),
  );
}

function allowedSets(space: Space, history: readonly Run[], sets: ParameterSet[]): ParameterSet[] {
  const rejected = new Set(rejectedSets(history).map(keyOf));
  return distinctSets(sets).filter((set) => isInside(space, set) && !rejected.has(keyOf(set)));
}

// Which sets are worth a plan. Plans are cheap beside emulations, but not free.
import type { Random } from '../../common/random.js';
import { keyOf, type ParameterSet, type Space } from '../space.js';
import { atMode } from './fitting.js';
import { matern, spreadOf } from './gaussian-process.js';
import { chanceBelow, expectedExcess } from './knowledge-gradient.js';
import { barePoint, planSurface, type ProductivityModel } from './model.js';
import type { Planned } from './planning.js';
import {
  distinctSets,
  highest,
  nearbySets,
  positionOf,
  variedSets,
  squaredDistance,
} from './sampling.js';

export interface Scouting {
  space: Space;
  limit: number;
  planned: readonly Planned[];
  /** The planned sets that may be advised. */
  feasible: readonly ParameterSet[];
  /** Absent until there are results. */
  model?: ProductivityModel;
}

/** Sets that are screened, both all over the space and near the best so far. */
const SCREENED = 200;
/** How many of the best sets so far are searched around. */
const LEADERS = 5;
/** How far apart a round's sets keep, as a share of the ranges: before results, and after. */
const [WIDE_APART, CLOSE_TOGETHER] = [0.4, 0.1];

/** Up to `count` new sets whose plans are likely to keep the limit and to beat the best so far. */
export function scout(scouting: Scouting, count: number, random: Random): ParameterSet[] {
  const { space, planned, model } = scouting;
  const leaders = leadersOf(scouting);
  const known = new Set(planned.map((plan) => keyOf(plan.parameters)));
  const sets = distinctSets([
    ...variedSets(space, Math.max(SCREENED, count), random),
    ...nearbySets(space, leaders, SCREENED, random),
  ]).filter((set) => !known.has(keyOf(set)));
  if (sets.length <= count) return sets;

  const gains = model && expectedGains(model, leaders[0], sets);
  const worth = chancesOfFeasibility(scouting, sets).map((chance, i) => chance * (gains?.[i] ?? 1));
  const positions = sets.map((set) => positionOf(space, set));
  const reach = model ? CLOSE_TOGETHER : WIDE_APART;
  return Array.from({ length: count }, () => {
    const [pick] = highest(worth, 1);
    positions.forEach((position, i) => {
      if (worth[i] > 0)
        worth[i] *= 1 - matern(squaredDistance(position, positions[pick]) / reach ** 2);
    });
    worth[pick] = -1;
    return sets[pick];
  });
}

/** The best modelled sets or, until there are any, those with the lowest weight penalty. */
function leadersOf({ planned, feasible, model }: Scouting): ParameterSet[] {
  if (model) return highest(model.predictSets(feasible).means, LEADERS).map((i) => feasible[i]);
  const lightness = planned.map((plan) => -Math.min(plan.weightPenalty, Number.MAX_VALUE));
  return highest(lightness, LEADERS).map((i) => planned[i].parameters);
}

/** The expected improvement of each set on `leader`. */
function expectedGains(
  model: ProductivityModel,
  leader: ParameterSet,
  sets: readonly ParameterSet[],
): number[] {
  const belief = model.predictSets([leader, ...sets]);
  return sets.map((_, index) => {
    const spread = spreadOf(belief, index + 1, 0);
    return spread * expectedExcess((belief.means[index + 1] - belief.means[0]) / spread) || 0;
  });
}

function chancesOfFeasibility(
  { space, limit, planned }: Scouting,
  sets: readonly ParameterSet[],
): number[] {
  if (planned.every((plan) => plan.weightPenalty < limit)) return sets.map(() => 1);
  // The excess is squashed, so that huge penalties and refusals do not swamp the rest.
  const gaps = planned.map(({ weightPenalty }) =>
    weightPenalty === Infinity ? Infinity : weightPenalty - limit,
  );
  const sizes = gaps
    .map(Math.abs)
    .filter((size) => size > 0 && size < Infinity)
    .sort((a, b) => a - b);
  const typical = sizes[sizes.length >> 1] ?? 1;
  const excess = gaps.map((gap) => Math.atan(gap / typical / 2));
  const surface = planSurface(space, planned, excess, atMode);
  const belief = surface.predict(sets.map((set) => barePoint(space, set)));
  return belief.means.map((mean, i) => {
    return chanceBelow(-mean / Math.hypot(spreadOf(belief, i), surface.noise));
  });
}

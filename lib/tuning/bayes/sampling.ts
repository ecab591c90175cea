import { range, sum } from '../../common/collections.js';
import type { Random } from '../../common/random.js';
import { keyOf, setOf, type Dimension, type ParameterSet, type Space } from '../space.js';

/** A set's values, scaled so that each dimension's bounds are 0 and 1. */
export function positionOf(space: Space, set: ParameterSet): number[] {
  return space.map(({ name, lower, upper }) => (set[name] - lower) / (upper - lower));
}

export function squaredDistance(a: readonly number[], b: readonly number[]): number {
  return sum(a.map((value, i) => (value - b[i]) ** 2));
}

/** Whether a set may be advised: earlier results can lie outside the bounds. */
export function isInside(space: Space, set: ParameterSet): boolean {
  return space.every(
    (dimension) => allowedValue(dimension, set[dimension.name]) === set[dimension.name],
  );
}

/** The value nearest to `value` that a dimension can take. */
export function allowedValue({ lower, upper, integer }: Dimension, value: number): number {
  // Adding 0 turns the -0 that rounding can give into 0.
  return Math.min(upper, Math.max(lower, integer ? Math.round(value) + 0 : value));
}

export function distinctSets(sets: readonly ParameterSet[]): ParameterSet[] {
  return [...new Map(sets.map((set) => [keyOf(set), set])).values()];
}

/** A Latin hypercube: `count` sets that cover each dimension evenly. Some may be equal. */
export function spreadSets(space: Space, count: number, random: Random): ParameterSet[] {
  const strata = space.map(() => random.shuffled(range(count)));
  return range(count).map((index) =>
    setOf(space, (dimension, axis) => {
      const { lower, upper, integer } = dimension;
      const margin = integer ? 0.5 : 0;
      const share = (strata[axis][index] + random.uniform()) / count;
      return allowedValue(dimension, lower - margin + share * (upper - lower + 2 * margin));
    }),
  );
}

/**
 * `count` sets, of which half are a Latin hypercube and half lie on the space's faces, edges and
 * corners. A hypercube alone hardly ever has several parameters at their bounds, where optima often are.
 */
export function variedSets(space: Space, count: number, random: Random): ParameterSet[] {
  const onBounds = spreadSets(space, count >> 1, random).map((set) =>
    setOf(space, ({ name, lower, upper }) => random.pick([lower, upper, set[name]])),
  );
  return [...spreadSets(space, count - onBounds.length, random), ...onBounds];
}

/** `count` sets around `centres`, from a hundredth to a third of the ranges away. */
export function nearbySets(
  space: Space,
  centres: readonly ParameterSet[],
  count: number,
  random: Random,
): ParameterSet[] {
  return range(centres.length && count).map(() => {
    const centre = random.pick(centres);
    const reach = 0.01 * 33 ** random.uniform();
    return setOf(space, (dimension) => {
      const { name, lower, upper, integer } = dimension;
      const spread = Math.max(reach * (upper - lower), integer ? 0.4 : 0);
      return allowedValue(dimension, centre[name] + spread * random.normal());
    });
  });
}

/** The indices of the `count` highest values, highest first. */
export function highest(values: readonly number[], count: number): number[] {
  return range(values.length)
    .sort((a, b) => values[b] - values[a])
    .slice(0, count);
}

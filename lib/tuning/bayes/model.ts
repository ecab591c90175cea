import { keyOf, type ParameterSet, type Space } from '../space.js';
import type { PlanSummary } from '../evaluator.js';
import type { Observation } from './evidence.js';
import { atMedians, type Fit } from './fitting.js';
import type { Belief } from './gaussian-process.js';
import { positionOf } from './sampling.js';
import { fitSurface, standardScale, type Point, type Priors, type Surface } from './surface.js';

/** A set whose plan has been made. */
export interface Planned extends PlanSummary {
  parameters: ParameterSet;
}

/** The mean productivity of a set or, with a seed, the productivity of that run. */
export interface Query {
  parameters: ParameterSet;
  seed?: number;
}

const WITH_FEATURES: Priors = {
  smooth: [0.25, 1],
  line: [0.7, 0.7],
  bend: [0.25, 1],
  quirk: [0.15, 0.7],
  luck: [0.4, 0.7],
  noise: [0.5, 1],
};

const PARAMETERS_ALONE: Priors = {
  smooth: [0.7, 1],
  quirk: [0.1, 1],
  luck: [0.4, 0.7],
  noise: [0.5, 1],
};

/** How a property of plans follows the parameters. The noise is the planner's chaos. */
export const PLAN_PRIORS: Priors = { smooth: [1.5, 0.7], noise: [0.3, 1] };

/** Productivity as a function of the parameters and of what their plan contains. */
export class ProductivityModel {
  private readonly surface: Surface;
  private readonly usable: readonly Planned[];
  private readonly featuresByKey: Map<string, number[]>;

  constructor(
    private readonly space: Space,
    planned: readonly Planned[],
    observations: readonly Observation[],
    fit: Fit,
  ) {
    this.usable = planned.filter((plan) => Number.isFinite(plan.weightPenalty));
    const columns = standardFeatures(this.usable);
    this.featuresByKey = new Map(
      this.usable.map((plan, row) => [
        keyOf(plan.parameters),
        columns.map((column) => column[row]),
      ]),
    );
    // A result made elsewhere met luck of its own. Seeds are whole, so a fraction matches none.
    const runs = observations.map((run, index) => ({ ...run, seed: run.seed ?? index + 0.5 }));
    this.surface = fitSurface(
      this.pointsOf(runs),
      observations.map((run) => run.productivity),
      space.length,
      columns.length > 0 ? WITH_FEATURES : PARAMETERS_ALONE,
      fit,
    );
  }

  /** The standard deviation of a run, once its plan and its seed are given. */
  get noise(): number {
    return this.surface.noise;
  }

  predict(queries: readonly Query[]): Belief {
    return this.surface.predict(this.pointsOf(queries));
  }

  predictSets(sets: readonly ParameterSet[]): Belief {
    return this.predict(sets.map((parameters) => ({ parameters })));
  }

  /** Like `predictSets`, but for the typical plan around each set, even where its own is known. */
  predictTypical(sets: readonly ParameterSet[]): Belief {
    return this.surface.predict(this.typicalPoints(sets));
  }

  private pointsOf(queries: readonly Query[]): Point[] {
    const own = queries.map(({ parameters }) => this.featuresByKey.get(keyOf(parameters)));
    const unplanned = queries.filter((_, i) => !own[i]).map((query) => query.parameters);
    const typical = this.typicalPoints(unplanned).values();
    return queries.map(({ parameters, seed }, i) => ({
      position: positionOf(this.space, parameters),
      features: own[i] ?? typical.next().value?.features ?? [],
      luck: seed,
    }));
  }

  /** Guesses each feature from the plans of the sets around. */
  private typicalPoints(sets: readonly ParameterSet[]): Point[] {
    if (sets.length === 0) return [];
    const known = this.usable.map((plan) => barePoint(this.space, plan.parameters));
    const targets = sets.map((set) => barePoint(this.space, set));
    const guesses = standardFeatures(this.usable).map((column) => {
      return fitSurface(known, column, this.space.length, PLAN_PRIORS, atMedians).predict(targets)
        .means;
    });
    return targets.map(({ position }, i) => {
      return { position, features: guesses.map((column) => column[i]), luck: undefined };
    });
  }
}

export function barePoint(space: Space, set: ParameterSet): Point {
  return { position: positionOf(space, set), features: [], luck: undefined };
}

/** A column for each feature that varies, in standard deviations from its mean. */
function standardFeatures(planned: readonly Planned[]): number[][] {
  return Object.keys(planned[0]?.features ?? {})
    .sort()
    .map((name) => planned.map((plan) => plan.features[name]))
    .filter((column) => column.some((value) => value !== column[0]))
    .map((column) => {
      const { centre, scale } = standardScale(column);
      return column.map((value) => (value - centre) / scale);
    });
}

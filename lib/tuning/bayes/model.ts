import { sum } from '../../common/collections.js';
import { keyOf, type ParameterSet, type Space } from '../space.js';
import type { Observation } from './evidence.js';
import { atMedians, type Fit } from './fitting.js';
import type { Belief } from './gaussian-process.js';
import { BURDENS } from './plan-features.js';
import type { Planned } from './planning.js';
import { positionOf } from './sampling.js';
import { fitSurface, standardScale, type Point, type Priors, type Surface } from './surface.js';

/** The mean productivity of a set or, with a seed, the productivity of that run. */
export interface Query {
  parameters: ParameterSet;
  seed?: number;
}

const WITH_FEATURES: Priors = {
  smooth: [0.12, 1.2],
  lean: [0.5, 1],
  line: [0.35, 1],
  bend: [0.2, 1],
  quirk: [0.08, 0.7],
  luck: [1, 0.7],
  noise: [0.6, 1],
};

const PARAMETERS_ALONE: Priors = {
  smooth: [0.7, 1],
  quirk: [0.1, 1],
  luck: [1, 0.7],
  noise: [0.5, 1],
};

/** How a property of plans follows the parameters. The noise is the planner's chaos. */
const PLAN_PRIORS: Priors = { smooth: [1.5, 0.7], noise: [0.3, 1] };
/** The latest plans suffice for that, and regression takes cubic time. */
const MOST_PLANS = 300;

/** Productivity as a function of the parameters and of what their plan contains. */
export class ProductivityModel {
  private readonly surface: Surface;
  private readonly usable: readonly Planned[];
  private readonly rowByKey: Map<string, number>;
  /** Each feature that varies among the usable plans, in standard deviations from its mean. */
  private readonly columns: { name: string; values: number[] }[];

  constructor(
    private readonly space: Space,
    planned: readonly Planned[],
    observations: readonly Observation[],
    fit: Fit,
  ) {
    this.usable = planned.filter((plan) => Number.isFinite(plan.weightPenalty));
    this.rowByKey = new Map(this.usable.map((plan, row) => [keyOf(plan.parameters), row]));
    this.columns = Object.keys(this.usable[0]?.features ?? {})
      .sort()
      .map((name) => ({
        name,
        values: standardised(this.usable.map((plan) => plan.features[name])),
      }))
      .filter(({ values }) => values.some((value) => value !== values[0]));
    // A result made elsewhere met luck of its own. Seeds are whole, so a fraction matches none.
    const runs = observations.map((run, index) => ({ ...run, seed: run.seed ?? index + 0.5 }));
    this.surface = fitSurface(
      this.pointsOf(runs),
      observations.map((run) => run.productivity),
      space.length,
      this.columns.length > 0 ? WITH_FEATURES : PARAMETERS_ALONE,
      fit,
    );
  }

  /** The standard deviation of a run, once its plan and its seed are given. */
  get noise(): number {
    return this.surface.noise;
  }

  /** A set that has not been planned is judged by the plan that is typical of its neighbours. */
  predict(queries: readonly Query[]): Belief {
    return this.surface.predict(this.pointsOf(queries));
  }

  predictSets(sets: readonly ParameterSet[]): Belief {
    return this.predict(sets.map((parameters) => ({ parameters })));
  }

  private pointsOf(queries: readonly Query[]): Point[] {
    const rows = queries.map(({ parameters }) => this.rowByKey.get(keyOf(parameters)));
    const unplanned = queries.filter((_, i) => rows[i] === undefined);
    const typical = this.typicalFeatures(unplanned.map((query) => query.parameters));
    let next = 0;
    return rows.map((row, i) => {
      const features =
        row === undefined ? typical[next++] : this.columns.map(({ values }) => values[row]);
      return this.pointOf(queries[i], features);
    });
  }

  private pointOf({ parameters, seed }: Query, features: number[]): Point {
    const burdens = this.columns.map(({ name }, i) => (BURDENS.get(name) ?? 0) * features[i]);
    return {
      position: positionOf(this.space, parameters),
      features,
      promise: -sum(burdens),
      luck: seed,
    };
  }

  /** Guesses each set's features from the plans of the sets around it. */
  private typicalFeatures(sets: readonly ParameterSet[]): number[][] {
    if (sets.length === 0) return [];
    const { space } = this;

    const targets = sets.map((set) => barePoint(space, set));
    const guesses = this.columns.map(({ values }) => {
      return planSurface(space, this.usable, values, atMedians).predict(targets).means;
    });
    return sets.map((_, i) => guesses.map((column) => column[i]));
  }
}

/** Regresses a property of plans, with one of `values` for each, on their parameters. */
export function planSurface(
  space: Space,
  planned: readonly Planned[],
  values: readonly number[],
  fit: Fit,
): Surface {
  const points = planned.slice(-MOST_PLANS).map((plan) => barePoint(space, plan.parameters));
  return fitSurface(points, values.slice(-MOST_PLANS), space.length, PLAN_PRIORS, fit);
}

export function barePoint(space: Space, set: ParameterSet): Point {
  return { position: positionOf(space, set), features: [], promise: 0, luck: undefined };
}

function standardised(values: readonly number[]): number[] {
  const { centre, scale } = standardScale(values);
  return values.map((value) => (value - centre) / scale);
}

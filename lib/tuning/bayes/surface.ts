// The covariance that the tuner assumes, and the fitting of its hyperparameters.
import { groupBy, mean, range, sum } from '../../common/collections.js';
import { deviation } from '../../common/statistics.js';
import type { Fit } from './fitting.js';
import {
  dot,
  GaussianProcess,
  matern,
  mixture,
  type Belief,
  type Kernel,
} from './gaussian-process.js';

/** A parameter set as the model sees it, or one run of it. */
export interface Point {
  /** The parameters, each scaled so that its bounds are 0 and 1. */
  position: readonly number[];
  /** The plan's features in standard deviations; none without a plan. */
  features: readonly number[];
  /** How good the features look before any run, in standard deviations. Default: 0. */
  promise?: number;
  /** Runs that meet the same luck share this. The mean over all luck has none. */
  luck?: number;
}

/** What makes values differ. Each is a standard deviation, as a share of the values' own. */
interface Sources<Value> {
  /** A smooth function of the parameters. */
  smooth: Value;
  /** The slope that is expected on a point's `promise`. It shifts the mean, not the spread. */
  lean: Value;
  /** A straight line in the features. */
  line: Value;
  /** A smooth function of the features. */
  bend: Value;
  /** What is peculiar to one set: the planner is chaotic, so neighbours' plans differ. */
  quirk: Value;
  /** What a seed does to every plan alike. */
  luck: Value;
  noise: Value;
}

/** A log-normal prior: its median, and the standard deviation of its logarithm. */
type Prior = readonly [median: number, width: number];

/** A source without a prior is absent. */
export type Priors = Partial<Sources<Prior>> & { noise: Prior };

export interface Surface {
  predict(points: readonly Point[]): Belief;
  /** The standard deviation of an observation around its point's value. */
  noise: number;
}

/** The regression under one setting of the hyperparameters. */
interface Candidate {
  process: GaussianProcess<Point>;
  noise: number;
}

const LENGTH_PRIOR: Prior = [0.7, 0.7];
/** The length scale of `bend`, in standard deviations of a feature. */
const BEND_LENGTH = 2;
/** The prior variance of the overall level: wide, so that the data set it. */
const LEVEL_VARIANCE = 10;
/** Keeps the covariance positive definite when results have no noise. */
const LEAST_NOISE = 1e-3;
/** Hyperparameters are fitted on this many values at most, since a trial takes cubic time. */
const MOST_FITTED = 100;

/** Regression of `values` on `points`, whose positions have `dimensions` coordinates. */
export function fitSurface(
  points: readonly Point[],
  values: readonly number[],
  dimensions: number,
  priors: Priors,
  fit: Fit,
): Surface {
  const { centre, scale } = scaleWithinLuck(points, values);
  const scaled = values.map((value) => (value - centre) / scale);
  const names = Object.keys(priors) as (keyof Priors)[];
  const allPriors = [...Object.values(priors), ...range(dimensions).map(() => LENGTH_PRIOR)];

  /** `shifts` says how far each hyperparameter is from its median, in its prior's widths. */
  const build = (shifts: number[], rows: number[]): Candidate => {
    const settings = allPriors.map(([median, width], i) => median * Math.exp(width * shifts[i]));
    const sources = { smooth: 0, lean: 0, line: 0, bend: 0, quirk: 0, luck: 0, noise: 0 };
    names.forEach((name, i) => (sources[name] = settings[i]));
    const noise = Math.max(sources.noise, LEAST_NOISE);
    const kernel = kernelOf(sources, settings.slice(names.length));
    const priorMean = ({ promise = 0 }: Point): number => sources.lean * promise;
    const [x, y] = [rows.map((row) => points[row]), rows.map((row) => scaled[row])];
    return { process: new GaussianProcess(kernel, noise ** 2, x, y, priorMean), noise };
  };

  const fitted = evenSample(values.length, MOST_FITTED);
  const logPosterior = (shifts: number[]): number =>
    build(shifts, fitted).process.logLikelihood - dot(shifts, shifts) / 2;
  const medians = allPriors.map(() => 0);
  const fits = fit(logPosterior, medians).map((shifts) => build(shifts, range(values.length)));
  return {
    noise: scale * mean(fits.map(({ noise }) => noise)),
    predict(targets) {
      const { means, covariance } = mixture(fits.map(({ process }) => process.predict(targets)));
      return {
        means: means.map((value) => centre + scale * value),
        covariance: (i, j) => scale * scale * covariance(i, j),
      };
    },
  };
}

/** The mean and the standard deviation. Values that do not vary get a twentieth of their size. */
export function standardScale(values: readonly number[]): { centre: number; scale: number } {
  const centre = mean(values) || 0;
  const spread = deviation(values);
  const varies = spread > 1e-12 * Math.abs(centre);
  return { centre, scale: varies ? spread : Math.abs(centre) / 20 || 1 };
}

/** Measures the spread among runs of one seed, so that it does not depend on how many were used. */
function scaleWithinLuck(
  points: readonly Point[],
  values: readonly number[],
): { centre: number; scale: number } {
  const overall = standardScale(values);
  const groups = [...groupBy(values.keys(), (row) => points[row].luck).values()].filter(
    (rows) => rows.length > 1,
  );
  const degrees = sum(groups.map((rows) => rows.length - 1));
  const squares = groups.map(
    (rows) =>
      rows.length *
      deviation(
        rows.map((row) => values[row]),
        0,
      ) **
        2,
  );
  const within = Math.sqrt(sum(squares) / degrees);
  return degrees > values.length / 2 && within > overall.scale / 100
    ? { ...overall, scale: within }
    : overall;
}

function kernelOf(sources: Sources<number>, lengths: readonly number[]): Kernel<Point> {
  const { smooth, line, bend, quirk, luck } = sources;
  const weights = lengths.map((length) => length ** -2);
  return (a, b) => {
    let apart = 0;
    for (let i = 0; i < weights.length; i++) {
      apart += weights[i] * (a.position[i] - b.position[i]) ** 2;
    }
    let total = LEVEL_VARIANCE + smooth * smooth * matern(apart);
    if (apart === 0) total += quirk * quirk;
    if (a.luck !== undefined && a.luck === b.luck) total += luck * luck;
    const count = a.features.length;
    if (count === 0) return total;
    let unlike = 0;
    for (let i = 0; i < count; i++) unlike += (a.features[i] - b.features[i]) ** 2;
    total += bend * bend * matern(unlike / count / BEND_LENGTH ** 2);
    return total + (line * line * dot(a.features, b.features)) / count;
  };
}

/** Up to `most` evenly spaced indices below `count`. */
function evenSample(count: number, most: number): number[] {
  const size = Math.min(count, most);
  return range(size).map((index) => Math.floor((index * count) / size));
}

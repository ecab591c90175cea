import { inverse, Matrix, QrDecomposition } from 'ml-matrix';
import { mean, sum } from '../common/collections.js';
import { InputError } from '../common/errors.js';
import { criticalT, twoSidedP } from '../common/statistics.js';
import type { ParameterSet } from './space.js';

/** One successful run. */
export interface Observation {
  parameters: ParameterSet;
  productivity: number;
}

/** A coefficient with its two-sided p-value and 95% interval. */
export type Term = {
  name: string;
  estimate: number;
  standardError: number;
  p: number;
  low: number;
  high: number;
};

export interface Regression {
  /** The constant comes first. */
  terms: Term[];
  r2: number;
  observations: number;
}

/** The runs cannot tell the effects apart. */
export class RankError extends InputError {}

/** Relative to columns of length 1, anything smaller is rounding. */
const NEGLIGIBLE = 1e-9;

/** Ordinary least squares of productivity on the parameters (section 4.4, equation 1). */
export function regress(
  observations: readonly Observation[],
  names: readonly string[] = Object.keys(observations[0]?.parameters ?? {}),
): Regression {
  checkNumbers(observations, names);
  const termNames = ['constant', ...names];
  const degrees = observations.length - termNames.length;
  if (degrees < 1) {
    throw new RankError(
      `A regression with ${termNames.length} terms needs at least ${termNames.length + 1} successful runs, not ${observations.length}.`,
    );
  }
  const design = new Matrix(
    observations.map(({ parameters }) => [1, ...names.map((name) => parameters[name])]),
  );
  const lengths = termNames.map((_, column) => design.getColumnVector(column).norm() || 1);
  const scaled = design.clone().divRowVector(lengths);
  checkRank(scaled, termNames, design.getRow(0));

  const values = observations.map((observation) => observation.productivity);
  // Centred on the first value first, so that equal values leave exactly nothing to explain.
  const centre = values[0] + mean(values.map((value) => value - values[0]));
  const response = Matrix.columnVector(values.map((value) => value - centre));
  const qr = new QrDecomposition(scaled);
  const coefficients = qr.solve(response);
  const unexplained = scaled.mmul(coefficients).sub(response).norm() ** 2;
  const variation = response.norm() ** 2;
  // (X'X)⁻¹ = R⁻¹R⁻ᵀ, whose diagonal is the squared lengths of the rows of R⁻¹.
  const inverseR = inverse(qr.upperTriangularMatrix);

  const terms = termNames.map((name, index): Term => {
    const estimate = coefficients.get(index, 0) / lengths[index] + (index === 0 ? centre : 0);
    const spread = inverseR.getRowVector(index).norm() / lengths[index];
    const standardError = spread * Math.sqrt(unexplained / degrees);
    const p = estimate === 0 ? 1 : twoSidedP(estimate / standardError, degrees);
    const reach = criticalT(degrees) * standardError;
    return { name, estimate, standardError, p, low: estimate - reach, high: estimate + reach };
  });
  return {
    terms,
    r2: variation > 0 ? 1 - unexplained / variation : 0,
    observations: values.length,
  };
}

/** As the thesis marks significance: one star for p < 0.10, two for p < 0.05. */
export function stars(p: number): string {
  return '*'.repeat(sum([0.1, 0.05].map((level) => Number(p < level))));
}

function checkNumbers(observations: readonly Observation[], names: readonly string[]): void {
  observations.forEach(({ parameters, productivity }, index) => {
    const missing = names.find((name) => !Number.isFinite(parameters?.[name]));
    if (missing === undefined && Number.isFinite(productivity)) return;
    throw new InputError(
      `Observation ${index + 1} has no number for ${missing ?? 'productivity'}.`,
    );
  });
}

/** Names the first column that the ones before it already explain. */
function checkRank(design: Matrix, names: readonly string[], firstRow: number[]): void {
  for (let column = 1; column < design.columns; column++) {
    const earlier = design.subMatrix(0, design.rows - 1, 0, column - 1);
    const own = design.getColumnVector(column);
    const weights = new QrDecomposition(earlier).solve(own);
    if (earlier.mmul(weights).sub(own).norm() > NEGLIGIBLE) continue;

    const partners = names
      .slice(1, column)
      .filter((_, index) => Math.abs(weights.get(index + 1, 0)) > Math.sqrt(NEGLIGIBLE));
    const cause =
      partners.length === 0
        ? `is ${firstRow[column]} in every run, so its effect cannot be told from the constant`
        : `is a linear function of ${partners.join(' and ')}, so their effects cannot be told apart`;
    throw new RankError(
      `The design is rank-deficient: ${names[column]} ${cause}. Add runs that vary it alone.`,
    );
  }
}

import { InputError, requireOptions } from '../common/errors.js';
import type { Call, Container, Plan, Slot } from './call.js';
import { layoutOf, type Layout } from './layout.js';
import { withStandardParameters, type PlannerParameters } from './parameters.js';

/** A penalty of the user's own that depends on one container and its slot alone. */
export interface PlacementPenalty {
  readonly name: string;
  readonly perPlacement: (container: Container, slot: Slot) => number;
}

/** A penalty of the user's own that may depend on anything. Each swap tried evaluates it anew. */
export interface PlanPenalty {
  readonly name: string;
  readonly perPlan: (plan: Plan, call: Call) => number;
}

export type CustomPenalty = PlacementPenalty | PlanPenalty;

export interface ProblemOptions {
  /** λ, as a function of n = CLDPA - h for two moves that are h apart. Default: n(n + 1)/2. */
  closeness?: (n: number) => number;
  penalties?: readonly CustomPenalty[];
}

/** A call and the rules that price its plans. Without custom penalties it can go to a worker. */
export interface Problem {
  readonly call: Call;
  readonly parameters: Readonly<PlannerParameters>;
  /** λ by distance h, for each h that is close. Entry 0 is unused. */
  readonly closeness: Float64Array;
  readonly customPenalties: readonly CustomPenalty[];
  readonly layout: Layout;
}

export function defineProblem(
  call: Call,
  parameters: Partial<PlannerParameters> = {},
  options: ProblemOptions = {},
): Problem {
  requireOptions(options, ['penalties', 'closeness']);
  const { closeness = triangular, penalties = [] } = options;
  const complete = withStandardParameters(parameters);
  const layout = layoutOf(call);
  checkPenalties(penalties);

  const longestSequence = Math.max(0, ...layout.craneMoves.map((moves) => moves.length));
  const table = new Float64Array(Math.max(1, Math.min(complete.CLDPA, longestSequence)));
  for (let distance = 1; distance < table.length; distance++) {
    const n = complete.CLDPA - distance;
    table[distance] = summable(closeness(n), 'closeness');
    if (table[distance] < 0) throw new InputError(`closeness(${n}) must not be negative.`);
  }
  return { call, parameters: complete, closeness: table, customPenalties: penalties, layout };
}

/** For callers without types, who easily pass a call in its place. */
export function requireProblem(problem: Problem): Problem {
  if (problem?.layout) return problem;
  throw new InputError('Expected a problem, as from defineProblem(call).');
}

function triangular(n: number): number {
  return (n * (n + 1)) / 2;
}

function checkPenalties(penalties: readonly CustomPenalty[]): void {
  const taken = new Set(['OWDPE', 'WEIPE', 'CCSPE', 'QCSPE', 'YASPE', 'total']);
  for (const penalty of penalties) {
    const { name } = penalty;
    if (taken.has(name)) throw new InputError(`The penalty name "${name}" is already in use.`);
    if (!('perPlacement' in penalty || 'perPlan' in penalty)) {
      throw new InputError(`Penalty "${name}" needs a perPlacement or a perPlan function.`);
    }
    taken.add(name);
  }
}

/** Rounds what a user's function returned to a binary fraction, whose running sums do not drift. */
export function summable(value: number, source: string): number {
  if (!Number.isFinite(value)) {
    throw new InputError(`${source} must return a finite number, not ${value}.`);
  }
  return Math.round(value * 2 ** 30) / 2 ** 30;
}

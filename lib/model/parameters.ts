import { InputError, requireCount, requireKnown } from '../common/errors.js';

/** The planner's parameters (Stapel 2023, Table 2). */
export type PlannerParameters = {
  /** Per tonne above a slot's optimal weight. */
  OWDPA: number;
  /** Per container that rests on a lighter one of its group. */
  WEIPA: number;
  /** Per unit of closeness between a crane's moves from one yard block. */
  CCSPA: number;
  /** Moves that are fewer than this many apart are close. */
  CLDPA: number;
  /** Half of it is paid per extra crane that a yard stack goes to. */
  QCSPA: number;
  /** Per container that has to be dug out. */
  YASPA: number;
};

/** Table 7. */
export const STANDARD_PARAMETERS: Readonly<PlannerParameters> = Object.freeze({
  OWDPA: 200,
  WEIPA: 501,
  CCSPA: 6,
  CLDPA: 8,
  QCSPA: 70,
  YASPA: 100,
});

const LARGEST_VALUE = 1e9;

/** The standard parameters with `changes` checked and applied. */
export function withStandardParameters(changes: Partial<PlannerParameters>): PlannerParameters {
  const names = Object.keys(STANDARD_PARAMETERS) as (keyof PlannerParameters)[];
  const parameters = { ...STANDARD_PARAMETERS };
  for (const [name, value] of Object.entries(changes)) {
    const known = requireKnown('parameter', name, names);
    if (value === undefined) continue;
    if (typeof value !== 'number' || !(value >= 0 && value <= LARGEST_VALUE)) {
      const shown = typeof value === 'string' ? `the text "${value}"` : value;
      throw new InputError(`${name} must be a number from 0 to ${LARGEST_VALUE}, not ${shown}.`);
    }
    parameters[known] = value;
  }
  requireCount('CLDPA', parameters.CLDPA, 0);
  return parameters;
}

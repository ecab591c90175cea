import { InputError, requireKnown } from '../common/errors.js';

/** One parameter to tune. */
export interface Dimension {
  readonly name: string;
  readonly lower: number;
  readonly upper: number;
  /** The value in use today, which an advice has to beat. */
  readonly standard: number;
  readonly integer: boolean;
  /** By how much Algorithm 13 lowers it at a time. Default: a twentieth of its range. */
  readonly step?: number;
}

export type Space = readonly Dimension[];

/** A value for each dimension, by name. */
export type ParameterSet = Readonly<Record<string, number>>;

/** Table 5. The thesis gives no step sizes; these agree with the suggestions of its Table 22. */
export const THESIS_SPACE: Space = [
  { name: 'CCSPA', lower: 1, upper: 12, standard: 6, integer: true, step: 1 },
  { name: 'CLDPA', lower: 2, upper: 8, standard: 8, integer: true, step: 1 },
  { name: 'QCSPA', lower: 0, upper: 140, standard: 70, integer: true, step: 10 },
  { name: 'YASPA', lower: 0, upper: 200, standard: 100, integer: true, step: 10 },
];

export function setOf(
  space: Space,
  valueOf: (dimension: Dimension, index: number) => number,
): ParameterSet {
  return Object.fromEntries(space.map((dimension, i) => [dimension.name, valueOf(dimension, i)]));
}

export function standardSet(space: Space): ParameterSet {
  return setOf(space, (dimension) => dimension.standard);
}

/** Equal sets have equal keys, in whatever order their names stand. */
export function keyOf(parameters: ParameterSet): string {
  return JSON.stringify(Object.entries(parameters).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** For example "CCSPA 6, CLDPA 8". */
export function describeSet(parameters: ParameterSet): string {
  return Object.entries(parameters)
    .map(([name, value]) => `${name} ${Number(value.toPrecision(6))}`)
    .join(', ');
}

export function stepOf({ lower, upper, integer, step }: Dimension): number {
  const twentieth = (upper - lower) / 20;
  return step ?? (integer ? Math.max(1, Math.round(twentieth)) : twentieth);
}

export function checkSpace(space: Space): void {
  if (space.length === 0) throw new InputError('There is no parameter to tune.');
  const names = new Set<string>();
  for (const { name, lower, upper, standard, integer, step = 1 } of space) {
    const refuse = (cause: string): never => {
      throw new InputError(`Parameter ${name}: ${cause}.`);
    };
    const values = [lower, upper, standard, step];
    if (names.has(name)) refuse('it is listed twice');
    if (!values.every(Number.isFinite)) refuse('its bounds, standard and step must be numbers');
    if (integer && !values.every(Number.isInteger)) refuse('its values must be whole numbers');
    if (lower >= upper) refuse(`its lower bound ${lower} must be below its upper bound ${upper}`);
    if (standard < lower || standard > upper) {
      refuse(`its standard value ${standard} is outside ${lower} to ${upper}`);
    }
    if (step <= 0) refuse('its step must be above 0');
    names.add(name);
  }
}

/** Refuses a set that lacks a dimension or has a stray one. It may lie outside the bounds. */
export function checkSet(space: Space, parameters: ParameterSet): void {
  const names = space.map((dimension) => dimension.name);
  for (const name of Object.keys(parameters)) requireKnown('parameter', name, names);
  for (const name of names) {
    if (!Number.isFinite(parameters[name])) {
      throw new InputError(`${name} must be a number, not ${parameters[name]}.`);
    }
  }
}

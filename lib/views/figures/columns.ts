// What the figures that take plain rows share.
import type { Row } from '../../common/collections.js';
import { InputError, requireKnown } from '../../common/errors.js';

/** Refuses no rows, and a column that no row has. */
export function requireColumns(rows: readonly Row[], ...names: (string | undefined)[]): void {
  if (rows.length === 0) throw new InputError('There are no rows to plot.');
  const known = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  for (const name of names) if (name !== undefined) requireKnown('column', name, known);
}

export function isNumeric(rows: readonly Row[], name: string): boolean {
  return rows.every((row) => typeof (row[name] ?? 0) === 'number');
}

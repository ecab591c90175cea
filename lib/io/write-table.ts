import { stringify } from 'csv-stringify/sync';
import type { Row } from '../common/collections.js';
import { InputError } from '../common/errors.js';
import { writeWhole } from './files.js';
import { escapeFormula } from './formulas.js';

/** Rows as CSV text. The columns are those of all rows, unless they are given. */
export function formatCsv(rows: readonly Row[], columns?: readonly string[]): string {
  const names = columns ?? [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const lines = [names, ...rows.map((row) => names.map((name) => row[name]))];
  return stringify(lines, {
    cast: { string: escapeFormula, boolean: String },
    // Where lists are separated by semicolons or tabs, a formula could start after one.
    quoted_match: /[;\t\r]/,
  });
}

/** Writes rows as a CSV file, whole or not at all. Text stays text in a spreadsheet. */
export function writeTable(file: string, rows: readonly Row[], columns?: readonly string[]): void {
  requireCsvName(file);
  writeWhole(file, formatCsv(rows, columns));
}

/** A spreadsheet program refuses CSV text under a workbook's name. */
export function requireCsvName(file: string): void {
  if (!/\.(xlsx?|ods)$/i.test(file)) return;
  throw new InputError(`Cannot write ${file}: tables are written as CSV, so end its name in .csv.`);
}

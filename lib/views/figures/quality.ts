import type { Row } from '../../common/collections.js';
import type { Figure, FigureOptions } from '../figure.js';
import { plotRows } from './rows.js';

export interface QualityOptions extends FigureOptions {
  /** The column whose values each get a colour. Default: `solver`, if the rows have it. */
  by?: string;
}

/** Total penalty against time, for rows such as `compare`'s and `sweep`'s. Low and left is good. */
export function plotQualityAgainstTime(rows: readonly Row[], options: QualityOptions = {}): Figure {
  return plotRows(rows, {
    title: 'Quality against time',
    x: 'seconds',
    y: 'total',
    by: rows.some((row) => 'solver' in row) ? 'solver' : undefined,
    xLabel: 'Search time (s)',
    yLabel: 'Total penalty (points)',
    logX: true,
    logY: rows.every((row) => Number(row.total) > 0),
    ...options,
  });
}

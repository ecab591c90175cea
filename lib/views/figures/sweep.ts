import { groupBy, mean, type Row } from '../../common/collections.js';
import { defineFigure, type Figure, type FigureOptions } from '../figure.js';
import { COLOURS, SCALE } from '../palette.js';
import { formatNumber } from '../../common/wording.js';
import { plain } from '../text.js';
import { isNumeric, requireColumns } from './columns.js';
import { axis, hoverLines, ticks } from './parts.js';

export interface SweepPlotOptions extends FigureOptions {
  /** The two settings. */
  x: string;
  y: string;
  /** The column to colour by. Default: `total`. */
  value?: string;
  /** Its name and unit. */
  valueLabel?: string;
  /** A row to outline, such as the one that `chooseSettings` picks. */
  chosen?: Row;
}

const VALUE_LABELS = new Map([
  ['total', 'Total penalty (points)'],
  ['weightPenalty', 'Weight penalty (points)'],
  ['seconds', 'Search time (s)'],
]);

/** A heat map of a grid of settings. Rows that share a cell are averaged. */
export function plotSweep(rows: readonly Row[], options: SweepPlotOptions): Figure {
  const { x, y, value = 'total', valueLabel = VALUE_LABELS.get(value) ?? value, chosen } = options;
  requireColumns(rows, x, y, value);
  const [columns, lines] = [x, y].map((name) => {
    const values = [...new Set(rows.map((row) => row[name]))];
    return isNumeric(rows, name) ? values.sort((a, b) => Number(a) - Number(b)) : values;
  });
  const measured = rows.filter((row) => Number.isFinite(row[value]));
  const cells = groupBy(measured, (row) => JSON.stringify([row[x], row[y]]));
  const z = lines.map((line) =>
    columns.map((column) => {
      const values = cells.get(JSON.stringify([column, line]))?.map((row) => Number(row[value]));
      return values ? mean(values) : null;
    }),
  );
  const text = z.map((line) =>
    line.map((cell) => (cell === null ? '' : formatNumber(cell, Math.abs(cell) < 100 ? 2 : 0))),
  );
  const heatMap = {
    type: 'heatmap',
    z,
    text,
    texttemplate: '%{text}',
    textfont: { size: 12 },
    hovertext: lines.map((line, i) =>
      columns.map((column, j) => hoverLines(`${x} ${column}, ${y} ${line}`, text[i][j])),
    ),
    hoverinfo: 'text',
    hoverongaps: false,
    xgap: 2,
    ygap: 2,
    colorscale: SCALE,
    colorbar: {
      title: { text: plain(valueLabel), side: 'right' },
      thickness: 12,
      outlinewidth: 0,
      tickformat: ',',
    },
  };
  const layout = {
    height: Math.max(290, 130 + 38 * lines.length),
    xaxis: axis(x, { ...ticks(columns), showgrid: false, showline: false }),
    yaxis: axis(y, { ...ticks(lines), showgrid: false, showline: false }),
    shapes: chosen ? [outline(columns.indexOf(chosen[x]), lines.indexOf(chosen[y]))] : [],
  };
  const title = `${valueLabel.replace(/ \(.*\)$/, '')} by ${x} and ${y}`;
  const notes = chosen ? ['The chosen settings are outlined.'] : [];
  return defineFigure({ title, kind: 'stand-in', data: [heatMap], layout, notes }, options);
}

function outline(column: number, line: number): object {
  const corners = { x0: column - 0.5, x1: column + 0.5, y0: line - 0.5, y1: line + 0.5 };
  return { type: 'rect', ...corners, line: { color: COLOURS.vermilion, width: 3 } };
}

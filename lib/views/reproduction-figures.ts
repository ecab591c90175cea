// The pictures of the reproduction report: the thesis's on the left, the stand-in's on the right.
import type { Row } from '../common/collections.js';
import { SWEEPS } from '../thesis/rerun/solvers.js';
import type { ReproducedTable } from '../thesis/tables/assemble.js';
import { CHOSEN } from '../thesis/tables/measured.js';
import type { Figure, FigureOptions } from './figure.js';
import { PRODUCTIVITY_UNIT } from './figures/parts.js';
import { plotPenalties } from './figures/penalties.js';
import { plotRows } from './figures/rows.js';
import { plotSweep } from './figures/sweep.js';
import type { ReportBlock } from './report.js';

interface Picture {
  /** A row without this figure is not drawn. */
  needs: string;
  draw: (rows: Row[], options: FigureOptions) => Figure;
}

const PICTURES = new Map<number, Picture>([
  ...Object.values(SWEEPS).map(({ table, settings: [x, y] }): [number, Picture] => {
    const draw: Picture['draw'] = (rows, options) =>
      plotSweep(rows, { x, y, chosen: rows.find((row) => row.note === CHOSEN), ...options });
    return [table, { needs: 'total', draw }];
  }),
  [12, { needs: 'total', draw: plotPenalties }],
  [14, { needs: 'average', draw: plotInitialRuns }],
]);

export function figuresFor(table: ReproducedTable, standInNotes: string[]): ReportBlock[] {
  const picture = PICTURES.get(table.table);
  if (!picture) return [];
  const drawn = (rows: Row[], options: FigureOptions): Figure[] => {
    const measured = rows.filter((row) => typeof row[picture.needs] === 'number');
    return measured.length > 0 ? [picture.draw(measured, options)] : [];
  };
  const published = drawn(table.published, { kind: 'published' });
  const standIn = drawn(table.standIn, { kind: 'stand-in', notes: standInNotes });
  return [{ beside: [...published, ...standIn] }];
}

function plotInitialRuns(rows: Row[], options: FigureOptions): Figure {
  const runs = rows.flatMap(({ CCSPA, CLDPA, QCSPA, YASPA, run1, run2, run3 }) => {
    const set = [CCSPA, CLDPA, QCSPA, YASPA].join(' / ');
    return [run1, run2, run3].map((productivity) => ({ set, productivity }));
  });
  return plotRows(runs, {
    title: 'The finished runs of each set',
    x: 'set',
    y: 'productivity',
    xLabel: 'CCSPA / CLDPA / QCSPA / YASPA',
    yLabel: `Productivity (${PRODUCTIVITY_UNIT})`,
    ...options,
  });
}

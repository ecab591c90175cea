export { defineFigure } from './figure.js';
export type { Figure, FigureDraft, FigureOptions, PlotlyObject } from './figure.js';
export { plotRows, type RowPlotOptions } from './figures/rows.js';
export type { Provenance } from './provenance.js';
export { writeReport, type Report, type ReportBlock, type ReportSection } from './report.js';
export { show, type FrameLike } from './show.js';
export type { Table, TableOptions } from './table.js';

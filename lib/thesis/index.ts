export { publishedTable, type PublishedRows, type TableNumber } from './published.js';
export { recordedRuns } from './recorded.js';
export * from './line-or-curve/index.js';

import type { Row } from '../common/collections.js';
import { NO_FORMULAS } from './figure-html.js';
import { provenanceLabel, type Provenance } from './provenance.js';
import { formatNumber } from '../common/wording.js';
import { escapeHtml } from './text.js';

export interface TableOptions {
  title?: string;
  kind?: Provenance;
  /** Sentences under the table. */
  notes?: readonly string[];
  /** Decimals by column. Other columns get what their values call for. */
  decimals?: Readonly<Record<string, number>>;
  /** Indices of the rows to set in bold. */
  highlight?: readonly number[];
}

/** Rows with a caption, for `show` or a report. */
export interface Table extends TableOptions {
  rows: readonly Row[];
}

interface Column {
  name: string;
  /** An attribute for its cells. Jupyter and the report align to the right by default. */
  alignment: string;
  format: (value: Row[string]) => string;
}

const MOST_DECIMALS = 4;

export function badgeHtml(kind: Provenance | undefined): string {
  return kind ? ` <em class="badge ${escapeHtml(kind)}">${provenanceLabel(kind)}</em>` : '';
}

export function tableHtml(table: Table): string {
  const { rows, title, kind, notes = [], decimals = {}, highlight = [] } = table;
  const names = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const fixed = new Map(Object.entries(decimals));
  const columns = names.map((name) => describeColumn(name, rows, fixed.get(name)));
  const head = columns.map(({ name, alignment }) => `<th${alignment}>${escapeHtml(name)}</th>`);
  const body = rows.map((row, index) => {
    const cells = columns.map(({ name, alignment, format }) => {
      const text = escapeHtml(format(row[name]));
      return `<td${alignment}>${highlight.includes(index) ? `<b>${text}</b>` : text}</td>`;
    });
    return `<tr>${cells.join('')}</tr>`;
  });
  const caption = `${title ? `<b>${escapeHtml(title)}</b>` : ''}${badgeHtml(kind)}`;
  const footer = [...(rows.length === 0 ? ['No rows.'] : []), ...notes].join(' ');
  return [
    `<div class="stowtune-table ${NO_FORMULAS}">`,
    caption && `<p>${caption}</p>`,
    `<table><thead><tr>${head.join('')}</tr></thead><tbody>`,
    ...body,
    '</tbody></table>',
    footer && `<p><small>${escapeHtml(footer)}</small></p>`,
    '</div>',
  ]
    .filter(Boolean)
    .join('\n');
}

function describeColumn(name: string, rows: readonly Row[], fixed?: number): Column {
  const values = rows.map((row) => row[name]);
  const isText = values.some((value) => typeof value === 'string' && /\p{L}/u.test(value));
  const decimals = fixed ?? decimalsFor(values.filter(Number.isFinite) as number[]);
  return {
    name,
    alignment: isText ? ' style="text-align:left"' : '',
    format: (value) => {
      if (typeof value === 'boolean') return value ? 'yes' : 'no';
      if (typeof value !== 'number') return String(value ?? '');
      if (Number.isNaN(value)) return '';
      return fixed === undefined ? faithful(value, decimals) : withDecimals(value, fixed);
    },
  };
}

/** Four digits of the largest value and two of the smallest, without a column of zeros. */
function decimalsFor(values: number[]): number {
  const sizes = values.map(Math.abs).filter((size) => size > 0);
  const magnitudes = sizes.map((size) => Math.floor(Math.log10(size))).sort((a, b) => a - b);
  const largest = magnitudes.at(-1) ?? 0;
  const wanted = Math.max(0, 3 - Math.max(0, largest), largest < 3 ? 1 - (magnitudes[0] ?? 0) : 0);
  let decimals = Math.min(MOST_DECIMALS, wanted);
  const endsInZero = (size: number): boolean => size.toFixed(decimals).endsWith('0');
  const isTiny = (size: number): boolean => size < 10 ** -decimals;
  while (decimals > 0 && sizes.every((size) => endsInZero(size) && !isTiny(size))) decimals--;
  return decimals;
}

/** Rounding must not turn a p-value into 0, or a cooling factor into 1. */
function faithful(value: number, decimals: number): string {
  const size = Math.abs(value);
  const rounded = Number(size.toFixed(decimals));
  if (size > 0 && rounded === 0) return size < 1e-4 ? value.toExponential(0) : value.toPrecision(1);
  if (size > 0.99 && size < 1) return formatNumber(value, 1 - Math.floor(Math.log10(1 - size)));
  return withDecimals(value, decimals);
}

function withDecimals(value: number, decimals: number): string {
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return value.toLocaleString('en-US', digits);
}

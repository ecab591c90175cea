// Tells data from what people put between and below it: totals, notes and repeated headers.
import { quote, type FilePlace, type Findings } from '../faults.js';
import type { Cell, GridRow } from './grid.js';
import type { Header } from './header.js';

const TOTAL = /^((grand|sub) ?)?(totals?|totaal|sum|summe|gesamt|count|average|mean)([ :]|$)/i;
const PROSE = /\s\p{L}{2}|\p{L}:\s/u;
const RULE = /^[-=_+: ]*$/;

export function dataRows(
  header: Header,
  rows: GridRow[],
  source: FilePlace,
  findings: Findings,
): GridRow[] {
  const lastData = rows.findLastIndex((row) => !isNote(row, PROSE) && !isTotal(row, header));
  const mostlyWidth = commonWidth(rows);
  return rows.filter((row, index) => {
    const { line, cells } = row;
    if (repeatsHeader(row, header) || cells.every((cell) => RULE.test(String(cell)))) return false;
    if (index > lastData || isNote(row, /^#(\s|\p{L}+\s)/u) || isTotal(row, header)) {
      const text = quote(cells.filter((cell) => cell !== '').join(' '));
      findings.warn({ ...source, line }, `skipped ${text} as a total or a note.`);
      return false;
    }
    const width = header.row.cells.length;
    if (header.grid.delimiter && isTooWide(cells, width, mostlyWidth)) {
      findings.problem(
        { ...source, line },
        `the row has ${cells.length} values, but the header has ${width} titles. ` +
          `A value that contains ${quote(header.grid.delimiter)} needs quotation marks around it.`,
      );
      return false;
    }
    return true;
  });
}

/** A value that was split in two shifts the rest, even if only a blank is pushed off the end. */
function isTooWide(cells: Cell[], width: number, mostlyWidth: number): boolean {
  if (cells.length <= width) return false;
  if (cells.slice(width).some((cell) => cell !== '')) return true;
  return mostlyWidth === width && cells[width - 1] !== '' && /^\d+$/.test(String(cells[width - 1]));
}

function commonWidth(rows: GridRow[]): number {
  return Int32Array.from(rows, (row) => row.cells.length).sort()[rows.length >> 1];
}

function repeatsHeader({ cells }: GridRow, { row }: Header): boolean {
  return row.cells.every((title, at) => title === (cells[at] ?? ''));
}

/** A row of a single cell, in words. */
function isNote({ cells }: GridRow, wording: RegExp): boolean {
  const filled = cells.filter((cell) => cell !== '');
  return filled.length === 1 && wording.test(String(filled[0]));
}

/** A row that starts with "Total" or the like, and cannot be a row of data. */
function isTotal({ cells }: GridRow, { positions }: Header): boolean {
  const labelAt = cells.findIndex((cell) => cell !== '');
  if (!TOTAL.test(String(cells[labelAt]))) return false;
  const needed = [...positions].filter(([column]) => !column.isOptional);
  const blanks = needed.filter(([, [at]]) => (cells[at] ?? '') === '').length;
  return blanks >= 2 || needed.some(([column, [at]]) => at === labelAt && !column.isText);
}

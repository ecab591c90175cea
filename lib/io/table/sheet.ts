import { LIMITS, requireWithin } from '../limits.js';
import type { Archive } from './archive.js';
import { plainNumber, type CellFormat } from './cell-formats.js';
import { tidy, type Cell, type GridRow } from './grid.js';

export interface SheetContext {
  archive: Archive;
  strings: readonly string[];
  formats: readonly CellFormat[];
}

/** Stands for a formula that was saved without its result, as scripts save them. */
export const UNCALCULATED: string = '#UNCALCULATED!';

export function readSharedStrings(archive: Archive, path: string | undefined): string[] {
  const strings: string[] = [];
  let pieces = '';
  let isPhonetic = false;
  if (path === undefined) return strings;
  archive.visit(path, {
    open(name) {
      if (name === 'si') pieces = '';
      if (name === 'rPh') isPhonetic = true;
    },
    close(name, text): undefined {
      if (name === 't' && !isPhonetic) pieces += text;
      if (name === 'rPh') isPhonetic = false;
      if (name === 'si') strings.push(cellText(pieces));
    },
  });
  return strings;
}

/** A sheet's rows that are not blank, up to `most` of them. */
export function readSheet(context: SheetContext, path: string, most: number): GridRow[] {
  const { archive } = context;
  const rows: GridRow[] = [];
  const merges: string[] = [];
  let row: GridRow = { line: 0, cells: [] };
  let cell: StoredCell = { column: -1 };
  let cellCount = 0;
  archive.visit(path, {
    open(name, attributes) {
      if (name === 'c') {
        const { r, t, s } = attributes();
        cell = { column: r ? addressOf(r).column : cell.column + 1, type: t, style: s };
      } else if (name === 'row') {
        row = { line: Number(attributes().r) || row.line + 1, cells: [] };
        cell = { column: -1 };
      } else if (name === 'f') cell.hasFormula = true;
      else if (name === 'mergeCell') merges.push(attributes().ref ?? '');
    },
    close(name, text) {
      if (name === 'v' || name === 't') cell.text = (cell.text ?? '') + text;
      else if (name === 'c') place(row, cell.column, valueOf(cell, context), archive.file);
      else if (name === 'row' && row.cells.length > 0) {
        requireWithin(archive.file, (cellCount += row.cells.length), LIMITS.cells, 'cells');
        return rows.push(row) >= most;
      }
      return false;
    },
  });
  fillMerges(rows, merges, archive.file, cellCount);
  return rows;
}

interface StoredCell {
  column: number;
  type?: string;
  style?: string;
  text?: string;
  hasFormula?: boolean;
}

function valueOf(cell: StoredCell, { strings, formats }: SheetContext): Cell {
  const { type = 'n', style = '0', text = '', hasFormula } = cell;
  if (hasFormula && (type === 'str' ? cell.text === undefined : text === '')) return UNCALCULATED;
  if (text === '') return '';
  if (type === 's') return strings[Number(text)] ?? '#REF!';
  if (type === 'b') return text === '1' ? 'TRUE' : 'FALSE';
  if (type !== 'n' || !Number.isFinite(Number(text))) return cellText(text);
  return (formats[Number(style)] ?? plainNumber)(Number(text));
}

/** Text is cut just past the limit, since every cell may refer to one very long string. */
function cellText(stored: string): string {
  const character = (_: string, hex: string): string => String.fromCharCode(parseInt(hex, 16));
  return tidy(stored.replace(/_x([\dA-F]{4})_/g, character)).slice(0, LIMITS.valueLength + 1);
}

function place({ cells }: GridRow, column: number, value: Cell, file: string): void {
  if (value === '') return;
  requireWithin(file, column + 1, LIMITS.columns, 'columns');
  while (cells.length < column) cells.push('');
  cells[column] = value;
}

/** B7 is column 1, line 7. */
function addressOf(reference: string): { column: number; line: number } {
  let column = 0;
  let length = 0;
  while (reference[length] >= 'A') column = 26 * column + (reference.charCodeAt(length++) & 31);
  return { column: column - 1, line: Number(reference.slice(length)) };
}

/** Cells that are merged downwards hold their value once, but it applies to each row. */
function fillMerges(rows: GridRow[], merges: string[], file: string, cellCount: number): void {
  if (merges.length === 0) return;
  const indexOfLine = new Map(rows.map((row, index) => [row.line, index]));
  for (const merge of merges) {
    const [top, bottom = top] = merge.split(':').map(addressOf);
    const first = indexOfLine.get(top.line);
    if (first === undefined) continue;
    const value = rows[first].cells[top.column] ?? '';
    for (let index = first + 1; rows[index]?.line <= bottom.line; index++) {
      cellCount += Math.max(1, top.column - rows[index].cells.length);
      requireWithin(file, cellCount, LIMITS.cells, 'cells');
      place(rows[index], top.column, value, file);
    }
  }
}

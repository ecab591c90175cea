// A workbook stores dates, times and 007 as plain numbers. Only a cell's format tells them apart.
import type { Archive } from './archive.js';
import type { Cell } from './grid.js';

export type CellFormat = (value: number) => Cell;

const SECONDS_A_DAY = 86_400;

/** The formats by the index that a cell's `s` attribute gives. */
export function readCellFormats(
  archive: Archive,
  path: string | undefined,
  countsFrom1904: boolean,
): CellFormat[] {
  const dayZero = countsFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const asMoment: CellFormat = (days) => formatMoment(days, dayZero);
  const custom = new Map<number, CellFormat>();
  const ids: number[] = [];
  let list = '';
  if (path === undefined) return [];
  archive.visit(path, {
    open(name, attributes) {
      if (['numFmts', 'cellStyleXfs', 'cellXfs', 'dxfs'].includes(name)) list = name;
      if (name === 'xf' && list === 'cellXfs') ids.push(Number(attributes().numFmtId));
      if (name === 'numFmt' && list === 'numFmts') {
        const { numFmtId, formatCode = '' } = attributes();
        custom.set(Number(numFmtId), formatFor(formatCode.slice(0, 255), asMoment));
      }
    },
  });
  return ids.map((id) => custom.get(id) ?? (isBuiltInMoment(id) ? asMoment : plainNumber));
}

/** To the 15 digits that a spreadsheet shows. */
export function plainNumber(value: number): Cell {
  return Number.isInteger(value) ? value : Number(value.toPrecision(15));
}

/** ECMA-376 part 1, 18.8.30, with the East Asian formats. */
function isBuiltInMoment(id: number): boolean {
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || /^(4[5-7]|5[0-8])$/.test(String(id));
}

function formatFor(code: string, asMoment: CellFormat): CellFormat {
  if (/^00+$/.test(code)) {
    return (value) =>
      Number.isSafeInteger(value) && value >= 0 ? String(value).padStart(code.length, '0') : value;
  }
  const withoutLiterals = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, '');
  return /[dmyhs]/i.test(withoutLiterals) ? asMoment : plainNumber;
}

/** A time of day or a duration as 25:10:00, and a date as 2025-03-01 14:05:00. */
function formatMoment(days: number, dayZero: number): Cell {
  if (!(days >= 0 && days < 1e6)) return days;
  const moment = new Date(dayZero + 1000 * Math.round(days * SECONDS_A_DAY));
  const text = moment.toISOString().slice(0, 19).replace('T', ' ');
  if (days > 365) return text;
  return `${Math.floor((moment.getTime() - dayZero) / 3_600_000)}${text.slice(13)}`;
}

import { posix } from 'node:path';
import { FatalFault } from '../faults.js';
import { Archive } from './archive.js';
import { readCellFormats } from './cell-formats.js';
import { HEAD_ROWS, type Grid, type GridRow } from './grid.js';
import { readSharedStrings, readSheet, type SheetContext } from './sheet.js';

const WORKBOOK = 'xl/workbook.xml';

/** The worksheets of an .xlsx file. */
export function workbookGrids(file: string, bytes: Buffer): Grid[] {
  const archive = new Archive(file, bytes);
  if (!archive.has(WORKBOOK)) {
    const fix = 'Unpack it, or save it as .xlsx or as CSV.';
    throw new FatalFault({ file }, `this is a zip archive, but not an .xlsx workbook. ${fix}`);
  }
  const parts = readRelationships(archive);
  const { sheets, countsFrom1904 } = readSheetList(archive);
  const pathOf = (type: string): string | undefined =>
    [...parts.values()].find((part) => part.type === type && archive.has(part.path))?.path;
  const context: SheetContext = {
    archive,
    strings: readSharedStrings(archive, pathOf('sharedStrings')),
    formats: readCellFormats(archive, pathOf('styles'), countsFrom1904),
  };

  const seen = new Set<string>();
  return sheets.flatMap(({ id = '', name, state = 'visible' }): Grid[] => {
    const part = parts.get(id);
    if (part?.type !== 'worksheet' || seen.has(part.path.toLowerCase())) return [];
    seen.add(part.path.toLowerCase());
    let head: GridRow[] | undefined;
    const grid: Grid = {
      sheet: name,
      isHidden: state !== 'visible',
      head: () => (head ??= readSheet(context, part.path, HEAD_ROWS)),
      below: (header, most) =>
        readSheet(context, part.path, most + 2 * HEAD_ROWS).filter((row) => row.line > header.line),
    };
    return [grid];
  });
}

function readRelationships(archive: Archive): Map<string, { type: string; path: string }> {
  const parts = new Map<string, { type: string; path: string }>();
  archive.visit('xl/_rels/workbook.xml.rels', {
    open(name, attributes) {
      if (name !== 'Relationship') return;
      const { Id = '', Type = '', Target = '' } = attributes();
      parts.set(Id, { type: posix.basename(Type), path: posix.resolve('/xl', Target).slice(1) });
    },
  });
  return parts;
}

interface SheetList {
  sheets: { id?: string; name?: string; state?: string }[];
  countsFrom1904: boolean;
}

function readSheetList(archive: Archive): SheetList {
  const list: SheetList = { sheets: [], countsFrom1904: false };
  archive.visit(WORKBOOK, {
    open(name, attributes) {
      if (name === 'sheet') list.sheets.push(attributes());
      if (name === 'workbookPr') list.countsFrom1904 ||= /1|true/.test(attributes().date1904 ?? '');
    },
  });
  return list;
}

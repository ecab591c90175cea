import { join } from 'node:path';
import type { WorkBook } from '@e965/xlsx';
import AdmZip from 'adm-zip';
import { expect, it } from 'vitest';
import { readPlan } from '../../lib/io/plan-file.js';
import { readCall } from '../../lib/io/read-call.js';
import { score } from '../../lib/model/penalties.js';
import { defineProblem } from '../../lib/model/problem.js';
import { CONTAINERS, PLAN, scratchFile, SLOTS, tiny, workbook } from './support.js';

const SHEET = 'xl/worksheets/sheet1.xml';
const book = (edit?: (book: WorkBook) => void) => workbook({ Yard: CONTAINERS, Ship: SLOTS }, edit);
const read = (bytes: Buffer) => readCall(scratchFile('call.xlsx', bytes));

function withPart(change: (xml: string) => string | Buffer) {
  const zip = new AdmZip(book());
  zip.updateFile(SHEET, Buffer.from(change(zip.readAsText(SHEET))));
  return zip.toBuffer();
}

it('finds a call and its plan among sheets of any name and order', () => {
  const sheets = { Notes: 'hello', A: SLOTS, B: PLAN, C: `Yard list\n\n${CONTAINERS}` };
  const file = scratchFile('call.xlsx', workbook(sheets));
  const call = readCall(file);
  expect([call.name, call.slots[0].id]).toEqual(['call', '20102']);
  expect(score(defineProblem(call), readPlan(file, call)).total).toBe(2274);
  expect(readCall(join(file, '..')).slots).toEqual(call.slots);
});

it('chooses between sheets by name or visibility, and otherwise asks', () => {
  const old = CONTAINERS.replace('24000', '9000');
  const sheets = { Old: old, New: CONTAINERS, Slots: SLOTS };
  const hide = (book: WorkBook) => (book.Workbook = { Sheets: [{ Hidden: 1 }] });
  expect(() => read(workbook(sheets))).toThrow(/"Old", "New" could each hold.*"containers"/);
  expect(read(workbook(sheets, hide)).containers[0].weightKg).toBe(24000);
  expect(read(workbook({ ...sheets, Containers: old })).containers[0].weightKg).toBe(9000);
  expect(() => read(book(hide))).toThrow(/sheet "Yard", line 1: this sheet is hidden/);
});

it.each([
  ['dates', 45717.998, 'dd/mm/yyyy hh:mm'],
  ['built-in dates', 45717.998, 'm/d/yy h:mm'],
  ['times of day', 0.998, 'h:mm'],
  ['durations', 0, '[h]:mm:ss'],
])('reads %s and padded numbers by their formats', (_, start, z) => {
  const call = read(
    book(({ Sheets: { Ship } }) => {
      for (let line = 2; line <= 9; line++) {
        const days = start + Ship[`E${line}`].v / 1440;
        Ship[`E${line}`] = { t: 'n', v: start < 1 ? days % 1 : days, z };
        Ship[`A${line}`].z = '000000';
      }
    }),
  );
  expect(call.slots).toEqual(tiny.slots);
});

it('reads merged cells, results of formulas and numbers with three decimals', () => {
  const call = read(
    book(({ Sheets: { Yard } }) => {
      Yard['!merges'] = [{ s: { r: 1, c: 1 }, e: { r: 6, c: 1 } }];
      for (let line = 3; line <= 7; line++) Yard[`B${line}`] = undefined;
      Yard.C2 = { t: 'n', v: 240.125, f: '1921/8' };
      Yard.A2.v = '<b>&';
    }),
  );
  expect(call.containers.map((box) => box.group)).toEqual(tiny.containers.map((box) => box.group));
  expect(call.containers[0]).toMatchObject({ id: '<b>&', weightKg: 240.125 });
});

it('reads inline text, prefixes and cells without addresses', () => {
  const inline = '<c t="inlineStr"><is><r><t>Z</t></r><r><t>9</t></r></is></c>';
  const bytes = withPart((xml) =>
    xml
      .replace(/<c r="A2".*?<\/c>/, inline)
      .replace(/ r="\w2"/g, '')
      .replace(/<(\/?)(?=\w)/g, '<$1x:'),
  );
  expect(read(bytes).containers[0]).toMatchObject({ id: 'Z9', weightKg: 24000, tier: 1 });
});

it.each<[object, RegExp]>([
  [{ t: 's', f: 'VLOOKUP(1,A:B,2)' }, /sheet "Yard", line 2: container is a formula without a/],
  [{ t: 'e', v: 0x17 }, /spreadsheet error #REF!/],
  [{ t: 'n', v: 1.23456789012345e17 }, /lost digits/],
])('refuses a cell whose value is lost (%#)', (cell, message) => {
  expect(() => read(book(({ Sheets }) => (Sheets.Yard.A2 = cell)))).toThrow(message);
});

it('names files that are no sound workbook', () => {
  expect(() => read(book().subarray(0, 2000))).toThrow(/damaged/);
  expect(() => read(withPart((xml) => xml.slice(0, xml.indexOf('<row r="9"'))))).toThrow(/damaged/);
  expect(() => read(Buffer.from('d0cf11e0a1b11ae1', 'hex'))).toThrow(/old .xls/);
  expect(() => read(withPart((xml) => xml.replace('"G2"', '"XFD2"')))).toThrow(/1,000 columns/);
});

it('refuses a compression bomb, whether or not it owns up to its size', () => {
  const declaring = (size: number) => {
    const bytes = withPart(() => Buffer.alloc(2 ** 22, ' '));
    // In the central directory an entry's unpacked size stands 22 bytes before its name.
    bytes.writeUInt32LE(size, bytes.lastIndexOf(SHEET) - 22);
    return bytes;
  };
  expect(() => read(declaring(2 ** 30))).toThrow(/unpacked, is too large: the limit is 128 MB/);
  expect(() => read(declaring(1000))).toThrow(/larger than it declares/);
});

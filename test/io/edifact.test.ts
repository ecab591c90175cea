import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { importCall, type ImportOptions } from '../../lib/io/edifact/import-call.js';
import { sizeType } from '../../lib/io/edifact/size-type.js';
import { readCall } from '../../lib/io/read-call.js';
import { writeCall } from '../../lib/io/write-call.js';
import { hasShared, shared } from '../support/calls.js';
import { scratchFolder } from '../support/cli.js';
import { message, scratchFile, stowed } from './support.js';

const load = (text: string, options?: ImportOptions) =>
  importCall(scratchFile('m.edi', text), options);
const cargo = (text: string, options?: ImportOptions) =>
  load(text, options).call.containers.map(({ id, group, weightKg }) => [id, group, weightKg]);

const BODY = [
  ...stowed('0020102', 'ABCU1234560'),
  "FTX+AAA+++DON?'T?+LOC?+147?:??",
  ...stowed('0020104', 'ABCU 7654321', { type: '4510', weight: 'MEA+WT++KGM:9000' }),
  ...stowed('0050182', 'DEFU0000011', { type: '22R1', state: '4', to: '11+CNSHA' }),
  ...stowed('0100102', 'GHIU0000012', { from: '9+DEHAM' }),
];
const BAPLIE = message(BODY);
const CARGO = [
  ['ABCU1234560', 'SGSIN-45G-full', 20000],
  ['ABCU7654321', 'SGSIN-45G-full', 9000],
  ['DEFU0000011', 'CNSHA-22R-empty', 20000],
];

describe('a message', () => {
  const flat = BAPLIE.replaceAll('\n', '');
  const own: Record<string, string> = { ':': '>', '+': '*', '?': '!', "'": '~' };
  it.each([
    ['one segment a line', BAPLIE],
    ['no line breaks', flat],
    ['wrapped lines', `UNA:+.? '${flat}`.replace(/.{7}/g, '$&\r\n')],
    ['separators of its own', `UNA>*.! ~${flat.replace(/[:+?']/g, (mark) => own[mark])}`],
    ['empty segments', BAPLIE.replaceAll('\nMEA', "'DTM+133'MEA+VGM++KGM'MEA")],
    ['text before it', `Subject: plan\n\n${BAPLIE}`],
    ['a version of one digit', message(BODY, 'BAPLIE:D:95B:UN:SMDG2')],
    [
      'version 1.5',
      message(BODY, 'BAPLIE:1:911:UN:SMDG15')
        .replaceAll('C+9+', 'C+6+')
        .replaceAll('C+11+', 'C+12+'),
    ],
  ])('may have %s', (_, text) => {
    expect(cargo(text)).toEqual(CARGO);
  });

  it('gives a call that reads back, marked as generated', () => {
    const { call, warnings } = load(BAPLIE);
    const folder = join(scratchFolder(), 'm');
    writeCall(folder, call);
    expect(readCall(folder)).toEqual(call);
    expect(call.slots.map((slot) => slot.id)).toEqual(['0020102', '0020104', '0050182']);
    expect(call.generated).toEqual(['yard', 'sequence']);
    expect(warnings.join()).toMatch(/left out 1 slot loaded at DEHAM/);
    expect(load(BAPLIE, { seed: 2 }).call.containers).not.toEqual(call.containers);
  });

  it('takes another port on request', () => {
    expect(cargo(BAPLIE, { port: 'deham' })).toEqual([['GHIU0000012', 'SGSIN-45G-full', 20000]]);
    expect(() => load(BAPLIE, { port: 'BEANR' })).toThrow(/3 slots loaded at NLRTM.*--port/);
  });

  it.each([
    ["MEA+WT++KGM:100'MEA+VGM++KGM:23780.5", 23780.5],
    ["MEA+AAE+VGM+KGM:23780'MEA+WT++KGM:100", 23780],
    ["MEA+VGM++KGM:0'MEA+WT++TNE:9,5", 9500],
    ['MEA+WT++LBR:10000', 4535.924],
  ])('weighs %s', (weight, kg) => {
    expect(cargo(message(stowed('0020102', 'A1', { weight })))[0][2]).toBe(kg);
  });

  it('takes only the loads of a MOVINS, and names them', () => {
    const body = [
      'HAN+DIS',
      ...stowed('0020102', 'A1'),
      'HAN+LOA',
      ...stowed('0020102', '', { from: '9' }),
    ];
    const text = message(
      [...body, 'HAN+RES', ...stowed('0020104', 'A2')],
      'MOVINS:D:95B:UN:SMDG20',
    );
    expect(cargo(text)).toEqual([['UNNUMBERED-1', 'SGSIN-45G-full', 20000]]);
  });

  it('joins a bundle of flat racks, and leaves break bulk out', () => {
    const flats = ['F1', 'F2'].flatMap((id) => stowed('0020182', id, { type: '42P3', state: '4' }));
    const text = message([...flats, ...stowed('0020184', 'B1', { kind: 'BB' })]);
    expect(cargo(text)).toEqual([['F1', 'SGSIN-42P-empty', 40000]]);
  });

  it.each<[string, RegExp]>([
    [message(BODY, 'BAPLIE:D:13B:UN:SMDG31'), /BAPLIE 3.1 .* is not supported/],
    [message(BODY, 'BAPLIE:D:13B:UN'), /BAPLIE:D:13B:UN.* is not supported/],
    [message(BODY, 'COPRAR:D:95B:UN:SMDG20'), /of type "COPRAR"/],
    [BAPLIE.slice(0, 300), /cut off.*UNT/],
    [BAPLIE.replace(/UNZ.*/, ''), /cut off.*UNZ/],
    [BAPLIE.replace(/LOC\+147\+0020104[^]*(?=LOC\+147)/, ''), /cut out: UNT counts 25.* 15/],
    [BAPLIE + BAPLIE, /a second message/],
    [BAPLIE.replace('LOC+5+NLRTM', 'LOC+5+'), /no port.*--port/],
    [BAPLIE.replace('0020104', '0020102'), /line 11: segment 11: duplicate slot/],
    [BAPLIE.replace('0020104', 'DECK'), /"DECK" is not an ISO 9711 position/],
    [BAPLIE.replace('ABCU 7654321', 'ABCU1234560'), /duplicate container/],
    [BAPLIE.replace('KGM:9000', 'KGM'), /weight in slot 0020104 is missing/],
    [BAPLIE.replace('KGM:9000', 'KGM:9'), /9 kg, is impossible/],
    [BAPLIE.replace('KGM:9000', 'STN:9'), /"STN:9" is not a number in KGM/],
    [BAPLIE + "LOC+147'".repeat(100_000), /the limit is 100,000 slots/],
    ['slot,container\n', /not EDIFACT/],
  ])('is refused by name (%#)', (text, cause) => {
    expect(() => load(text)).toThrow(cause);
  });
});

it('brings old and new size codes together', () => {
  const codes = '2200 2210 22G0 4310 42GP 4532 4530 9510 2270 4363 40HC 45HC'.split(' ');
  expect(codes.map(sizeType).join(' ')).toBe('22G 22G 22G 42G 42G 45R 45R L5G 22T 42P 40HC 45HC');
});

describe("the user's yard", () => {
  const yard = (text: string) => ({ yard: scratchFile('yard.csv', text) });
  const rows = CARGO.map(([id], index) => `${id};A;1;1;${index + 1}\n`);
  const YARD = `Container No;Block;Bay;Row;Tier\n${rows.join('')}`;

  it('gives the positions, and the containers of other vessels', () => {
    const options = yard(`${YARD}X1;A;1;1;4\n`);
    const { call } = load(BAPLIE, options);
    expect(cargo(BAPLIE, options)).toEqual([...CARGO, ['X1', '', 0]]);
    expect(call.containers[1]).toMatchObject({ block: 'A', bay: '1', row: '1', tier: 2 });
    expect(call.generated).toEqual(['sequence']);
  });

  it('must hold every container that the message names', () => {
    expect(() => load(BAPLIE, yard(YARD.replace(rows[2], '')))).toThrow(/DEFU0000011 is not in/);
  });

  it('supplies the containers and weights that the message lacks', () => {
    const text = message(stowed('0020102', '', { weight: 'MEA+WT' }));
    const header = 'container,block,bay,row,tier,group,weight_t\n';
    const options = yard(`${header}A,1,1,1,1,sgsin-45g-full,9.5\nB,1,1,1,2,other,8`);
    expect(cargo(text, options)).toEqual([
      ['A', 'SGSIN-45G-full', 9500],
      ['B', '', 8000],
    ]);
    expect(() => load(text, yard(YARD))).toThrow(/"SGSIN-45G-full" has 1 slot.*column "group"/);
  });
});

it.skipIf(!hasShared).each([
  ['baplie-2.0', 1457],
  ['baplie-2.2', 447],
  ['movins-2.0', 449],
])('imports the real %s', (name, count) => {
  const folder = join(scratchFolder(), name);
  writeCall(folder, importCall(shared('edifact', `${name}.edi`)).call);
  expect(readCall(folder).slots).toHaveLength(count);
});

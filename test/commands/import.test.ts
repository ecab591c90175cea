import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { message, scratchFile, stowed } from '../io/support.js';
import { scratchFolder, stowtune, stowtuneJson } from '../support/cli.js';

const BAPLIE = message([...stowed('0020102', 'A1'), ...stowed('0020104', 'A2')]);

it('writes a call that later commands mark as generated, and does not overwrite it', () => {
  const out = join(scratchFolder(), 'call');
  const args = ['import', scratchFile('m.edi', BAPLIE), '--out', out];
  expect(stowtuneJson(...args)).toMatchObject({
    message: 'BAPLIE 2.2',
    port: 'NLRTM',
    slots: 2,
    generated: ['yard', 'sequence'],
  });
  const plan = scratchFile('plan.csv', 'slot,container\n20102,A1\n20104,A2');
  expect(stowtune('score', out, '--plan', plan).stdout).toMatch(/Generated.*yard.*sequence/);
  expect(stowtune(...args).stderr).toMatch(/already holds.*--overwrite/);
  expect(stowtune(...args, '--overwrite').stdout).toMatch(/2 slots[^]*Generated/);
});

it('writes nothing for a message that is cut off', () => {
  const out = join(scratchFolder(), 'call');
  const { status, stderr } = stowtune(
    'import',
    scratchFile('m.edi', BAPLIE.slice(0, 150)),
    '--out',
    out,
  );
  expect([status, existsSync(out)]).toEqual([1, false]);
  expect(stderr).toMatch(/^error: .*cut off.*\n$/);
});

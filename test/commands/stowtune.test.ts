import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { TINY } from '../support/calls.js';
import { scratchFolder, STOWTUNE, stowtune } from '../support/cli.js';

test.each([[['solv']], [['help', 'solv']]])('%s gets the nearest command', (words) => {
  const { status, stderr } = stowtune(...words);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/Did you mean solve/)]);
});

test('no output replaces an input', () => {
  const call = scratchFolder();
  cpSync(TINY, call, { recursive: true });
  const [plan, slots] = ['plan.csv', 'slots.csv'].map((name) => join(call, name));
  for (const args of [
    ['solve', call, '--out', slots],
    ['emulate', call, '--plan', plan, '--timeline', plan],
  ]) {
    expect(stowtune(...args).stderr).toMatch(/it holds input/);
  }
  expect(stowtune('ask', call).stderr).toMatch(/is a call/);
  expect(readFileSync(plan)).toEqual(readFileSync(join(TINY, 'plan.csv')));
  expect(readFileSync(slots)).toEqual(readFileSync(join(TINY, 'slots.csv')));
});

test.runIf(existsSync('/dev/full'))('a result that cannot be printed is a failure', () => {
  const { status, stderr } = spawnSync(process.execPath, [...STOWTUNE, 'check', TINY, '--seed=2'], {
    stdio: ['ignore', openSync('/dev/full', 'w'), 'pipe'],
  });
  expect([status, String(stderr)]).toEqual([1, expect.stringMatching(/^error: ENOSPC/)]);
});

test.each([
  ['score', TINY, '--plan', join(TINY, 'plan.csv')],
  ['emulate', TINY, '--plan', join(TINY, 'plan.csv')],
  ['solve', TINY],
  ['tune', TINY],
])('%s answers a misspelt parameter with the nearest one', (...args) => {
  expect(stowtune(...args, '--set', 'YASP=3')).toMatchObject({
    status: 1,
    stderr: 'error: Unknown parameter "YASP". Did you mean YASPA?\n',
  });
});

import { join } from 'node:path';
import { expect, it } from 'vitest';
import { callFolder, CONTAINERS, PLAN, SLOTS } from '../io/support.js';
import { TINY } from '../support/calls.js';
import { stowtune, stowtuneJson } from '../support/cli.js';

it('summarises a sound call', () => {
  expect(stowtuneJson('check', TINY)).toMatchObject({
    valid: true,
    problems: [],
    summary: { slots: 8, containers: 9, stayBehind: 1, otherContainers: 1, blocks: 3 },
  });
});

it('lists the problems of both files, and fails', () => {
  const folder = callFolder({
    'containers.csv': CONTAINERS.replace('A2', 'A1'),
    'slots.csv': SLOTS.replace('020202', 'deck'),
  });
  const { status, stdout, stderr } = stowtune('check', folder);
  expect(stdout).toMatch(/containers.csv, line 3: duplicate.*\n.*slots.csv, line 3: slot "deck"/);
  expect([status, stderr]).toEqual([1, 'error: the check found 2 problems.\n']);
});

it('checks a plan', () => {
  const folder = callFolder({ 'plan.csv': PLAN.replace('A4', 'Z9') });
  const file = join(folder, 'plan.csv');
  const { status, stdout } = stowtune('check', folder, '--plan', file, '--json');
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({ valid: false, problems: [{ file, line: 3 }] });
});

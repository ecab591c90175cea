import { join } from 'node:path';
import { expect, it } from 'vitest';
import { hasShared, shared, TINY } from '../support/calls.js';
import { stowtune, stowtuneJson } from '../support/cli.js';

const SCORE = ['score', TINY, '--plan', join(TINY, 'plan.csv')];

it('scores the worked example, with a parameter changed, and itemises it', () => {
  const { penalties, items, generated } = stowtuneJson(...SCORE, '--set', 'YASPA=200', '--explain');
  expect(penalties).toEqual({
    OWDPE: 1160,
    WEIPE: 501,
    CCSPE: 378,
    QCSPE: 35,
    YASPE: 400,
    total: 2474,
  });
  expect(items.reduce((total: number, { cost }: { cost: number }) => total + cost, 0)).toBe(2474);
  expect(generated).toEqual([]);
});

it('explains one container', () => {
  const { stdout } = stowtune(...SCORE, '--explain', 'a4');
  expect(stdout).toMatch(/total +2,274\n\n.*\nA4 +020202 +YASPE +100 +lies under A5.*\n$/);
  expect(stowtune(...SCORE, '--explain', 'A6').stdout).toContain(
    'A6 stays behind, and pays nothing',
  );
});

it('answers an unknown container with the nearest one', () => {
  expect(stowtune(...SCORE, '--explain', 'X11')).toEqual({
    status: 1,
    stdout: '',
    stderr: 'error: The call has no container "X11". Did you mean X1?\n',
  });
});

it.skipIf(!hasShared)('matches an independent scorer on a real call', () => {
  const call = shared('calls', 'shanghai-a');
  const { penalties } = stowtuneJson('score', call, '--plan', join(call, 'rough-plan.csv'));
  expect(penalties.total).toBe(214933);
});

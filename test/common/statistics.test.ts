import { expect, test } from 'vitest';
import { deviation, pairedDifference } from '../../lib/common/statistics.js';

test("the paired test gives the textbook result on Student's sleep data", () => {
  const first = [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2];
  const second = [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4];
  expect(pairedDifference(first, second)).toEqual({
    mean: expect.closeTo(-1.58, 9),
    low: expect.closeTo(-2.4598858, 6),
    high: expect.closeTo(-0.7001142, 6),
    p: expect.closeTo(0.002833, 6),
  });
});

test('equal samples do not differ', () => {
  expect(pairedDifference([1, 2], [1, 2])).toEqual({ mean: 0, low: 0, high: 0, p: 1 });
});

test('dividing by n gives the deviation of Table 6', () => {
  expect(deviation([29.34, 29.38, 29.04], 0)).toBeCloseTo(0.15, 2);
});

import { expect, test } from 'vitest';
import { groupBy, mean, range } from '../../lib/common/collections.js';
import { deriveSeed, Random } from '../../lib/common/random.js';
import { deviation } from '../../lib/common/statistics.js';

// Stored studies and published figures rest on these streams.
test('seeded output is pinned', () => {
  const random = new Random(1);
  expect([deriveSeed(1, 'run', 0), ...range(3).map(() => random.integer(1000))]).toEqual([
    1676072848, 365, 171, 844,
  ]);
});

test('draws have their distributions, also as the first draws of neighbouring seeds', () => {
  const first = (draw) => range(20_000).map((seed) => draw(new Random(seed)));
  const moments = (values) => [mean(values), deviation(values)];
  const near = (...expected) => expected.map((value) => expect.closeTo(value, 1.3));
  expect(moments(first((random) => random.uniform()))).toEqual(near(0.5, Math.sqrt(1 / 12)));
  expect(moments(first((random) => random.normal()))).toEqual(near(0, 1));
  expect(moments(first((random) => random.exponential()))).toEqual(near(1, 1));
});

test('every order is equally likely', () => {
  const random = new Random(2);
  const orders = groupBy(range(6000), () => random.shuffled([1, 2, 3]).join());
  expect(orders.size).toBe(6);
  for (const draws of orders.values()) expect(Math.abs(draws.length - 1000)).toBeLessThan(100);
});

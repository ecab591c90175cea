import { expect, it } from 'vitest';
import { range } from '../../lib/common/collections.js';
import { Random } from '../../lib/common/random.js';
import { EventQueue } from '../../lib/emulator/event-queue.js';

it('carries events out as a stable sort would, up to the limit', () => {
  const random = new Random(1);
  const times = range(500).map(() => random.integer(60));
  const events = new EventQueue();
  const seen: number[][] = [];
  times.forEach((time, index) => events.at(time, () => seen.push([events.now, index])));
  while (events.advance(50));
  const sorted = times.map((time, index) => [time, index]).sort((a, b) => a[0] - b[0]);
  expect(seen).toEqual(sorted.filter(([time]) => time <= 50));
});

import { existsSync } from 'node:fs';
import { groupBy, range } from '../../lib/common/collections.js';
import { packageFile } from '../../lib/common/package-files.js';
import { Random } from '../../lib/common/random.js';
import type { Call, Plan } from '../../lib/model/call.js';

export const TINY = packageFile('data', 'calls', 'tiny');

/** Unlicensed outside files. Tests on them are skipped where the folder is absent. */
export const shared = (...parts: string[]) => packageFile('..', 'shared', ...parts);
export const hasShared = existsSync(shared('calls'));

/** A small, awkward call: surplus, strangers, gaps in stacks, equal weights, twin lifts. */
export function randomCall(seed: number, slotCount = 7): Call {
  const random = new Random(seed);
  const groups = ['A', 'B', 'C'].slice(0, 1 + random.integer(3));
  const craneCount = 1 + random.integer(3);
  const isTimed = random.uniform() < 0.5;
  const slots = range(slotCount).map((index) => {
    const [bay, row, tier] = [
      2 + 4 * Math.floor(index / 6),
      1 + (index % 2),
      2 + ((index % 6) & ~1),
    ];
    const crane = random.integer(craneCount);
    const sequence = 1 + random.integer(slotCount);
    return {
      id: [bay, row, tier].map((part) => String(part).padStart(2, '0')).join(''),
      ...{ bay, row, tier, sequence, group: random.pick(groups), crane: `Q${crane}` },
      ...(isTimed && { time: 2 * sequence + crane }),
    };
  });
  const extras = range(random.integer(4)).map(() => random.pick([...groups, '', 'no slots']));
  const heights = new Map<string, number>();
  const containers = random
    .shuffled([...slots.map((slot) => slot.group), ...extras])
    .map((group, index) => {
      const [block, bay] = [random.integer(3), random.integer(slotCount / 8)].map(String);
      const tier = (heights.get(`${block} ${bay}`) ?? 0) + random.pick([1, 1, 2]);
      heights.set(`${block} ${bay}`, tier);
      const weightKg = random.uniform() < 0.4 ? 9000 : 8000 + random.integer(2500);
      return { id: `C${index}`, group, weightKg, block, bay, row: '1', tier };
    });
  return { name: `random-${seed}`, containers, slots };
}

export function randomPlan(call: Call, random: Random): Plan {
  const order = random.shuffled(range(call.containers.length));
  const left = groupBy(order, (index) => call.containers[index].group);
  return call.slots.map((slot) => left.get(slot.group)!.pop()!);
}

/** Every valid plan, for brute force. */
export function* allPlans(call: Call, start: number[] = []): Iterable<Plan> {
  if (start.length === call.slots.length) return yield start;
  for (const [index, { group }] of call.containers.entries()) {
    if (group !== call.slots[start.length].group || start.includes(index)) continue;
    yield* allPlans(call, [...start, index]);
  }
}

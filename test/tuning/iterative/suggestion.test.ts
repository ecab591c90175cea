import { expect, test } from 'vitest';
import { suggest } from '../../../lib/tuning/iterative/suggestion.js';
import { THESIS_SPACE } from '../../../lib/tuning/space.js';

function suggestion(effects, weight, limit, space = THESIS_SPACE) {
  const terms = [{ name: 'constant', estimate: 28 }].concat(
    space.map(({ name }, i) => ({ name, estimate: effects[i] })),
  );
  return suggest({ space, limit, weightPenalty: async (set) => weight(set) }, { terms });
}

const TABLE_15 = [0.001, 0.116, -0.003, 0.001];

test('without a binding limit, it is the corner that the signs point at (Algorithm 12)', async () => {
  expect(await suggestion(TABLE_15, () => 0, 2000)).toEqual({
    parameters: { CCSPA: 12, CLDPA: 8, QCSPA: 0, YASPA: 200 },
    isWithinLimit: true,
  });
});

test('lowers what sheds most penalty per productivity lost (Algorithm 14)', async () => {
  // Per unit of productivity CCSPA sheds 50,000, YASPA 5,000 and CLDPA 862; 2,400 must fall by 300.
  const weight = (set) => 50 * set.CCSPA + 100 * set.CLDPA + 5 * set.YASPA;
  const { parameters } = await suggestion(TABLE_15, weight, 2100);
  expect(parameters).toEqual({ CCSPA: 6, CLDPA: 8, QCSPA: 0, YASPA: 200 });
});

test('on a plateau it looks halfway down, and still moves one step (Algorithm 13)', async () => {
  const { parameters } = await suggestion(TABLE_15, (set) => (set.YASPA > 130 ? 3000 : 0), 2000);
  expect(parameters).toEqual({ CCSPA: 12, CLDPA: 8, QCSPA: 0, YASPA: 130 });
});

test.each([3000, Infinity])(
  'stops with nothing left to lower, at a penalty of %d',
  async (paid) => {
    expect(await suggestion(TABLE_15, () => paid, 2000)).toEqual({
      parameters: { CCSPA: 1, CLDPA: 2, QCSPA: 0, YASPA: 0 },
      isWithinLimit: false,
    });
  },
);

test('real-valued steps reach their bound exactly', async () => {
  const space = [{ name: 'x', lower: 0, upper: 0.7, standard: 0, integer: false }];
  expect((await suggestion([1], (set) => set.x, 0, space)).parameters).toEqual({ x: 0 });
});

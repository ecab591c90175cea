import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { ParameterSet } from '../../lib/tuning/space.js';
import type { Arena } from '../../scripts/bench/tuners/arena.js';
import { METHODS } from '../../scripts/bench/tuners/methods.js';
import { Store } from '../../scripts/bench/tuners/store.js';
import { summaryRows } from '../../scripts/bench/tuners/summary.js';
import { runTrial, type Trial } from '../../scripts/bench/tuners/trials.js';
import { scratchFolder } from '../support/cli.js';

/** Productivity is 2x + y, and the limit is x + y <= 21. The standard set gives 22, the best 41. */
function slope(emulated: ParameterSet[]): Arena {
  const level = ({ x, y }: ParameterSet) => 2 * x + y;
  return {
    evaluator: {
      space: [
        { name: 'x', lower: 0, upper: 20, standard: 2, integer: true },
        { name: 'y', lower: 0, upper: 20, standard: 18, integer: true },
      ],
      inspect: ({ x, y }) => ({ weightPenalty: x + y, features: {} }),
      estimateWeightPenalty: ({ x, y }) => x + y,
      emulate: (set) => (emulated.push(set), { status: 'finished', productivity: level(set) }),
    },
    store: new Store(join(scratchFolder(), 'store.jsonl')),
    isFeasible: async ({ x, y }) => x + y <= 21,
    judge: async (set) => level(set),
  };
}

function isInstalled(method: string) {
  try {
    return Boolean(METHODS[method].version());
  } catch {
    return false;
  }
}

test.for(['bayes', 'random', 'optuna', 'irace'])(
  '%s maximises, within the limit and the budget',
  async (method, { skip }) => {
    skip(!isInstalled(method), 'it is not installed');
    const emulated: ParameterSet[] = [];
    const trial = await runTrial(slope(emulated), { call: 'slope', method, budget: 24, seed: 1 });
    expect(emulated.filter(({ x, y }) => x + y > 21)).toEqual([]);
    expect(trial).toMatchObject({ feasible: true, runs: emulated.length, standard: 22 });
    expect(trial.runs).toBeLessThanOrEqual(24);
    expect(trial.plans).toBeGreaterThan(new Set(emulated.map(({ x, y }) => `${x} ${y}`)).size);
    expect(trial.productivity).toBeGreaterThan(trial.standard);
  },
);

test('regret is against the best feasible advice, and leads are paired by seed', () => {
  const trial = (method: string, seed: number, productivity: number, feasible = true): Trial => ({
    ...{ call: 'a', method, budget: 24, seed, productivity, feasible, standard: 26 },
    ...{ parameters: {}, runs: 24, plans: 10 * seed, surrogates: 0 },
  });
  const [ours, peer] = summaryRows([
    trial('bayes', 1, 28),
    trial('peer', 1, 27),
    trial('bayes', 2, 30),
    trial('peer', 2, 29),
    trial('bayes', 3, 32),
    trial('peer', 3, 34, false),
  ]);
  expect(ours).toMatchObject({
    seeds: 3,
    regret: 2,
    low: -2.968,
    high: 6.968,
    plans: 20,
    infeasible: 0,
  });
  expect(peer).toMatchObject({ regret: 2, infeasible: 0.333, lead: 0, leadHigh: 4.303 });
});

test('the store resumes after a torn line', async () => {
  const file = join(scratchFolder(), 'store.jsonl');
  await new Store(file).remember(['a'], async () => 1);
  appendFileSync(file, '\n["[\\"b');
  await new Store(file).remember(['b'], async () => 2);
  const store = new Store(file);
  const again = ['a', 'b', 'c'].map((key) => store.remember([key], async () => 0));
  expect(await Promise.all(again)).toEqual([1, 2, 0]);
});

import { expect, test } from 'vitest';
import { mean } from '../../lib/common/collections.js';
import { pairedDifference } from '../../lib/common/statistics.js';
import { defineProblem, sortedPlan } from '../../lib/model/index.js';
import { chooseSettings, compare, solve, sweep, type Heuristic } from '../../lib/solvers/index.js';
import { canRunOnWorker, solveOnWorker } from '../../lib/solvers/parallel.js';
import { randomCall } from '../support/calls.js';

const problem = defineProblem(randomCall(4, 40), { CLDPA: 5 }, { closeness: Math.sqrt });
const quickAnnealing = { method: 'sa', coolingFactor: 0.999 } as const;

const threshold: Heuristic = ({ problem, state, random, stop }, { slack = 0 }) => {
  while (!stop()) {
    const { containers } = random.pick(problem.layout.groups);
    const [a, b] = [random.pick(containers), random.pick(containers)];
    if (state.swapCost(a, b) < slack) state.swap(a, b);
  }
};

test('a worker gives what solving in place gives, call after call', async () => {
  for (const each of [problem, defineProblem(randomCall(9, 20)), problem]) {
    const remote = await solveOnWorker(each, quickAnnealing, { seed: 3, threads: 2 });
    expect(remote.plan).toEqual((await solve(each, quickAnnealing, { seed: 3 })).plan);
  }
});

test('closures and custom penalties stay in place', async () => {
  const custom = defineProblem(
    problem.call,
    {},
    { penalties: [{ name: 'fee', perPlan: () => 7 }] },
  );
  expect(canRunOnWorker(problem, 'sa')).toBe(true);
  expect(canRunOnWorker(problem, { method: threshold, slack: 1 })).toBe(false);
  expect(canRunOnWorker(custom, 'sa')).toBe(false);
  const { rows } = await compare(custom, [quickAnnealing], { seeds: 2, threads: 2 });
  expect(rows[0].fee).toBe(7);
});

test('sweep runs every combination, whatever the threads', async () => {
  const grid = { temperature: [5, 50], coolingFactor: [0.9, 0.99, 0.999] };
  const steps: number[] = [];
  const progress = (_, done) => steps.push(done);
  const { rows, solutions } = await sweep(problem, 'sa', grid, { threads: 2, progress });
  expect(steps).toEqual([1, 2, 3, 4, 5, 6]);
  const direct = await solve(problem, { method: 'sa', temperature: 50, coolingFactor: 0.99 });
  expect(rows[4]).toMatchObject({ temperature: 50, coolingFactor: 0.99, ...direct.penalties });
  const inPlace = await sweep(problem, 'sa', grid, { threads: 1 });
  expect(inPlace.solutions.map(({ plan }) => plan)).toEqual(solutions.map(({ plan }) => plan));
});

test("sweep hands settings to a user's heuristic", async () => {
  const { rows } = await sweep(problem, threshold, { slack: [0, 1e9] }, { maxMoves: 3000 });
  expect(rows.map(({ solver }) => solver)).toEqual([
    'threshold slack=0',
    'threshold slack=1000000000',
  ]);
  expect(rows[0].total).toBeLessThan(rows[1].total);
});

test('compare gives means, spreads, gaps and a paired test', async () => {
  const lazy = () => sortedPlan(problem.call);
  const seeds = [2, 4, 6];
  const { rows, runs } = await compare(
    problem,
    { lazy, sa: quickAnnealing },
    { seeds, threads: 1 },
  );
  const totals = (label) => runs.filter((run) => run.solver === label).map((run) => +run.total!);
  const best = Math.min(...totals('sa'));
  expect(runs.map(({ seed }) => seed)).toEqual([...seeds, ...seeds]);
  expect(rows[1]).toMatchObject({ total: mean(totals('sa')), best, p: null });
  expect(rows[1].deviation).toBeGreaterThan(0);
  expect(rows[0].deviation).toBeCloseTo(0, 9);
  expect(rows[0].gapPercent).toBeCloseTo(100 * (rows[0].total / best - 1), 9);
  expect(rows[0].p).toBe(pairedDifference(totals('lazy'), totals('sa')).p);
  expect(rows[0].p).toBeLessThan(0.01);
});

test('compare tells unnamed functions apart, and finds no difference between twins', async () => {
  const { rows } = await compare(problem, [() => {}, () => {}], { seeds: 2 });
  expect(rows.map(({ solver, p }) => [solver, p])).toEqual([
    ['heuristic #1', null],
    ['heuristic #2', 1],
  ]);
});

test('bad input is refused before anything runs', async () => {
  const never = () => expect.unreachable();
  await expect(compare(problem, [never, 'sx' as never])).rejects.toThrow(/Unknown method/);
  await expect(compare(problem, [])).rejects.toThrow(/needs a list/);
  await expect(compare(problem, [never], { seeds: [1, 1] })).rejects.toThrow(/none twice/);
  await expect(compare(problem, [never], { seed: 1 } as never)).rejects.toThrow(/mean seeds/);
  await expect(sweep(problem, 'sa', { cooling: [0.9] })).rejects.toThrow(/coolingFactor/);
  await expect(sweep(problem, 'sa', { temperature: [] })).rejects.toThrow(/list of values/);
  await expect(sweep(problem, never, { total: [1] })).rejects.toThrow(/name of a result/);
});

// The nearest rows of Tables 9, 10 and 11 (Stapel 2023): weight penalty, total and seconds.
test.each([
  ['GRASP', [1920, 11_360, 3.473], [1880, 10_955, 26.829], [1880, 10_955, 10.788]],
  ['annealing', [1820, 8426, 0.822], [1960, 37_087, 0.01], [1960, 8402, 0.668]],
  ['LNS', [1880, 10_786, 176.469], [1900, 30_735, 20.905], [1900, 35_778, 10.2]],
])("section 5.3's rule makes the thesis's choice for %s", (_, ...trials) => {
  const rows = trials.map(([weightPenalty, total, seconds]) => ({ weightPenalty, total, seconds }));
  expect(chooseSettings(rows, 1897, 23_033)).toBe(rows[2]);
});

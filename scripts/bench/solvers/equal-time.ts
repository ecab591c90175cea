import { mean, type Row } from '../../../lib/common/collections.js';
import { InputError } from '../../../lib/common/errors.js';
import type { Call } from '../../../lib/model/call.js';
import type { PlannerParameters } from '../../../lib/model/parameters.js';
import { defineProblem, type Problem } from '../../../lib/model/problem.js';
import type { Limits } from '../../../lib/solvers/budget.js';
import { SOLVER_METHODS, type SolverMethod } from '../../../lib/solvers/methods.js';
import { solve, type Solver } from '../../../lib/solvers/solve.js';
import { timed, type Bench, type Cells } from './cells.js';

interface Contest {
  call: Call;
  changes: Partial<PlannerParameters>;
  seconds: number;
}

/** Null for a method that refuses the call, as the MIP does when it is too large. */
type Totals = Record<string, number | null>;

const OTHER_PARAMETERS: Partial<PlannerParameters>[] = [
  { OWDPA: 0, WEIPA: 0 },
  { OWDPA: 3000 },
  { CLDPA: 0, YASPA: 1000 },
  { CCSPA: 20, CLDPA: 15 },
  { CLDPA: 40 },
];

export async function equalTime({ calls, cells }: Bench, times: number[]): Promise<Row[]> {
  const contests = calls.flatMap((call) =>
    times.map((seconds) => ({ call, changes: {}, seconds })),
  );
  const rows = await hold(cells, contests, SOLVER_METHODS);
  return contests.map(({ call, seconds }, index) => ({ call: call.name, seconds, ...rows[index] }));
}

/** Against the strongest rival. */
export async function otherParameters({ calls, cells }: Bench): Promise<Row[]> {
  const contests = OTHER_PARAMETERS.flatMap((changes) =>
    calls.map((call) => ({ call, changes, seconds: 0.5 })),
  );
  const rows = await hold(cells, contests, ['sa', 'fast']);
  return contests.map(({ call, changes, seconds }, index) => {
    const parameters = Object.entries(changes).flat().join(' ');
    return { call: call.name, parameters, seconds, ...rows[index] };
  });
}

async function hold(
  cells: Cells,
  contests: Contest[],
  methods: readonly SolverMethod[],
): Promise<Row[]> {
  const results = await cells.measure(contests, async ({ call, changes, seconds }, seed) => {
    const problem = defineProblem(call, changes);
    const totals: Totals = {};
    for (const method of methods) totals[method] = await totalIn(seconds, problem, method, seed);
    return totals;
  });
  return results.map((runs) => {
    const means = methods.map((method) => {
      const totals = runs.flatMap((run) => run[method] ?? []);
      return [method, totals.length > 0 ? Math.round(mean(totals)) : null];
    });
    const wins = runs.filter(({ fast, ...rivals }) =>
      Object.values(rivals).every((total) => (fast ?? Infinity) < (total ?? Infinity)),
    );
    return {
      ...Object.fromEntries(means),
      'fast lowest': `${wins.length} of ${runs.length}`,
    } as Row;
  });
}

/** Each method is set to use all of the time, on one thread. */
async function totalIn(
  seconds: number,
  problem: Problem,
  method: SolverMethod,
  seed: number,
): Promise<number | null> {
  try {
    const [solver, limits] = await setUp(seconds, problem, method);
    return (await solve(problem, solver, { seed, threads: 1, ...limits })).penalties.total;
  } catch (error) {
    if (method === 'mip' && error instanceof InputError) return null;
    throw error;
  }
}

/**
 * Cut off while hot, Algorithm 8 would be no rival, so its cooling is fitted to the time by a trial
 * run. `fast` gets its moves in the same way: a busy machine then favours neither.
 */
async function setUp(
  seconds: number,
  problem: Problem,
  method: SolverMethod,
): Promise<[Solver, Limits]> {
  if (method === 'grasp' || method === 'lns')
    return [{ method, iterations: 1e9 }, { timeLimit: seconds }];
  if (method !== 'sa' && method !== 'fast') return [method, { timeLimit: seconds }];
  const trial = await timed(() => solve(problem, method, { seed: 0, maxMoves: 3e6, threads: 1 }));
  const moves = Math.round((seconds * trial.result.moves) / trial.cpu);
  if (method === 'fast') return [method, { maxMoves: moves }];
  return [{ method, coolingFactor: 0.01 ** (1 / moves) }, {}];
}

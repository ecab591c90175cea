import { mean, type Row } from '../../../lib/common/collections.js';
import { InputError } from '../../../lib/common/errors.js';
import type { Call } from '../../../lib/model/call.js';
import type { PlannerParameters } from '../../../lib/model/parameters.js';
import { defineProblem, type Problem } from '../../../lib/model/problem.js';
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

/** On the first call, against the strongest rival. */
export async function otherParameters({ calls: [call], cells }: Bench): Promise<Row[]> {
  const contests = OTHER_PARAMETERS.map((changes) => ({ call, changes, seconds: 0.5 }));
  const rows = await hold(cells, contests, ['sa', 'fast']);
  return contests.map(({ changes, seconds }, index) => {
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
  timeLimit: number,
  problem: Problem,
  method: SolverMethod,
  seed: number,
): Promise<number | null> {
  // Cut off while hot, an annealer would be no rival. So it gets its time as processor time.
  if (method === 'sa')
    return (await solve(problem, await annealerFor(timeLimit, problem), { seed })).penalties.total;
  const solver = method === 'grasp' || method === 'lns' ? { method, iterations: 1e9 } : method;
  try {
    return (await solve(problem, solver, { seed, timeLimit, threads: 1 })).penalties.total;
  } catch (error) {
    if (method === 'mip' && error instanceof InputError) return null;
    throw error;
  }
}

/** Algorithm 8, cooling from 100 to 1 in so many seconds at the speed of a trial run. */
async function annealerFor(seconds: number, problem: Problem): Promise<Solver> {
  const { result, cpu } = await timed(() => solve(problem, 'sa', { seed: 0 }));
  return { method: 'sa', coolingFactor: 0.01 ** (cpu / (result.moves * seconds)) };
}

import { mean, type Row } from '../../../lib/common/collections.js';
import { defineProblem } from '../../../lib/model/problem.js';
import { solve } from '../../../lib/solvers/solve.js';
import { REFERENCES } from './calls.js';
import { timed, type Bench } from './cells.js';

/** For the calls that have a best known total. */
export async function bestKnown({ calls, cells }: Bench): Promise<Row[]> {
  const cases = calls.flatMap((call) => {
    const known = REFERENCES[call.name]?.bestKnown;
    return known ? [{ call, known }] : [];
  });
  const results = await cells.measure(cases, async ({ call }, seed) => {
    const options = { seed, timeLimit: 60, threads: 2 };
    const { result, cpu } = await timed(() => solve(defineProblem(call), 'fast', options));
    return { total: result.penalties.total, seconds: result.seconds, cpu };
  });
  return cases.map(({ call, known }, index) => {
    const runs = results[index];
    const totals = runs.map((run) => run.total);
    return {
      call: call.name,
      'best known': known,
      mean: Math.round(mean(totals)),
      best: Math.min(...totals),
      worst: Math.max(...totals),
      'mean gap %': 100 * (mean(totals) / known - 1),
      below: `${totals.filter((total) => total < known).length} of ${runs.length}`,
      'longest s': Math.max(...runs.map((run) => run.seconds)),
      'processor s': Math.round(mean(runs.map((run) => run.cpu))),
    };
  });
}

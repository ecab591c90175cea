import { mean, type Row } from '../../../lib/common/collections.js';
import type { Call } from '../../../lib/model/call.js';
import { defineProblem, type Problem } from '../../../lib/model/problem.js';
import { solve } from '../../../lib/solvers/solve.js';
import { REFERENCES } from './calls.js';
import { timed, type Bench } from './cells.js';

/** From 100 down to 1, this takes 46 million moves. */
const BASELINE = { method: 'sa', coolingFactor: 0.9999999 } as const;
const FIRST_BUDGET = 1_000_000;

interface Race {
  baseline: { total: number; moves: number; cpu: number };
  target: number;
  /** The total of one run of `fast` that is given a tenth of the baseline's time. */
  inTenth: number;
  /** Null if `fast` used up the baseline's time first. */
  cpu: number | null;
}

export async function speedup({ calls, cells }: Bench): Promise<Row[]> {
  const results = await cells.measure(calls, race);
  return results.map((races, index) => {
    const baselineCpu = mean(races.map(({ baseline }) => baseline.cpu));
    const fastCpu = mean(races.map(({ cpu }) => cpu ?? Infinity));
    const ratios = races.map(({ baseline, cpu }) => baseline.cpu / (cpu ?? Infinity));
    return {
      call: calls[index].name,
      'sa total': Math.round(mean(races.map(({ baseline }) => baseline.total))),
      'sa s': baselineCpu,
      'sa million moves/s': mean(races.map(({ baseline }) => baseline.moves)) / baselineCpu / 1e6,
      'fast in a tenth': Math.round(mean(races.map(({ inTenth }) => inTenth))),
      reached: `${races.filter(({ inTenth, target }) => inTenth <= target).length} of ${races.length}`,
      'fast s': fastCpu,
      'times faster': Math.round(baselineCpu / fastCpu),
      least: Math.min(...ratios).toFixed(1),
      'within a tenth': `${ratios.filter((ratio) => ratio >= 10).length} of ${races.length}`,
    };
  });
}

async function race(call: Call, seed: number): Promise<Race> {
  const problem = defineProblem(call);
  const slow = await timed(() => solve(problem, BASELINE, { seed }));
  const baseline = { total: slow.result.penalties.total, moves: slow.result.moves, cpu: slow.cpu };
  const target = Math.min(baseline.total, REFERENCES[call.name]?.algorithm8 ?? Infinity);
  const brief = await solve(problem, 'fast', { seed, timeLimit: baseline.cpu / 10, threads: 1 });
  const cpu = await timeToReach(problem, seed, target, baseline.cpu);
  return { baseline, target, inTenth: brief.penalties.total, cpu };
}

/** `fast` starts afresh on twice the budget until it gets there, and pays for every attempt. */
async function timeToReach(
  problem: Problem,
  seed: number,
  target: number,
  patience: number,
): Promise<number | null> {
  for (let [maxMoves, cpu] = [FIRST_BUDGET, 0]; cpu < patience; maxMoves *= 2) {
    const attempt = await timed(() => solve(problem, 'fast', { seed, maxMoves, threads: 1 }));
    cpu += attempt.cpu;
    if (attempt.result.penalties.total <= target) return cpu;
  }
  return null;
}

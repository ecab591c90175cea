import { Random } from '../../common/random.js';
import type { Plan } from '../../model/call.js';
import type { Problem } from '../../model/problem.js';
import { SearchState } from '../../model/search-state.js';
import type { TracePoint } from '../heuristic.js';

export interface FastOptions {
  seed: number;
  /** In seconds. */
  timeLimit?: number;
  maxMoves?: number;
  threads?: number;
}

export interface FastResult {
  plan: Plan;
  moves: number;
  trace: TracePoint[];
}

/** Anneals with partners of near weight rank. */
export async function solveFast(problem: Problem, options: FastOptions): Promise<FastResult> {
  const begin = performance.now();
  const { seed, timeLimit = Infinity } = options;
  const groups = problem.layout.groups.filter((g) => g.slots.length && g.containers.length > 1);
  const ranked = groups.flatMap(({ containers }) =>
    Array.from(containers, (_, rank) => ({ containers, rank })),
  );
  const maxMoves = options.maxMoves ?? (timeLimit < Infinity ? Infinity : 5000 * ranked.length);
  const random = new Random(seed);
  const state = new SearchState(problem);
  const trace: TracePoint[] = [];
  for (;;) {
    const seconds = (performance.now() - begin) / 1000;
    const spent = ranked.length ? Math.max(seconds / timeLimit, state.moves / maxMoves) : 1;
    if (spent >= 1 || spent >= trace.length / 100) {
      trace.push({ seconds, moves: state.moves, total: state.bestTotal });
    }
    if (spent >= 1) return { plan: state.bestPlan(), moves: state.moves, trace };
    const temperature = 80 * (3 / 80) ** spent;
    for (let left = Math.min(1000, maxMoves - state.moves); left > 0; left--) {
      const { containers, rank } = random.pick(ranked);
      const first = Math.max(0, rank - 25);
      const other = first + random.integer(Math.min(containers.length, rank + 26) - first);
      const [a, b] = [containers[rank], containers[other]];
      if (state.swapCost(a, b) < temperature * random.exponential()) state.swap(a, b);
    }
  }
}

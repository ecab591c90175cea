import { sum } from '../../common/collections.js';
import type { Progress } from '../../common/progress.js';
import { Random } from '../../common/random.js';
import type { Plan } from '../../model/call.js';
import type { Penalties } from '../../model/penalties.js';
import type { TracePoint } from '../heuristic.js';
import { Board } from './board.js';
import { Chain } from './chain.js';
import { leadRound, type Dispatch } from './rounds.js';
import { now, Schedule, type Allowance } from './schedule.js';
import { Searcher } from './searcher.js';
import type { Workspace } from './workspace.js';

export interface FastResult {
  plan: Plan;
  /** How many placements were priced. */
  moves: number;
  trace: TracePoint[];
}

export interface Setup {
  board: Board;
  workspace: Workspace;
  dispatch: Dispatch;
  allowance: Allowance;
  ladder: readonly number[];
  /** The penalties of the sorted plan, with which the board starts. */
  sorted: Penalties;
  seed: number;
  progress?: Progress;
}

/** Runs the rounds, takes its share of each, and keeps the best plan. */
export function lead(setup: Setup): FastResult {
  const { board, workspace, dispatch, allowance, sorted } = setup;
  const { parts, placeBefore, placeAfter, seeds, owed } = workspace;
  const { ranking } = board;
  const whole = parts.length - 1;
  const ledger = new Chain(board);
  // Totals are kept on a board whose rounding does not depend on which parts this thread took.
  const searcher = new Searcher(
    workspace,
    whole > 0 ? new Chain(new Board(workspace.rules)) : ledger,
  );
  const work = searcher.search.bind(searcher);
  const deadline = allowance.begin + allowance.seconds;
  const schedule = new Schedule(allowance, setup.ladder, ranking.size);
  const random = new Random(setup.seed);
  const best = board.occupants.slice();
  const trace = [{ seconds: now() - allowance.begin, moves: 0, total: sorted.total }];
  let [bestTotal, moves, depth] = [sorted.total, 0, 0];

  for (let spent; bestTotal > 0 && (spent = schedule.spent(moves)) < 1;) {
    setup.progress?.('Searching, per cent', Math.floor(100 * spent), 100);
    const round = schedule.round(spent, moves);
    // Debts from long chains must not keep a group from its descent.
    if (round.depth !== depth) owed.fill(0);
    depth = round.depth;
    seeds.set(parts.map(() => random.integer(2 ** 30)));
    if (whole === 0 || !schedule.isShared(spent)) work(whole, round);
    else if (!leadRound(dispatch, round, whole, work, deadline)) break;

    placeBefore.set(placeAfter);
    for (const span of ranking.spans) ledger.adopt(span, placeBefore);
    moves = sum([...workspace.moves]);
    const total = Math.round((sorted.total + ledger.total) * 1e6) / 1e6;
    if (total >= bestTotal) continue;
    bestTotal = total;
    best.set(board.occupants);
    trace.push({ seconds: now() - allowance.begin, moves, total });
  }
  return { plan: ranking.plan(best), moves, trace };
}

import type { Random } from '../common/random.js';
import type { Plan } from '../model/call.js';
import type { Penalties } from '../model/penalties.js';
import type { Problem } from '../model/problem.js';
import type { SearchState } from '../model/search-state.js';

/** What a heuristic is handed. */
export interface Search {
  readonly problem: Problem;
  /** Starts at the weight-sorted plan. */
  readonly state: SearchState;
  readonly random: Random;
  /** True once the time or the moves are spent. Cheap enough to ask before every move. */
  readonly stop: () => boolean;
}

/** A solver as a plain function. Its answer is the plan it returns, or else the state's best. */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type
export type Heuristic = (search: Search) => Plan | void | Promise<Plan | void>;

/** The best total after some effort. */
export type TracePoint = { seconds: number; moves: number; total: number };

/** What every solver returns. */
export interface Solution {
  solver: string;
  plan: Plan;
  /** From the reference scorer, whatever the solver believed. */
  penalties: Penalties;
  /** The search alone. */
  seconds: number;
  moves: number;
  trace: TracePoint[];
}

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
  /** The share of the budget that was gone at the last `stop()`, from 0 to 1. */
  readonly spent: () => number;
}

/** A solver's numeric settings by name. */
export type SolverSettings = Readonly<Record<string, number>>;

/** A solver as a plain function. Its answer is the plan it returns, or else the state's best. */
export type Heuristic<Settings = SolverSettings> = (
  search: Search,
  settings: Settings,
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type
) => Plan | void | Promise<Plan | void>;

/** The best total after some effort. */
export type TracePoint = { seconds: number; moves: number; total: number };

/** What every solver returns. */
export interface Solution {
  solver: string;
  /** Defaults included. */
  settings: SolverSettings;
  seed: number;
  plan: Plan;
  /** From the reference scorer, whatever the solver believed. */
  penalties: Penalties;
  /** The search alone. */
  seconds: number;
  /** Swaps priced; for `lns` repairs, and for `mip` branch-and-bound nodes. */
  moves: number;
  /** Its last point is the plan returned. */
  trace: TracePoint[];
  /** From `planner`: its own account, in which optimal weights are recomputed (section 3.4). */
  plannerPenalties?: Penalties;
  /** From `mip`: no plan has a lower total. */
  bound?: number;
  /** From `mip`: (total - bound) / total, which is 0 for a proven optimum. */
  gap?: number;
}

import type { Plan } from '../model/call.js';
import type { Budget, Limits } from './budget.js';
import { solveFast } from './fast/fast.js';
import { grasp } from './grasp.js';
import type { Heuristic, Search, Solution, SolverSettings } from './heuristic.js';
import { simpleLocalSearch } from './simple-local-search.js';
import { simulatedAnnealing } from './simulated-annealing.js';

export type SolverMethod = 'planner' | 'sls' | 'grasp' | 'sa' | 'lns' | 'mip' | 'fast';

/** What a method may need beyond what a heuristic is handed. */
export interface Run extends Limits {
  search: Search;
  settings: SolverSettings;
  budget: Budget;
  seed: number;
  threads?: number;
  start?: Plan;
}

/** A plan, with whatever else its method knows better than `solve`. */
export type Findings = Pick<Solution, 'plan'> &
  Partial<Pick<Solution, 'moves' | 'trace' | 'plannerPenalties' | 'bound'>>;

export type Engine = (run: Run) => Findings | Promise<Findings>;

export function engineOf<Settings>(heuristic: Heuristic<Settings>): Engine {
  return async ({ search, settings }) => ({
    plan: (await heuristic(search, settings as Settings)) ?? search.state.bestPlan(),
  });
}

/** The settings that the thesis chose (Table 7 and section 5.3). */
export const DEFAULT_SETTINGS: Readonly<Record<SolverMethod, SolverSettings>> = {
  planner: { depth: 5, width: 5 },
  sls: {},
  grasp: { iterations: 10, candidates: 3 },
  sa: { temperature: 100, coolingFactor: 0.99999 },
  lns: { iterations: 100, containers: 10 },
  mip: {},
  fast: {},
};

export const SOLVER_METHODS: readonly SolverMethod[] = Object.keys(
  DEFAULT_SETTINGS,
) as SolverMethod[];

export async function loadEngine(method: SolverMethod): Promise<Engine> {
  switch (method) {
    case 'sls':
      return engineOf(simpleLocalSearch);
    case 'grasp':
      return engineOf(grasp);
    case 'sa':
      return engineOf(simulatedAnnealing);
    case 'fast':
      return ({ search, seed, timeLimit, maxMoves, threads }) =>
        solveFast(search.problem, { seed, timeLimit, maxMoves, threads });
    default:
      throw new Error(`The method ${method} is not available yet.`);
  }
}

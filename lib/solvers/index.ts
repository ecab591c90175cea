export type { Heuristic, Search, Solution, SolverSettings, TracePoint } from './heuristic.js';
export { SOLVER_METHODS, type SolverMethod } from './methods.js';
export { solve, type SolveOptions } from './solve.js';
export type { Solver } from './solver.js';

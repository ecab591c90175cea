import { keyOf, standardSet } from '../../../lib/tuning/space.js';
import type { Arena, Planning } from './arena.js';
import { METHODS, type Verdict } from './methods.js';

/** One method's advice on one call, with one seed and one budget, and how good it is. */
export interface Trial extends Verdict {
  call: string;
  method: string;
  /** Null for a method that stops by its own rule. */
  budget: number | null;
  seed: number;
  runs: number;
  plans: number;
  /** Sets solved by the heuristic that models the planner in the thesis's method. */
  surrogates: number;
  feasible: boolean;
  productivity: number;
  /** The productivity of the standard parameters on the same seeds. */
  standard: number;
}

export async function runTrial(
  arena: Arena,
  entry: Pick<Trial, 'call' | 'method' | 'budget' | 'seed'>,
): Promise<Trial> {
  const { budget, seed } = entry;
  const method = METHODS[entry.method];
  const key = ['advice', entry.method, method.version(), seed, budget];
  const verdict = await arena.store.remember(key, async () => {
    const { evaluator, costs } = metered(arena.evaluator);
    return { ...(await method.run(evaluator, seed, budget ?? undefined)), ...costs() };
  });
  if (verdict.runs > (budget ?? Infinity)) {
    throw new Error(`${entry.method} spent ${verdict.runs} runs of a budget of ${budget}.`);
  }
  return {
    ...entry,
    ...verdict,
    feasible: await arena.isFeasible(verdict.parameters),
    productivity: await arena.judge(verdict.parameters),
    standard: await arena.judge(standardSet(arena.evaluator.space)),
  };
}

/** Counts what a method asks for, so that no method reports its own cost. */
function metered(inner: Planning): {
  evaluator: Planning;
  costs: () => Pick<Trial, 'runs' | 'plans' | 'surrogates'>;
} {
  const [planned, estimated] = [new Set<string>(), new Set<string>()];
  let runs = 0;
  const evaluator: Planning = {
    space: inner.space,
    inspect(set) {
      planned.add(keyOf(set));
      return inner.inspect(set);
    },
    emulate(set, seed) {
      planned.add(keyOf(set));
      runs++;
      return inner.emulate(set, seed);
    },
    estimateWeightPenalty(set, solver, seed) {
      estimated.add(keyOf(set));
      return inner.estimateWeightPenalty(set, solver, seed);
    },
  };
  return { evaluator, costs: () => ({ runs, plans: planned.size, surrogates: estimated.size }) };
}

import { remember } from '../../common/collections.js';
import { InputError } from '../../common/errors.js';
import type { Evaluator, PlanSummary } from '../evaluator.js';
import { describeSet, keyOf, type ParameterSet } from '../space.js';

/** A set whose plan has been made. */
export interface Planned extends PlanSummary {
  parameters: ParameterSet;
}

/** Plans each set once, and checks what comes back. An attempt that throws is not remembered. */
export function planOnce(evaluator: Evaluator): (parameters: ParameterSet) => Promise<Planned> {
  const known = new Map<string, Promise<Planned>>();
  const featureNames = new Set<string>();

  async function plan(parameters: ParameterSet): Promise<Planned> {
    const { weightPenalty = NaN, features = {} } = (await evaluator.inspect?.(parameters)) ?? {};
    if (weightPenalty === Infinity) return { parameters, weightPenalty, features };
    for (const [name, value] of Object.entries({ ...features, weightPenalty })) {
      if (Number.isFinite(value)) continue;
      throw new InputError(
        `The plan for ${describeSet(parameters)} has ${name} ${value}, which is no number.`,
      );
    }
    const names = Object.keys(features).sort().join(', ') || 'none';
    const [usual] = featureNames.add(names);
    if (names === usual) return { parameters, weightPenalty, features };
    throw new InputError(
      `Every plan must have the same features (${usual}), but the plan for ${describeSet(parameters)} has ${names}.`,
    );
  }

  return (parameters) => {
    const key = keyOf(parameters);
    return remember(known, key, () =>
      plan(parameters).catch((error: unknown) => {
        known.delete(key);
        throw error;
      }),
    );
  };
}

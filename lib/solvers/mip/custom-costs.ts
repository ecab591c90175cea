import { sum } from '../../common/collections.js';
import { InputError } from '../../common/errors.js';
import { summable, type Problem } from '../../model/problem.js';

/** What custom penalties charge for a container in a slot. */
export type CustomCost = (container: number, slot: number) => number;

/** Refuses a penalty that is not linear in the placements. */
export function customCostOf({ call, customPenalties }: Problem): CustomCost {
  const rules = customPenalties.map((penalty) => {
    if (!('perPlan' in penalty)) return penalty;
    throw new InputError(
      `mip and lns cannot express the perPlan penalty "${penalty.name}". Use fast, sa, sls or grasp.`,
    );
  });
  if (rules.length === 0) return () => 0;
  return (index, slotIndex) => {
    const [container, slot] = [call.containers[index], call.slots[slotIndex]];
    return sum(rules.map((rule) => summable(rule.perPlacement(container, slot), rule.name)));
  };
}

/** For each slot, the containers that cost anything there. Unlike a function, it can be cloned. */
export function tabulateCustomCosts(problem: Problem): Map<number, number>[] {
  const { groups, slotGroup } = problem.layout;
  const costOf = customCostOf(problem);
  return Array.from(slotGroup, (group, slot) => {
    const costs = new Map<number, number>();
    for (const container of groups[group].containers) {
      const cost = costOf(container, slot);
      if (cost !== 0) costs.set(container, cost);
    }
    return costs;
  });
}

import { countOf } from '../common/wording.js';
import type { Plan } from './call.js';
import { customCost, PENALTY_NAMES, priceOne, RULES } from './penalties.js';
import type { Charge, PenaltyName } from './penalties.js';
import { checkPlan } from './plan.js';
import { requireProblem, summable, type Problem } from './problem.js';

/** One thing that a plan pays for. A custom penalty on the whole plan names no container. */
export type PenaltyItem = {
  container: string;
  slot: string;
  penalty: string;
  cost: number;
  reason: string;
};

/** A plan's penalties one by one, in slot order. Their costs add up to `score`'s total. */
export function explain(problem: Problem, plan: Plan): PenaltyItem[] {
  const { call, parameters } = requireProblem(problem);
  checkPlan(call, plan);
  const bySlot: PenaltyItem[][] = plan.map(() => []);
  const forWholePlan: PenaltyItem[] = [];
  const add = (slot: number, penalty: string, cost: number, reason: string): void => {
    const container = call.containers[plan[slot]].id;
    bySlot[slot].push({ container, slot: call.slots[slot].id, penalty, cost, reason });
  };

  for (const name of PENALTY_NAMES) {
    for (const charge of RULES[name](problem, plan)) {
      const cost = priceOne(parameters, name, charge.amount);
      add(charge.slot, name, cost, reasonFor(name, charge, problem, plan));
    }
  }
  for (const rule of problem.customPenalties) {
    const reason = 'custom penalty';
    if ('perPlan' in rule) {
      const cost = customCost(problem, rule, plan);
      forWholePlan.push({ container: '', slot: '', penalty: rule.name, cost, reason });
      continue;
    }
    plan.forEach((container, slot) => {
      const cost = rule.perPlacement(call.containers[container], call.slots[slot]);
      add(slot, rule.name, summable(cost, rule.name), reason);
    });
  }
  return [...bySlot.flat(), ...forWholePlan].filter((item) => item.cost !== 0);
}

function reasonFor(name: PenaltyName, charge: Charge, problem: Problem, plan: Plan): string {
  const { call, layout } = problem;
  const { slot, amount, cause = plan[slot] } = charge;
  const own = call.containers[plan[slot]];
  const other = call.containers[cause];
  const otherSlot = plan.indexOf(cause);
  switch (name) {
    case 'OWDPE':
      return `${amount / 1e6} t over the slot's optimal ${layout.slotOptimalGrams[slot] / 1e6} t`;
    case 'WEIPE':
      return `${own.weightKg} kg on top of ${other.id}, of ${other.weightKg} kg`;
    case 'CCSPE': {
      const moves = layout.craneMoves[layout.slotCrane[slot]];
      const gap = moves.indexOf(slot) - moves.indexOf(otherSlot);
      return `${countOf(gap, 'move')} after ${other.id}, also from block ${own.block}`;
    }
    case 'QCSPE':
      return `goes to crane ${call.slots[slot].crane}, and ${other.id} above it in the yard to ${call.slots[otherSlot].crane}`;
    case 'YASPE':
      return `lies under ${other.id}, which ${otherSlot < 0 ? 'stays behind' : 'is loaded later'}`;
  }
}

// The five rules, written to be read. search-state.ts holds their fast form.
import { sum } from '../common/collections.js';
import { STAYS_BEHIND, type Plan } from './call.js';
import { NEVER } from './layout.js';
import type { PlannerParameters } from './parameters.js';
import { checkPlan, slotsByContainer } from './plan.js';
import { requireProblem, summable, type CustomPenalty, type Problem } from './problem.js';

export type PenaltyName = 'OWDPE' | 'WEIPE' | 'CCSPE' | 'QCSPE' | 'YASPE';

/** A plan's five penalties, any custom ones by name, and their total. */
export type Penalties = Record<PenaltyName | 'total', number> & Record<string, number>;

/** What a plan contains, before pricing: grams, inversions, λ, extra cranes and yard shifts. */
export type Amounts = Record<PenaltyName, number>;

export const NO_AMOUNTS: Readonly<Amounts> = { OWDPE: 0, WEIPE: 0, CCSPE: 0, QCSPE: 0, YASPE: 0 };

/** One breach of a rule: the slot whose container pays, and the container that is the cause. */
export interface Charge {
  slot: number;
  amount: number;
  cause?: number;
}

export const RULES: Record<PenaltyName, (problem: Problem, plan: Plan) => Iterable<Charge>> = {
  OWDPE: excessWeights,
  WEIPE: weightInversions,
  CCSPE: closeMoves,
  QCSPE: extraCranes,
  YASPE: yardShifts,
};

export const PENALTY_NAMES: readonly PenaltyName[] = Object.keys(RULES) as PenaltyName[];

function* excessWeights({ layout }: Problem, plan: Plan): Iterable<Charge> {
  for (const [slot, container] of plan.entries()) {
    const amount = layout.containerGrams[container] - layout.slotOptimalGrams[slot];
    if (amount > 0) yield { slot, amount };
  }
}

function* weightInversions({ layout }: Problem, plan: Plan): Iterable<Charge> {
  const { containerGrams, slotBelow } = layout;
  for (const [slot, container] of plan.entries()) {
    if (slotBelow[slot] < 0) continue;
    const cause = plan[slotBelow[slot]];
    if (containerGrams[container] > containerGrams[cause]) yield { slot, amount: 1, cause };
  }
}

function* closeMoves({ layout, closeness }: Problem, plan: Plan): Iterable<Charge> {
  for (const moves of layout.craneMoves) {
    const lastMoveFrom = new Map<number, number>();
    for (const [move, slot] of moves.entries()) {
      const block = layout.containerBlock[plan[slot]];
      const earlier = lastMoveFrom.get(block) ?? -Infinity;
      if (move - earlier < closeness.length) {
        yield { slot, amount: closeness[move - earlier], cause: plan[moves[earlier]] };
      }
      lastMoveFrom.set(block, move);
    }
  }
}

/** The stack pays; its highest container for each further crane carries the charge. */
function* extraCranes(problem: Problem, plan: Plan): Iterable<Charge> {
  for (const stack of slotsByYardStack(problem, plan)) {
    const loaded = stack.filter(({ slot }) => slot !== STAYS_BEHIND);
    const cranes = new Set<number>();
    for (const { slot } of loaded) {
      const crane = problem.layout.slotCrane[slot];
      const isExtra = cranes.size > 0 && !cranes.has(crane);
      if (isExtra) yield { slot, amount: 1, cause: loaded[0].container };
      cranes.add(crane);
    }
  }
}

function* yardShifts(problem: Problem, plan: Plan): Iterable<Charge> {
  for (const stack of slotsByYardStack(problem, plan)) {
    let latestAbove = { time: -1, container: -1 };
    for (const { container, slot } of stack) {
      const time = slot === STAYS_BEHIND ? NEVER : problem.layout.slotTime[slot];
      if (time < latestAbove.time) yield { slot, amount: 1, cause: latestAbove.container };
      else latestAbove = { time, container };
    }
  }
}

/** Each yard stack's containers for this vessel with their slots, top first. */
function* slotsByYardStack(
  { call, layout: { stackStart, stackMembers } }: Problem,
  plan: Plan,
): Iterable<{ container: number; slot: number }[]> {
  const slotOf = slotsByContainer(call, plan);
  for (let stack = 0; stack + 1 < stackStart.length; stack++) {
    const members = [...stackMembers.subarray(stackStart[stack], stackStart[stack + 1])];
    yield members.map((container) => ({ container, slot: slotOf[container] }));
  }
}

/** Counts what a plan contains. */
export function amountsOf(problem: Problem, plan: Plan): Amounts {
  checkPlan(requireProblem(problem).call, plan);
  const entries = PENALTY_NAMES.map((name) => {
    return [name, sum(Array.from(RULES[name](problem, plan), (charge) => charge.amount))];
  });
  return Object.fromEntries(entries) as Amounts;
}

/** Prices amounts. It divides once and last, so that a total of 18,392.8 prints as that. */
export function price(parameters: PlannerParameters, amounts: Amounts): Penalties {
  const perMillion = parameters.OWDPA * amounts.OWDPE;
  const WEIPE = parameters.WEIPA * amounts.WEIPE;
  const CCSPE = parameters.CCSPA * amounts.CCSPE;
  const QCSPE = (parameters.QCSPA / 2) * amounts.QCSPE;
  const YASPE = parameters.YASPA * amounts.YASPE;
  const total = (perMillion + 1e6 * (WEIPE + CCSPE + QCSPE + YASPE)) / 1e6;
  return { OWDPE: perMillion / 1e6, WEIPE, CCSPE, QCSPE, YASPE, total };
}

export function priceOne(parameters: PlannerParameters, name: PenaltyName, amount: number): number {
  return price(parameters, { ...NO_AMOUNTS, [name]: amount }).total;
}

export function customCost({ call }: Problem, penalty: CustomPenalty, plan: Plan): number {
  const costs =
    'perPlan' in penalty
      ? [penalty.perPlan(plan, call)]
      : plan.map((box, slot) => penalty.perPlacement(call.containers[box], call.slots[slot]));
  return sum(costs.map((cost) => summable(cost, penalty.name)));
}

/** A plan's penalties. An invalid plan is an error. */
export function score(problem: Problem, plan: Plan): Penalties {
  return penaltiesOf(problem, plan, amountsOf(problem, plan));
}

/** The priced `amounts`, with the plan's custom penalties. */
export function penaltiesOf(problem: Problem, plan: Plan, amounts: Amounts): Penalties {
  const { total, ...five } = price(problem.parameters, amounts);
  const custom: Record<string, number> = Object.fromEntries(
    problem.customPenalties.map((penalty) => [penalty.name, customCost(problem, penalty, plan)]),
  );
  return { ...five, ...custom, total: total + sum(Object.values(custom)) } as Penalties;
}

/** OWDPE + WEIPE: what the tuner must keep under its limit. */
export function weightPenalty({ OWDPE, WEIPE }: Penalties): number {
  return Math.round((OWDPE + WEIPE) * 1e6) / 1e6;
}

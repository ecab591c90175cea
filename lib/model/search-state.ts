// The five rules in their fast form: what a swap changes. penalties.ts is the reference.
import { sum } from '../common/collections.js';
import { InputError } from '../common/errors.js';
import { STAYS_BEHIND, type Plan } from './call.js';
import { CraneLanes } from './crane-lanes.js';
import type { Layout } from './layout.js';
import { amountsOf, customCost } from './penalties.js';
import { slotsByContainer, sortedPlan } from './plan.js';
import { requireProblem, summable, type Problem } from './problem.js';
import { YardStacks } from './yard-stacks.js';

/** How many swaps `undo` can take back. */
const HISTORY = 4096;
/** Allowed for when a bound on a cost is summed in another order than the cost. */
const ROUNDING = 1e-3;

// What is counted, as indices into a vector of amounts.
const GRAMS = 0;
const INVERSIONS = 1;
const CLOSENESS = 2;
const CRANES = 3;
const SHIFTS = 4;
const CUSTOM = 5;

/**
 * A plan that changes by swaps, and so is always valid. A swap exchanges the places of two
 * containers of one group, given as indices into `call.containers`; either may be one that stays
 * behind. Pricing a swap takes constant time, and `total` does not drift.
 */
export class SearchState {
  readonly problem: Problem;
  /** The current plan's total penalty. */
  total: number = 0;
  /** The lowest total so far. */
  bestTotal: number = Infinity;
  /** How many swaps have been priced: the measure of effort that move budgets count. */
  moves: number = 0;
  /** @internal Told whenever `bestTotal` falls. */
  onImprovement: () => void = () => {};

  private readonly layout: Layout;
  private readonly containerIn: Int32Array;
  private readonly slotFor: Int32Array;
  private readonly lanes: CraneLanes;
  private readonly stacks: YardStacks;
  private readonly amounts = new Float64Array(6);
  private readonly change = new Float64Array(6);
  private readonly history = new Int32Array(2 * HISTORY);
  private historyEnd = 0;
  private undoable = 0;
  private readonly best: Int32Array;
  /** The best plan is copied only when the search is about to leave it. */
  private isAtBest = false;

  constructor(problem: Problem, plan: Plan = sortedPlan(requireProblem(problem).call)) {
    const { containers, slots } = requireProblem(problem).call;
    this.problem = problem;
    this.layout = problem.layout;
    this.containerIn = new Int32Array(slots.length);
    this.best = new Int32Array(slots.length);
    this.slotFor = new Int32Array(containers.length);
    this.stacks = new YardStacks(problem);
    this.lanes = new CraneLanes(problem);
    this.reset(plan);
  }

  /** Continues from another plan. The best plan so far is kept; what could be undone is not. */
  reset(plan: Plan): void {
    const { problem } = this;
    const { OWDPE, WEIPE, CCSPE, QCSPE, YASPE } = amountsOf(problem, plan);
    const custom = sum(problem.customPenalties.map((rule) => customCost(problem, rule, plan)));
    this.amounts.set([OWDPE, WEIPE, CCSPE, QCSPE, YASPE, custom]);
    this.moveToTotal(this.priced(this.amounts));
    const { stackMembers, containerBlock } = this.layout;
    const slotOf = slotsByContainer(problem.call, plan);
    this.slotFor.set(slotOf);
    this.containerIn.set(plan);
    for (const container of stackMembers) this.stacks.place(container, slotOf[container]);
    for (const container of stackMembers) this.stacks.settle(container);
    plan.forEach((container, slot) => this.lanes.set(slot, containerBlock[container]));
    this.undoable = 0;
  }

  plan(): Plan {
    // Several times quicker than Array.from, which a penalty on whole plans would feel.
    const plan = new Array<number>(this.containerIn.length);
    for (let slot = 0; slot < plan.length; slot++) plan[slot] = this.containerIn[slot];
    return plan;
  }

  bestPlan(): Plan {
    return Array.from(this.isAtBest ? this.containerIn : this.best);
  }

  containerAt(slot: number): number {
    return this.containerIn[slot];
  }

  /** A container's slot, or `STAYS_BEHIND`. */
  slotOf(container: number): number {
    return this.slotFor[container];
  }

  /**
   * By how much `swap(a, b)` would raise the total. If you have no use for a cost of `limit` or
   * more, say so: the answer may then be Infinity for such a swap, and comes sooner.
   */
  swapCost(a: number, b: number, limit: number = Infinity): number {
    this.moves++;
    return this.measure(a, b, limit) ? this.priced(this.change) : Infinity;
  }

  swap(a: number, b: number): void {
    this.apply(a, b);
    this.history[this.historyEnd] = a;
    this.history[this.historyEnd + 1] = b;
    this.historyEnd = (this.historyEnd + 2) % this.history.length;
    if (this.undoable < HISTORY) this.undoable++;
  }

  /** Takes back the last swap that still stands. */
  undo(): void {
    if (this.undoable === 0) {
      throw new InputError(`There is no swap to undo (the last ${HISTORY} are kept).`);
    }
    this.undoable--;
    this.historyEnd = (this.historyEnd + this.history.length - 2) % this.history.length;
    this.apply(this.history[this.historyEnd], this.history[this.historyEnd + 1]);
  }

  private apply(a: number, b: number): void {
    const { amounts, change } = this;
    this.measure(a, b, Infinity);
    for (let kind = 0; kind < amounts.length; kind++) amounts[kind] += change[kind];
    this.moveToTotal(this.priced(amounts));

    const slotA = this.slotFor[a];
    this.move(a, this.slotFor[b]);
    this.move(b, slotA);
    this.stacks.settle(a);
    this.stacks.settle(b);
  }

  private move(container: number, slot: number): void {
    if (slot !== STAYS_BEHIND) {
      this.lanes.set(slot, this.layout.containerBlock[container]);
      this.containerIn[slot] = container;
    }
    this.slotFor[container] = slot;
    this.stacks.place(container, slot);
  }

  /** To be called just before the plan changes. */
  private moveToTotal(total: number): void {
    const isBest = total <= this.bestTotal;
    if (this.isAtBest && !isBest) this.best.set(this.containerIn);
    this.isAtBest = isBest;
    this.total = total;
    if (total < this.bestTotal) {
      this.bestTotal = total;
      this.onImprovement();
    }
  }

  private priced(amounts: Float64Array): number {
    const { OWDPA, WEIPA, CCSPA, QCSPA, YASPA } = this.problem.parameters;
    const whole =
      WEIPA * amounts[INVERSIONS] +
      CCSPA * amounts[CLOSENESS] +
      (QCSPA / 2) * amounts[CRANES] +
      YASPA * amounts[SHIFTS];
    return (OWDPA * amounts[GRAMS] + 1e6 * whole) / 1e6 + amounts[CUSTOM];
  }

  /** Fills `change`, cheapest rule first. False as soon as the cost is sure to exceed `limit`. */
  private measure(a: number, b: number, limit: number): boolean {
    const { change, lanes, stacks } = this;
    const { containerGroup, containerBlock } = this.layout;
    const { OWDPA, WEIPA, CCSPA } = this.problem.parameters;
    if (!(containerGroup[a] >= 0) || containerGroup[a] !== containerGroup[b]) this.refuse(a, b);
    const slotA = this.slotFor[a];
    const slotB = this.slotFor[b];
    if (slotA === slotB) {
      change.fill(0);
      return true;
    }

    change[CUSTOM] = this.problem.customPenalties.length > 0 ? this.customChange(a, b) : 0;
    change[GRAMS] = this.excessChange(slotA, a, b) + this.excessChange(slotB, b, a);
    let room = limit + ROUNDING + stacks.cost(a) + stacks.cost(b);
    room -= change[CUSTOM] + OWDPA * 1e-6 * change[GRAMS];
    change[INVERSIONS] = this.inversionChange(slotA, a, b) + this.inversionChange(slotB, b, a);
    room -= WEIPA * change[INVERSIONS];
    if (room < -CCSPA * lanes.largestSaving) return false;

    change[CLOSENESS] = lanes.swapChange(slotA, containerBlock[a], slotB, containerBlock[b]);
    if (room < CCSPA * change[CLOSENESS]) return false;

    stacks.measure(a, b);
    change[CRANES] = stacks.craneChange;
    change[SHIFTS] = stacks.shiftChange;
    return true;
  }

  private excessChange(slot: number, leaving: number, arriving: number): number {
    if (slot === STAYS_BEHIND) return 0;
    const { containerGrams, slotOptimalGrams } = this.layout;
    const before = containerGrams[leaving] - slotOptimalGrams[slot];
    const after = containerGrams[arriving] - slotOptimalGrams[slot];
    // max(0, x) is (x + |x|) / 2, which takes no branch.
    return (after + Math.abs(after) - before - Math.abs(before)) / 2;
  }

  /** If the two containers rest on each other, their own inversion counts for the upper slot. */
  private inversionChange(slot: number, leaving: number, arriving: number): number {
    if (slot === STAYS_BEHIND) return 0;
    const { containerGrams: grams, slotBelow, slotAbove } = this.layout;
    const before = grams[leaving];
    const after = grams[arriving];
    let change = 0;
    if (slotBelow[slot] >= 0) {
      const below = this.containerIn[slotBelow[slot]];
      change += +(after > (below === arriving ? before : grams[below])) - +(before > grams[below]);
    }
    if (slotAbove[slot] >= 0) {
      const above = this.containerIn[slotAbove[slot]];
      if (above !== arriving) change += +(after < grams[above]) - +(before < grams[above]);
    }
    return change;
  }

  private customChange(a: number, b: number): number {
    const { problem } = this;
    const { containers, slots } = requireProblem(problem).call;
    const [slotA, slotB] = [this.slotFor[a], this.slotFor[b]];
    let change = 0;
    for (const rule of problem.customPenalties) {
      if ('perPlan' in rule) {
        const plan = this.plan();
        const swapped = plan.slice();
        if (slotA !== STAYS_BEHIND) swapped[slotA] = b;
        if (slotB !== STAYS_BEHIND) swapped[slotB] = a;
        change += customCost(problem, rule, swapped) - customCost(problem, rule, plan);
        continue;
      }
      const cost = (box: number, slot: number): number =>
        slot === STAYS_BEHIND
          ? 0
          : summable(rule.perPlacement(containers[box], slots[slot]), rule.name);
      change += cost(a, slotB) + cost(b, slotA) - cost(a, slotA) - cost(b, slotB);
    }
    return change;
  }

  private refuse(a: number, b: number): never {
    const [first, second] = [a, b].map((index) => {
      const container = this.problem.call.containers[index];
      if (!container) return `${index} (no container's index)`;
      return `${container.id} (${container.group || 'not for this vessel'})`;
    });
    throw new InputError(`Cannot swap ${first} with ${second}: both must be of one group.`);
  }
}

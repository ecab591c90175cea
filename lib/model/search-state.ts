// The five rules in their fast form: what a swap changes. penalties.ts is the reference.
import { sum } from '../common/collections.js';
import { InputError } from '../common/errors.js';
import { STAYS_BEHIND, type Plan } from './call.js';
import { CraneLanes } from './crane-lanes.js';
import { NEVER, type Layout } from './layout.js';
import { amountsOf, customCost } from './penalties.js';
import { slotsByContainer, sortedPlan } from './plan.js';
import { summable, type Problem } from './problem.js';

/** How many swaps `undo` can take back. */
const HISTORY = 4096;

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
  private readonly loadTime: Int32Array;
  private readonly craneBit: Int32Array;
  private readonly amounts = new Float64Array(6);
  private readonly change = new Float64Array(6);
  private readonly history = new Int32Array(2 * HISTORY);
  private historyEnd = 0;
  private undoable = 0;
  private readonly best: Int32Array;
  /** The best plan is copied only when the search is about to leave it. */
  private isAtBest = false;

  constructor(problem: Problem, plan: Plan = sortedPlan(problem.call)) {
    const { containers, slots } = problem.call;
    this.problem = problem;
    this.layout = problem.layout;
    this.containerIn = new Int32Array(slots.length);
    this.best = new Int32Array(slots.length);
    this.slotFor = new Int32Array(containers.length);
    this.loadTime = new Int32Array(containers.length);
    this.craneBit = new Int32Array(containers.length);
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
    slotsByContainer(problem.call, plan).forEach((slot, container) => this.place(container, slot));
    plan.forEach((container, slot) => this.lanes.set(slot, this.layout.containerBlock[container]));
    this.undoable = 0;
  }

  plan(): Plan {
    return Array.from(this.containerIn);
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

  /** By how much `swap(a, b)` would raise the total. */
  swapCost(a: number, b: number): number {
    this.moves++;
    this.measure(a, b);
    return this.priced(this.change);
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
    const { amounts, change, lanes } = this;
    this.measure(a, b);
    for (let kind = 0; kind < amounts.length; kind++) amounts[kind] += change[kind];
    this.moveToTotal(this.priced(amounts));

    const slotA = this.slotFor[a];
    const slotB = this.slotFor[b];
    this.place(a, slotB);
    this.place(b, slotA);
    if (slotA !== STAYS_BEHIND) lanes.set(slotA, this.layout.containerBlock[b]);
    if (slotB !== STAYS_BEHIND) lanes.set(slotB, this.layout.containerBlock[a]);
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

  /** Fills `change`: counts around the two containers before and after a trial swap. */
  private measure(a: number, b: number): void {
    const { change, layout } = this;
    const group = layout.containerGroup[a];
    if (!(group >= 0) || group !== layout.containerGroup[b]) this.refuse(a, b);
    const slotA = this.slotFor[a];
    const slotB = this.slotFor[b];
    for (let kind = 0; kind < change.length; kind++) change[kind] = 0;
    if (slotA === slotB) return;

    this.countAround(a, b, -1);
    this.place(a, slotB);
    this.place(b, slotA);
    try {
      this.countAround(a, b, +1);
    } finally {
      this.place(a, slotA);
      this.place(b, slotB);
    }
    const { containerBlock } = layout;
    change[CLOSENESS] = this.lanes.swapChange(slotA, containerBlock[a], slotB, containerBlock[b]);
  }

  private place(container: number, slot: number): void {
    const isLoaded = slot !== STAYS_BEHIND;
    this.slotFor[container] = slot;
    this.loadTime[container] = isLoaded ? this.layout.slotTime[slot] : NEVER;
    this.craneBit[container] = isLoaded ? 1 << this.layout.slotCrane[slot] : 0;
    if (isLoaded) this.containerIn[slot] = container;
  }

  private countAround(a: number, b: number, sign: number): void {
    const { containerStack } = this.layout;
    this.countWeights(a, -1, sign);
    this.countWeights(b, this.slotFor[a], sign);
    this.countStack(containerStack[a], sign);
    if (containerStack[b] !== containerStack[a]) this.countStack(containerStack[b], sign);
    if (this.problem.customPenalties.length > 0) this.countCustom(a, b, sign);
  }

  /** An inversion with `countedSlot` has been counted from that side already. */
  private countWeights(container: number, countedSlot: number, sign: number): void {
    const slot = this.slotFor[container];
    if (slot === STAYS_BEHIND) return;
    const { containerGrams, slotOptimalGrams, slotBelow, slotAbove } = this.layout;
    const { change, containerIn } = this;
    const grams = containerGrams[container];
    if (grams > slotOptimalGrams[slot]) change[GRAMS] += sign * (grams - slotOptimalGrams[slot]);

    const below = slotBelow[slot];
    const above = slotAbove[slot];
    let inversions = 0;
    if (below >= 0 && below !== countedSlot) {
      inversions += +(grams > containerGrams[containerIn[below]]);
    }
    if (above >= 0 && above !== countedSlot) {
      inversions += +(grams < containerGrams[containerIn[above]]);
    }
    change[INVERSIONS] += sign * inversions;
  }

  private countStack(stack: number, sign: number): void {
    const { stackStart, stackMembers } = this.layout;
    const { loadTime, craneBit } = this;
    let latestAbove = -1;
    let shifts = 0;
    let cranes = 0;
    for (let at = stackStart[stack], end = stackStart[stack + 1]; at < end; at++) {
      const member = stackMembers[at];
      // All ones if the member is buried. Branches on random times would be mispredicted.
      const buried = (loadTime[member] - latestAbove) >> 31;
      shifts -= buried;
      latestAbove = (latestAbove & buried) | (loadTime[member] & ~buried);
      cranes |= craneBit[member];
    }
    let extraCranes = 0;
    while ((cranes &= (cranes - 1) | 0) !== 0) extraCranes++;
    this.change[SHIFTS] += sign * shifts;
    this.change[CRANES] += sign * extraCranes;
  }

  private countCustom(a: number, b: number, sign: number): void {
    const { call, customPenalties } = this.problem;
    for (const penalty of customPenalties) {
      if ('perPlan' in penalty) {
        this.change[CUSTOM] += sign * customCost(this.problem, penalty, this.plan());
        continue;
      }
      for (const container of [a, b]) {
        const slot = this.slotFor[container];
        if (slot === STAYS_BEHIND) continue;
        const cost = penalty.perPlacement(call.containers[container], call.slots[slot]);
        this.change[CUSTOM] += sign * summable(cost, penalty.name);
      }
    }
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

import { STAYS_BEHIND } from './call.js';
import { NEVER, type Layout } from './layout.js';
import type { Problem } from './problem.js';

/** When and by which crane each yard stack's containers leave, for the fast QCSPE and YASPE. */
export class YardStacks {
  /** What the last `measure` found. */
  shiftChange: number = 0;
  craneChange: number = 0;

  private readonly layout: Layout;
  /** Each container's index in `layout.stackMembers`, by which the next two are indexed. */
  private readonly positionOf: Int32Array;
  private readonly loadTime: Int32Array;
  private readonly craneBit: Int32Array;
  /** Each stack's counts as of its last `settle`. */
  private readonly shifts: Int32Array;
  private readonly extraCranes: Int32Array;
  private readonly shiftPrice: number;
  private readonly cranePrice: number;

  /** Every container must be placed, and then settled. */
  constructor({ layout, parameters }: Problem) {
    this.layout = layout;
    this.positionOf = new Int32Array(layout.containerStack.length);
    layout.stackMembers.forEach((container, position) => (this.positionOf[container] = position));
    this.loadTime = new Int32Array(layout.stackMembers.length);
    this.craneBit = new Int32Array(layout.stackMembers.length);
    this.shifts = new Int32Array(layout.stackStart.length);
    this.extraCranes = new Int32Array(layout.stackStart.length);
    this.shiftPrice = parameters.YASPA;
    this.cranePrice = parameters.QCSPA / 2;
  }

  place(container: number, slot: number): void {
    const position = this.positionOf[container];
    const isLoaded = slot !== STAYS_BEHIND;
    this.loadTime[position] = isLoaded ? this.layout.slotTime[slot] : NEVER;
    this.craneBit[position] = isLoaded ? 1 << this.layout.slotCrane[slot] : 0;
  }

  /** Brings the counts of a container's stack up to date. */
  settle(container: number): void {
    const stack = this.layout.containerStack[container];
    this.shiftChange = this.craneChange = 0;
    this.addChange(stack);
    this.shifts[stack] += this.shiftChange;
    this.extraCranes[stack] += this.craneChange;
  }

  /** What a container's stack pays now, which is the most that a swap can save there. */
  cost(container: number): number {
    const stack = this.layout.containerStack[container];
    return this.shiftPrice * this.shifts[stack] + this.cranePrice * this.extraCranes[stack];
  }

  /** Counts what would change if two containers exchanged slots. */
  measure(a: number, b: number): void {
    const { containerStack } = this.layout;
    this.shiftChange = this.craneChange = 0;
    this.exchange(this.positionOf[a], this.positionOf[b]);
    this.addChange(containerStack[a]);
    if (containerStack[b] !== containerStack[a]) this.addChange(containerStack[b]);
    this.exchange(this.positionOf[a], this.positionOf[b]);
  }

  private exchange(first: number, second: number): void {
    const { loadTime, craneBit } = this;
    const time = loadTime[first];
    const bit = craneBit[first];
    loadTime[first] = loadTime[second];
    craneBit[first] = craneBit[second];
    loadTime[second] = time;
    craneBit[second] = bit;
  }

  private addChange(stack: number): void {
    const { stackStart } = this.layout;
    const { loadTime, craneBit } = this;
    let latestAbove = -1;
    let shifts = 0;
    let cranes = 0;
    for (let at = stackStart[stack], end = stackStart[stack + 1]; at < end; at++) {
      // All ones if the member is buried. Branches on random times would be mispredicted.
      const buried = (loadTime[at] - latestAbove) >> 31;
      shifts -= buried;
      latestAbove = (latestAbove & buried) | (loadTime[at] & ~buried);
      cranes |= craneBit[at];
    }
    let extraCranes = 0;
    while ((cranes &= (cranes - 1) | 0) !== 0) extraCranes++;
    this.shiftChange += shifts - this.shifts[stack];
    this.craneChange += extraCranes - this.extraCranes[stack];
  }
}

import { STAYS_BEHIND } from './call.js';
import type { Problem } from './problem.js';

/**
 * The yard block of each crane's moves, in order, for the fast form of CCSPE. All cranes share one
 * array, with gaps wide enough that no search for a close move needs a bounds check.
 */
export class CraneLanes {
  private readonly blocks: Int32Array;
  private readonly placeOf: Int32Array;
  /** The first distance that is not close. */
  private readonly far: number;
  /** λ by distance, with zeros up to the sum of two far distances. */
  private readonly closeness: Float64Array;

  /** The lanes start empty: block -1 is close to nothing. */
  constructor({ layout, closeness }: Problem) {
    this.far = closeness.length;
    this.closeness = new Float64Array(2 * this.far + 1);
    this.closeness.set(closeness);
    this.placeOf = new Int32Array(layout.slotCrane.length);
    let place = this.far;
    for (const moves of layout.craneMoves) {
      for (const slot of moves) this.placeOf[slot] = place++;
      place += this.far;
    }
    this.blocks = new Int32Array(place).fill(-1);
  }

  set(slot: number, block: number): void {
    this.blocks[this.placeOf[slot]] = block;
  }

  /** The λ that a move from `block` at `slot` adds, whatever the slot holds now. */
  added(slot: number, block: number): number {
    const { blocks, closeness, far } = this;
    const place = this.placeOf[slot];
    let back = 1;
    while (back < far && blocks[place - back] !== block) back++;
    let ahead = 1;
    while (ahead < far && blocks[place + ahead] !== block) ahead++;
    // The move ahead now pays for this one, and no longer for the one behind.
    return closeness[back] + closeness[ahead] - closeness[back + ahead];
  }

  /** The change in λ if two slots, of which one may be `STAYS_BEHIND`, exchanged blocks. */
  swapChange(slotA: number, blockA: number, slotB: number, blockB: number): number {
    if (blockA === blockB) return 0;
    let change = 0;
    if (slotA !== STAYS_BEHIND) {
      change += this.added(slotA, blockB) - this.added(slotA, blockA);
      this.set(slotA, blockB);
    }
    if (slotB !== STAYS_BEHIND) change += this.added(slotB, blockA) - this.added(slotB, blockB);
    if (slotA !== STAYS_BEHIND) this.set(slotA, blockA);
    return change;
  }
}

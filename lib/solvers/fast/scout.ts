import type { Layout } from '../../model/layout.js';
import type { Board } from './board.js';
import type { Span } from './ranking.js';

/** How many new places a container looks at in a step. */
export const FRESH: number = 12;
/** How far from a stack mate's move a container looks, in moves of its own group. */
const MATE_REACH = 20;
const NO_MATE = -1;

/**
 * Finds a run of new places for a container, half of the time near its weight rank, and otherwise
 * near the move of a container that touches it in the yard. Few slots are on that mate's crane at
 * the right time, and among equal weights the rank says nothing about which.
 */
export class Scout {
  /** All places by rank, and then again with each group's slots in the order of `turns`. */
  readonly lineUp: Int32Array;
  private readonly size: number;
  private readonly placeOf: Int32Array;
  /** By place: its position when the cranes' moves are laid end to end. */
  private readonly turns: Int32Array;
  /** Two entries a container: its mates above and below, or the only one twice. */
  private readonly mates: Int32Array;

  constructor(layout: Layout, { ranking, placeOf }: Board) {
    const { size, spans, placeOfSlot } = ranking;
    this.size = size;
    this.placeOf = placeOf;
    this.mates = findMates(layout, ranking.container);
    this.lineUp = new Int32Array(2 * size).map((_, index) => index % size);
    this.turns = new Int32Array(size).fill(-1);
    const next = spans.map(({ first }) => size + first);
    let turn = 0;
    for (const moves of layout.craneMoves) {
      for (const slot of moves) {
        this.turns[placeOfSlot[slot]] = turn++;
        this.lineUp[next[layout.slotGroup[slot]]++] = placeOfSlot[slot];
      }
    }
  }

  /** Where in `lineUp` the run starts. `reach` is in ranks, and `draw` is 30 random bits. */
  start(container: number, span: Span, reach: number, draw: number): number {
    const { first, slotEnd, end } = span;
    // The product of two uniform draws is mostly small.
    const jump = ((draw & 1023) - 511.5) * ((draw >> 10) & 1023) * 2 ** -19;
    const mate = (draw >> 20) & 1 ? this.mates[2 * container + ((draw >> 21) & 1)] : NO_MATE;
    const turn = mate === NO_MATE ? -1 : this.turns[this.placeOf[mate]];
    if (turn >= 0) {
      const start = (this.nearest(turn, span) + jump * MATE_REACH - FRESH / 2) | 0;
      return this.size + Math.max(first, Math.min(start, end - FRESH));
    }
    let start = (container + jump * reach - FRESH / 2) | 0;
    if (start < first - FRESH || start >= slotEnd) {
      start = first - FRESH + (draw % (slotEnd - first + FRESH));
    }
    return Math.max(first, Math.min(start, end - FRESH));
  }

  /** The group's last move before `turn`, or else its first, by a binary search without branches. */
  private nearest(turn: number, { first, slotEnd }: Span): number {
    const { lineUp, turns, size } = this;
    let low = first;
    for (let length = slotEnd - first; length > 1; length -= length >> 1) {
      const half = length >> 1;
      low += half & ((turns[lineUp[size + low + half]] - turn) >> 31);
    }
    return low;
  }
}

function findMates({ stackMembers, containerStack }: Layout, containers: Int32Array): Int32Array {
  const rankOf = new Int32Array(containerStack.length);
  containers.forEach((index, rank) => (rankOf[index] = rank));
  const mates = new Int32Array(2 * containers.length);
  stackMembers.forEach((member, cell) => {
    const touching = [stackMembers[cell - 1], stackMembers[cell + 1]]
      .filter((other) => containerStack[other] === containerStack[member])
      .map((other) => rankOf[other]);
    mates[2 * rankOf[member]] = touching.at(0) ?? NO_MATE;
    mates[2 * rankOf[member] + 1] = touching.at(-1) ?? NO_MATE;
  });
  return mates;
}

import { groupBy, remember } from '../../common/collections.js';
import { isMade } from './assignment.js';
import type { StowageModel } from './formulation.js';
import { total, type Linear } from './linear-program.js';

/** A slot's indicator for a block gets a column of its own if it sums more than this many x. */
const LONGEST_SUM = 3;

/**
 * CCSPE, in place of equations 4a to 4c. Slide a window of w moves along a crane's sequence, over
 * both ends. Two successive moves from one block, h apart, share max(0, w - h) windows, and a window
 * with k moves from the block holds k - 1 such pairs. Any λ is a weighted sum of these ramps, the
 * weights being its second differences. So it is enough to charge each window for its repeats.
 */
export function chargeCloseMoves(model: StowageModel): void {
  const { problem, assignment } = model;
  const { closeness, parameters, layout } = problem;
  const lambda = (distance: number): number => closeness[distance] ?? 0;
  const known = new Map<number, Map<number, Linear>>();
  const blocksAt = (slot: number): Map<number, Linear> =>
    remember(known, slot, () => blockIndicators(model, slot));

  for (const moves of layout.craneMoves) {
    const freeMoves = [...moves.keys()].filter((move) => assignment.bySlot.has(moves[move]));
    for (let width = 2; width <= closeness.length; width++) {
      const price = parameters.CCSPA * (lambda(width - 1) - 2 * lambda(width) + lambda(width + 1));
      if (price === 0) continue;
      // Each window that holds a free move, once.
      let first = -Infinity;
      for (const move of freeMoves) {
        for (first = Math.max(first, move - width + 1); first <= move; first++) {
          const window = moves.subarray(Math.max(0, first), first + width);
          chargeRepeats(model, price, Array.from(window, blocksAt));
        }
      }
    }
  }
}

/** For each block that can serve `slot`: 1 if it does. */
function blockIndicators(model: StowageModel, slot: number): Map<number, Linear> {
  const { problem, program, assignment } = model;
  const { containerBlock } = problem.layout;
  const byBlock = groupBy(assignment.ofSlot(slot), ({ container }) => containerBlock[container]);
  const indicators = new Map<number, Linear>();
  for (const [block, placements] of byBlock) {
    const sum = isMade(placements);
    indicators.set(block, placements.length > LONGEST_SUM ? program.abbreviate('block', sum) : sum);
  }
  return indicators;
}

function chargeRepeats(
  { program }: StowageModel,
  price: number,
  window: readonly Map<number, Linear>[],
): void {
  const byBlock = new Map<number, Linear[]>();
  for (const indicators of window) {
    indicators.forEach((indicator, block) => remember(byBlock, block, () => []).push(indicator));
  }
  for (const indicators of byBlock.values()) {
    if (indicators.length < 2) continue;
    if (price > 0) {
      program.charge(price, program.largest('repeats', [total(indicators, -1)]));
    } else {
      // Where λ is not convex, repeats earn money. They are the moves, less one if there is any.
      program.charge(price, total(indicators));
      program.charge(-price, program.largest('present', indicators));
    }
  }
}

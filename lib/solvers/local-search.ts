import { STAYS_BEHIND } from '../model/call.js';
import type { Search } from './heuristic.js';

/** Algorithm 6 (Stapel 2023): improves the state until no swap lowers its total. */
export function localSearch(search: Search): void {
  const { state, stop } = search;
  const orders = loadingOrders(search);
  const maxDifference = Math.max(0, ...orders.map((order) => order.length - 1));
  let hasImproved = true;
  while (hasImproved) {
    hasImproved = false;
    for (let difference = 1; difference <= maxDifference && !stop(); difference++) {
      const best = bestImprovingSwap(search, orders, difference);
      if (best) {
        const { order, position } = best;
        const [a, b] = [order[position], order[position + difference]];
        state.swap(a, b);
        [order[position], order[position + difference]] = [b, a];
        hasImproved = true;
      }
    }
  }
}

/** The plan as section 4.6.1 writes it: each group's containers as loaded, then its surplus. */
function loadingOrders({ problem: { layout }, state }: Search): Int32Array[] {
  return layout.groups
    .filter(({ slots }) => slots.length > 0)
    .map(({ slots, containers }) => {
      const byTime = [...slots].sort((a, b) => layout.slotTime[a] - layout.slotTime[b] || a - b);
      const surplus = containers.filter((container) => state.slotOf(container) === STAYS_BEHIND);
      return Int32Array.from([...byTime.map((slot) => state.containerAt(slot)), ...surplus]);
    });
}

function bestImprovingSwap(
  { state, stop }: Search,
  orders: readonly Int32Array[],
  difference: number,
): { order: Int32Array; position: number } | undefined {
  let best;
  // Fractional parameters can leave a rounding error on a swap that changes nothing.
  let bestCost = -1e-9;
  for (const order of orders) {
    for (let position = 0; position + difference < order.length && !stop(); position++) {
      const cost = state.swapCost(order[position], order[position + difference], bestCost);
      if (cost < bestCost) {
        best = { order, position };
        bestCost = cost;
      }
    }
  }
  return best;
}

import { range } from '../../common/collections.js';
import type { Penalties } from '../../model/penalties.js';
import type { Rules } from './board.js';

/** A penalty's hottest useful temperature, as a share of one breach, and over its coldest. */
const MELTING = 0.3;
const BAND = 13;
/** The tonnes of OWDPE that count as one breach. */
const TONNES = 0.5;

/**
 * The temperatures of one cooling, hottest first, each for an equal share of the effort.
 *
 * Each penalty freezes over a band of temperatures in proportion to its parameter, and gets rungs
 * there. A yard penalty that the sorted plan does not pay on this call gets none. Nor does a weight
 * penalty that outweighs the yard: it is zero at the start, and only limits how far containers stray.
 */
export function temperatureLadder({ parameters, closeness }: Rules, sorted: Penalties): number[] {
  const { OWDPA, WEIPA, CCSPA, QCSPA, YASPA } = parameters;
  const closest = closeness.reduce((most, amount) => Math.max(most, amount));
  const yard = [
    sorted.YASPE && YASPA,
    sorted.QCSPE && QCSPA,
    sorted.CCSPE && 0.6 * CCSPA * closest,
  ];
  const largest = Math.max(...yard);
  const weights = [TONNES * OWDPA, WEIPA].filter((breach) => breach < largest / 2);
  const breaches = [...yard, ...weights].filter((breach) => breach > 0);

  const bands = breaches.map((breach) => rungs(breach, breach, (breach / largest) ** 0.25));
  // Prices need time to settle on the way from one band down to the next.
  const throughout = rungs(largest, Math.min(...breaches), 1);
  return [...throughout, ...bands.flat()].sort((a, b) => b - a);
}

/** From where the `large` breach melts to where the `small` one is frozen. */
function rungs(large: number, small: number, importance: number): number[] {
  const last = Math.ceil(100 * importance);
  return range(last + 1).map((rung) => MELTING * large * (small / BAND / large) ** (rung / last));
}

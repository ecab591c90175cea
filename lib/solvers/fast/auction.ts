import { Random } from '../../common/random.js';
import type { Chain } from './chain.js';
import { MOST_CANDIDATES, type Shortlists } from './shortlists.js';

const NOISE_LENGTH = 2048;
/** Below this a change is rounding, and counts as none. */
const ROUNDING = 1e-7;

let gumbelNoise: Float64Array | undefined;

/** The least of cost + temperature × this noise falls on each candidate with its Boltzmann weight. */
function makeNoise(): Float64Array {
  const random = new Random(0);
  const noise = new Float64Array(NOISE_LENGTH + MOST_CANDIDATES);
  return noise.map(() => Math.log(random.exponential()));
}

/**
 * Decides where a chain goes. The lifted container draws a place by its own cost there plus the
 * place's price, whoever holds it, so no step is rejected and no partner has to fit in return. Each
 * ejection raises the price, as in an auction, which ends quarrels over a place and in time drives
 * the chain to the hole. Prices cancel around a closed chain: they steer, and are never paid.
 */
export class Auction {
  /** How many placements have been priced. */
  moves: number = 0;
  temperature: number = NaN;
  /** What an ejection adds to a price. */
  increment: number = NaN;
  random: Random = new Random(0);

  private readonly costs = new Float64Array(MOST_CANDIDATES);
  private readonly values = new Float64Array(MOST_CANDIDATES);
  private readonly noise = (gumbelNoise ??= makeNoise());

  constructor(
    private readonly chain: Chain,
    private readonly shortlists: Shortlists,
    private readonly prices: Float64Array,
  ) {}

  /** Moves the lifted container. Returns whether the chain is still open. */
  step(isDescent: boolean): boolean {
    const { chain, shortlists, costs, values } = this;
    const count = this.appraise();
    const from = shortlists.indexOf(chain.from);
    if (isDescent) {
      // A descent closes the chain as soon as that does no harm, and otherwise presses on.
      const hole = shortlists.indexOf(chain.hole);
      const rise = costs[hole] - costs[from];
      if (from !== hole && chain.changeIfClosed(rise) < ROUNDING)
        return chain.move(chain.hole, rise);
      values[from] = values[hole] = Infinity;
    }
    const chosen = this.choose(count);
    if (chosen < 0) {
      chain.undo();
      return false;
    }
    const place = shortlists.places[chosen];
    if (place !== chain.hole) this.prices[place] += this.increment;
    return chain.move(place, costs[chosen] - costs[from]);
  }

  /** Fills `costs` and, with the prices, `values` for the lifted container's candidates. */
  private appraise(): number {
    const { chain, shortlists, costs, values, prices } = this;
    const { places } = shortlists;
    const draw = this.random.integer(2 ** 30);
    const count = shortlists.gather(chain.lifted, chain.from, chain.hole, draw);
    chain.board.price(chain.lifted, places, count, costs);
    for (let index = 0; index < count; index++)
      values[index] = costs[index] + prices[places[index]];
    shortlists.learn(chain.lifted, count, values);
    this.moves += count;
    return count;
  }

  private choose(count: number): number {
    const { values, noise, temperature } = this;
    const offset = this.random.integer(NOISE_LENGTH);
    let chosen = -1;
    let least = Infinity;
    for (let index = 0; index < count; index++) {
      const value = values[index] + temperature * noise[offset + index];
      if (value < least) {
        least = value;
        chosen = index;
      }
    }
    return chosen;
  }
}

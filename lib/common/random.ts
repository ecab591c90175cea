import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';

/** MurmurHash3's finalizer: neighbouring inputs give unrelated outputs. */
function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** The seed of a named stream. Streams with other labels are unrelated to it and to `seed`. */
export function deriveSeed(seed: number, ...labels: (string | number)[]): number {
  const text = [seed, ...labels].join('\0');
  let hash = 0x9e3779b9;
  for (let i = 0; i < text.length; i++) hash = scramble(hash + text.charCodeAt(i));
  return hash >>> 1;
}

/** A seeded generator (xoroshiro128+). */
export class Random {
  private readonly bits: { next(): number };

  constructor(seed: number) {
    // A derived seed has 31 bits. The first draw is the sum of two words, so each needs all 32.
    const words = [0, 1, 2, 3].map((word) => scramble(deriveSeed(seed, word)));
    this.bits = xoroshiro128plusFromState(words);
  }

  /** Uniform on [0, 1). */
  uniform(): number {
    return (this.bits.next() >>> 0) / 2 ** 32;
  }

  /** A whole number from 0 to `count` - 1. */
  integer(count: number): number {
    return (this.uniform() * count) | 0;
  }

  /** Standard normal, by Box and Muller's transform. */
  normal(): number {
    return Math.sqrt(2 * this.exponential()) * Math.cos(2 * Math.PI * this.uniform());
  }

  /** Exponential with mean 1. */
  exponential(): number {
    return -Math.log(1 - this.uniform());
  }

  pick<Item>(items: ArrayLike<Item>): Item {
    return items[this.integer(items.length)];
  }

  /** A copy of `items` in random order. */
  shuffled<Item>(items: ArrayLike<Item>): Item[] {
    const order = Array.from(items);
    for (let last = order.length - 1; last > 0; last--) {
      const other = this.integer(last + 1);
      [order[last], order[other]] = [order[other], order[last]];
    }
    return order;
  }
}

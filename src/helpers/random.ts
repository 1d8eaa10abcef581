import seededAlea from "seedrandom/lib/alea";
import { wholeNumber } from "./errors";

export const DEFAULT_SEED = 1;

/** Alea multiplies with carry, at a lag of three: the fraction of this is the next number, and the rest the carry. */
function alea(oldest: number, carry: number): number {
  return 2091639 * oldest + carry * 2 ** -32;
}

/** Where a stream stands. */
export type Draws = readonly [s0: number, s1: number, s2: number, c: number];

/** A seeded stream of random numbers. `stream` tells apart the streams that one seed feeds. */
export class Random {
  private readonly state: { s0: number; s1: number; s2: number; c: number };

  constructor(seed: number, stream = "") {
    // Alea is the fastest of seedrandom's generators to seed, and among the fastest to draw from.
    const name = `${wholeNumber("seed", seed, 0)}${stream && `/${stream}`}`;
    const { s0, s1, s2, c } = seededAlea(name, { state: true }).state();
    this.state = { s0, s1, s2, c };
  }

  /** A stream that goes on from where another stood. */
  static from([s0, s1, s2, c]: Draws): Random {
    const random = new Random(0);
    Object.assign(random.state, { s0, s1, s2, c });
    return random;
  }

  save(): Draws {
    const { s0, s1, s2, c } = this.state;
    return [s0, s1, s2, c];
  }

  /** Uniform in [0, 1). */
  readonly next = (): number => {
    const { state } = this;
    const sum = alea(state.s0, state.c);
    state.s0 = state.s1;
    state.s1 = state.s2;
    state.c = Math.floor(sum);
    return (state.s2 = sum - state.c);
  };

  /** A whole number from 0 to `limit - 1`. */
  below(limit: number): number {
    return Math.floor(this.next() * limit);
  }

  between(low: number, high: number): number {
    return low + this.next() * (high - low);
  }

  pick<Item>(items: ArrayLike<Item>): Item {
    return items[this.below(items.length)];
  }

  /** The numbers from 0 to `size - 1`, in random order. */
  order(size: number): number[] {
    const order = new Array<number>(Math.max(0, size));
    // The numbers of `next`, but with the state in local variables they come three times as fast.
    const { state } = this;
    let { s0, s1, s2, c } = state;
    for (let index = 0; index < size; index++) {
      const sum = alea(s0, c);
      s0 = s1;
      s1 = s2;
      c = Math.floor(sum);
      s2 = sum - c;
      const other = (s2 * (index + 1)) | 0;
      order[index] = index;
      order[index] = order[other];
      order[other] = index;
    }
    state.s0 = s0;
    state.s1 = s1;
    state.s2 = s2;
    state.c = c;
    return order;
  }

  shuffled<Item>(items: readonly Item[]): Item[] {
    return this.order(items.length).map((index) => items[index]);
  }
}

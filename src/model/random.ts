import seedrandom from "seedrandom";
import { wholeNumber } from "./errors";

export const DEFAULT_SEED = 1;

/** A seeded stream of random numbers. `stream` tells apart the streams that one seed feeds. */
export class Random {
  /** Uniform in [0, 1). */
  readonly next: () => number;

  constructor(seed: number, stream = "") {
    // Alea is the fastest of seedrandom's generators to seed, and among the fastest to draw from.
    this.next = seedrandom.alea(`${wholeNumber("seed", seed, 0)}${stream && `/${stream}`}`);
  }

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
    const { next } = this;
    const order = new Array<number>(Math.max(0, size));
    for (let index = 0; index < size; index++) {
      const other = (next() * (index + 1)) | 0;
      if (other < index) order[index] = order[other];
      order[other] = index;
    }
    return order;
  }

  shuffled<Item>(items: readonly Item[]): Item[] {
    return this.order(items.length).map((index) => items[index]);
  }
}

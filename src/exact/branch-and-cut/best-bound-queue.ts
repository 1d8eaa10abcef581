/** A priority queue with the highest bound on top. Of equal bounds, the newest comes first. */
export class BestBoundQueue<Item extends { readonly bound: number }> {
  private readonly entries: { item: Item; order: number }[] = [];
  private pushed = 0;

  get size(): number {
    return this.entries.length;
  }

  get top(): Item {
    return this.entries[0].item;
  }

  /** The highest bound, or -Infinity when empty. */
  get bound(): number {
    return this.entries[0]?.item.bound ?? -Infinity;
  }

  push(item: Item): void {
    let at = this.entries.push({ item, order: this.pushed++ }) - 1;
    while (at > 0 && this.raise(at)) at = (at - 1) >> 1;
  }

  pop(): Item {
    const { entries } = this;
    const { item } = entries[0];
    entries[0] = entries.at(-1)!;
    entries.pop();
    for (let child = 1; child < entries.length; child = 2 * child + 1) {
      if (child + 1 < entries.length && this.precedes(child + 1, child)) child++;
      if (!this.raise(child)) break;
    }
    return item;
  }

  private precedes(one: number, other: number): boolean {
    const [a, b] = [this.entries[one], this.entries[other]];
    return a.item.bound === b.item.bound ? a.order > b.order : a.item.bound > b.item.bound;
  }

  /** Swaps an entry with its parent if it belongs above it. */
  private raise(at: number): boolean {
    const parent = (at - 1) >> 1;
    if (!this.precedes(at, parent)) return false;
    [this.entries[at], this.entries[parent]] = [this.entries[parent], this.entries[at]];
    return true;
  }
}

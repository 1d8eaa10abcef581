/** What is left wanting when supplies are shared out as well as they can be. */
export interface Shortage {
  /** For each demand, what it lacks once the demands before it have been served. */
  readonly missing: number[];
  /** The demands that compete for supplies that ran out, and those supplies. They differ by all that is missing. */
  readonly demands: Set<number>;
  readonly supplies: Set<number>;
}

/** Serves each demand in turn from the supplies that `links` allow it: a maximum flow, by shortest augmenting paths. */
export function shortage(
  demands: readonly number[],
  supplies: readonly number[],
  links: readonly (readonly number[])[],
): Shortage {
  const left = [...supplies];
  const takenBy = supplies.map(() => new Map<number, number>());
  const result: Shortage = { missing: [...demands], demands: new Set(), supplies: new Set() };

  /** Serves a little more of a demand, if need be by moving others to supplies that they can also use. */
  function serve(first: number): boolean {
    const wantedBy = new Map<number, number>();
    const givesUp = new Map<number, number | undefined>([[first, undefined]]);
    for (const demand of givesUp.keys()) {
      for (const supply of links[demand]) {
        if (wantedBy.has(supply) || result.supplies.has(supply)) continue;
        wantedBy.set(supply, demand);
        if (left[supply] > 0) return shift(first, supply, wantedBy, givesUp);
        for (const other of takenBy[supply].keys()) if (!givesUp.has(other)) givesUp.set(other, supply);
      }
    }
    for (const demand of givesUp.keys()) result.demands.add(demand);
    for (const supply of wantedBy.keys()) result.supplies.add(supply);
    return false;
  }

  function shift(
    first: number,
    free: number,
    wantedBy: Map<number, number>,
    givesUp: Map<number, number | undefined>,
  ): true {
    const steps: { demand: number; to: number; from?: number }[] = [];
    for (let to: number | undefined = free; to !== undefined; to = steps.at(-1)!.from) {
      steps.push({ demand: wantedBy.get(to)!, to, from: givesUp.get(wantedBy.get(to)!) });
    }
    const movable = steps.map(({ demand, from }) =>
      from === undefined ? result.missing[first] : takenBy[from].get(demand)!,
    );
    const amount = Math.min(left[free], ...movable);
    const take = (supply: number, demand: number, more: number): void => {
      const taken = (takenBy[supply].get(demand) ?? 0) + more;
      if (taken > 0) takenBy[supply].set(demand, taken);
      else takenBy[supply].delete(demand);
    };
    for (const { demand, to, from } of steps) {
      take(to, demand, amount);
      if (from !== undefined) take(from, demand, -amount);
    }
    left[free] -= amount;
    result.missing[first] -= amount;
    return true;
  }

  for (const demand of demands.keys()) {
    // Most of a demand is met without moving any other, and one pass does that.
    for (const supply of links[demand]) {
      const amount = Math.min(left[supply], result.missing[demand]);
      if (amount > 0) takenBy[supply].set(demand, amount);
      left[supply] -= amount;
      result.missing[demand] -= amount;
    }
    while (result.missing[demand] > 0 && serve(demand));
  }
  return result;
}

import { distanceTable } from "../model/distances";
import { sum } from "../model/evaluate";
import type { Instance } from "../model/instance";

const NEIGHBOURS = 100;
const SAMPLED_FARMS = 200;

/** Distances and nearest neighbours, laid out for the search's inner loops. Farms go by their node numbers. */
export class Roads {
  readonly size: number;
  /** At `from * size + to`. */
  readonly outward: Readonly<Float64Array>;
  /** At `to * size + from`, so that all the ways into one farm lie together in memory. */
  readonly inward: Readonly<Float64Array>;
  private readonly nearest: (Int32Array | undefined)[];
  private readonly shortcuts: Float64Array;

  constructor(private readonly instance: Instance) {
    this.size = instance.sites.length;
    this.outward = distanceTable(instance);
    this.inward = instance.matrix ? transposed(this.outward, this.size) : this.outward;
    this.nearest = instance.sites.map(() => undefined);
    this.shortcuts = new Float64Array(this.size).fill(-1);
  }

  between(from: number, to: number): number {
    return this.outward[from * this.size + to];
  }

  /** The farm itself, then the farms nearest to it. */
  neighbours(farm: number): Int32Array {
    return (this.nearest[farm] ??= this.findNeighbours(farm));
  }

  /** About the most that a visit to the farm can shorten a route: 0 where the triangle inequality holds. */
  shortcut(farm: number): number {
    if (this.shortcuts[farm] < 0) this.shortcuts[farm] = this.findShortcut(farm);
    return this.shortcuts[farm];
  }

  /** The usual distance from a farm to its fifth-nearest neighbour: the scale of a small change to a plan. */
  spacing(): number {
    const { farms } = this.instance;
    const sample = farms.filter((_, index) => index % Math.ceil(farms.length / SAMPLED_FARMS) === 0);
    return sum(sample, ({ node }) => this.between(node, this.neighbours(node)[5] ?? 0)) / sample.length;
  }

  private findNeighbours(farm: number): Int32Array {
    const farms = this.instance.farms.length;
    const nearest = new Int32Array(Math.min(NEIGHBOURS, farms));
    const gaps = new Float64Array(nearest.length).fill(Infinity);
    for (let other = 1; other <= farms; other++) {
      const gap = other === farm ? -1 : this.between(farm, other) + this.inward[farm * this.size + other];
      let at = nearest.length - 1;
      if (gap >= gaps[at]) continue;
      for (; at > 0 && gaps[at - 1] > gap; at--) {
        gaps[at] = gaps[at - 1];
        nearest[at] = nearest[at - 1];
      }
      gaps[at] = gap;
      nearest[at] = other;
    }
    return nearest;
  }

  private findShortcut(farm: number): number {
    const around = [
      0,
      ...this.instance.yards.slice(0, 4).map((yard) => yard.node),
      ...this.neighbours(farm).subarray(1, 9),
    ];
    let most = 0;
    for (const from of around) {
      for (const to of around) {
        most = Math.max(most, this.between(from, to) - this.between(from, farm) - this.between(farm, to));
      }
    }
    return most;
  }
}

function transposed(table: Readonly<Float64Array>, size: number): Float64Array {
  const flipped = new Float64Array(table.length);
  for (let from = 0; from < size; from++) {
    for (let to = 0; to < size; to++) flipped[to * size + from] = table[from * size + to];
  }
  return flipped;
}

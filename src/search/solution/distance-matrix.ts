import { sum } from "../../helpers/sum";
import { distanceOf, type Distance } from "../../model/distances";
import { tabulate } from "../../model/distances/table";
import type { Farm, Instance, Site } from "../../model/instance";

const NEIGHBOURS = 100;
const SAMPLED_FARMS = 200;
const UNKNOWN = -1;

const known = new WeakMap<Instance, DistanceMatrix>();

export function distanceMatrixOf(instance: Instance): DistanceMatrix {
  if (!known.has(instance)) known.set(instance, new DistanceMatrix(instance));
  return known.get(instance)!;
}

/**
 * Distances and nearest neighbours, laid out for the search's inner loops. Sites go by stop numbers: 0 is the plant,
 * and farms count from 1 in an order that keeps neighbours together, so that their distances share cache lines.
 */
export class DistanceMatrix {
  /** Stop 1 is the first. */
  readonly farms: readonly Farm[];
  readonly size: number;
  /** At `from * size + to`. */
  readonly outward: Float64Array;
  /** At `to * size + from`. */
  readonly inward: Float64Array;
  private readonly stopsByNode: Int32Array;
  private readonly nearest: (Int32Array | undefined)[];
  private readonly shortcuts: Float64Array;

  constructor(instance: Instance) {
    const distance = distanceOf(instance);
    this.farms = byLocality(instance.farms, distance);
    const nodes = [instance.plant, ...this.farms, ...instance.sites.slice(this.farms.length + 1)].map(
      ({ node }) => node,
    );
    this.size = nodes.length;
    this.outward = tabulate(nodes, distance);
    this.inward = instance.matrix ? tabulate(nodes, (to, from) => distance(from, to)) : this.outward;
    this.stopsByNode = new Int32Array(this.size);
    nodes.forEach((node, stop) => (this.stopsByNode[node] = stop));
    this.nearest = nodes.map(() => undefined);
    this.shortcuts = new Float64Array(this.size).fill(instance.matrix ? UNKNOWN : 0);
  }

  stopOf(site: Site): number {
    return this.stopsByNode[site.node];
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
    if (this.shortcuts[farm] === UNKNOWN) this.shortcuts[farm] = this.findShortcut(farm);
    return this.shortcuts[farm];
  }

  /** The usual distance from a farm to its fifth-nearest neighbour: the scale of a small change to a plan. */
  spacing(): number {
    const stride = Math.ceil(this.farms.length / SAMPLED_FARMS);
    const sample = this.farms.filter((_, index) => index % stride === 0).map((farm) => this.stopOf(farm));
    return sum(sample, (farm) => this.between(farm, this.neighbours(farm)[5] ?? 0)) / sample.length;
  }

  private findNeighbours(farm: number): Int32Array {
    const nearest = new Int32Array(Math.min(NEIGHBOURS, this.farms.length));
    const gaps = new Float64Array(nearest.length).fill(Infinity);
    for (let other = 1; other <= this.farms.length; other++) {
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
    const around = [0, ...this.neighbours(farm).subarray(1, 9)];
    for (let yard = this.farms.length + 1; yard < this.size && around.length < 16; yard++) around.push(yard);
    let most = 0;
    for (const from of around) {
      for (const to of around) {
        most = Math.max(most, this.between(from, to) - this.between(from, farm) - this.between(farm, to));
      }
    }
    return most;
  }
}

/** Halves the farms between two that lie far apart, again and again. It needs no coordinates. */
function byLocality(farms: readonly Farm[], distance: Distance): readonly Farm[] {
  if (farms.length <= 4) return farms;
  const farthestFrom = (from: number): number =>
    farms.reduce((far, { node }) => (distance(from, node) > distance(from, far) ? node : far), farms[0].node);
  const one = farthestFrom(farms[0].node);
  const other = farthestFrom(one);
  const sorted = farms
    .map((farm) => ({ farm, side: distance(one, farm.node) - distance(other, farm.node) }))
    .sort((a, b) => a.side - b.side)
    .map(({ farm }) => farm);
  const half = sorted.length >> 1;
  return [...byLocality(sorted.slice(0, half), distance), ...byLocality(sorted.slice(half), distance)];
}

// Combinatorial lower bounds on travel: by nearest neighbours, and the radial bound.
import { distanceOf, type Distance } from "../../model/distances";
import type { Instance, Truck } from "../../model/instance";
import { TOLERANCE } from "../../model/plant";
import { canCollect, roomOf } from "../fleet";
import type { Work } from "../work";

/**
 * Two ways to charge each farm a share of the travel, such that no route costs less than its farms' shares:
 * the shortest leg into it, and its part of a full truck's trip there and back. Infinity if no truck can collect it.
 */
export function* travelShares(instance: Instance): Work<{ leg: number[]; radial: number[] }> {
  const { farms, sites, trucks } = instance;
  const distance = distanceOf(instance);
  const starts = trucks.map((truck) => truck.start.node);
  const there = yield* shortestPaths(sites.length, starts, distance);
  const ends = instance.plants.map((plant) => plant.node);
  const back = yield* shortestPaths(sites.length, ends, (from, to) => distance(to, from));
  const [leg, radial]: number[][] = [[], []];
  for (const farm of farms) {
    let nearest = starts.includes(farm.node) ? 0 : Infinity;
    for (const { node } of sites) if (node !== farm.node) nearest = Math.min(nearest, distance(node, farm.node));
    const least = (share: (truck: Truck) => number): number =>
      trucks.reduce((low, truck) => (canCollect(truck, farm) ? Math.min(low, share(truck)) : low), Infinity);
    const litresFar = farm.litres * (there[farm.node] + back[farm.node]);
    leg.push(least((truck) => truck.costPerDistance * nearest));
    radial.push(least((truck) => (truck.costPerDistance * litresFar) / (roomOf(truck) + TOLERANCE)));
    yield;
  }
  return { leg, radial };
}

/** Dijkstra's algorithm. A detour can be shorter than the direct road, so the distances alone would not do. */
function* shortestPaths(size: number, sources: readonly number[], distance: Distance): Work<Float64Array> {
  const reached = new Float64Array(size).fill(Infinity);
  for (const source of sources) reached[source] = 0;
  const settled = new Uint8Array(size);
  for (let nearest = sources[0]; nearest >= 0;) {
    const from = nearest;
    settled[from] = 1;
    nearest = -1;
    for (let to = 0; to < size; to++) {
      if (settled[to]) continue;
      reached[to] = Math.min(reached[to], reached[from] + distance(from, to));
      if (nearest < 0 || reached[to] < reached[nearest]) nearest = to;
    }
    yield;
  }
  return reached;
}

import { sum } from "../helpers/sum";
import { distanceOf, type Distance } from "../model/distances";
import type { Farm, Instance, Truck } from "../model/instance";
import { sell, TOLERANCE } from "../model/plant";
import { liftedLitres } from "./cells";
import { canCollect, roomOf, type Team } from "./fleet";
import { dropsOf, litresByGrade, totalLitres, type Work } from "./work";

/** The most that the plant can earn when `teams` have their cargoes and the `free` trucks may take any. */
export type RevenueCeiling = (teams: readonly Team[], free: readonly Truck[]) => number;

/** Pours milk into tanks with no regard to farms or roads. It gives -Infinity when even that breaks a rule. */
export function revenueCeiling(instance: Instance): RevenueCeiling {
  const { grades, rules } = instance;
  // Blending at the plant never lowers the revenue, and with it better milk is never worse to have.
  const blending: Instance = { ...instance, rules: { ...rules, blending: "full" } };
  const produced = rules.grading === "mean" ? liftedLitres(instance) : litresByGrade(instance);
  const slack = dropsOf(instance) + 1e-12 * totalLitres(instance);
  const capacity = (trucks: readonly Truck[]): number => sum(trucks, roomOf);
  return (teams, free) => {
    const room = grades.map(() => 0);
    for (const { trucks, cargo } of teams) room[cargo.grade.rank] += capacity(trucks);
    const spare = capacity(free) + slack;
    const total = (litres: number[], from: number, to?: number): number => sum(litres.slice(from, to), Number);
    const delivered: number[] = [];
    let needed = 0;
    for (const { rank, quota } of grades) {
      if (rules.collect === "all" && total(produced, rank) > total(room, rank) + spare) return -Infinity;
      const thisGoodOrBetter = Math.min(total(produced, 0, rank + 1), total(room, 0, rank + 1) + spare);
      needed += quota;
      if (needed > thisGoodOrBetter + slack) return -Infinity;
      delivered.push(thisGoodOrBetter - total(delivered, 0));
    }
    return sell(blending, delivered, [...delivered]) + slack * grades[0].price;
  };
}

/** The most that a litre of a farm's milk can fetch. */
export function bestPriceOf({ grades, rules }: Instance, farm: Farm): number {
  return (rules.grading === "mean" ? grades[0] : farm.grade).price;
}

/**
 * Two ways to charge each farm a share of the travel, such that no route costs less than its farms' shares:
 * the shortest leg into it, and its part of a full truck's trip there and back. Infinity if no truck can collect it.
 */
export function* travelShares(instance: Instance): Work<{ leg: number[]; trip: number[] }> {
  const { farms, sites, trucks } = instance;
  const distance = distanceOf(instance);
  const starts = trucks.map((truck) => truck.start.node);
  const there = yield* shortestPaths(sites.length, starts, distance);
  const ends = instance.plants.map((plant) => plant.node);
  const back = yield* shortestPaths(sites.length, ends, (from, to) => distance(to, from));
  const [leg, trip]: number[][] = [[], []];
  for (const farm of farms) {
    let nearest = starts.includes(farm.node) ? 0 : Infinity;
    for (const { node } of sites) if (node !== farm.node) nearest = Math.min(nearest, distance(node, farm.node));
    const least = (share: (truck: Truck) => number): number =>
      trucks.reduce((low, truck) => (canCollect(truck, farm) ? Math.min(low, share(truck)) : low), Infinity);
    const litresFar = farm.litres * (there[farm.node] + back[farm.node]);
    leg.push(least((truck) => truck.costPerDistance * nearest));
    trip.push(least((truck) => (truck.costPerDistance * litresFar) / (roomOf(truck) + TOLERANCE)));
    yield;
  }
  return { leg, trip };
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

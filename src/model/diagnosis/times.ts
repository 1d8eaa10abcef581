// What cannot be done within the trucks' limits on time, even by a truck that has nothing else to do.
import { sum } from "../../helpers/sum";
import { amount, list } from "../../helpers/words";
import { distanceOf, type Distance } from "../distances";
import { canReach, type Farm, type Instance, type Plant, type Site, type Truck } from "../instance";
import { excess } from "../plant";
import { pointsFor } from "../variants/points";
import { overtimeOf, timeOf } from "../variants/times";
import { CAVEAT, roundedUp, type Obstacle } from "./obstacle";

/** The least distances out of a truck's start, and into a plant. */
interface Ways {
  readonly out: Distance;
  readonly into: Distance;
}

/** From one node to all, by way of any farms and points (Dijkstra). */
function shortestFrom({ sites, farms, points }: Instance, source: number, between: Distance): number[] {
  const least = sites.map(({ node }) => between(source, node));
  const waiting = [...farms, ...points].map(({ node }) => node);
  while (waiting.length > 0) {
    let next = 0;
    for (let at = 1; at < waiting.length; at++) if (least[waiting[at]] < least[waiting[next]]) next = at;
    const [via] = waiting.splice(next, 1);
    for (let to = 0; to < least.length; to++) least[to] = Math.min(least[to], least[via] + between(via, to));
  }
  return least;
}

/** With a matrix or with rounding, a detour can be shorter than the direct road. Detours are worked out on demand. */
function waysOf(instance: Instance): { direct: Ways; shortest: Ways } {
  const between = distanceOf(instance);
  const direct = { out: between, into: between };
  if (!instance.matrix && instance.rules.distances === "exact") return { direct, shortest: direct };
  function remembered(distance: Distance): Distance {
    const known: number[][] = [];
    return (source, other) => (known[source] ??= shortestFrom(instance, source, distance))[other];
  }
  const backwards = remembered((to, from) => between(from, to));
  return { direct, shortest: { out: remembered(between), into: (from, to) => backwards(to, from) } };
}

/** Whether a truck could get from its start to a plant within its limit. */
export function arrivalTest(instance: Instance): (truck: Truck, plant: Plant) => boolean {
  const { direct, shortest } = waysOf(instance);
  return (truck, plant) =>
    [direct, shortest].some(({ out }) => !overtimeOf(truck, timeOf(instance, out(truck.start.node, plant.node), 0)));
}

/** The first truck of each kind, since a large fleet has few. */
function unlike(trucks: readonly Truck[]): Truck[] {
  const kinds = new Map<string, Truck>();
  for (const truck of trucks) {
    const kind = String([truck.capacity, truck.maxTime, truck.start.node, truck.plants?.map(({ node }) => node)]);
    if (!kinds.has(kind)) kinds.set(kind, truck);
  }
  return [...kinds.values()];
}

/** The truck that comes closest to serving a farm in time, and by how much it fails. */
interface Delay {
  readonly truck: Truck;
  readonly time: number;
  readonly someTooSmall: boolean;
  readonly byPoint: boolean;
}

/** The farms that some truck could reach and hold, but none in time. */
export function lateFarms(instance: Instance): Map<Farm, Delay> {
  const late = new Map<Farm, Delay>();
  if (instance.trucks.every(({ maxTime }) => maxTime === undefined)) return late;
  const { direct, shortest } = waysOf(instance);

  function quickest(truck: Truck, farm: Farm, points: readonly Site[], { out, into }: Ways): number {
    let way = Infinity;
    for (const { node } of canReach(truck, farm) ? [farm, ...points] : points) {
      for (const plant of truck.plants ?? instance.plants) {
        way = Math.min(way, out(truck.start.node, node) + into(node, plant.node));
      }
    }
    return timeOf(instance, way, farm.serviceTime ?? 0);
  }

  const kinds = unlike(instance.trucks);
  for (const farm of instance.farms) {
    const trucks = farm.trucks ? instance.trucks : kinds;
    const holding = trucks.filter(({ capacity }) => excess(farm.litres, capacity) === 0);
    const visits = (truck: Truck): boolean =>
      canReach(truck, farm) && !overtimeOf(truck, quickest(truck, farm, [], direct));
    if (holding.some(visits)) continue;
    const points = pointsFor(instance, farm, direct.out);
    const [best] = holding
      .filter((truck) => canReach(truck, farm) || points.length > 0)
      .map((truck) => ({ truck, time: quickest(truck, farm, points, shortest) }))
      .sort((a, b) => overtimeOf(a.truck, a.time) - overtimeOf(b.truck, b.time));
    if (!best || !overtimeOf(best.truck, best.time)) continue;
    const { truck } = best;
    const time = roundedUp(overtimeOf(truck, best.time));
    late.set(farm, { truck, time, someTooSmall: holding.length < trucks.length, byPoint: points.length > 0 });
  }
  return late;
}

/** It names the latest farm first, and gives that one's figures. */
export function timeObstacle(late: ReadonlyMap<Farm, Delay>): Obstacle {
  const farms = [...late.keys()].sort((a, b) => late.get(b)!.time - late.get(a)!.time);
  const [ids, delays] = [farms.map(({ id }) => id), [...late.values()]];
  const { truck, time } = late.get(farms[0])!;
  const [s, their, closest] =
    ids.length > 1 ? ["s", "their", `For farm ${ids[0]}, the worst, truck`] : ["", "its", "Truck"];
  const which = delays.some((delay) => delay.someTooSmall) ? `No truck that can hold ${their} milk` : "No truck";
  const even = delays.some((delay) => delay.byPoint) ? ", even at a collection point" : "";
  const message =
    `${which} can serve farm${s} ${list(ids, 12)} in time${even}. ` +
    `${closest} ${truck.number} comes closest: it needs at least ${amount(truck.maxTime! + time)}, and its limit is ${amount(truck.maxTime!)}. ` +
    `Raise that by at least ${amount(time)}, or make collection optional. ${CAVEAT}`;
  return { kind: "time", message, litres: sum(farms, (farm) => farm.litres), time, farms: ids };
}

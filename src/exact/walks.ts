import { sum } from "../helpers/sum";
import { distanceOf, type Distance } from "../model/distances";
import type { Farm, Instance, Truck } from "../model/instance";
import { TOLERANCE } from "../model/plant";
import { commonMeasure } from "./fleet";
import { explore, glance, type Terrain } from "./labels";
import { Memories } from "./memories";
import type { Trails } from "./trails";
import type { Work } from "./work";

/** Like a route, but it may return to a farm that it has forgotten. */
export interface Walk {
  readonly farms: readonly Farm[];
  readonly cost: number;
}

/** The best walk to end at a farm. */
interface Ending {
  readonly farm: Farm;
  /** Its farms' prizes less its cost. */
  readonly worth: number;
  trace(): Walk;
}

/** How closely walks follow real routes. More of either gives a better bound, more slowly. */
export interface Fidelity {
  /** Litres are rounded down to whole steps, of which the tank has this many. */
  readonly steps: number;
  /** A walk remembers a farm while it stays among farms that list it, and each lists so many. At most 16. */
  readonly neighbours: number;
}

/** Roads at each farm that the shortlist starts with. */
const SHORTEST = 10;

/**
 * The ng-routes of Baldacci, Mingozzi and Roberti. Every real route is such a walk, so none is worth more than the best.
 */
export class Walks {
  private readonly distance: Distance;
  /** In litres. */
  private readonly step: number;
  private readonly steps: Int32Array;
  /** Litres that rounding adds to the farms too small for one step. Each tank is made larger by as much. */
  private readonly padding: number;
  private readonly memories: Memories;
  private readonly roads: Float64Array[] = [];
  /** For each farm, the roads out of it that are tried in haste: the shortest, and those of the best walks so far. */
  private readonly shortlist: number[][];
  /** The mean cost of the road to a farm's nearest neighbour. */
  private hop = 0;

  private constructor(
    instance: Instance,
    private readonly farms: readonly Farm[],
    private readonly truck: Truck,
    { steps, neighbours }: Fidelity,
  ) {
    this.distance = distanceOf(instance);
    this.step = Math.max(commonMeasure(farms), truck.capacity / steps) || 1;
    this.steps = Int32Array.from(farms, (farm) => Math.max(1, Math.floor(farm.litres / this.step)));
    this.padding = sum(farms, (farm) => Math.max(0, this.step - farm.litres));
    this.memories = new Memories(farms.length, Math.max(0, Math.min(neighbours, farms.length - 1)));
    this.shortlist = farms.map(() => []);
  }

  /**
   * The walks of `truck` among `farms`. They also serve smaller trucks that are otherwise like it.
   * Each farm lists those that a walk would most want to return to: the near ones, and those with a high lure.
   */
  static *of(
    instance: Instance,
    farms: readonly Farm[],
    truck: Truck,
    fidelity: Fidelity,
    lureOf: (farm: Farm) => number,
  ): Work<Walks> {
    const lures = farms.map(lureOf);
    const walks = new Walks(instance, farms, truck, fidelity);
    for (const [i, from] of farms.entries()) {
      const costs = Float64Array.from(farms, (to) => (to === from ? Infinity : walks.cost(from.node, to.node)));
      const nearest = [...costs.keys()].filter((j) => j !== i).sort((a, b) => costs[a] - costs[b]);
      walks.memories.list(
        i,
        nearest.toSorted((a, b) => costs[a] - lures[a] - costs[b] + lures[b]),
      );
      for (const j of nearest.slice(0, SHORTEST)) {
        walks.list(i, j);
        walks.list(j, i);
      }
      walks.hop += (costs[nearest[0]] ?? 0) / farms.length;
      walks.roads.push(costs);
      yield;
    }
    return walks;
  }

  /** Finds the best walks for these prizes, or in haste good ones. */
  *explore(prizeOf: (farm: Farm) => number, hasty: boolean): Work<Trails> {
    const { farms, steps, memories, roads, truck } = this;
    const prizes = Float64Array.from(farms, prizeOf);
    const firstRoads = Float64Array.from(farms, ({ node }) => this.cost(truck.start.node, node));
    const terrain: Terrain = { steps, room: this.room(truck.capacity), prizes, firstRoads, roads, memories };
    return yield* hasty ? glance(terrain, this.shortlist) : explore(terrain, this.hop);
  }

  /** For each farm, a truck's best walk to end there, best first. Walks heed no limit on time. */
  best(trails: Trails, { capacity, fixedCost = 0 }: Truck): Ending[] {
    const room = this.room(capacity);
    const endings = trails.records.flatMap(({ walks, loads, worths }, stop): Ending[] => {
      const [farm, at] = [this.farms[stop], loads.findLastIndex((load) => load <= room)];
      const worth = worths[at] - this.cost(farm.node, 0) - fixedCost;
      return at < 0 ? [] : [{ farm, worth, trace: () => this.trace(trails.stopsOf(walks[at]), fixedCost) }];
    });
    return endings.sort((a, b) => b.worth - a.worth);
  }

  /** Its roads join the shortlist. */
  private trace(stops: readonly number[], fixedCost: number): Walk {
    const farms = stops.map((stop) => this.farms[stop]);
    let cost = fixedCost + this.cost(this.truck.start.node, farms[0].node) + this.cost(farms.at(-1)!.node, 0);
    for (let at = 1; at < stops.length; at++) {
      this.list(stops[at - 1], stops[at]);
      cost += this.roads[stops[at - 1]][stops[at]];
    }
    return { farms, cost };
  }

  private list(i: number, j: number): void {
    if (!this.shortlist[i].includes(j)) this.shortlist[i].push(j);
  }

  private room(capacity: number): number {
    return Math.floor(((capacity + this.padding + TOLERANCE) / this.step) * (1 + 1e-12));
  }

  private cost(from: number, to: number): number {
    return this.truck.costPerDistance * this.distance(from, to);
  }
}

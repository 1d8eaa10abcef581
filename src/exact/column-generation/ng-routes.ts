import { sum } from "../../helpers/sum";
import { distanceOf, type Distance } from "../../model/distances";
import type { Farm, Instance, Truck } from "../../model/instance";
import { TOLERANCE } from "../../model/plant";
import { commonDivisor } from "../fleet";
import type { Work } from "../work";
import type { LabelTree } from "./label-tree";
import { exactLabelling, heuristicLabelling, type PricingGraph } from "./labelling";
import { NgSets } from "./ng-sets";

/** Like a route, but it may return to a farm that it has forgotten. */
export interface NgRoute {
  readonly farms: readonly Farm[];
  readonly cost: number;
}

/** The best route to end at a farm. */
interface Ending {
  readonly farm: Farm;
  /** Its farms' prizes less its cost. */
  readonly worth: number;
  trace(): NgRoute;
}

/** How close ng-routes are to elementary ones. More of either gives a better bound, more slowly. */
export interface Resolution {
  /** Litres are rounded down to whole steps, of which the tank has this many. */
  readonly steps: number;
  /** The size of an ng-set. At most 16. */
  readonly neighbours: number;
}

/** Arcs at each farm that the shortlist starts with. */
const SHORTEST = 10;

/**
 * The ng-routes of Baldacci, Mingozzi and Roberti. Every real route is one, so none is worth more than the best.
 */
export class NgRoutes {
  private readonly distance: Distance;
  /** In litres. */
  private readonly step: number;
  private readonly steps: Int32Array;
  /** Litres that rounding adds to the farms too small for one step. Each tank is made larger by as much. */
  private readonly padding: number;
  private readonly ngSets: NgSets;
  private readonly arcs: Float64Array[] = [];
  /** The arcs that heuristic pricing tries from each farm: the shortest, and those of the best routes so far. */
  private readonly shortlist: number[][];
  /** The mean cost of the arc to a farm's nearest neighbour. */
  private nearestArc = 0;

  private constructor(
    instance: Instance,
    private readonly farms: readonly Farm[],
    private readonly truck: Truck,
    { steps, neighbours }: Resolution,
  ) {
    this.distance = distanceOf(instance);
    this.step = Math.max(commonDivisor(farms), truck.capacity / steps) || 1;
    this.steps = Int32Array.from(farms, (farm) => Math.max(1, Math.floor(farm.litres / this.step)));
    this.padding = sum(farms, (farm) => Math.max(0, this.step - farm.litres));
    this.ngSets = new NgSets(farms.length, Math.max(0, Math.min(neighbours, farms.length - 1)));
    this.shortlist = farms.map(() => []);
  }

  /**
   * The routes of `truck` among `farms`. They also serve smaller trucks that are otherwise like it.
   * An ng-set holds the farms that a route would most want to return to: the near ones, and those with a high net prize.
   */
  static *of(
    instance: Instance,
    farms: readonly Farm[],
    truck: Truck,
    resolution: Resolution,
    netPrizeOf: (farm: Farm) => number,
  ): Work<NgRoutes> {
    const netPrizes = farms.map(netPrizeOf);
    const routes = new NgRoutes(instance, farms, truck, resolution);
    for (const [i, from] of farms.entries()) {
      const costs = Float64Array.from(farms, (to) => (to === from ? Infinity : routes.cost(from.node, to.node)));
      const nearest = [...costs.keys()].filter((j) => j !== i).sort((a, b) => costs[a] - costs[b]);
      routes.ngSets.list(
        i,
        nearest.toSorted((a, b) => costs[a] - netPrizes[a] - costs[b] + netPrizes[b]),
      );
      for (const j of nearest.slice(0, SHORTEST)) {
        routes.list(i, j);
        routes.list(j, i);
      }
      routes.nearestArc += (costs[nearest[0]] ?? 0) / farms.length;
      routes.arcs.push(costs);
      yield;
    }
    return routes;
  }

  /** Finds the best routes for these prizes, or good ones if `heuristic`. */
  *label(prizeOf: (farm: Farm) => number, heuristic: boolean): Work<LabelTree> {
    const { farms, steps, ngSets, arcs, truck } = this;
    const prizes = Float64Array.from(farms, prizeOf);
    const firstArcs = Float64Array.from(farms, ({ node }) => this.cost(truck.start.node, node));
    const graph: PricingGraph = { steps, room: this.room(truck.capacity), prizes, firstArcs, arcs, ngSets };
    return yield* heuristic ? heuristicLabelling(graph, this.shortlist) : exactLabelling(graph, this.nearestArc);
  }

  /** For each farm, a truck's best route to end there, best first. Routes heed no limit on time. */
  best(labels: LabelTree, { capacity, fixedCost = 0 }: Truck): Ending[] {
    const room = this.room(capacity);
    const endings = labels.frontiers.flatMap(({ labels: ends, loads, worths }, stop): Ending[] => {
      const [farm, at] = [this.farms[stop], loads.findLastIndex((load) => load <= room)];
      const worth = worths[at] - this.cost(farm.node, 0) - fixedCost;
      return at < 0 ? [] : [{ farm, worth, trace: () => this.trace(labels.stopsOf(ends[at]), fixedCost) }];
    });
    return endings.sort((a, b) => b.worth - a.worth);
  }

  /** Its arcs join the shortlist. */
  private trace(stops: readonly number[], fixedCost: number): NgRoute {
    const farms = stops.map((stop) => this.farms[stop]);
    let cost = fixedCost + this.cost(this.truck.start.node, farms[0].node) + this.cost(farms.at(-1)!.node, 0);
    for (let at = 1; at < stops.length; at++) {
      this.list(stops[at - 1], stops[at]);
      cost += this.arcs[stops[at - 1]][stops[at]];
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

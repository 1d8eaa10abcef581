// The two-index vehicle flow formulation, with a layer for each group of alike trucks that carry the same blend.
import { distanceOf } from "../../model/distances";
import type { Farm, Instance } from "../../model/instance";
import type { Route } from "../../model/plan";
import { excess, TOLERANCE } from "../../model/plant";
import { plantBlends } from "../../model/rules";
import { commonDivisor, farmsFor, setsGrade, type TruckGroup } from "../fleet";
import { totalLitres } from "../litres";
import { row, type Column, type Row } from "../lp/safe-bounds";
import type { Term } from "../lp/sparse";
import type { Work } from "../work";
import { cellRows } from "./cell-rows";
import { timeRows } from "./time-rows";

/** A road between two stops. Stop 0 is the group's start when left and the plant when reached; stop i is farms[i - 1]. */
export interface Edge {
  readonly from: number;
  readonly to: number;
  readonly column: number;
}

/** The roads that one group may drive. */
export interface Layer extends TruckGroup {
  readonly farms: readonly Farm[];
  /** Whether the way round matters. If not, one edge stands for both directions. */
  readonly directed: boolean;
  /** For each stop, the column that counts the group's visits to it. */
  readonly visits: readonly number[];
  /** The column of the group's load, counted in the network's measure. */
  readonly load: number;
  edges: Edge[];
}

/** The routes that whole-number values describe. Farms on a subtour are left out. */
export function routesIn({ trucks, farms, edges, directed }: Layer, values: Float64Array): Route[] {
  const undriven = edges.flatMap((edge) => Array<Edge>(Math.max(0, Math.round(values[edge.column]))).fill(edge));
  const leave = (stop: number): number => {
    const at = undriven.findIndex(({ from, to }) => from === stop || (!directed && to === stop));
    if (at < 0) return 0;
    const [{ from, to }] = undriven.splice(at, 1);
    return from === stop ? to : from;
  };
  return trucks.map((truck) => {
    const visited: Farm[] = [];
    for (let stop = leave(0); stop !== 0; stop = leave(stop)) visited.push(farms[stop - 1]);
    return { truck, farms: visited };
  });
}

/** The plans in which exactly the given groups drive, as an integer program that still lacks its cuts. */
export class VehicleFlow {
  readonly columns: Column[] = [];
  readonly rows: Row[] = [];
  readonly layers: Layer[] = [];
  /** Whether every load is a whole number of measures. */
  readonly wholeLoads: boolean;
  /** In litres. */
  private readonly measure: number;

  private constructor(readonly instance: Instance) {
    const common = commonDivisor(instance.farms);
    const largest = instance.farms.reduce((most, farm) => Math.max(most, farm.litres), 0);
    this.wholeLoads = common > 0 && largest / common <= 1e5;
    this.measure = this.wholeLoads ? common : largest / 100 || 1;
  }

  static *of(instance: Instance, groups: readonly TruckGroup[]): Work<VehicleFlow> {
    const network = new VehicleFlow(instance);
    for (const group of groups) yield* network.addLayer(group);
    network.addFarms();
    network.addPlant();
    return network;
  }

  routes(values: Float64Array): Route[] {
    return this.layers.flatMap((layer) => routesIn(layer, values));
  }

  private addColumn(profit: number, lower: number, upper: number): number {
    return this.columns.push({ profit, lower, upper }) - 1;
  }

  private *addLayer({ trucks, blend }: TruckGroup): Work {
    const [{ capacity, costPerDistance, start, maxTime, fixedCost = 0 }] = trucks;
    const farms = farmsFor(this.instance, trucks[0], blend);
    const distance = distanceOf(this.instance);
    const length = (from: number, to: number): number =>
      distance((farms[from - 1] ?? start).node, farms[to - 1]?.node ?? 0);
    const cost = (from: number, to: number): number => costPerDistance * length(from, to);
    const departures = this.addColumn(0 - fixedCost, trucks.length, trucks.length);
    const visits = [departures, ...farms.map(() => this.addColumn(0, 0, 1))];
    // Even where driving is free, one way round may take too long.
    const weight = maxTime === undefined ? cost : length;
    const directed = visits.some((_, to) =>
      visits.some((_, from) => from < to && weight(from, to) !== weight(to, from)),
    );

    const edges: Edge[] = [];
    const leaving = visits.map((visit): Term[] => [[directed ? -1 : -2, visit]]);
    const reaching = directed ? visits.map((visit): Term[] => [[-1, visit]]) : leaving;
    for (let from = 0; from < visits.length; from++) {
      for (let to = directed ? 0 : from + 1; to < visits.length; to++) {
        if (from === to || excess((farms[from - 1]?.litres ?? 0) + (farms[to - 1]?.litres ?? 0), capacity)) continue;
        // A route to a single farm drives the same edge out and back.
        const column = this.addColumn(-cost(from, to), 0, from === 0 && !directed ? 2 : 1);
        edges.push({ from, to, column });
        leaving[from].push([1, column]);
        reaching[to].push([1, column]);
      }
      yield;
    }
    for (const terms of directed ? [...leaving, ...reaching] : leaving) {
      this.rows.push(row(0, terms, 0));
      yield;
    }

    const room = Math.min(capacity + TOLERANCE, totalLitres({ farms }) + TOLERANCE) / this.measure;
    const most = trucks.length * (this.wholeLoads ? Math.floor(room) : room);
    const load = this.addColumn(blend.grade.price * this.measure, 0, most);
    const collected = farms.map((farm, at): Term => [farm.litres / this.measure, visits[at + 1]]);
    this.rows.push(row(0, [[-1, load], ...collected], 0));
    const held = farms.flatMap((farm, at): Term[] => (setsGrade(blend, farm) ? [[1, visits[at + 1]]] : []));
    this.rows.push(row(trucks.length, held, Infinity));
    const layer = { trucks, blend, farms, directed, visits, load, edges };
    this.rows.push(...cellRows(this.instance, layer), ...timeRows(this.instance, layer));
    this.layers.push(layer);
  }

  /** Constraint (5). */
  private addFarms(): void {
    const visits = new Map(this.instance.farms.map((farm): [Farm, Term[]] => [farm, []]));
    for (const layer of this.layers)
      layer.farms.forEach((farm, at) => visits.get(farm)!.push([1, layer.visits[at + 1]]));
    const least = this.instance.rules.collect === "all" ? 1 : 0;
    for (const terms of visits.values()) this.rows.push(row(least, terms, 1));
  }

  /** Constraints (14) and (15): each grade may lend milk to the next, and loses the difference in price. */
  private addPlant(): void {
    const { grades, rules } = this.instance;
    const most = plantBlends(rules) ? totalLitres(this.instance) / this.measure : 0;
    const lent = grades
      .slice(1)
      .map((worse, rank) => this.addColumn((worse.price - grades[rank].price) * this.measure, 0, most));
    for (const { rank, quota } of grades) {
      const sold = this.layers.flatMap(({ blend, load }): Term[] => (blend.grade.rank === rank ? [[1, load]] : []));
      if (rank > 0) sold.push([1, lent[rank - 1]]);
      if (rank < lent.length) sold.push([-1, lent[rank]]);
      this.rows.push(row(Math.max(0, quota - TOLERANCE) / this.measure, sold, Infinity));
    }
  }
}

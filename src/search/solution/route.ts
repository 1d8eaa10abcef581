import type { Truck } from "../../model/instance";
import type { RouteFacts } from "../../model/variants/extensions/route-facts";
import type { Filling } from "./compartments";
import type { ProblemData } from "./problem-data";

/** What decides a route, as a population or a crossover keeps it. */
export interface RouteRecord {
  readonly farms: readonly number[];
  /** Where each farm is picked up, if there are points. */
  readonly sites?: readonly number[];
  /** Absent, each stays as the truck's route has it. */
  readonly plant?: number;
  readonly grade?: number;
}

/** One truck's route. Edit it through the working solution, which keeps the totals. */
export class Route {
  readonly index: number;
  readonly capacity: number;
  readonly costPerDistance: number;
  readonly fixedCost: number;
  /** The indices of the plants at which the truck may unload, and the one at which it does. */
  readonly plants: readonly number[];
  plant = 0;
  /** Stop numbers: the truck's start, then `size` farms, then the plant. */
  stops = new Int32Array(8);
  /** Where the truck drives: the same array, unless farms may haul to points. */
  sites = this.stops;
  /** The distance from each site to the next. A truck that stays home drives none. */
  legs = new Float64Array(8);
  size = 0;
  distance = 0;
  /** Sums over its farms. `hauled` is the distance to their points. */
  load = 0;
  cells = 0;
  service = 0;
  hauled = 0;
  /**
   * The rank that its load counts as: that of its worst milk. Under gradual blending it is a target that the search
   * chooses. With compartments it is the last rank, since no milk spoils the whole load.
   */
  grade = 0;
  /** Litres by the farms' own ranks, and what becomes of them. Only a truck with compartments has these. */
  readonly milk?: Float64Array;
  filling?: Filling;
  /** The working solution keeps these up to date. `terms` has the value of each route term. */
  cost = 0;
  overload = 0;
  readonly terms: Float64Array;
  /** For the terms of the whole plan, once one has asked. */
  facts?: RouteFacts = undefined;
  readonly gradedByWorst: boolean;

  constructor(
    readonly data: ProblemData,
    readonly truck: Truck,
  ) {
    const { plants } = data.instance;
    this.index = truck.number - 1;
    this.capacity = truck.capacity;
    this.costPerDistance = truck.costPerDistance;
    this.fixedCost = truck.fixedCost ?? 0;
    this.plants = (truck.plants ?? plants).map((plant) => plants.indexOf(plant));
    this.plant = this.plants[0];
    this.terms = new Float64Array(data.terms.length);
    this.gradedByWorst = !data.gradual && !truck.compartments;
    if (truck.compartments) [this.milk, this.grade] = [new Float64Array(data.gradeCount), data.gradeCount - 1];
    if (data.hasPoints) this.sites = new Int32Array(this.stops.length);
    this.stops[0] = this.sites[0] = data.distances.stopOf(truck.start);
    this.measure();
  }

  farms(): number[] {
    const farms: number[] = [];
    for (let at = 1; at <= this.size; at++) farms.push(this.stops[at]);
    return farms;
  }

  record(): RouteRecord {
    const sites = this.data.hasPoints ? Array.from(this.sites.subarray(1, this.size + 1)) : undefined;
    return { farms: this.farms(), sites, plant: this.plant, grade: this.grade };
  }

  matches({ farms, sites, plant, grade }: RouteRecord): boolean {
    if (farms.length !== this.size) return false;
    for (let at = 0; at < farms.length; at++) {
      if (farms[at] !== this.stops[at + 1] || (sites ?? farms)[at] !== this.sites[at + 1]) return false;
    }
    return farms.length === 0 || (plant === this.plant && (grade === this.grade || !this.data.gradual));
  }

  positionOf(farm: number): number {
    let position = 1;
    while (this.stops[position] !== farm) position++;
    return position;
  }

  /** Whether the farm's milk may join what is aboard. Compartments take any: what they cannot keep apart is overload. */
  blendsWith(farm: number): boolean {
    const { restricted, blends, grades } = this.data;
    if (!restricted || this.milk) return true;
    const allowed = blends[grades[farm]];
    for (let at = 1; at <= this.size; at++) if (!allowed[grades[this.stops[at]]]) return false;
    return true;
  }

  /** Puts a farm after the stop at `position`. */
  insert(farm: number, site: number, position: number): void {
    this.makeRoom(this.size + 1);
    const { stops, sites, legs } = this;
    const { distances } = this.data;
    if (sites !== stops) sites.copyWithin(position + 2, position + 1, this.size + 2);
    for (let at = ++this.size; at > position; at--) {
      stops[at + 1] = stops[at];
      legs[at] = legs[at - 1];
    }
    stops[position + 1] = farm;
    sites[position + 1] = site;
    this.distance -= legs[position];
    this.distance += legs[position] = distances.between(sites[position], site);
    this.distance += legs[position + 1] = distances.between(site, sites[position + 2]);
    this.addFarm(farm, site);
  }

  /** Takes out the farms at positions `first` to `last`. */
  remove(first: number, last: number): void {
    const { stops, sites, legs } = this;
    const count = last - first + 1;
    this.size -= count;
    for (let at = first; at <= this.size + 1; at++) {
      stops[at] = stops[at + count];
      sites[at] = sites[at + count];
      if (at <= this.size) legs[at] = legs[at + count];
    }
    legs[first - 1] = this.size === 0 ? 0 : this.data.distances.between(sites[first - 1], sites[first]);
    this.addUp();
  }

  /** Finds the legs afresh, after its sites or its plant have been set. */
  measure(): void {
    const { sites, legs, size } = this;
    const { distances, plantStops } = this.data;
    sites[size + 1] = this.stops[size + 1] = plantStops[this.plant];
    for (let at = 0; at <= size; at++) legs[at] = size === 0 ? 0 : distances.between(sites[at], sites[at + 1]);
    this.addUp();
  }

  makeRoom(size: number): void {
    if (size + 2 <= this.stops.length) return;
    const { stops, sites, legs } = this;
    (this.stops = new Int32Array(2 * size)).set(stops);
    (this.legs = new Float64Array(2 * size)).set(legs);
    if (sites === stops) this.sites = this.stops;
    else (this.sites = new Int32Array(2 * size)).set(sites);
  }

  copy(other: Route): void {
    this.makeRoom(other.size);
    const { stops, sites, legs, terms } = this;
    for (let at = 0; at <= other.size; at++) {
      stops[at + 1] = other.stops[at + 1];
      legs[at] = other.legs[at];
    }
    if (sites !== stops) for (let at = 1; at <= other.size + 1; at++) sites[at] = other.sites[at];
    for (let term = 0; term < terms.length; term++) terms[term] = other.terms[term];
    this.milk?.set(other.milk!);
    this.filling = other.filling;
    this.facts = other.facts;
    this.plant = other.plant;
    this.size = other.size;
    this.distance = other.distance;
    this.load = other.load;
    this.cells = other.cells;
    this.service = other.service;
    this.hauled = other.hauled;
    this.grade = other.grade;
    this.cost = other.cost;
    this.overload = other.overload;
  }

  private addUp(): void {
    const { stops, sites, legs, size } = this;
    this.load = this.cells = this.service = this.hauled = 0;
    this.milk?.fill(0);
    if (this.gradedByWorst) this.grade = 0;
    let distance = legs[0];
    for (let at = 1; at <= size; at++) {
      distance += legs[at];
      this.addFarm(stops[at], sites[at]);
    }
    this.distance = distance;
  }

  private addFarm(farm: number, site: number): void {
    const { data } = this;
    this.load += data.litres[farm];
    this.service += data.service[farm];
    if (site !== farm) this.hauled += data.distances.between(farm, site);
    if (this.gradedByWorst) this.grade = Math.max(this.grade, data.grades[farm]);
    else if (this.milk) this.milk[data.grades[farm]] += data.litres[farm];
    else this.cells += data.cells[farm];
  }
}

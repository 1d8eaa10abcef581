import { canReach, type Farm, type Instance, type Truck } from "../../model/instance";
import { planOf, type Plan, type Route } from "../../model/plan";
import { excess } from "../../model/plant";
import type { Point } from "../../model/variants/fields";
import { plantOf, termsOf } from "../../model/variants/plants";
import { haulCost, withinReach } from "../../model/variants/points";
import { timeOf } from "../../model/variants/times";
import { Draft, IN_HAND, Totals } from "../draft";
import type { TripSet } from "../trip";
import { Compartments } from "./compartments";
import { turned } from "./homes";
import { nearestPlant } from "./plants";
import { Sales } from "./sales";
import { WideTrip, type Stowage } from "./trip";

const UNCOUNTED = -1;

/** `delivered` holds the grades of each plant in turn. */
class WideTotals extends Totals {
  /** Time over the limits, as litres. */
  lateness = 0;
  /** By point: the farms that haul to it. */
  readonly users: Int32Array;

  constructor({ plants, grades, points }: Instance) {
    super(plants.length * grades.length);
    this.users = new Int32Array(points.length);
  }

  override copy(other: WideTotals): void {
    super.copy(other);
    this.lateness = other.lateness;
    for (let point = 0; point < this.users.length; point++) this.users[point] = other.users[point];
  }
}

/** A draft whose trips also have a plant, pickups, a time and tanks. It may be late, but never hauls beyond reach. */
export class WideDraft extends Draft {
  declare readonly trips: WideTrip[];
  declare readonly totals: WideTotals;
  declare idle: WideTrip[];
  declare readonly touched: TripSet<WideTrip>;
  declare readonly committed: { trips: WideTrip[]; totals: WideTotals };
  /** By stop. `cells` is litres times the count. */
  readonly cells: Float64Array;
  readonly service: Float64Array;
  /** By farm: the stop at which its milk is picked up. */
  readonly where: Int32Array;
  /** By plant. */
  readonly ends: readonly number[];
  readonly sales: readonly Sales[];
  /** The stop of the first collection point. The others follow it. */
  readonly firstPoint: number;
  readonly byMean: boolean;
  /** No litres of any grade. */
  readonly nothing: Float64Array;
  private readonly compartments: Compartments;
  /** By farm in hand: where in the totals its milk counts meanwhile. */
  private readonly slots: Int32Array;

  constructor(instance: Instance) {
    super(instance);
    const { plants, grades, points, rules } = instance;
    const byStop = (value: (farm: Farm) => number): Float64Array =>
      Float64Array.from([0, ...this.roads.farms.map(value)]);
    this.cells = byStop((farm) => farm.litres * (farm.cells ?? 0));
    this.service = byStop((farm) => farm.serviceTime ?? 0);
    this.where = Int32Array.from(this.places.keys());
    this.ends = plants.map((plant) => this.roads.stopOf(plant));
    const deliveredTo = (index: number): Float64Array =>
      this.totals.delivered.subarray(index * grades.length, (index + 1) * grades.length);
    this.sales = plants.map((plant, index) => new Sales(termsOf(instance, plant), deliveredTo(index)));
    this.firstPoint = this.roads.size - points.length;
    this.byMean = rules.grading === "mean";
    this.nothing = new Float64Array(grades.length);
    this.compartments = new Compartments(instance);
    this.slots = new Int32Array(this.places.length).fill(UNCOUNTED);
  }

  override newTrip(truck: Truck): WideTrip {
    return new WideTrip(this.instance, truck, this.roads.stopOf(truck.start));
  }

  override admits(trip: WideTrip, farm: number): boolean {
    return this.mayJoin(trip, farm) && (this.where[farm] !== farm || this.reaches(trip, farm));
  }

  /** Compartments take any milk: what they cannot keep apart counts as overload. */
  override mayJoin(trip: WideTrip, farm: number): boolean {
    return !this.restricted || trip.truck.compartments !== undefined || super.mayJoin(trip, farm);
  }

  reaches(trip: WideTrip, farm: number): boolean {
    return !this.restricted || canReach(trip.truck, this.roads.farms[farm - 1]);
  }

  /** What the trip would deliver with one more farm, or with none if that is 0. The totals hold `counted` for it. */
  stow(trip: WideTrip, farm: number, counted: Float64Array, into: Stowage): void {
    const litres = this.litres[farm];
    const grade = this.grades[farm];
    if (trip.truck.compartments)
      return this.compartments.stow(trip, litres, grade, this.sales[trip.plant], counted, into);
    const load = trip.load + litres;
    into.fill(this.byMean ? trip.aim : Math.max(trip.grade, grade), load, excess(load, trip.capacity));
  }

  /** The farm is picked up at `where[farm]`. */
  override insert(farm: number, trip: WideTrip, position: number): void {
    this.withdraw(trip);
    this.release(farm, trip.index);
    trip.makeRoom(trip.size + 1);
    const { stops, sites, legs } = trip;
    const { roads } = this;
    for (let at = ++trip.size; at > position; at--) {
      stops[at + 1] = stops[at];
      sites[at + 1] = sites[at];
      legs[at] = legs[at - 1];
    }
    stops[position + 1] = farm;
    const site = (sites[position + 1] = this.where[farm]);
    trip.distance -= legs[position];
    trip.distance += legs[position] = roads.between(sites[position], site);
    trip.distance += legs[position + 1] = roads.between(site, sites[position + 2]);
    this.addMilk(trip, farm);
    this.sumUp(trip);
    this.tally(trip, 1);
  }

  /** Gives a trip another plant or aim. For one that stays home, that is no change to take back. */
  direct(trip: WideTrip, plant: number, aim: number): void {
    if (trip.size > 0) this.withdraw(trip);
    trip.plant = plant;
    trip.aim = aim;
    this.measure(trip);
    this.tally(trip, 1);
  }

  /** Each route keeps its aim and, if it may, its plant. */
  override swapTrucks(one: WideTrip, other: WideTrip): void {
    const routes = [other, one].map((trip) => ({ farms: trip.farms(), plant: trip.plant, aim: trip.aim }));
    const sameStart = one.stops[0] === other.stops[0];
    [one, other].forEach((trip, side) => {
      const { farms, plant, aim } = routes[side];
      this.assign(trip, []);
      this.direct(trip, trip.plants.includes(plant) ? plant : trip.plants[0], aim);
      this.assign(trip, sameStart ? farms : turned(this, trip, farms));
    });
  }

  /** A farm in hand stops counting for its milk, so that each trip can say what it would gain by it. */
  uncount(farm: number): void {
    if (this.slots[farm] !== UNCOUNTED) this.totals.delivered[this.slots[farm]] -= this.litres[farm];
    this.slots[farm] = UNCOUNTED;
  }

  override load(plan?: Plan): void {
    const { instance, roads, where } = this;
    where.forEach((_, farm) => (where[farm] = farm));
    for (const route of plan?.routes ?? []) {
      const trip = this.trips[route.truck.number - 1];
      const plant = instance.plants.indexOf(plantOf(instance, route));
      if (trip.plants.includes(plant)) trip.plant = plant;
      for (const [farm, point] of route.pickups ?? []) {
        const [from, to] = [roads.stopOf(farm), roads.stopOf(point)];
        if (withinReach(instance, roads.between(from, to))) where[from] = to;
      }
    }
    super.load(plan);
  }

  override undo(): void {
    for (let index = 0; index < this.taken; index++) this.slots[this.hand[index]] = UNCOUNTED;
    for (let index = 0; index < this.touched.size && this.totals.users.length > 0; index++) {
      const { stops, sites, size } = this.committed.trips[this.touched.members[index].index];
      for (let at = 1; at <= size; at++) this.where[stops[at]] = sites[at];
    }
    super.undo();
  }

  override planOf(trips: readonly WideTrip[]): Plan {
    const routes = trips.filter(({ size }) => size > 0).map((trip) => this.routeOf(trip));
    return planOf(this.instance, routes);
  }

  override stops(): number[] {
    const { roads, instance } = this;
    const nodes: number[] = [];
    for (const { stops, sites, size, plant } of this.trips) {
      for (let at = 1; at <= size; at++) {
        if (sites[at] !== stops[at]) nodes.push(this.pointAt(sites[at]).node);
        nodes.push(roads.farms[stops[at] - 1].node);
      }
      if (size > 0 && plant > 0) nodes.push(instance.plants[plant].node);
      nodes.push(0);
    }
    return nodes;
  }

  pointAt(stop: number): Point {
    return this.instance.points[stop - this.firstPoint];
  }

  protected override newTotals(): WideTotals {
    return new WideTotals(this.instance);
  }

  /** Its milk counts where it went before, so that a ruin leaves each plant's quotas as they were. */
  protected override take(farm: number): void {
    let listed = 0;
    while (listed < this.taken && this.hand[listed] !== farm) listed++;
    if (listed === this.taken) this.hand[this.taken++] = farm;
    const trip = this.places[farm] >= 0 ? this.trips[this.places[farm]] : undefined;
    const plant = trip?.plant ?? nearestPlant(this, farm);
    this.slots[farm] = plant * this.nothing.length + (trip && this.byMean ? trip.aim : this.grades[farm]);
    this.totals.delivered[this.slots[farm]] += this.litres[farm];
    this.places[farm] = IN_HAND;
  }

  protected override release(farm: number, place: number): void {
    this.uncount(farm);
    this.places[farm] = place;
  }

  protected override tally(trip: WideTrip, sign: number): void {
    const { totals, firstPoint } = this;
    const { stowage, sites } = trip;
    const { delivered } = this.sales[trip.plant];
    totals.cost += sign * trip.cost;
    totals.overload += sign * stowage.overload;
    totals.lateness += sign * trip.lateness;
    for (let rank = 0; rank < delivered.length; rank++) delivered[rank] += sign * stowage.delivered[rank];
    for (let at = 1; at <= trip.size && totals.users.length > 0; at++) {
      if (sites[at] < firstPoint) continue;
      const users = (totals.users[sites[at] - firstPoint] += sign);
      if (users === (sign > 0 ? 1 : 0)) totals.cost += sign * this.pointAt(sites[at]).openingCost;
    }
  }

  protected override measure(trip: WideTrip): void {
    const { stops, sites, legs, size } = trip;
    trip.empty();
    sites[0] = stops[0];
    for (let at = 1; at <= size; at++) {
      sites[at] = this.where[stops[at]];
      trip.distance += legs[at - 1] = this.roads.between(sites[at - 1], sites[at]);
      this.addMilk(trip, stops[at]);
    }
    sites[size + 1] = stops[size + 1] = this.ends[trip.plant];
    trip.distance += legs[size] = size === 0 ? 0 : this.roads.between(sites[size], sites[size + 1]);
    this.sumUp(trip);
  }

  /** Each cut measures a trip from scratch, and measuring again would only unsettle its compartments. */
  protected override remeasure(): void {}

  private addMilk(trip: WideTrip, farm: number): void {
    if (this.where[farm] !== farm) trip.hauled += this.roads.between(farm, this.where[farm]);
    trip.service += this.service[farm];
    trip.load += this.litres[farm];
    trip.milk[this.grades[farm]] += this.litres[farm];
    trip.cells += this.cells[farm];
    trip.grade = Math.max(trip.grade, this.grades[farm]);
  }

  private sumUp(trip: WideTrip): void {
    const { instance } = this;
    trip.time = timeOf(instance, trip.distance, trip.service);
    trip.lateness = trip.latenessAt(trip.time);
    const driving = trip.distance * trip.costPerDistance + trip.fixedCost;
    trip.cost = trip.size === 0 ? 0 : driving + haulCost(instance, trip.hauled);
    this.stow(trip, 0, this.nothing, trip.stowage);
  }

  private routeOf(trip: WideTrip): Route {
    const { instance, roads } = this;
    const farms = trip.farms().map((farm) => roads.farms[farm - 1]);
    const hauling = [...farms.keys()].filter((at) => trip.sites[at + 1] >= this.firstPoint);
    return {
      truck: trip.truck,
      farms,
      pickups: new Map(hauling.map((at) => [farms[at], this.pointAt(trip.sites[at + 1])])),
      ...(instance.plants.length > 1 && { plant: instance.plants[trip.plant] }),
      ...(trip.truck.compartments && { compartments: this.compartments.fillingOf(trip) }),
    };
  }
}

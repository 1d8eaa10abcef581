import { canReach, mayBlend, type Instance, type Truck } from "../model/instance";
import { planOf, type Plan } from "../model/plan";
import { excess } from "../model/plant";
import { meanLitresOf, strandedLitres } from "../model/runs/ranking";
import { roadsOf, type Roads } from "./roads";
import { Trip, TripSet } from "./trip";

/** Where a farm is when it is on no trip. */
export const LEFT_OUT = -1;
export const IN_HAND = -2;

/** The sums that a plan's score is made of. */
export class Totals {
  cost = 0;
  /** Litres over capacity. */
  overload = 0;
  /** The weight of the farms that are left out against the rules. */
  stranded = 0;
  /** Litres by grade. A farm in hand counts at its own grade, so that quotas do not distort where others go. */
  readonly delivered: Float64Array;

  constructor(grades: number) {
    this.delivered = new Float64Array(grades);
  }

  copy(other: Totals): void {
    this.cost = other.cost;
    this.overload = other.overload;
    this.stranded = other.stranded;
    for (let rank = 0; rank < this.delivered.length; rank++) this.delivered[rank] = other.delivered[rank];
  }
}

/**
 * The plan that the search edits in place, and can take back at the cost of the trips touched.
 * It may overload a truck or miss a quota, but never holds a forbidden blend or a farm out of its truck's reach.
 */
export class Draft {
  readonly roads: Roads;
  /** By stop. */
  readonly litres: Float64Array;
  readonly grades: Int32Array;
  /** By stop: the index of its trip, LEFT_OUT or IN_HAND. */
  readonly places: Int32Array;
  readonly meanLitres: number;
  /** The highest cost per distance in the fleet. */
  readonly dearestDistance: number;
  readonly mustCollect: boolean;
  readonly trips: Trip[];
  readonly totals: Totals;
  /** Since the last `commit` or `undo`: the trips changed, and the farms taken in hand, which `taken` counts. */
  readonly touched: TripSet;
  readonly hand: Int32Array;
  taken = 0;
  /** The trips that were empty at the last `commit`. */
  idle: Trip[];
  protected readonly committed: { trips: Trip[]; totals: Totals };
  /** Whether some truck may not reach some farm, or some grades may not be blended. */
  readonly restricted: boolean;
  private readonly blends: boolean[][];

  constructor(readonly instance: Instance) {
    const { grades, trucks } = instance;
    this.roads = roadsOf(instance);
    const { farms } = this.roads;
    this.litres = Float64Array.from([0, ...farms.map((farm) => farm.litres)]);
    this.grades = Int32Array.from([0, ...farms.map((farm) => farm.grade.rank)]);
    this.places = new Int32Array(farms.length + 1).fill(LEFT_OUT);
    this.meanLitres = meanLitresOf(instance);
    this.dearestDistance = trucks.reduce((most, truck) => Math.max(most, truck.costPerDistance), 0);
    this.mustCollect = instance.rules.collect === "all";
    this.trips = trucks.map((truck) => this.newTrip(truck));
    this.totals = this.newTotals();
    this.touched = new TripSet(trucks.length);
    this.hand = new Int32Array(farms.length);
    this.idle = this.trips;
    this.committed = { trips: trucks.map((truck) => this.newTrip(truck)), totals: this.newTotals() };
    this.blends = grades.map((a) => grades.map((b) => mayBlend(instance, a, b)));
    this.restricted = this.blends.flat().includes(false) || farms.some((farm) => farm.trucks !== undefined);
  }

  newTrip(truck: Truck): Trip {
    return new Trip(truck, this.roads.stopOf(truck.start));
  }

  /** Whether the truck can reach the farm, and may blend its milk with what is aboard. */
  admits(trip: Trip, farm: number): boolean {
    return !this.restricted || (this.mayJoin(trip, farm) && canReach(trip.truck, this.roads.farms[farm - 1]));
  }

  mayJoin(trip: Trip, farm: number): boolean {
    const blends = this.blends[this.grades[farm]];
    for (let at = 1; at <= trip.size; at++) if (!blends[this.grades[trip.stops[at]]]) return false;
    return true;
  }

  /** Whether it can make no difference which of the two trucks drives which route. */
  alike(one: Trip, other: Trip): boolean {
    return !this.restricted && one.capacity === other.capacity && one.drivesLike(other);
  }

  /** Takes the farms at positions `first` to `last` in hand. */
  cut(trip: Trip, first: number, last: number): void {
    if (last < first) return;
    const { stops } = trip;
    this.withdraw(trip);
    for (let at = first; at <= last; at++) this.take(stops[at]);
    for (let at = last + 1; at <= trip.size + 1; at++) stops[at - (last - first + 1)] = stops[at];
    trip.size -= last - first + 1;
    this.measure(trip);
    this.tally(trip, 1);
  }

  cutFarm(farm: number): void {
    const trip = this.trips[this.places[farm]];
    const position = trip.positionOf(farm);
    this.cut(trip, position, position);
  }

  /** Takes a farm that was left out in hand. */
  recall(farm: number): void {
    this.totals.stranded -= this.strandedWeight(farm);
    this.take(farm);
  }

  /** Puts a farm in hand right after the stop at `position`. */
  insert(farm: number, trip: Trip, position: number): void {
    this.withdraw(trip);
    trip.makeRoom(trip.size + 1);
    const { stops, legs } = trip;
    for (let at = ++trip.size; at > position; at--) {
      stops[at + 1] = stops[at];
      legs[at] = legs[at - 1];
    }
    const replaced = legs[position];
    stops[position + 1] = farm;
    legs[position] = this.roads.between(stops[position], farm);
    legs[position + 1] = this.roads.between(farm, stops[position + 2]);
    trip.cost += (legs[position] + legs[position + 1] - replaced) * trip.costPerDistance;
    trip.load += this.litres[farm];
    trip.grade = Math.max(trip.grade, this.grades[farm]);
    this.tally(trip, 1);
    this.release(farm, trip.index);
  }

  leaveOut(farm: number): void {
    this.totals.stranded += this.strandedWeight(farm);
    this.release(farm, LEFT_OUT);
  }

  /** Gives a trip other farms. Those that it may not carry go in hand; those that it had are the caller's to place. */
  assign(trip: Trip, farms: readonly number[]): void {
    this.withdraw(trip);
    trip.makeRoom(farms.length);
    trip.size = 0;
    for (const farm of farms) {
      if (this.admits(trip, farm)) {
        trip.stops[++trip.size] = farm;
        this.places[farm] = trip.index;
      } else this.take(farm);
    }
    trip.stops[trip.size + 1] = 0;
    this.measure(trip);
    this.tally(trip, 1);
  }

  /** As `assign`, but the farms that it had are left out, unless another trip is given them next. */
  replace(trip: Trip, farms: readonly number[]): void {
    for (let at = 1; at <= trip.size; at++) this.places[trip.stops[at]] = LEFT_OUT;
    this.assign(trip, farms);
  }

  swapTrucks(one: Trip, other: Trip): void {
    const farms = one.farms();
    this.assign(one, other.farms());
    this.assign(other, farms);
  }

  /** Starts over from a plan, however faulty. What it leaves out or carries against the rules ends in hand. */
  load(plan?: Plan): void {
    const routes = this.trips.map((): number[] => []);
    const unplaced = new Set(this.roads.farms.map((farm) => this.roads.stopOf(farm)));
    for (const { truck, farms } of plan?.routes ?? []) {
      for (const farm of farms.map((each) => this.roads.stopOf(each)))
        if (unplaced.delete(farm)) routes[truck.number - 1].push(farm);
    }
    this.lay(routes, plan ? [] : unplaced);
  }

  /** Starts over from each trip's farms. The `loose` ones end in hand, and so does any other that must be collected. */
  lay(routes: readonly (readonly number[])[], loose: Iterable<number> = []): void {
    for (const trip of this.trips) this.assign(trip, []);
    this.places.fill(LEFT_OUT);
    this.recount();
    for (const trip of this.trips) this.assign(trip, routes[trip.index]);
    for (const farm of loose) this.take(farm);
    for (let farm = 1; this.mustCollect && farm < this.places.length; farm++) {
      if (this.places[farm] === LEFT_OUT) this.take(farm);
    }
    this.totals.stranded = 0;
  }

  commit(): void {
    let fleetChanged = false;
    for (let index = 0; index < this.touched.size; index++) {
      const trip = this.touched.members[index];
      const before = this.committed.trips[trip.index];
      fleetChanged ||= (trip.size === 0) !== (before.size === 0);
      before.copy(trip);
    }
    if (fleetChanged) this.idle = this.trips.filter((trip) => trip.size === 0);
    this.committed.totals.copy(this.totals);
    this.touched.clear();
    this.taken = 0;
  }

  undo(): void {
    while (this.taken > 0) this.places[this.hand[--this.taken]] = LEFT_OUT;
    for (let index = 0; index < this.touched.size; index++) {
      const trip = this.touched.members[index];
      trip.copy(this.committed.trips[trip.index]);
      for (let at = 1; at <= trip.size; at++) this.places[trip.stops[at]] = trip.index;
    }
    this.totals.copy(this.committed.totals);
    this.touched.clear();
  }

  /** Adds everything up afresh, before rounding errors can pile up. No farm may be in hand. */
  recount(): void {
    this.totals.copy(this.newTotals());
    for (const trip of this.trips) {
      this.remeasure(trip);
      this.tally(trip, 1);
    }
    for (let farm = 1; farm < this.places.length; farm++) {
      if (this.places[farm] === LEFT_OUT) this.totals.stranded += this.strandedWeight(farm);
    }
    this.committed.totals.copy(this.totals);
  }

  planOf(trips: readonly Trip[]): Plan {
    const { instance } = this;
    const routes = trips.map((trip) => ({
      truck: trip.truck,
      farms: trip.farms().map((farm) => this.roads.farms[farm - 1]),
    }));
    return planOf(instance, routes);
  }

  /** As a snapshot holds them. */
  stops(): number[] {
    const nodes: number[] = [];
    for (const { stops, size } of this.trips) {
      for (let at = 1; at <= size; at++) nodes.push(this.roads.farms[stops[at] - 1].node);
      nodes.push(0);
    }
    return nodes;
  }

  protected newTotals(): Totals {
    return new Totals(this.instance.grades.length);
  }

  private strandedWeight(farm: number): number {
    return this.mustCollect ? strandedLitres(this.litres[farm], this.meanLitres) : 0;
  }

  protected take(farm: number): void {
    this.hand[this.taken++] = farm;
    this.places[farm] = IN_HAND;
    this.totals.delivered[this.grades[farm]] += this.litres[farm];
  }

  protected release(farm: number, place: number): void {
    this.places[farm] = place;
    this.totals.delivered[this.grades[farm]] -= this.litres[farm];
  }

  protected withdraw(trip: Trip): void {
    this.touched.add(trip);
    this.tally(trip, -1);
  }

  protected tally(trip: Trip, sign: number): void {
    const { totals } = this;
    totals.cost += sign * trip.cost;
    totals.overload += sign * excess(trip.load, trip.capacity);
    totals.delivered[trip.grade] += sign * trip.load;
  }

  protected remeasure(trip: Trip): void {
    this.measure(trip);
  }

  protected measure(trip: Trip): void {
    const { stops, legs, size } = trip;
    let distance = (legs[0] = size === 0 ? 0 : this.roads.between(stops[0], stops[1]));
    let load = 0;
    let grade = 0;
    for (let at = 1; at <= size; at++) {
      distance += legs[at] = this.roads.between(stops[at], stops[at + 1]);
      load += this.litres[stops[at]];
      grade = Math.max(grade, this.grades[stops[at]]);
    }
    trip.cost = distance * trip.costPerDistance;
    trip.load = load;
    trip.grade = grade;
  }
}

import { sum } from "../model/evaluate";
import { canReach, mayBlend, type Instance } from "../model/instance";
import { planOf, type Plan } from "../model/plan";
import { excess } from "../model/plant";
import { roadsOf, type Roads } from "./roads";
import { Tour, TourSet } from "./tour";

/** Where a farm is when it is on no tour. */
export const LEFT_OUT = -1;
export const IN_HAND = -2;

/** The sums that a plan's score is made of. */
class Totals {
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
 * The plan that the search edits in place, and can take back at the cost of the tours touched.
 * It may overload a truck or miss a quota, but never holds a forbidden blend or a farm out of its truck's reach.
 */
export class Draft {
  readonly roads: Roads;
  /** By stop. */
  readonly litres: Float64Array;
  readonly grades: Int32Array;
  /** By stop: the index of its tour, LEFT_OUT or IN_HAND. */
  readonly places: Int32Array;
  readonly meanLitres: number;
  /** The highest cost per distance in the fleet. */
  readonly dearestDistance: number;
  readonly mustCollect: boolean;
  readonly tours: Tour[];
  readonly totals: Totals;
  /** Since the last `commit` or `undo`: the tours changed, and the farms taken in hand, which `taken` counts. */
  readonly touched: TourSet;
  readonly hand: Int32Array;
  taken = 0;
  /** The tours that were empty at the last `commit`. */
  idle: Tour[];
  private readonly committed: { tours: Tour[]; totals: Totals };
  private readonly restricted: boolean;
  private readonly blends: boolean[][];

  constructor(readonly instance: Instance) {
    const { grades, trucks } = instance;
    this.roads = roadsOf(instance);
    const { farms } = this.roads;
    this.litres = Float64Array.from([0, ...farms.map((farm) => farm.litres)]);
    this.grades = Int32Array.from([0, ...farms.map((farm) => farm.grade.rank)]);
    this.places = new Int32Array(farms.length + 1).fill(LEFT_OUT);
    this.meanLitres = sum(farms, (farm) => farm.litres) / farms.length || 1;
    this.dearestDistance = trucks.reduce((most, truck) => Math.max(most, truck.costPerDistance), 0);
    this.mustCollect = instance.rules.collect === "all";
    this.tours = trucks.map((truck) => new Tour(truck, this.roads.stopOf(truck.start)));
    this.totals = new Totals(grades.length);
    this.touched = new TourSet(trucks.length);
    this.hand = new Int32Array(farms.length);
    this.idle = this.tours;
    this.committed = { tours: trucks.map((truck) => new Tour(truck)), totals: new Totals(grades.length) };
    this.blends = grades.map((a) => grades.map((b) => mayBlend(instance, a, b)));
    this.restricted = this.blends.flat().includes(false) || farms.some((farm) => farm.trucks !== undefined);
    this.recount();
  }

  /** Whether the truck can reach the farm, and may blend its milk with what is aboard. */
  admits(tour: Tour, farm: number): boolean {
    if (!this.restricted) return true;
    const blends = this.blends[this.grades[farm]];
    for (let at = 1; at <= tour.size; at++) if (!blends[this.grades[tour.stops[at]]]) return false;
    return canReach(tour.truck, this.roads.farms[farm - 1]);
  }

  /** Whether it can make no difference which of the two trucks drives which route. */
  alike(one: Tour, other: Tour): boolean {
    return !this.restricted && one.capacity === other.capacity && one.drivesLike(other);
  }

  /** Takes the farms at positions `first` to `last` in hand. */
  cut(tour: Tour, first: number, last: number): void {
    if (last < first) return;
    const { stops } = tour;
    this.withdraw(tour);
    for (let at = first; at <= last; at++) this.take(stops[at]);
    for (let at = last + 1; at <= tour.size + 1; at++) stops[at - (last - first + 1)] = stops[at];
    tour.size -= last - first + 1;
    this.measure(tour);
    this.tally(tour, 1);
  }

  cutFarm(farm: number): void {
    const tour = this.tours[this.places[farm]];
    const position = tour.positionOf(farm);
    this.cut(tour, position, position);
  }

  /** Takes a farm that was left out in hand. */
  recall(farm: number): void {
    this.totals.stranded -= this.strandedWeight(farm);
    this.take(farm);
  }

  /** Puts a farm in hand right after the stop at `position`. */
  insert(farm: number, tour: Tour, position: number): void {
    this.withdraw(tour);
    tour.makeRoom(tour.size + 1);
    const { stops, legs } = tour;
    for (let at = ++tour.size; at > position; at--) {
      stops[at + 1] = stops[at];
      legs[at] = legs[at - 1];
    }
    const replaced = legs[position];
    stops[position + 1] = farm;
    legs[position] = this.roads.between(stops[position], farm);
    legs[position + 1] = this.roads.between(farm, stops[position + 2]);
    tour.cost += (legs[position] + legs[position + 1] - replaced) * tour.costPerDistance;
    tour.load += this.litres[farm];
    tour.grade = Math.max(tour.grade, this.grades[farm]);
    this.tally(tour, 1);
    this.release(farm, tour.index);
  }

  leaveOut(farm: number): void {
    this.totals.stranded += this.strandedWeight(farm);
    this.release(farm, LEFT_OUT);
  }

  /** Gives a tour other farms. Those that it may not carry go in hand; those that it had are the caller's to place. */
  assign(tour: Tour, farms: readonly number[]): void {
    this.withdraw(tour);
    tour.makeRoom(farms.length);
    tour.size = 0;
    for (const farm of farms) {
      if (this.admits(tour, farm)) {
        tour.stops[++tour.size] = farm;
        this.places[farm] = tour.index;
      } else this.take(farm);
    }
    tour.stops[tour.size + 1] = 0;
    this.measure(tour);
    this.tally(tour, 1);
  }

  /** Starts over from a plan, however faulty. What it leaves out or carries against the rules ends in hand. */
  load(plan?: Plan): void {
    const routes = this.tours.map((): number[] => []);
    const unplaced = new Set(this.roads.farms.map((farm) => this.roads.stopOf(farm)));
    for (const { truck, farms } of plan?.routes ?? []) {
      for (const farm of farms.map((each) => this.roads.stopOf(each)))
        if (unplaced.delete(farm)) routes[truck.number - 1].push(farm);
    }
    for (const tour of this.tours) this.assign(tour, []);
    this.places.fill(LEFT_OUT);
    this.recount();
    for (const tour of this.tours) this.assign(tour, routes[tour.index]);
    if (this.mustCollect || !plan) for (const farm of unplaced) this.take(farm);
    this.totals.stranded = 0;
  }

  commit(): void {
    let fleetChanged = false;
    for (let index = 0; index < this.touched.size; index++) {
      const tour = this.touched.members[index];
      const before = this.committed.tours[tour.index];
      fleetChanged ||= (tour.size === 0) !== (before.size === 0);
      before.copy(tour);
    }
    if (fleetChanged) this.idle = this.tours.filter((tour) => tour.size === 0);
    this.committed.totals.copy(this.totals);
    this.touched.clear();
    this.taken = 0;
  }

  undo(): void {
    while (this.taken > 0) this.places[this.hand[--this.taken]] = LEFT_OUT;
    for (let index = 0; index < this.touched.size; index++) {
      const tour = this.touched.members[index];
      tour.copy(this.committed.tours[tour.index]);
      for (let at = 1; at <= tour.size; at++) this.places[tour.stops[at]] = tour.index;
    }
    this.totals.copy(this.committed.totals);
    this.touched.clear();
  }

  /** Adds everything up afresh, before rounding errors can pile up. No farm may be in hand. */
  recount(): void {
    this.totals.copy(new Totals(this.instance.grades.length));
    for (const tour of this.tours) {
      this.measure(tour);
      this.tally(tour, 1);
    }
    for (let farm = 1; farm < this.places.length; farm++) {
      if (this.places[farm] === LEFT_OUT) this.totals.stranded += this.strandedWeight(farm);
    }
    this.committed.totals.copy(this.totals);
  }

  planOf(tours: readonly Tour[]): Plan {
    const { instance } = this;
    const routes = tours.map((tour) => ({
      truck: tour.truck,
      farms: tour.farms().map((farm) => this.roads.farms[farm - 1]),
    }));
    return planOf(instance, routes);
  }

  /** In litres, and more than the farm's own, because even a dry farm must be visited. */
  private strandedWeight(farm: number): number {
    return this.mustCollect ? Math.ceil(this.litres[farm] + this.meanLitres) : 0;
  }

  private take(farm: number): void {
    this.hand[this.taken++] = farm;
    this.places[farm] = IN_HAND;
    this.totals.delivered[this.grades[farm]] += this.litres[farm];
  }

  private release(farm: number, place: number): void {
    this.places[farm] = place;
    this.totals.delivered[this.grades[farm]] -= this.litres[farm];
  }

  private withdraw(tour: Tour): void {
    this.touched.add(tour);
    this.tally(tour, -1);
  }

  private tally(tour: Tour, sign: number): void {
    const { totals } = this;
    totals.cost += sign * tour.cost;
    totals.overload += sign * excess(tour.load, tour.capacity);
    totals.delivered[tour.grade] += sign * tour.load;
  }

  private measure(tour: Tour): void {
    const { stops, legs, size } = tour;
    let distance = (legs[0] = size === 0 ? 0 : this.roads.between(stops[0], stops[1]));
    let load = 0;
    let grade = 0;
    for (let at = 1; at <= size; at++) {
      distance += legs[at] = this.roads.between(stops[at], stops[at + 1]);
      load += this.litres[stops[at]];
      grade = Math.max(grade, this.grades[stops[at]]);
    }
    tour.cost = distance * tour.costPerDistance;
    tour.load = load;
    tour.grade = grade;
  }
}

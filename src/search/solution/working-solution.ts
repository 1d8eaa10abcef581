import { excess } from "../../model/plant";
import { haulCost } from "../../model/variants/points";
import { Compartments } from "./compartments";
import { IdleTrucks } from "./idle-trucks";
import type { ProblemData } from "./problem-data";
import { Route, type RouteRecord } from "./route";
import { RouteSet } from "./route-set";
import { RouteTrial } from "./route-terms";
import { Totals } from "./totals";

/** Where a farm is when it is on no route: not collected, or waiting to be inserted. */
export const LEFT_OUT = -1;
export const UNASSIGNED = -2;

/**
 * The plan that the search edits in place, and can undo at the cost of the routes changed. It may break any rule that
 * has a penalty, but never access, a forbidden blend, a truck's list of plants or the reach of a haul.
 */
export class WorkingSolution {
  readonly routes: Route[];
  readonly totals: Totals;
  /** By farm: the index of its route, LEFT_OUT or UNASSIGNED; and the site at which it is picked up. */
  readonly routeOf: Int32Array;
  readonly siteOf: Int32Array;
  /** By unassigned farm: the plant and the rank at which the totals count its milk meanwhile. */
  readonly countedPlant: Int32Array;
  readonly countedGrade: Int32Array;
  /** Since the last `commit` or `undo`: the routes changed, and the farms that have been unassigned. */
  readonly changed: RouteSet;
  readonly removed: Int32Array;
  removedCount = 0;
  /** As of the last `commit`. */
  readonly committed: { readonly routes: readonly Route[]; readonly totals: Totals };
  readonly idle: IdleTrucks;
  readonly compartments: Compartments;
  private readonly isRemoved: Uint8Array;
  /** Whether `assign` may have brought in a farm that was left out, which `removed` does not list. */
  private assigned = false;
  private readonly trial = new RouteTrial();

  constructor(readonly data: ProblemData) {
    const { trucks } = data.instance;
    const byFarm = (): Int32Array => new Int32Array(data.farmCount + 1);
    this.routes = trucks.map((truck) => new Route(data, truck));
    this.idle = new IdleTrucks(this.routes);
    this.totals = new Totals(data);
    this.routeOf = byFarm().fill(LEFT_OUT);
    this.siteOf = byFarm().map((_, farm) => farm);
    [this.countedPlant, this.countedGrade] = [byFarm(), byFarm()];
    this.changed = new RouteSet(trucks.length);
    this.removed = new Int32Array(data.farmCount);
    this.isRemoved = new Uint8Array(data.farmCount + 1);
    this.committed = { routes: trucks.map((truck) => new Route(data, truck)), totals: new Totals(data) };
    this.compartments = new Compartments(data, this.totals);
    this.recount();
  }

  /** Whether the truck can reach the farm's site, and may blend its milk with what is aboard. */
  admits(route: Route, farm: number): boolean {
    const { data } = this;
    return !data.restricted || (route.blendsWith(farm) && data.reaches(route.truck, this.siteOf[farm]));
  }

  /** Unassigns the farms at positions `first` to `last`. */
  cut(route: Route, first: number, last: number): void {
    if (last < first) return;
    this.beginEdit(route);
    for (let at = first; at <= last; at++) this.move(route.stops[at], UNASSIGNED);
    route.remove(first, last);
    this.endEdit(route);
  }

  /** Unassigns a farm, wherever it is. */
  unassign(farm: number): void {
    if (this.routeOf[farm] < 0) return this.move(farm, UNASSIGNED);
    const route = this.routes[this.routeOf[farm]];
    const position = route.positionOf(farm);
    this.cut(route, position, position);
  }

  /** Puts an unassigned farm after the stop at `position`. */
  insert(farm: number, route: Route, position: number, site = this.siteOf[farm]): void {
    this.beginEdit(route);
    this.move(farm, route.index);
    route.insert(farm, (this.siteOf[farm] = site), position);
    this.endEdit(route);
  }

  /** For an unassigned farm. */
  leaveOut(farm: number): void {
    this.move(farm, LEFT_OUT);
  }

  /**
   * Gives a route other farms, and unassigns any that it may not carry. Those that it had are left out, unless another
   * route is given them before or after. A route that it takes a farm from must be assigned too.
   */
  assign(route: Route, farms: readonly number[]): void {
    const { routeOf } = this;
    this.beginEdit(route);
    for (let at = 1; at <= route.size; at++) {
      if (routeOf[route.stops[at]] === route.index) this.move(route.stops[at], LEFT_OUT);
    }
    this.assigned = true;
    route.makeRoom(farms.length);
    route.size = 0;
    for (let at = 0; at < farms.length; at++) {
      const farm = farms[at];
      const admitted = this.admits(route, farm);
      this.move(farm, admitted ? route.index : UNASSIGNED);
      if (!admitted) continue;
      route.stops[++route.size] = farm;
      route.sites[route.size] = this.siteOf[farm];
    }
    route.measure();
    this.endEdit(route);
  }

  /** Gives a route another plant or target grade. For an empty route, that is no change to undo. */
  redirect(route: Route, plant: number, grade = route.grade): void {
    if (route.size > 0) this.beginEdit(route);
    if (route.plants.includes(plant)) route.plant = plant;
    if (this.data.gradual) route.grade = grade;
    route.measure();
    if (route.size > 0) this.endEdit(route);
  }

  /** As `assign`, with the record's pickups and target grade, and with its plant if the truck may unload there. */
  restore(route: Route, { farms, sites, plant = route.plant, grade = route.grade }: RouteRecord): void {
    if (this.data.hasPoints) farms.forEach((farm, at) => (this.siteOf[farm] = sites?.[at] ?? farm));
    if (plant !== route.plant || (this.data.gradual && grade !== route.grade)) {
      this.assign(route, []);
      this.redirect(route, plant, grade);
    }
    this.assign(route, farms);
  }

  swapTrucks(one: Route, other: Route): void {
    const record = one.record();
    this.restore(one, other.record());
    this.restore(other, record);
  }

  /** Starts over from a record for each truck. The `loose` farms are unassigned, as is any that must be collected. */
  load(records: readonly RouteRecord[], loose: Iterable<number> = []): void {
    const { data, routeOf } = this;
    for (const route of this.routes)
      if (!route.matches(records[route.index])) this.restore(route, records[route.index]);
    for (const farm of loose) this.unassign(farm);
    for (let farm = 1; data.mustCollect && farm <= data.farmCount; farm++) {
      if (routeOf[farm] === LEFT_OUT) this.unassign(farm);
    }
  }

  commit(): void {
    const { members, size } = this.changed;
    for (let index = 0; index < size; index++) this.committed.routes[members[index].index].copy(members[index]);
    this.committed.totals.copy(this.totals);
    this.changed.clear();
    this.assigned = false;
    while (this.removedCount > 0) this.isRemoved[this.removed[--this.removedCount]] = 0;
  }

  undo(): void {
    const { routeOf, siteOf, changed } = this;
    while (this.removedCount > 0) {
      const farm = this.removed[--this.removedCount];
      routeOf[farm] = LEFT_OUT;
      this.isRemoved[farm] = 0;
    }
    for (let index = 0; index < changed.size && this.assigned; index++) {
      const { stops, size } = changed.members[index];
      for (let at = 1; at <= size; at++) routeOf[stops[at]] = LEFT_OUT;
    }
    this.assigned = false;
    for (let index = 0; index < changed.size; index++) {
      const route = changed.members[index];
      route.copy(this.committed.routes[route.index]);
      this.idle.update(route);
      const { stops, sites, size } = route;
      for (let at = 1; at <= size; at++) routeOf[stops[at]] = route.index;
      if (sites !== stops) for (let at = 1; at <= size; at++) siteOf[stops[at]] = sites[at];
    }
    this.totals.copy(this.committed.totals);
    changed.clear();
  }

  /** Adds the totals up afresh, before rounding errors can pile up. All changes must have been committed. */
  recount(): void {
    const { totals, data } = this;
    totals.copy(new Totals(data));
    for (const route of this.routes) totals.add(route, 1);
    for (let farm = 1; farm <= data.farmCount; farm++) {
      if (this.routeOf[farm] === LEFT_OUT) totals.uncollected += this.data.ifLeftOut[farm];
    }
    this.committed.totals.copy(totals);
  }

  /** Sets a farm's place, and keeps the totals of the farms that are on no route. */
  private move(farm: number, to: number): void {
    const from = this.routeOf[farm];
    if (from === to) return;
    if (from === UNASSIGNED) this.countUnassigned(farm, -1);
    else if (from === LEFT_OUT) this.totals.uncollected -= this.data.ifLeftOut[farm];
    this.routeOf[farm] = to;
    if (to === LEFT_OUT) this.totals.uncollected += this.data.ifLeftOut[farm];
    if (to !== UNASSIGNED) return;
    if (!this.isRemoved[farm]) this.removed[this.removedCount++] = farm;
    this.isRemoved[farm] = 1;
    const { data } = this;
    this.countedPlant[farm] = from >= 0 ? this.routes[from].plant : data.nearestPlant(farm);
    this.countedGrade[farm] = from >= 0 && data.gradual ? this.routes[from].grade : data.grades[farm];
    this.countUnassigned(farm, 1);
  }

  private countUnassigned(farm: number, sign: number): void {
    const { gradeCount, litres } = this.data;
    this.totals.delivered[this.countedPlant[farm] * gradeCount + this.countedGrade[farm]] += sign * litres[farm];
  }

  private beginEdit(route: Route): void {
    this.changed.add(route);
    this.totals.add(route, -1);
  }

  private endEdit(route: Route): void {
    const { terms, instance } = this.data;
    const used = route.size > 0;
    route.facts = undefined;
    route.cost = used ? route.fixedCost + route.distance * route.costPerDistance : 0;
    if (route.hauled > 0) route.cost += haulCost(instance, route.hauled);
    if (route.milk) route.filling = this.compartments.fill(route);
    route.overload = route.filling ? route.filling.overload : excess(route.load, route.capacity);
    for (let term = 0; term < terms.length; term++) {
      route.terms[term] = used ? (terms[term].measure?.(this.trial.of(route)) ?? 0) : 0;
    }
    this.totals.add(route, 1);
    this.idle.update(route);
  }
}

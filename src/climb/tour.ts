import { pathOf, type Distance } from "../model/distances";
import { canReach, mayBlend, type Farm, type Grade, type Instance, type Site, type Truck } from "../model/instance";
import { frozenRoute, type Route } from "../model/plan";
import { excess } from "../model/plant";
import { gradeOf } from "../model/variants/worst-grade";

/** One truck's route, with the running totals that let a move price a change without walking it. Immutable. */
export class Tour implements Route {
  readonly truck: Truck;
  readonly farms: readonly Farm[];
  /** Absent while the truck stays home. */
  readonly grade: Grade | undefined;
  readonly load: number;
  readonly overload: number;
  /** Of its travel. */
  readonly cost: number;
  /** How many farms of each grade it visits, by rank. */
  readonly farmsOfGrade: readonly number[];
  /** False if it holds a farm that the truck cannot reach, or a blend that is not allowed. */
  readonly lawful: boolean;
  /** The nodes of the start, the farms and the plant: farm `at` is `path[at + 1]`. */
  private readonly path: readonly number[];
  /** Distance along the path up to each site, driven forwards and driven backwards. */
  private readonly forwards: readonly number[];
  private readonly backwards: readonly number[];
  private plain: Route | undefined;

  constructor(
    readonly instance: Instance,
    private readonly distance: Distance,
    route: Route,
  ) {
    const { truck, farms } = route;
    const path = (farms.length > 0 ? pathOf(instance, route) : [truck.start, instance.plant]).map(({ node }) => node);
    const forwards = new Array<number>(path.length);
    const backwards = new Array<number>(path.length);
    forwards[0] = backwards[0] = 0;
    for (let stop = 1; stop < path.length; stop++) {
      forwards[stop] = farms.length === 0 ? 0 : forwards[stop - 1] + distance(path[stop - 1], path[stop]);
      backwards[stop] = backwards[stop - 1] + distance(path[stop], path[stop - 1]);
    }
    const farmsOfGrade = new Array<number>(instance.grades.length).fill(0);
    const aboard: Grade[] = [];
    let load = 0;
    let reached = true;
    for (const farm of farms) {
      if (farmsOfGrade[farm.grade.rank]++ === 0) aboard.push(farm.grade);
      load += farm.litres;
      reached &&= canReach(truck, farm);
    }
    this.truck = truck;
    this.farms = farms;
    this.path = path;
    this.forwards = forwards;
    this.backwards = backwards;
    this.farmsOfGrade = farmsOfGrade;
    this.grade = farms.length === 0 ? undefined : gradeOf(farms);
    this.load = load;
    this.overload = excess(load, truck.capacity);
    this.cost = forwards[farms.length + 1] * truck.costPerDistance;
    this.lawful = reached && aboard.every((a) => aboard.every((b) => mayBlend(instance, a, b)));
  }

  /** The route as a plan holds it. */
  get route(): Route {
    return (this.plain ??= frozenRoute(this));
  }

  /** The farm at a position; the truck's start at -1, and the plant after the last farm. */
  site(at: number): Site {
    return this.instance.sites[this.path[at + 1]];
  }

  /** The change in cost if `count` farms from position `at` give way to `farm`, or to nothing. */
  spliceCost(at: number, count: number, farm?: Farm): number {
    if (!farm && count === this.farms.length) return -this.cost;
    const before = this.path[at];
    const after = this.path[at + count + 1];
    const added = farm
      ? this.distance(before, farm.node) + this.distance(farm.node, after)
      : this.distance(before, after);
    return (added - (this.forwards[at + count + 1] - this.forwards[at])) * this.truck.costPerDistance;
  }

  /** What a farm would add to the cost, at the position where that is least. */
  leastCostOf(farm: Farm): number {
    const { path, forwards, distance } = this;
    const { node } = farm;
    let least = Infinity;
    for (let at = 1; at < path.length; at++) {
      const detour = distance(path[at - 1], node) + distance(node, path[at]) - (forwards[at] - forwards[at - 1]);
      if (detour < least) least = detour;
    }
    return least * this.truck.costPerDistance;
  }

  /** The route that `spliceCost` prices. */
  spliced(at: number, count: number, ...farms: Farm[]): Route {
    return { truck: this.truck, farms: this.farms.toSpliced(at, count, ...farms) };
  }

  /** The change in cost if positions `first` to `last` are driven backwards, which on one-way roads is not free. */
  reversalCost(first: number, last: number): number {
    const { path, forwards, backwards } = this;
    const ends = this.distance(path[first], path[last + 1]) + this.distance(path[first + 1], path[last + 2]);
    const inside = backwards[last + 1] - backwards[first + 1];
    return (ends + inside - (forwards[last + 2] - forwards[first])) * this.truck.costPerDistance;
  }
}

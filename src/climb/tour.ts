import { pathOf, type Distance } from "../model/distances";
import { gradeOf } from "../model/tanks/worst";
import { canReach, mayBlend, type Farm, type Grade, type Instance, type Site, type Truck } from "../model/instance";
import { frozenRoute, type Route } from "../model/plan";
import { excess } from "../model/plant";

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
  /** The start, the farms, the plant: farm `at` is `path[at + 1]`. */
  private readonly path: readonly Site[];
  /** Distance along the path up to each site, driven forwards and driven backwards. */
  private readonly forwards = [0];
  private readonly backwards = [0];
  private plain: Route | undefined;

  constructor(
    instance: Instance,
    private readonly distance: Distance,
    route: Route,
  ) {
    const { truck, farms } = route;
    this.truck = truck;
    this.farms = farms;
    this.path = farms.length > 0 ? pathOf(instance, route) : [truck.start, instance.plant];
    for (let stop = 1; stop < this.path.length; stop++) {
      const from = this.path[stop - 1].node;
      const to = this.path[stop].node;
      this.forwards.push(farms.length === 0 ? 0 : this.forwards[stop - 1] + distance(from, to));
      this.backwards.push(this.backwards[stop - 1] + distance(to, from));
    }
    const farmsOfGrade = instance.grades.map(() => 0);
    let load = 0;
    for (const farm of farms) {
      farmsOfGrade[farm.grade.rank]++;
      load += farm.litres;
    }
    const aboard = instance.grades.filter((grade) => farmsOfGrade[grade.rank] > 0);
    this.farmsOfGrade = farmsOfGrade;
    this.grade = farms.length === 0 ? undefined : gradeOf(farms);
    this.load = load;
    this.overload = excess(load, truck.capacity);
    this.cost = this.forwards[farms.length + 1] * truck.costPerDistance;
    this.lawful =
      farms.every((farm) => canReach(truck, farm)) &&
      aboard.every((a) => aboard.every((b) => mayBlend(instance, a, b)));
  }

  /** The route as a plan holds it. */
  get route(): Route {
    return (this.plain ??= frozenRoute(this));
  }

  /** The farm at a position; the truck's start at -1, and the plant after the last farm. */
  site(at: number): Site {
    return this.path[at + 1];
  }

  /** The change in cost if `count` farms from position `at` give way to `farm`, or to nothing. */
  spliceCost(at: number, count: number, farm?: Farm): number {
    if (!farm && count === this.farms.length) return -this.cost;
    const before = this.path[at].node;
    const after = this.path[at + count + 1].node;
    const added = farm
      ? this.distance(before, farm.node) + this.distance(farm.node, after)
      : this.distance(before, after);
    return (added - (this.forwards[at + count + 1] - this.forwards[at])) * this.truck.costPerDistance;
  }

  /** The route that `spliceCost` prices. */
  spliced(at: number, count: number, ...farms: Farm[]): Route {
    return { truck: this.truck, farms: this.farms.toSpliced(at, count, ...farms) };
  }

  /** The change in cost if positions `first` to `last` are driven backwards, which on one-way roads is not free. */
  reversalCost(first: number, last: number): number {
    const { path, forwards, backwards } = this;
    const ends =
      this.distance(path[first].node, path[last + 1].node) + this.distance(path[first + 1].node, path[last + 2].node);
    const inside = backwards[last + 1] - backwards[first + 1];
    return (ends + inside - (forwards[last + 2] - forwards[first])) * this.truck.costPerDistance;
  }
}

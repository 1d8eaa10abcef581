import type { Distance } from "./distances";
import {
  allGradesBlend,
  canReach,
  mayBlend,
  type Farm,
  type Grade,
  type Instance,
  type Site,
  type Truck,
} from "./instance";
import type { Route } from "./plan";
import { excess } from "./plant";
import * as variants from "./variants";

/** One truck's route, with what the model says of it. This is the report's evaluateRoute, up to the money. */
export class Tour implements Route {
  readonly truck: Truck;
  readonly farms: readonly Farm[];
  readonly load: number;
  readonly distance: number;
  /** Absent while the truck stays home. */
  readonly grade: Grade | undefined;
  /** Litres over the truck's capacity: constraint (4). */
  readonly overload: number;
  /** False if the truck cannot reach one of the farms, or holds a blend that is not allowed. */
  readonly lawful: boolean;
  /** Room for what the fast path and the toolkit work out from it once. The model never reads these. */
  sums?: object;
  frozen?: Route;

  private constructor(
    readonly instance: Instance,
    readonly between: Distance,
    route: Route,
  ) {
    const { truck, farms } = route;
    this.truck = truck;
    this.farms = farms;
    // 2-11: add up the farms' milk, and the legs from the start, through the farms, to the plant
    this.load = litresOf(farms);
    this.distance = lengthOf(truck.start, farms, instance.plant, between);
    this.grade = gradeOf(farms);
    // 15: see whether the milk exceeds the capacity
    this.overload = excess(this.load, truck.capacity);
    this.lawful = farms.every((farm) => canReach(truck, farm)) && mayShareTank(instance, farms);
    for (const variant of variants.of(instance)) variant.amendTour?.(this, route);
  }

  /** It keeps its own copy of the farms. */
  static of(instance: Instance, between: Distance, route: Route): Tour {
    return new Tour(instance, between, { ...route, farms: [...route.farms] });
  }

  /** Of its travel. */
  get cost(): number {
    return this.distance * this.truck.costPerDistance;
  }

  /** The same truck on another route. */
  with(farms: readonly Farm[]): Tour {
    return new Tour(this.instance, this.between, variants.rerouted(this, farms));
  }

  /** The route in which `count` farms, from position `at` on, give way to other farms. */
  spliced(at: number, count: number, ...farms: Farm[]): Route {
    return { truck: this.truck, farms: this.farms.toSpliced(at, count, ...farms) };
  }

  /** The farm at a position; the truck's start at -1, and the plant after the last farm. */
  site(at: number): Site {
    return at < 0 ? this.truck.start : (this.farms[at] ?? this.instance.plant);
  }
}

export function litresOf(farms: readonly Farm[]): number {
  let litres = 0;
  for (const farm of farms) litres += farm.litres;
  return litres;
}

/** A truck with no stops stays home. */
export function lengthOf(start: Site, stops: readonly Site[], end: Site, between: Distance): number {
  let length = 0;
  let here = start.node;
  for (const { node } of stops) {
    length += between(here, node);
    here = node;
  }
  return stops.length > 0 ? length + between(here, end.node) : 0;
}

/** A load is only as good as the worst milk in it: constraints (9) to (12). */
export function gradeOf(farms: readonly Farm[]): Grade | undefined {
  let worst: Grade | undefined;
  for (const { grade } of farms) if (worst === undefined || grade.rank > worst.rank) worst = grade;
  return worst;
}

function mayShareTank(instance: Instance, farms: readonly Farm[]): boolean {
  if (allGradesBlend(instance)) return true;
  const aboard = instance.grades.filter(({ rank }) => farms.some(({ grade }) => grade.rank === rank));
  return aboard.every((a) => aboard.every((b) => mayBlend(instance, a, b)));
}

import type { Distance } from "../../distances";
import { tabledDistanceOf } from "../../distances/table";
import type { Farm, Grade, Instance, Site, Truck } from "../../instance";
import type { Route } from "../../plan";
import { pathOf } from "../route-choices";

export interface Leg {
  readonly from: Site;
  readonly to: Site;
  readonly distance: number;
  /** The litres aboard. */
  readonly load: number;
}

type Figures = Pick<RouteFacts, "load" | "grade" | "distance" | "time">;

const distances = new WeakMap<Instance, Distance>();

/** What a constraint or a cost of one's own is told of a route. */
export class RouteFacts {
  readonly truck: Truck;
  readonly farms: readonly Farm[];
  readonly load: number;
  readonly grade: Grade;
  readonly distance: number;
  readonly time: number;
  readonly #instance: Instance;
  readonly #route: Route;
  #legs?: Leg[];

  constructor(instance: Instance, route: Route, { load, grade, distance, time }: Figures) {
    this.truck = route.truck;
    // A copy, since a function might sort it.
    this.farms = route.farms.slice();
    this.load = load;
    this.grade = grade;
    this.distance = distance;
    this.time = time;
    this.#instance = instance;
    this.#route = route;
  }

  /** From the start to the plant: leg k leads to where farm k is picked up. They are made only if they are asked for. */
  get legs(): readonly Leg[] {
    if (this.#legs) return this.#legs;
    const [instance, route] = [this.#instance, this.#route];
    if (!distances.has(instance)) distances.set(instance, tabledDistanceOf(instance));
    const [between, path] = [distances.get(instance)!, pathOf(instance, route)];
    const legs: Leg[] = [];
    for (let at = 1, load = 0; at < path.length; at++) {
      legs.push({ from: path[at - 1], to: path[at], distance: between(path[at - 1].node, path[at].node), load });
      if (at <= route.farms.length) load += route.farms[at - 1].litres;
    }
    return (this.#legs = legs);
  }
}

// The one seam through which the search asks for a route's further costs and violations.
import type { Instance, Truck } from "../../model/instance";
import { featuresOf } from "../../model/variants/features";
import { overtimeInLitres, timeOf } from "../../model/variants/times";
import type { Route } from "./route";

/** A route as it is, or as it would be with another truck or one more farm. It is reused, so do not keep it. */
export class RouteTrial {
  route!: Route;
  truck!: Truck;
  distance = 0;
  service = 0;
  /** The farm that joins, or 0. It is picked up at `site`, after the stop at `position`. */
  farm = 0;
  site = 0;
  position = 0;

  of(route: Route, truck = route.truck): this {
    this.route = route;
    this.truck = truck;
    this.distance = route.distance;
    this.service = route.service;
    this.farm = 0;
    return this;
  }

  with(farm: number, site: number, position: number, detour: number): this {
    this.farm = farm;
    this.site = site;
    this.position = position;
    this.distance += detour;
    this.service += this.route.data.service[farm];
    return this;
  }
}

export interface RouteTerm {
  /** A cost is money. A constraint's violation is in litres, 0 while it is kept, and has a penalty of its own. */
  readonly kind: "cost" | "constraint";
  /** For a term of each route. It is asked only about routes with a farm. */
  measure?(trial: RouteTrial): number;
  /** For a term of the whole plan, perhaps with a trial in the place of its route. */
  measurePlan?(routes: readonly Route[], trial?: RouteTrial): number;
  /** Whether one more farm never lowers it. Of any other term, nothing is assumed. */
  readonly monotone?: true;
}

export function builtInTermsOf(instance: Instance): RouteTerm[] {
  const overtime: RouteTerm = {
    kind: "constraint",
    measure: ({ truck, distance, service }) => overtimeInLitres(truck, timeOf(instance, distance, service)),
    monotone: true,
  };
  return featuresOf(instance).includes("route times") ? [overtime] : [];
}

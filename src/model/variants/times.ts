// Route times. A route takes its distance over the speed, plus its farms' service times. Time is limited, but free.
import { distanceOf } from "../distances";
import type { Checker } from "../input/checker";
import type { InstanceInput } from "../input/data";
import type { Farm, Instance, Truck } from "../instance";
import type { Route } from "../plan";
import { excess, TOLERANCE } from "../plant";
import { pathOf } from "./route-choices";
import type { Variant } from "./variant";

export function serviceOf(farms: readonly Farm[]): number {
  return farms.reduce((total, farm) => total + (farm.serviceTime ?? 0), 0);
}

export function timeOf({ speed = 1 }: Instance, distance: number, service: number): number {
  return distance / speed + service;
}

export function overtimeOf({ maxTime = Infinity }: Truck, time: number): number {
  return excess(time, maxTime);
}

/** Overtime as an overload: a tenth over the limit weighs as much as a tenth over the capacity. */
export function overtimeInLitres(truck: Truck, time: number): number {
  const overtime = overtimeOf(truck, time);
  return overtime && Math.max(2 * TOLERANCE, (overtime * (truck.capacity || 1)) / (truck.maxTime || 1));
}

export const ROUTE_TIMES: Variant = {
  amendTour(tour) {
    tour.time = timeOf(tour.instance, tour.distance, serviceOf(tour.farms));
  },

  amendTotals(totals) {
    const litres = totals.tours.map(({ truck, time }) => overtimeInLitres(truck, time!));
    totals.excesses = [...totals.excesses, { kind: "overtime", litres }];
  },
};

/** Whether the instance says anything of time, so that tables should show it. */
export function keepsTime({ speed, trucks, farms }: Instance): boolean {
  return (
    speed !== undefined || trucks.some((truck) => truck.maxTime !== undefined) || farms.some((farm) => farm.serviceTime)
  );
}

/** When the truck arrives at each site of its path, having left at 0. */
export function arrivalsOf(instance: Instance, route: Route): number[] {
  const between = distanceOf(instance);
  let [distance, service] = [0, 0];
  return pathOf(instance, route).map((site, stop, path) => {
    if (stop > 0) distance += between(path[stop - 1].node, site.node);
    service += route.farms[stop - 2]?.serviceTime ?? 0;
    return timeOf(instance, distance, service);
  });
}

export function readSpeed({ speed = 1 }: InstanceInput, check: Checker): Pick<Instance, "speed"> {
  if (speed === 0) check.fail(["speed"], "speed is 0. Give the distance that a truck covers in a unit of time.");
  return speed === 1 ? {} : { speed: check.amount(speed, ["speed"]) };
}

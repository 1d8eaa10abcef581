import { distanceOf } from "../../model/distances";
import { planOf, type Plan } from "../../model/plan";
import { pathOf } from "../../model/variants/route-choices";
import type { Loads } from "./packing";

/** Farms that stayed on their truck keep their order, and the others go where the detour is least. */
export function routed(start: Plan, loads: Loads): Plan {
  const { instance } = start;
  const distance = distanceOf(instance);
  const before = loadsOf(start);
  const routes = instance.trucks.map((truck, index) => {
    const newcomers = new Set(loads[index]);
    const farms = before[index].filter((farm) => newcomers.delete(farm));
    for (const farm of newcomers) {
      const path = pathOf(instance, { truck, farms }).map(({ node }) => node);
      const detours = path
        .slice(1)
        .map((to, at) => distance(path[at], farm.node) + distance(farm.node, to) - distance(path[at], to));
      farms.splice(detours.indexOf(Math.min(...detours)), 0, farm);
    }
    return { truck, farms };
  });
  return planOf(instance, routes);
}

export function loadsOf({ instance, routes }: Plan): Loads {
  const byTruck = new Map(routes.map(({ truck, farms }) => [truck.number, farms]));
  return instance.trucks.map(({ number }) => byTruck.get(number) ?? []);
}

// What a route may say beside its farms: its plant, its pickups and its filling. From ids and back.
import { InputError, quote } from "../../helpers/errors";
import { findFarm } from "../input/find";
import type { RouteData } from "../input/plans";
import type { Farm, Instance, Site } from "../instance";
import type { Route } from "../plan";
import { readFilling } from "./compartments/filling";
import type { Point, RouteChoices } from "./fields";
import { findPlant, plantOf } from "./plants";
import { findPoint, type Pickups } from "./points";

type Given = { readonly [Choice in keyof RouteChoices]?: unknown };

const idOf = (site: unknown): unknown => (site as Site | undefined)?.id ?? site;

/** Only those that were made. */
export function choicesOf({ plant, pickups, compartments }: RouteChoices): RouteChoices {
  return { ...(plant && { plant }), ...(pickups?.size && { pickups }), ...(compartments && { compartments }) };
}

/** A bare route, with the choices that another has made. */
export function withChoices(bare: Route, from: RouteChoices): Route {
  return from.plant || from.pickups || from.compartments ? { ...bare, ...choicesOf(from) } : bare;
}

/** A route's truck on other farms. A filling holds only while the truck keeps the same farms. */
export function rerouted(was: Route, farms: readonly Farm[]): Route {
  const route = { truck: was.truck, farms };
  return was.compartments && sameFarms(was, route) ? { ...route, compartments: was.compartments } : route;
}

export function sameFarms(was: Route, is: Route): boolean {
  return is.farms.length === was.farms.length && is.farms.every((farm) => was.farms.includes(farm));
}

export function choicesData({ plant, pickups, compartments }: RouteChoices): Omit<RouteData, "truck" | "farms"> {
  return {
    ...(plant && { plant: plant.id }),
    ...(pickups?.size && { pickups: Object.fromEntries([...pickups].map(([farm, point]) => [farm.id, point.id])) }),
    ...(compartments && { compartments: compartments.map((contents) => ({ ...contents })) }),
  };
}

/** Checks them against a route, whether they come as ids or from a plan. Programs write null for what is absent. */
export function readChoices(instance: Instance, route: Route, { plant, pickups, compartments }: Given): RouteChoices {
  const end = plant === undefined || plant === null ? undefined : findPlant(instance, idOf(plant));
  return choicesOf({
    plant: instance.plants.length > 1 ? end : undefined,
    pickups: pickups === undefined || pickups === null ? undefined : readPickups(instance, route, pickups),
    compartments:
      compartments === undefined || compartments === null ? undefined : readFilling(instance, route, compartments),
  });
}

/** Those that still make sense, for a plan that starts a run on a changed instance. */
export function keptChoices(instance: Instance, route: Route, from: RouteChoices): RouteChoices {
  const kept = Object.entries(choicesOf(from)).map(([name, value]) => {
    try {
      return readChoices(instance, route, { [name]: value });
    } catch (error) {
      if (error instanceof InputError) return {};
      throw error;
    }
  });
  return Object.assign({}, ...kept);
}

function readPickups(instance: Instance, { truck, farms }: Route, given: unknown): Pickups {
  if (typeof given !== "object" || Array.isArray(given)) {
    throw new InputError(
      `The pickups of truck ${truck.number} are ${quote(given)}. Give a point for each farm that hauls, such as { "7": "cross" }.`,
    );
  }
  const pickups = new Map<Farm, Point>();
  for (const [id, point] of given instanceof Map ? given : Object.entries(given!)) {
    const farm = findFarm(instance, idOf(id) as string);
    if (!farms.includes(farm)) {
      throw new InputError(
        `Truck ${truck.number} has a pickup for farm ${farm.id}, which is not on its route. Add the farm, or remove the pickup.`,
      );
    }
    pickups.set(farm, findPoint(instance, idOf(point)));
  }
  return pickups;
}

/** The sites that a truck passes: its start, one for each farm, and its plant. A truck with no farms stays home. */
export function pathOf(instance: Instance, route: Route): Site[] {
  return route.farms.length === 0 ? [] : [route.truck.start, ...placesOf(route), plantOf(instance, route)];
}

/** Where the truck takes each farm's milk. */
export function placesOf({ farms, pickups }: Route): readonly Site[] {
  return pickups ? farms.map((farm) => pickups.get(farm) ?? farm) : farms;
}

// What a route may say beside its farms: its plant, its pickups and its filling. From ids and back.
import { InputError, quote } from "../../helpers/errors";
import { findFarm } from "../input/find";
import type { RouteData } from "../input/plans";
import type { Farm, Instance, Point, Site } from "../instance";
import type { Route } from "../plan";
import { readFilling } from "./compartments/filling";
import { findPlant } from "./plants";
import { findPoint, type Pickups } from "./points";

type Choices = Pick<Route, "plant" | "pickups" | "compartments">;
type Given = { readonly [Choice in keyof Choices]?: unknown };

const idOf = (site: unknown): unknown => (site as Site | undefined)?.id ?? site;

/** Only those that were made. */
export function choicesOf({ plant, pickups, compartments }: Choices): Choices {
  return { ...(plant && { plant }), ...(pickups?.size && { pickups }), ...(compartments && { compartments }) };
}

export function choicesData({ plant, pickups, compartments }: Choices): Omit<RouteData, "truck" | "farms"> {
  return {
    ...(plant && { plant: plant.id }),
    ...(pickups?.size && { pickups: Object.fromEntries([...pickups].map(([farm, point]) => [farm.id, point.id])) }),
    ...(compartments && { compartments: compartments.map((contents) => ({ ...contents })) }),
  };
}

/** Checks them against a route, whether they come as ids or from a plan. Programs write null for what is absent. */
export function readChoices(instance: Instance, route: Route, { plant, pickups, compartments }: Given): Choices {
  const end = plant === undefined || plant === null ? undefined : findPlant(instance, idOf(plant));
  return choicesOf({
    plant: instance.plants.length > 1 ? end : undefined,
    pickups: pickups === undefined || pickups === null ? undefined : readPickups(instance, route, pickups),
    compartments:
      compartments === undefined || compartments === null ? undefined : readFilling(instance, route, compartments),
  });
}

/** Those that still make sense, for a plan that starts a run on a changed instance. */
export function keptChoices(instance: Instance, route: Route, from: Choices): Choices {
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

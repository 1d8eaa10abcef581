// Plants whose quotas are beyond the trucks that may unload there.
import { sum } from "../../helpers/sum";
import { shortage } from "../../helpers/transportation";
import { count, list, litres } from "../../helpers/words";
import type { Instance, Plant, Truck } from "../instance";
import { termsOf, mayUnload } from "../variants/plants";
import { CAVEAT, certain, type Obstacle } from "./obstacle";
import { arrivalTest } from "./times";

/** A plant that has quotas, and the trucks that could bring it milk. */
interface Buyer {
  readonly plant: Plant;
  readonly needed: number;
  readonly trucks: readonly Truck[];
}

export function plantObstacles(instance: Instance): Obstacle[] {
  const arrives = arrivalTest(instance);
  const buyers = instance.plants
    .map((plant) => ({
      plant,
      needed: sum(termsOf(instance, plant).grades, ({ quota }) => quota),
      trucks: instance.trucks.filter((truck) => mayUnload(truck, plant) && arrives(truck, plant)),
    }))
    .filter(({ needed }) => certain(instance, needed) > 0);
  const served = buyers.filter(({ trucks }) => trucks.length > 0);
  const crowded = tooLittleRoom(instance, served) ?? tooFewTrucks(instance, served);
  const cutOff = buyers.filter(({ trucks }) => trucks.length === 0).map((buyer) => unreached(instance, buyer));
  return crowded ? [...cutOff, crowded] : cutOff;
}

function unreached({ trucks }: Instance, { plant, needed }: Buyer): Obstacle {
  const [problem, remedy] = trucks.some((truck) => mayUnload(truck, plant))
    ? ["no truck that may unload there can reach it in time", "Give one more time or a nearer start"]
    : ["no truck may unload there", "Add it to a truck's plants"];
  const message = `Plant ${plant.id} has quotas of ${litres(needed)}, but ${problem}. ${remedy}, or remove its quotas. ${CAVEAT}`;
  return { kind: "plant", message, litres: needed, plants: [plant.id] };
}

/** The buyers that compete for trucks that ran out, and those trucks, when each asks and each gives so much. */
function contest(
  { trucks }: Instance,
  buyers: readonly Buyer[],
  asks: (buyer: Buyer) => number,
  gives: (truck: Truck) => number,
): { short: Buyer[]; ids: string[]; full: Truck[]; those: string } {
  const links = buyers.map((buyer) => buyer.trucks.map(({ number }) => number - 1));
  const { demands, supplies } = shortage(buyers.map(asks), trucks.map(gives), links);
  const [short, full] = [buyers.filter((_, at) => demands.has(at)), trucks.filter((_, at) => supplies.has(at))];
  const inTime = trucks.some((truck) => !full.includes(truck) && short.some(({ plant }) => mayUnload(truck, plant)));
  const numbers = full.map(({ number }) => number);
  const those = `may unload there${inTime ? " and can arrive in time" : ""} (${list(numbers, 12)})`;
  return { short, ids: short.map(({ plant }) => plant.id), full, those };
}

function tooLittleRoom(instance: Instance, buyers: readonly Buyer[]): Obstacle | undefined {
  const capacity = (truck: Truck): number => truck.capacity;
  const { short, ids, full, those } = contest(instance, buyers, (buyer) => buyer.needed, capacity);
  const [needed, room] = [sum(short, (buyer) => buyer.needed), sum(full, capacity)];
  const missing = certain(instance, needed - room);
  // A fleet that is too small as a whole has an obstacle of its own.
  if (missing === 0 || full.length === instance.trucks.length) return undefined;
  const message =
    `The quotas of ${ids.length > 1 ? "plants" : "plant"} ${list(ids, 12)} add up to ${litres(needed)}, but the trucks ` +
    `that ${those} hold ${litres(room)}. Add at least ${litres(missing)} of capacity there, or lower those quotas by ` +
    `as much. ${CAVEAT}`;
  return { kind: "plant", message, litres: missing, plants: ids };
}

function tooFewTrucks(instance: Instance, buyers: readonly Buyer[]): Obstacle | undefined {
  const one = (): number => 1;
  const { short, ids, full, those } = contest(instance, buyers, one, one);
  const lacking = short.length - full.length;
  if (lacking === 0) return undefined;
  const smallest = short.toSorted((a, b) => a.needed - b.needed).slice(0, lacking);
  const message =
    `Plants ${list(ids, 12)} have quotas, but a truck unloads at one plant, and only ${count(full.length, "truck")} ` +
    `${those}. Add ${count(lacking, "truck")} for them, or remove the quotas of ${count(lacking, "plant")}. ${CAVEAT}`;
  return { kind: "plant", message, litres: sum(smallest, (buyer) => buyer.needed), plants: ids };
}

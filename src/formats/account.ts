// What `milkrun check` says of an instance, so that its author can see whether it was understood.
import type { Reading, TableAccount } from "./shared/reading";
import { oneLine } from "./shared/text";
import { spoken } from "./spreadsheet/columns";
import { keyOf } from "./spreadsheet/match";
import { quote } from "../helpers/errors";
import { given } from "../helpers/objects";
import { sum } from "../helpers/sum";
import { amount, count, list, litres } from "../helpers/words";
import { trucksByType } from "../model/fleet/types";
import { instanceData, type InstanceData, type TruckData } from "../model/input/data";
import { describeRules } from "../model/input/rules";
import type { Instance, Site } from "../model/instance";
import type { Rules } from "../model/rules";
import { keepsTime } from "../model/variants/times";

const MOST_LISTED = 8;

interface Facts extends Pick<InstanceData, "plants" | "points" | "haul" | "speed"> {
  name: string;
  rules: Rules;
  farms: number;
  trucks: number;
  litres: number;
  capacity: number;
  grades: { name: string; farms: number; litres: number; quota: number; price: number; maxCells?: number }[];
  plant: Omit<Site, "node">;
  /** Trucks that are alike stand together. */
  fleet: Kind[];
  cells?: Spread;
  serviceTimes?: Spread;
}

interface Kind extends Pick<TruckData, "compartments" | "plants" | "maxTime" | "fixedCost"> {
  count: number;
  capacity: number;
  costPerDistance: number;
  start: string;
}

/** Of the farms that have such a value. */
interface Spread {
  farms: number;
  least: number;
  most: number;
}

function spreadOf(values: (number | undefined)[]): Spread | undefined {
  const sorted = Float64Array.from(values.filter((value) => value !== undefined)).sort();
  return sorted.length > 0 ? { farms: sorted.length, least: sorted[0], most: sorted.at(-1)! } : undefined;
}

export function factsOf(instance: Instance): Facts {
  const { name, rules, farms, trucks, grades, plant } = instance;
  const { plants, points, haul, speed } = instanceData({ ...instance, matrix: undefined });
  const fleet = trucksByType(instance, "access", "number", "name").map((alike): Kind => {
    const [{ capacity, costPerDistance, start, compartments, maxTime, fixedCost, plants }] = alike;
    const more = given({ compartments, plants: plants?.map(({ id }) => id), maxTime, fixedCost });
    return { count: alike.length, capacity, costPerDistance, start: start.id, ...more };
  });
  const { id, x, y, latitude, longitude } = plant;
  return {
    ...{ name, rules, farms: farms.length, trucks: trucks.length },
    litres: sum(farms, (farm) => farm.litres),
    capacity: sum(trucks, (truck) => truck.capacity),
    grades: grades.map(({ name, rank, quota, price, maxCells }) => {
      const own = farms.filter((farm) => farm.grade.rank === rank);
      return { name, farms: own.length, litres: sum(own, (farm) => farm.litres), quota, price, ...given({ maxCells }) };
    }),
    plant: { id, x, y, latitude, longitude },
    fleet,
    ...given({ plants, points, haul, speed }),
    ...given({
      cells: spreadOf(farms.map(({ cells }) => cells)),
      serviceTimes: spreadOf(farms.map(({ serviceTime }) => serviceTime)),
    }),
  };
}

const short = (value: number): number => Number(value.toPrecision(8));

function timeText(time: number, inHours: boolean): string {
  if (!inHours) return amount(time);
  return time < 1 ? `${amount(60 * time)} min` : `${amount(time)} h`;
}

/** A header that is its field's own name, and whose unit goes without saying, stands alone. */
function columnText({ header, field, unit, conversion }: TableAccount["columns"][number]): string {
  const meaning = keyOf(header) === keyOf(field) ? "" : ` as ${spoken(field)}`;
  const isNews = unit && unit !== field && !header.includes(`(${unit})`);
  const measure = conversion ? ` (${conversion}, to ${unit})` : isNews ? ` (${unit})` : "";
  return `${meaning || conversion ? quote(header) : header}${meaning}${measure}`;
}

function tableLine({ table, sheet, rows, form, columns }: TableAccount): string {
  const parts = [...(form ? [form] : []), ...columns.map(columnText)];
  return `  ${count(rows, "row")} of ${table}${sheet === table ? "" : `, in ${quote(sheet)}`}: ${parts.join(", ")}.`;
}

function gradeLine({ name, farms, quota, price, maxCells, ...grade }: Facts["grades"][number]): string {
  const limit = maxCells === undefined ? "" : `, up to ${amount(maxCells)} cells`;
  return `  Grade ${name}: ${count(farms, "farm")}, ${litres(grade.litres)}, quota ${litres(quota)}, price ${short(price)}${limit}.`;
}

function placeText(site: Omit<Site, "node">): string {
  const place = (site.latitude === undefined ? (["x", "y"] as const) : (["latitude", "longitude"] as const))
    .flatMap((field) => (site[field] === undefined ? [] : `${field} ${short(site[field])}`))
    .join(", ");
  return `${quote(site.id)}${place && `, at ${place}`}`;
}

function kindText(kind: Kind, plant: string, inHours: boolean): string {
  const { compartments, plants, maxTime, fixedCost } = kind;
  const more = [
    compartments && `in compartments of ${compartments.map(amount).join(" + ")}`,
    plants && `unloading at ${plants.map(quote).join(" or ")}`,
    maxTime !== undefined && `max time ${timeText(maxTime, inHours)}`,
    fixedCost && `fixed cost ${short(fixedCost)}`,
  ].filter(Boolean);
  return (
    `${kind.count} × ${litres(kind.capacity)} at ${short(kind.costPerDistance)}` +
    (kind.start === plant ? "" : ` from ${quote(kind.start)}`) +
    (more.length > 0 ? ` (${more.join(", ")})` : "")
  );
}

function plantLines({ plants, grades, yards }: Instance): string[] {
  const yardIds = yards.map(({ id }) => quote(id));
  const withYards = yards.length > 0 ? ` Yards: ${list(yardIds, MOST_LISTED)}.` : "";
  if (plants.length === 1) return [`Plant: ${placeText(plants[0])}.${withYards}`];
  const lines = plants.map((plant) => {
    const quotas = grades.flatMap(({ name, rank }) =>
      plant.quotas![rank] > 0 ? `${litres(plant.quotas![rank])} of ${name}` : [],
    );
    return `  Plant ${placeText(plant)}: ${quotas.length > 0 ? `needs ${list(quotas)}` : "no quota"}.`;
  });
  return [`${count(plants.length, "plant")}.${withYards}`, ...lines];
}

/** The counts of cells, the collection points and the times, if there are any. */
function widerLines(
  instance: Instance,
  { cells, serviceTimes }: Pick<Facts, "cells" | "serviceTimes">,
  inHours: boolean,
): string[] {
  const { points, haul, speed = 1 } = instance;
  const spread = ({ farms, least, most }: Spread, text = amount): string =>
    `${text(least)}${most > least ? ` to ${text(most)}` : ""} at ${count(farms, "farm")}`;
  const lines: string[] = [];
  if (cells) lines.push(`Counts of cells: ${spread(cells)}.`);
  if (points.length > 0 || haul) {
    const costs = points.map(({ id, openingCost }) => `${quote(id)} ${short(openingCost)}`);
    const reach = haul?.reach === undefined ? "any distance" : `up to ${short(haul.reach)}`;
    lines.push(
      `Collection points, with their opening costs: ${list(costs, MOST_LISTED) || "none"}.`,
      `Hauling: ${reach}, at a cost per distance of ${short(haul?.costPerDistance ?? 1)}.`,
    );
  }
  if (keepsTime(instance)) {
    const stays = serviceTimes ? spread(serviceTimes, (time) => timeText(time, inHours)) : "none";
    lines.push(`Speed: ${short(speed)}${inHours ? " km/h" : ""}. Service times: ${stays}.`);
  }
  return lines;
}

/** `extensions` are the lines about constraints and costs of one's own. */
export function accountLines(
  instance: Instance,
  tables: readonly TableAccount[],
  inHours: boolean,
  extensions: string[] = [],
): string[] {
  const { description, rules, matrix } = instance;
  const { name, farms, trucks, capacity, grades, plant, fleet, ...facts } = factsOf(instance);
  const kinds = fleet.map((kind) => kindText(kind, plant.id, inHours));
  const distances = matrix ? "a matrix" : plant.latitude === undefined ? "x and y" : "latitude and longitude, in km";
  const inKm =
    (!matrix && plant.latitude !== undefined) ||
    tables.some(({ columns }) => columns.some(({ unit }) => unit?.endsWith("km")));
  return [
    `${name}: ${count(farms, "farm")} with ${litres(facts.litres)}, ${count(trucks, "truck")} for ${litres(capacity)}.`,
    ...(description ? [description] : []),
    ...grades.map(gradeLine),
    ...plantLines(instance),
    `Fleet, with its cost per ${inKm ? "km" : "unit of distance"}: ${list(kinds, MOST_LISTED)}.`,
    ...widerLines(instance, facts, inHours),
    ...extensions,
    `Distances: from ${distances}.`,
    `Rules: ${describeRules(rules)}.`,
    ...(tables.length > 0 ? ["Read:", ...tables.filter(({ table }) => table !== "settings").map(tableLine)] : []),
  ];
}

export function accountOf(instance: Instance, { tables = [], inHours = false }: Reading): string {
  return accountLines(instance, tables, inHours).map(oneLine).join("\n");
}

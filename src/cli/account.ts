// What `milkrun check` says of an instance, so that its author can see whether it was understood.
import type { TableAccount } from "../formats/shared/reading";
import { keyOf } from "../formats/spreadsheet/match";
import { spoken } from "../formats/spreadsheet/columns";
import { quote } from "../model/errors";
import { sum } from "../model/evaluate";
import type { Instance, Site } from "../model/instance";
import { describeRules, type Rules } from "../model/rules";
import { count, list, litres } from "../model/words";

const MOST_LISTED = 8;

interface Facts {
  name: string;
  rules: Rules;
  farms: number;
  trucks: number;
  litres: number;
  capacity: number;
  grades: { name: string; farms: number; litres: number; quota: number; price: number }[];
  plant: Omit<Site, "node">;
  /** Trucks that are alike stand together. */
  fleet: { count: number; capacity: number; costPerDistance: number; start: string }[];
}

export function factsOf({ name, rules, farms, trucks, grades, plant }: Instance): Facts {
  const fleet = new Map<string, Facts["fleet"][number]>();
  for (const { capacity, costPerDistance, start } of trucks) {
    const key = `${capacity} ${costPerDistance} ${start.node}`;
    fleet.set(key, { count: (fleet.get(key)?.count ?? 0) + 1, capacity, costPerDistance, start: start.id });
  }
  const { id, x, y, latitude, longitude } = plant;
  return {
    ...{ name, rules, farms: farms.length, trucks: trucks.length },
    litres: sum(farms, (farm) => farm.litres),
    capacity: sum(trucks, (truck) => truck.capacity),
    grades: grades.map(({ name, rank, quota, price }) => {
      const own = farms.filter((farm) => farm.grade.rank === rank);
      return { name, farms: own.length, litres: sum(own, (farm) => farm.litres), quota, price };
    }),
    plant: { id, x, y, latitude, longitude },
    fleet: [...fleet.values()],
  };
}

const short = (value: number): number => Number(value.toPrecision(8));

/** A header that is its field's own name, and whose unit goes without saying, stands alone. */
function columnText({ header, field, unit, conversion }: TableAccount["columns"][number]): string {
  const meaning = keyOf(header) === keyOf(field) ? "" : ` as ${spoken(field)}`;
  const measure = conversion ? ` (${conversion}, to ${unit})` : unit && unit !== field ? ` (${unit})` : "";
  return `${meaning || conversion ? quote(header) : header}${meaning}${measure}`;
}

function tableLine({ table, sheet, rows, form, columns }: TableAccount): string {
  const parts = [...(form ? [form] : []), ...columns.map(columnText)];
  return `  ${count(rows, "row")} of ${table}${sheet === table ? "" : `, in ${quote(sheet)}`}: ${parts.join(", ")}.`;
}

export function accountLines(instance: Instance, tables: readonly TableAccount[]): string[] {
  const { description, rules, matrix, yards } = instance;
  const { name, farms, trucks, capacity, grades, plant, fleet, ...facts } = factsOf(instance);
  const place = (plant.latitude === undefined ? (["x", "y"] as const) : (["latitude", "longitude"] as const))
    .flatMap((field) => (plant[field] === undefined ? [] : `${field} ${short(plant[field])}`))
    .join(", ");
  const kinds = fleet.map(
    (kind) =>
      `${kind.count} × ${litres(kind.capacity)} at ${short(kind.costPerDistance)}` +
      (kind.start === plant.id ? "" : ` from ${quote(kind.start)}`),
  );
  const distances = matrix ? "a matrix" : plant.latitude === undefined ? "x and y" : "latitude and longitude, in km";
  const inKm =
    (!matrix && plant.latitude !== undefined) ||
    tables.some(({ columns }) => columns.some(({ unit }) => unit?.endsWith("km")));
  const yardIds = yards.map(({ id }) => quote(id));
  return [
    `${name}: ${count(farms, "farm")} with ${litres(facts.litres)}, ${count(trucks, "truck")} for ${litres(capacity)}.`,
    ...(description ? [description] : []),
    ...grades.map(
      (grade) =>
        `  Grade ${grade.name}: ${count(grade.farms, "farm")}, ${litres(grade.litres)}, quota ${litres(grade.quota)}, price ${short(grade.price)}.`,
    ),
    `Plant: ${quote(plant.id)}${place && `, at ${place}`}.${yards.length > 0 ? ` Yards: ${list(yardIds, MOST_LISTED)}.` : ""}`,
    `Fleet, with its cost per ${inKm ? "km" : "unit of distance"}: ${list(kinds, MOST_LISTED)}.`,
    `Distances: from ${distances}.`,
    `Rules: ${describeRules(rules)}.`,
    ...(tables.length > 0 ? ["Read:", ...tables.filter(({ table }) => table !== "settings").map(tableLine)] : []),
  ];
}

// The sentences of a summary that the report's problem has no use for.
import { sum, type Evaluation } from "../model/evaluate";
import type { Instance } from "../model/instance";
import { haulCost } from "../model/region/points";
import { amount, count, list, litres, money } from "../model/words";

/** "240", or "200 to 300". */
function rangeOf(values: readonly number[]): string {
  const sorted = values.toSorted((a, b) => a - b);
  return [...new Set([sorted[0], sorted.at(-1)!].map(amount))].join(" to ");
}

/** A sentence for each thing that the report's problem does not have. */
export function widerFacts(instance: Instance): string[] {
  const { trucks, plants, points, haul, speed, grades, rules } = instance;
  const some = (values: readonly (number | undefined)[], sentence: (range: string) => string): string[] => {
    const present = values.filter((value) => value !== undefined);
    const who = present.length === trucks.length ? "Each truck has" : count(present.length, "truck has", "trucks have");
    return present.length > 0 ? [`${who} ${sentence(rangeOf(present))}.`] : [];
  };
  const limits = grades.slice(0, -1).map(({ name, maxCells = 0 }) => `${name} up to ${amount(maxCells)}`);
  const reach = haul?.reach === undefined ? "" : ` up to ${amount(haul.reach)} away`;
  return [
    ...some(
      trucks.map(({ compartments }) => compartments?.length),
      (range) => `${range} compartment${range === "1" ? "" : "s"}`,
    ),
    ...(rules.grading === "mean" && limits.length > 0
      ? [`A load is graded by its mean count of cells: ${list(limits)}.`]
      : []),
    ...(plants.length > 1
      ? [
          `The plants are ${list(
            plants.map(({ id }) => id),
            8,
          )}.`,
        ]
      : []),
    ...(points.length > 0
      ? [
          `Farms${reach} may haul to ${count(points.length, "collection point")}, at ${amount(haulCost(instance, 1))} for each unit of distance.`,
        ]
      : []),
    ...some(
      trucks.map(({ maxTime }) => maxTime),
      (range) => `a time limit of ${range}, at a speed of ${amount(speed ?? 1)}`,
    ),
    ...some(
      trucks.map(({ fixedCost }) => fixedCost),
      (range) => `a fixed cost of ${range}`,
    ),
  ];
}

/** "travel 80.00", or each part of the cost that the instance can have. */
export function costsText({ trucks, points }: Instance, { cost, costs }: Evaluation): string {
  const more = [
    ...(trucks.some((truck) => truck.fixedCost) ? (["trucks"] as const) : []),
    ...(points.length > 0 ? (["hauling", "points"] as const) : []),
  ];
  if (more.length === 0) return `travel ${money(cost)}`;
  return list((["travel", ...more] as const).map((part) => `${part} ${money(costs[part])}`));
}

/** How a plan uses what the report's problem does not have. */
export function widerUses({ trucks, points }: Instance, { routes, plants, openPoints }: Evaluation): string[] {
  const received = plants.map(
    ({ plant, grades }) => `${litres(sum(grades, (grade) => grade.delivered))} to ${plant.id}`,
  );
  const haulers = count(
    sum(routes, ({ pickups }) => pickups?.size ?? 0),
    "farm hauls",
    "farms haul",
  );
  const opened = `${haulers} to ${openPoints.length} of ${count(points.length, "point")}: ${list(
    openPoints.map(({ id }) => id),
    8,
  )}.`;
  const [slowest] = routes.toSorted((a, b) => b.time - a.time);
  const limit = slowest?.truck.maxTime === undefined ? "" : `, of ${amount(slowest.truck.maxTime)} allowed`;
  return [
    ...(trucks.some((truck) => truck.fixedCost)
      ? [`It sends ${routes.length} of ${count(trucks.length, "truck")}.`]
      : []),
    ...(plants.length > 1 ? [`It brings ${list(received, 8)}.`] : []),
    ...(points.length > 0 ? [openPoints.length > 0 ? opened : "No point is open."] : []),
    ...(slowest && trucks.some((truck) => truck.maxTime !== undefined)
      ? [`The longest route takes ${money(slowest.time)}${limit}.`]
      : []),
  ];
}

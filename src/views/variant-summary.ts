// The sentences of a summary that the report's problem has no use for.
import { sum } from "../helpers/sum";
import { amount, count, list, litres, money } from "../helpers/words";
import type { EvaluatedRoute, Evaluation } from "../model/evaluate";
import type { Instance, Site, Truck } from "../model/instance";
import { breachText } from "../model/variants/extensions";
import { describeExtensions, extensionsOf } from "../model/variants/extensions/definitions";
import { featuresOf } from "../model/variants/features";
import { haulCost } from "../model/variants/points";
import { keepsTime } from "../model/variants/times";
import { briefly } from "./speller";

/** "240", or "200 to 300". */
function rangeOf(values: readonly number[]): string {
  const sorted = values.toSorted((a, b) => a - b);
  return [...new Set([sorted[0], sorted.at(-1)!].map(amount))].join(" to ");
}

function namesOf(sites: readonly Site[]): string {
  return list(
    sites.map(({ id }) => id),
    8,
  );
}

function haulFacts(instance: Instance): string {
  const { points, haul } = instance;
  const reach = haul?.reach === undefined ? "" : ` up to ${amount(haul.reach)} away`;
  const opening = rangeOf(points.map((point) => point.openingCost));
  return (
    `Farms${reach} may haul to ${count(points.length, "collection point")}, at ${amount(haulCost(instance, 1))} ` +
    `for each unit of distance. A point costs ${opening} to open.`
  );
}

/** A sentence for each thing that the report's problem does not have. */
export function variantFacts(instance: Instance): string[] {
  const { trucks, farms, plants, points, speed = 1, grades, rules } = instance;
  const ofTrucks = (value: (truck: Truck) => number | undefined, words: (range: string) => string): string | false => {
    const present = trucks.flatMap((truck) => value(truck) ?? []);
    const who = present.length === trucks.length ? "Each truck has" : count(present.length, "truck has", "trucks have");
    return present.length > 0 && `${who} ${words(rangeOf(present))}.`;
  };
  const limits = grades.slice(0, -1).map(({ name, maxCells = 0 }) => `${name} up to ${amount(maxCells)}`);
  const loading = rangeOf(farms.map((farm) => farm.serviceTime ?? 0));
  return [
    ofTrucks(
      (truck) => truck.compartments?.length,
      (range) => `${range} compartment${range === "1" ? "" : "s"}`,
    ),
    rules.grading === "mean" && limits.length > 0 && `A load is graded by its mean count of cells: ${list(limits)}.`,
    plants.length > 1 && `The plants are ${namesOf(plants)}.`,
    points.length > 0 && haulFacts(instance),
    keepsTime(instance) &&
      `Trucks drive at a speed of ${amount(speed)}${loading === "0" ? "" : `, and take ${loading} to load a farm's milk`}.`,
    ofTrucks(
      (truck) => truck.maxTime,
      (range) => `a time limit of ${range}`,
    ),
    ofTrucks(
      (truck) => truck.fixedCost,
      (range) => `a fixed cost of ${range}`,
    ),
  ].filter((sentence) => sentence !== false);
}

/** "travel 80.00", or each part of the cost that the instance can have. */
export function costsText(instance: Instance, { costs }: Evaluation): string {
  const parts = ["travel"];
  if (featuresOf(instance).includes("fixed costs")) parts.push("trucks");
  if (instance.points.length > 0) parts.push("hauling", "points");
  return list([...parts.map((part) => `${part} ${money(costs[part])}`), ...ownCostsText(instance, costs)]);
}

function ownCostsText(instance: Instance, costs: Evaluation["costs"]): string[] {
  return extensionsOf(instance, "cost").map(({ name }) => `'${name}' ${money(costs[name])}`);
}

export function extensionFacts({ extensions }: Instance): string[] {
  return extensions ? [`It is extended with ${describeExtensions(extensions)}.`] : [];
}

/** For the line under a figure's title: "; breaks 'at most 8 stops' by 2; 'fuel' 12.30". */
export function ownNotes(instance: Instance, { violations, costs }: Evaluation): string {
  const constraints = extensionsOf(instance, "constraint").map(({ name }) => {
    const breach = sum(violations, (violation) => (violation.name === name ? violation.amount! : 0));
    return breach > 0 ? `breaks '${name}' by ${breachText(breach)}` : `keeps '${name}'`;
  });
  return [...constraints, ...ownCostsText(instance, costs)].map((note) => `; ${note}`).join("");
}

/** Where limits differ, the longest route need not be the one that presses on its own. */
function timeUse(routes: readonly EvaluatedRoute[]): string | false {
  const spare = ({ truck, time }: EvaluatedRoute): number => truck.maxTime! - time;
  const [tightest] = routes.filter(({ truck }) => truck.maxTime !== undefined).sort((a, b) => spare(a) - spare(b));
  if (!tightest) return false;
  const { truck, time } = tightest;
  return `Truck ${truck.number} has the least time to spare: it takes ${briefly(time, [truck.maxTime])}, of ${amount(truck.maxTime!)} allowed.`;
}

/** How a plan uses what the report's problem does not have. */
export function variantUses(instance: Instance, { routes, plants, openPoints }: Evaluation): string[] {
  const { trucks, points } = instance;
  const received = plants.map(
    ({ plant, grades }) => `${litres(sum(grades, (grade) => grade.delivered))} to ${plant.id}`,
  );
  const haulers = sum(routes, ({ pickups }) => pickups?.size ?? 0);
  const opened = `${openPoints.length} of ${count(points.length, "point")}: ${namesOf(openPoints)}`;
  return [
    featuresOf(instance).includes("fixed costs") && `It sends ${routes.length} of ${count(trucks.length, "truck")}.`,
    plants.length > 1 && `It brings ${list(received, 8)}.`,
    points.length > 0 &&
      (haulers > 0 ? `${count(haulers, "farm hauls", "farms haul")} to ${opened}.` : "No point is open."),
    timeUse(routes),
  ].filter((sentence) => sentence !== false);
}

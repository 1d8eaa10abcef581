// What the report's output has no place for: the parts of the cost, tanks, times, pickups and each plant's milk.
import { amount, litres, money } from "../../helpers/words";
import type { EvaluatedRoute, Evaluation } from "../../model/evaluate";
import type { Instance, Site } from "../../model/instance";
import type { Tank } from "../../model/variants/tank";
import { keepsTime } from "../../model/variants/times";
import { oneLine } from "../shared/text";

/** Each such line starts so, which tells it from a route. */
export const DETAIL = /^> (Costs:|Truck \d+ |Plant )/;
/** People type this one too, without the mark. */
export const PICKUPS = /^(?:> ?)?Truck (\d+) picks up at (.*)$/i;
export const FILLING = /^> Truck \d+ holds /;

function tankText({ litres: load, capacity, grade, aboard }: Tank): string {
  if (!grade) return `nothing in ${litres(capacity)}`;
  const blend = aboard.length > 1 ? ` (${aboard.map(({ name }) => name).join(" + ")})` : "";
  return `${litres(load)} of ${grade.name}${blend} in ${litres(capacity)}`;
}

function routeDetails(instance: Instance, route: EvaluatedRoute, label: (site: Site) => string): string[] {
  const { truck, farms, pickups, tanks, time } = route;
  const lines: string[] = [];
  for (const point of new Set(farms.flatMap((farm) => pickups?.get(farm) ?? []))) {
    const hauling = farms.filter((farm) => pickups!.get(farm) === point);
    lines.push(`picks up at ${label(point)}: ${hauling.map(label).join(", ")}`);
  }
  if (route.compartments) lines.push(`holds ${tanks.map(tankText).join("; ")}`);
  if (tanks[0].cells !== undefined) {
    const { name, maxCells } = route.grade;
    lines.push(
      `has a mean count of ${amount(tanks[0].cells)}${maxCells === undefined ? "" : `; the limit of ${name} is ${amount(maxCells)}`}`,
    );
  }
  if (keepsTime(instance)) {
    lines.push(
      `takes a time of ${amount(time)}${truck.maxTime === undefined ? "" : `; its limit is ${amount(truck.maxTime)}`}`,
    );
  }
  return lines.map((line) => `Truck ${truck.number} ${line}`);
}

export function detailLines(
  instance: Instance,
  { costs, routes, plants }: Evaluation,
  label: (site: Site) => string,
): string[] {
  const hasPoints = instance.points.length > 0;
  const parts = Object.entries({
    travel: true,
    trucks: instance.trucks.some(({ fixedCost }) => fixedCost),
    hauling: hasPoints,
    points: hasPoints,
  }).flatMap(([part, applies]) => (applies ? `${part} ${money(costs[part as keyof typeof costs])}` : []));
  const sales = plants.map(({ plant, grades }) => {
    const sold = grades.map(
      ({ grade, sold }) =>
        `${litres(sold)} of ${grade.name}${grade.quota > 0 ? ` (quota ${litres(grade.quota)})` : ""}`,
    );
    return `Plant ${label(plant)} sells ${sold.join("; ")}`;
  });
  return [
    ...(parts.length > 1 ? [`Costs: ${parts.join(", ")}`] : []),
    ...routes.flatMap((route) => routeDetails(instance, route, label)),
    ...(plants.length > 1 ? sales : []),
  ].map((line) => `> ${oneLine(line)}`);
}

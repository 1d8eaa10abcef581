import { evaluate, type EvaluatedRoute } from "../../model/evaluate";
import type { Instance, Site } from "../../model/instance";
import { planIn } from "../../model/plan";
import type { Result } from "../../model/runs/result";
import { plantOf } from "../../model/variants/plants";
import type { Planned } from "../json/plan";
import { oneLine } from "../shared/text";
import { detailLines } from "./details";

const RED = 31;
/** Green for the best grade, then yellow, blue, magenta and cyan. Red is kept for faults. */
const GRADE_COLOURS = [32, 33, 34, 35, 36];

/** A site as the report writes it: a number has at least two digits. */
export function labeller({ sites }: Instance): (site: Site) => string {
  const pads = !sites.some(({ id }) => /^0\d$/.test(id));
  return ({ id }) => (pads && /^\d$/.test(id) ? `0${id}` : oneLine(id));
}

function twoDecimals(value: number): string {
  return (Math.abs(value) < 0.005 ? 0 : value).toFixed(2);
}

/** A plan as the report's program prints it. A result also gets the time that it took, and an instance with variants its details. */
export function reportText(subject: Planned, { colour = false }: { colour?: boolean } = {}): string {
  const plan = planIn(subject);
  const { instance } = plan;
  const evaluation = evaluate(plan);
  const { feasible, profit, cost, revenue, routes, plants, violations } = evaluation;
  const label = labeller(instance);
  const paint = (text: string, code: number | false): string => (colour && code ? `\x1b[${code}m${text}\x1b[0m` : text);
  const faulty = new Set(violations.map(({ truck }) => truck));

  const rowOf = (route: EvaluatedRoute): string[] => {
    const { truck, farms, grade, load, cost } = route;
    const plant = plantOf(instance, route);
    const short = plants.find((each) => each.plant.node === plant.node)!.grades[grade.rank].shortfall > 0;
    const stops = farms.map((farm) => paint(label(farm), GRADE_COLOURS[farm.grade.rank % GRADE_COLOURS.length]));
    return [
      [label(truck.start), ...stops, label(plant)].join("-"),
      twoDecimals(cost),
      paint(String(Number(load.toFixed(3))), short && RED),
      paint(oneLine(grade.name), (short || faulty.has(truck.number)) && RED),
    ];
  };
  const rows: string[][] = [];
  for (const route of routes) {
    // Only its place in the list tells whose a route is, so a truck that stays home keeps its line.
    while (rows.length < route.truck.number - 1) {
      const truck = instance.trucks[rows.length];
      rows.push([`${label(truck.start)}-${label(plantOf(instance, { truck, farms: [] }))}`, "0.00", "0", "-"]);
    }
    rows.push(rowOf(route));
  }
  const { seconds } = subject as Partial<Result>;
  const blocks = [
    [paint(twoDecimals(profit), !feasible && RED), twoDecimals(cost), twoDecimals(revenue)].join(" "),
    rows.map(([stops, cost, load, grade]) => `${stops}  ${cost}  ${load} ${grade}`).join("\n"),
    detailLines(instance, evaluation, label).join("\n"),
    seconds === undefined ? "" : `Tiempo total de ejecución: ${(seconds * 1000).toFixed(3)}[ms]`,
  ];
  return `\n${blocks.filter((block) => block !== "").join("\n\n")}\n\n`;
}

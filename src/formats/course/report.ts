import { stripVTControlCharacters } from "node:util";
import { evaluate, type EvaluatedRoute } from "../../model/evaluate";
import { findFarm, findTruck, type Farm, type Instance, type Site } from "../../model/instance";
import { planOf, type Plan, type Route } from "../../model/plan";
import { planIn, type Result } from "../../model/result";
import type { Planned } from "../json/plan";
import { failOnLine, linesOf, oneLine, onLine, placed } from "../shared/text";

const RED = 31;
/** Green for the best grade, then yellow, blue, magenta and cyan. Red is kept for faults. */
const GRADE_COLOURS = [32, 33, 34, 35, 36];

/** A site as the report writes it: a number has at least two digits. */
function labeller({ sites }: Instance): (site: Site) => string {
  const pads = !sites.some(({ id }) => /^0\d$/.test(id));
  return ({ id }) => (pads && /^\d$/.test(id) ? `0${id}` : oneLine(id));
}

function twoDecimals(value: number): string {
  return (Math.abs(value) < 0.005 ? 0 : value).toFixed(2);
}

/** A plan as the report's program prints it. A result also gets the time that it took. */
export function reportText(subject: Planned, { colour = false }: { colour?: boolean } = {}): string {
  const plan = planIn(subject);
  const { instance } = plan;
  const { feasible, profit, cost, revenue, routes, plant, violations } = evaluate(plan);
  const label = labeller(instance);
  const paint = (text: string, code: number | false): string => (colour && code ? `\x1b[${code}m${text}\x1b[0m` : text);
  const faulty = new Set(violations.map(({ truck }) => truck));

  const rowOf = ({ truck, farms, grade, load, cost }: EvaluatedRoute): string[] => {
    const short = plant[grade.rank].shortfall > 0;
    const stops = farms.map((farm) => paint(label(farm), GRADE_COLOURS[farm.grade.rank % GRADE_COLOURS.length]));
    return [
      [label(truck.start), ...stops, label(instance.plant)].join("-"),
      twoDecimals(cost),
      paint(String(Number(load.toFixed(3))), short && RED),
      paint(oneLine(grade.name), (short || faulty.has(truck.number)) && RED),
    ];
  };
  const rows: string[][] = [];
  for (const route of routes) {
    // Only its place in the list tells whose a route is, so a truck that stays home keeps its line.
    while (rows.length < route.truck.number - 1) {
      rows.push([`${label(instance.trucks[rows.length].start)}-${label(instance.plant)}`, "0.00", "0", "-"]);
    }
    rows.push(rowOf(route));
  }
  const { seconds } = subject as Partial<Result>;
  const blocks = [
    [paint(twoDecimals(profit), !feasible && RED), twoDecimals(cost), twoDecimals(revenue)].join(" "),
    rows.map(([stops, cost, load, grade]) => `${stops}  ${cost}  ${load} ${grade}`).join("\n"),
    seconds === undefined ? "" : `Tiempo total de ejecución: ${(seconds * 1000).toFixed(3)}[ms]`,
  ];
  return `\n${blocks.filter((block) => block !== "").join("\n\n")}\n\n`;
}

const TOTALS = /^-?[\d.,]+ -?[\d.,]+ -?[\d.,]+$/;
/** What follows the stops: cost, load and grade. */
const FIGURES = /^ \d+[.,]\d+ \d[\d.,]* \S/;

/** Reads the routes of the report's output. If it shows several plans, as with `true`, the last one counts. */
export function readReport(instance: Instance, text: string, file: string): Plan | undefined {
  const squeeze = (line: string): string => line.replace(/\s+/g, " ").trim();
  const label = labeller(instance);
  const sites = new Map(instance.sites.flatMap((site) => [site.id, label(site)].map((id) => [squeeze(id), site])));
  const mostParts = Math.max(...instance.sites.map(({ id }) => id.split("-").length));
  const ends = [instance.plant.id, label(instance.plant)].map((id) => `-${squeeze(id)}`);

  let rows: { number: number; stops: string }[] | undefined;
  let open = false;
  for (const { number, text: raw } of linesOf(stripVTControlCharacters(text))) {
    const line = squeeze(raw);
    const end = Math.max(...ends.map((plant) => endOfStops(line, plant)));
    if (end > 0) (rows ??= []).push({ number, stops: line.slice(0, end) });
    else if (TOTALS.test(line)) rows = [];
    else if (open && /^\w+-\w+-/.test(line)) {
      failOnLine(file, number, `a route must end at the plant, as in ${ends[1].slice(1)}-02${ends[1]}  10.00  500 A.`);
    }
    open = end > 0 || TOTALS.test(line);
  }
  const routes = rows?.map(({ number, stops }, index): Route => {
    // An id may itself hold hyphens, so the longest that fits is taken.
    const parts = stops.split("-");
    const path: string[] = [];
    for (let at = 0, size; at < parts.length; at += size) {
      for (size = mostParts; size > 1 && !sites.has(parts.slice(at, at + size).join("-"));) size--;
      const id = parts.slice(at, at + size).join("-");
      path.push(sites.get(id)?.id ?? id);
    }
    const farms = (): Farm[] => path.slice(1, -1).map((id) => findFarm(instance, id));
    return placed(
      () => onLine(file, number),
      () => ({ truck: findTruck(instance, index + 1), farms: farms() }),
    );
  });
  return routes && planOf(instance, routes);
}

/** Where the stops of a route's line end, or 0 if the line is no route. */
function endOfStops(line: string, plant: string): number {
  for (let at = line.lastIndexOf(plant); at > 0; at = line.lastIndexOf(plant, at - 1)) {
    const end = at + plant.length;
    if (end === line.length || FIGURES.test(line.slice(end, end + 60))) return end;
  }
  return 0;
}

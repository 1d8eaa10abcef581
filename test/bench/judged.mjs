// What the solver's benchmarks share. Their plans go to an independent judge, on data that milkrun did not read.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { routeData } from "../../dist/index.js";
import { judge, readInstance } from "../judges/verify.mjs";

export const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
export const BENCHMARKS = process.env.MILKRUN_BENCHMARKS ?? path("../../../shared/benchmarks");
export { readInstance as readCourseFile };
/** The report's instances, smallest first. */
export const TWELVE = "eil22 eil23 eil30 eil33 a36 a44 c50 a55 a64 c75 eil76 a80".split(" ");

/** The command line's options. Each takes the type of its default. */
export function options(defaults) {
  const typeOf = (value) => ({ type: typeof value === "boolean" ? "boolean" : "string" });
  const kinds = Object.fromEntries(Object.entries(defaults).map(([name, value]) => [name, typeOf(value)]));
  const given = Object.entries(parseArgs({ options: kinds }).values);
  return {
    ...defaults,
    ...Object.fromEntries(given.map(([name, value]) => [name, defaults[name].constructor(value)])),
  };
}

/** Whether `--only a,b` lets this name through. */
export const chosen = (only, name) => !only || only.split(",").some((start) => name.startsWith(start));
export const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);
export const mean = (values) => values.reduce((total, value) => total + value, 0) / values.length;
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

export function header(...cells) {
  console.log();
  row(...cells);
  row(...cells.map(() => "---"));
}

export function verdict(met) {
  if (!met) process.exitCode = 1;
  return met ? "met" : "MISSED";
}

/** The judge's profit for a result: -Infinity if it is infeasible. A result that the judge contradicts is an error. */
export function judged(data, result) {
  const { ok, profit, faults } = judge(
    data,
    { profit: result.profit, routes: routeData(result) },
    result.plan.instance.rules,
  );
  if (ok !== result.feasible)
    throw new Error(`The judge disagrees on ${result.plan.instance.name}: ${faults.join("; ")}`);
  return ok ? profit : -Infinity;
}

export const matrixOf = (points, round = (distance) => distance) =>
  points.map(([x, y]) => Float64Array.from(points, ([u, v]) => round(Math.hypot(x - u, y - v))));

const rowsOf = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => line.trim().split(/\s+/))
    .filter(([first]) => first);

/** An X instance, as the judge takes it. */
export function readVrplibFile(file) {
  const [head, places, demands] = readFileSync(file, "utf8").split(/\w+_SECTION/);
  const nodes = rowsOf(places);
  return {
    capacities: nodes.map(() => Number(/CAPACITY\s*:\s*(\d+)/.exec(head)[1])),
    quotas: [0],
    prices: [0],
    ids: nodes.map(([id]) => id),
    grades: nodes.map(() => 0),
    litres: rowsOf(demands).map(([, litres]) => Number(litres)),
    matrix: matrixOf(
      nodes.map((node) => node.slice(1).map(Number)),
      Math.round,
    ),
  };
}

/** A file of selection/, as the judge takes it. */
export function readSelectionFile(file) {
  const text = readFileSync(file, "latin1").replace(/#.*/g, "");
  const body = (name) => rowsOf(new RegExp(`${name}\\s*:=([^;]*)`).exec(text)[1]);
  const byId = (rows) =>
    new Map(rows.map(([id, ...values]) => [id, values.map((value) => (value === "." ? 0 : Number(value)))]));
  const ids = body("set Nodos").flat();
  const farms = byId(body("param qu"));
  const [, columns, lines] = /param c\b[^:]*:([^:]*):=([^;]*)/.exec(text);
  const [order, distances] = [rowsOf(columns).flat(), byId(rowsOf(lines))];
  const at = ids.map((id) => order.indexOf(id));
  return {
    capacities: body("param Q").map((line) => Number(line.at(-1))),
    quotas: body("param P").map((line) => Number(line.at(-1))),
    prices: [0.03, 0.021, 0.009],
    ids,
    grades: ids.map((id) => farms.get(id)?.[1] - 1),
    litres: ids.map((id) => farms.get(id)?.[0]),
    matrix: ids.map((id) => at.map((column) => distances.get(id)[column])),
  };
}

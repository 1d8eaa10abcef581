// What the benchmarks of the variants share: their own readers of the public files, and the independent judge.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { routeData } from "../../dist/index.js";
import { judge, prepare } from "../judges/judge.mjs";
import { BENCHMARKS } from "./judged.mjs";

const read = (file) => readFileSync(resolve(BENCHMARKS, file), "latin1");
const rowsOf = (text, between = /\s+/) =>
  text
    .split("\n")
    .map((line) => line.trim().split(between))
    .filter(([first]) => first);
const FREE_MILK = [{ name: "A", price: 0 }];

/** The judge's profit for a result: -Infinity if it is infeasible. A result that the judge contradicts is an error. */
export function judgedVariant(data, result) {
  const { ok, profit, faults } = judge(prepare(data), { profit: result.profit, routes: routeData(result.plan) });
  if (ok !== result.feasible) throw new Error(`The judge disagrees: ${faults.join("; ")}`);
  return ok ? profit : -Infinity;
}

/** The judge's profit for routes that come from elsewhere. */
export function judgedRoutes(data, routes) {
  const { ok, profit } = judge(prepare(data), { routes });
  return ok ? profit : -Infinity;
}

/** The rows of a table in the benchmarks' folder, without its header. */
export const tableOf = (file) => rowsOf(read(file), ",").slice(1);

export function readGradualFile(file) {
  const text = read(`gradual/${file}`).replace(/#.*/g, "");
  const body = (name) => rowsOf(new RegExp(`${name}\\s*:=([^;]*)`).exec(text)[1]);
  const lastOf = (name) => body(name).map((line) => Number(line.at(-1)));
  const ids = body("set Nodos").flat();
  const milk = new Map(body("param qu").map(([id, litres, , cells]) => [id, { litres: +litres, cells: +cells }]));
  const [, columns, lines] = /param c\b[^:]*:([^:]*):=([^;]*)/.exec(text);
  const at = ids.map((id) => rowsOf(columns).flat().indexOf(id));
  const roads = new Map(rowsOf(lines).map(([id, ...distances]) => [id, distances]));
  return {
    rules: { grading: "mean" },
    grades: lastOf("param V").map((price, rank) => ({ name: "ABC"[rank], price, maxCells: lastOf("param U")[rank] })),
    trucks: lastOf("param Q").map((capacity) => ({ capacity })),
    plant: { id: ids[0] },
    farms: ids.slice(1).map((id) => ({ id, ...milk.get(id) })),
    distances: ids.map((id) => at.map((column) => Number(roads.get(id)[column]) || 0)),
  };
}

/** A file of route-time/, fleet/ or plants/. Milk earns nothing, so a profit is minus a cost. */
export function readRoutingFile(file) {
  return file.endsWith(".vrp") ? readVrplib(read(file)) : readCordeau(read(file));
}

/** The cost of the routes in a solution beside such a file, whose own line of cost comes in several units. */
export function costOfSolution(file) {
  const lines = [...read(file.replace(/vrp$/, "sol")).matchAll(/Route #(\d+):(.*)/g)];
  const routes = lines.map(([, truck, stops]) => ({
    truck: Number(truck),
    farms: (stops.match(/\d+/g) ?? []).map((stop) => String(Number(stop) + 1)),
  }));
  return -judgedRoutes(
    readRoutingFile(file),
    routes.filter(({ farms }) => farms.length > 0),
  );
}

function readVrplib(text) {
  const field = (name) => Number(new RegExp(`^${name}\\s*:\\s*(\\S+)`, "m").exec(text)?.[1]) || undefined;
  const section = (name) => rowsOf(new RegExp(`^${name}_SECTION([^A-Z]*)`, "m").exec(text)?.[1] ?? "");
  const column = (name) => section(name).map(([, value]) => Number(value));
  const [plant, ...farms] = section("NODE_COORD").map(([id, x, y]) => ({ id, x: +x, y: +y }));
  const [litres, capacities] = [column("DEMAND"), column("CAPACITY")];
  const [fixed, perDistance] = [column("VEHICLES_FIXED_COST"), column("VEHICLES_UNIT_DISTANCE_COST")];
  return {
    grades: FREE_MILK,
    trucks: Array.from({ length: field("VEHICLES") ?? farms.length }, (_, at) => ({
      capacity: capacities[at] ?? field("CAPACITY"),
      fixedCost: (fixed[at] ?? 0) / 100,
      costPerDistance: (perDistance[at] ?? 100) / 100,
      maxTime: field("DISTANCE"),
    })),
    plant,
    farms: farms.map((farm, at) => ({
      ...farm,
      grade: "A",
      litres: litres[at + 1],
      serviceTime: field("SERVICE_TIME"),
    })),
  };
}

function readCordeau(text) {
  const [[, fleet, farms, plants], ...lines] = rowsOf(text).map((line) => line.map(Number));
  const [limits, places] = [lines.slice(0, plants), lines.slice(plants)];
  const ends = places.slice(farms).map(([id, x, y]) => ({ id, x, y }));
  return {
    grades: FREE_MILK,
    trucks: limits.flatMap(([maxTime, capacity], at) =>
      Array.from({ length: fleet }, () => ({ capacity, maxTime: maxTime || undefined, plants: [ends[at].id] })),
    ),
    plants: ends,
    farms: places
      .slice(0, farms)
      .map(([id, x, y, serviceTime, litres]) => ({ id, x, y, serviceTime, grade: "A", litres })),
  };
}

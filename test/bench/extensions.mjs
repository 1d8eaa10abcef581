// Time windows and route times as constraints of one's own: beside PyVRP, and beside the built-in limit, on a core each.
//   PYTHON=python3 node test/bench/extensions.mjs [--only windows,times] [--seeds 3] [--time 30]
import { execFile } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { promisify } from "node:util";
import { createInstance, extendInstance, routeData, solve } from "../../dist/index.js";
import { BENCHMARKS, chosen, header, mean, options, path, row, upTo, verdict } from "./judged.mjs";
import { judgedRoutes, readRoutingFile, tableOf } from "./variants.mjs";

const { seeds, time, only } = options({ seeds: 3, time: 30, only: "" });
const percent = (value) => `${(100 * value).toFixed(3)}%`;
const read = (name) => readFileSync(`${BENCHMARKS}/time-windows/${name}`, "utf8");

async function ask(program, args, input) {
  const running = promisify(execFile)(program, args.map(String));
  running.child.stdin.end(JSON.stringify(input));
  return JSON.parse((await running).stdout);
}

function readSolomon(name) {
  const rows = read(`${name}.txt`)
    .split("\n")
    .map((line) => (line.match(/\S+/g) ?? []).map(Number));
  const [fleet, capacity] = rows.find((each) => each.length === 2 && each[0] > 0);
  const sites = rows
    .filter((each) => each.length === 7 && each[0] >= 0)
    .map(([id, x, y, litres, opens, closes, service]) => ({ id, x, y, litres, opens, closes, service }));
  const distances = sites.map((a) => sites.map((b) => Math.floor(10 * Math.hypot(a.x - b.x, a.y - b.y) + 1e-9) / 10));
  return { fleet, capacity, sites, distances };
}

/** Time warp (Vidal et al., 2013): a late truck is set back, so that one delay is not counted at every later stop. */
function lateness({ legs }, { opens, closes, service }) {
  let [clock, late] = [0, 0];
  for (const { to, distance } of legs) {
    clock = Math.max(opens[to.node], clock + distance);
    late += Math.max(0, clock - closes[to.node]);
    clock = Math.min(clock, closes[to.node]) + service[to.node];
  }
  return late;
}

function withWindows({ fleet, capacity, sites, distances }) {
  const [plant, ...farms] = sites.map(({ id, litres }) => ({ id, grade: "A", litres }));
  const data = {
    grades: [{ name: "A", price: 0 }],
    trucks: upTo(fleet).map(() => ({ capacity })),
    plant: { id: plant.id },
    farms,
    distances,
  };
  const parameters = Object.fromEntries(
    ["opens", "closes", "service"].map((field) => [field, sites.map((site) => site[field])]),
  );
  return extendInstance(createInstance(data), { constraints: [{ name: "windows", parameters, route: lateness }] });
}

/** The cost of some lists of sites, worked out without milkrun or the function above. Infinity if they break a rule. */
function judgedWindows({ fleet, capacity, sites, distances }, routes) {
  let cost = 0;
  for (const stops of routes) {
    let [here, clock, load] = [0, 0, 0];
    for (const next of [...stops, 0]) {
      cost += distances[here][next];
      clock = Math.max(sites[next].opens, clock + sites[here].service + distances[here][next]);
      load += sites[next].litres;
      if (clock > sites[next].closes + 1e-6 || load > capacity) return Infinity;
      here = next;
    }
  }
  const visited = routes.flat().sort((a, b) => a - b);
  return routes.length <= fleet && String(visited) === String(upTo(sites.length - 1)) ? cost : Infinity;
}

if (chosen(only, "windows")) {
  const runs = [];
  header("Instance", "Seed", "milkrun", "PyVRP");
  for (const name of readdirSync(`${BENCHMARKS}/time-windows`).flatMap((file) => /^(.+)\.sol$/.exec(file)?.[1] ?? [])) {
    const [problem, known] = [readSolomon(name), Number(/Cost\s+(\S+)/.exec(read(`${name}.sol`))[1])];
    for (const seed of upTo(seeds)) {
      const theirs = ask(process.env.PYTHON ?? "python3", [path("pyvrp_windows.py"), time, seed], problem);
      const ours = routeData(await solve(withWindows(problem), { seed, time })).map(({ farms }) => farms.map(Number));
      runs.push([ours, await theirs].map((routes) => judgedWindows(problem, routes) / known - 1));
      row(name, seed, ...runs.at(-1).map(percent));
    }
  }
  const [ours, theirs] = [0, 1].map((side) => mean(runs.map((gaps) => gaps[side])));
  header(`Mean gap after ${time} s`, "PyVRP's", "Target", "Verdict");
  row(percent(ours), percent(theirs), "0.2%", verdict(ours <= 0.002));
}

const BUILT_IN = `const { createInstance, routeData, solve } = require(process.argv[1]);
  const { data, ...budget } = JSON.parse(require("fs").readFileSync(0, "utf8"));
  solve(createInstance(data), budget).then((result) => console.log(JSON.stringify(routeData(result))));`;

if (chosen(only, "times")) {
  const runs = [];
  header("Instance", "Seed", "As a constraint of one's own", "Built in");
  for (const [file, known] of tableOf("routing-costs.csv").filter(([name]) => name.startsWith("route-time"))) {
    const data = readRoutingFile(file);
    const unlimited = createInstance({ ...data, trucks: data.trucks.map(({ capacity }) => ({ capacity })) });
    const limit = {
      name: "time",
      parameters: { most: data.trucks[0].maxTime },
      route: (route, { most }) => route.time - most,
    };
    for (const seed of upTo(seeds)) {
      const builtIn = ask(process.execPath, ["-e", BUILT_IN, path("../../dist")], { data, seed, time });
      const own = routeData(await solve(extendInstance(unlimited, { constraints: [limit] }), { seed, time }));
      runs.push([own, await builtIn].map((routes) => -judgedRoutes(data, routes) / known - 1));
      row(file, seed, ...runs.at(-1).map(percent));
    }
  }
  const [own, builtIn] = [0, 1].map((side) => mean(runs.map((gaps) => gaps[side])));
  header(`Mean gap after ${time} s`, "Built in", "Target", "Verdict");
  row(percent(own), percent(builtIn), "within 0.3%", verdict(own - builtIn <= 0.003));
}

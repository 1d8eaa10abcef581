// Whether the default solve finds a plan where one is known to exist.
//   node test/bench/planted.mjs [--count 500] [--hard 0] [--tiny 2000] [--first 1] [--library PATH/dist/index.js]
import { pathToFileURL } from "node:url";
import { closedRoadsInstance, plantedInstance } from "../support/planted.mjs";
import { header, median, options, path, row, upTo, verdict } from "./judged.mjs";

const { count, hard, tiny, first, library } = options({
  count: 500,
  hard: 0,
  tiny: 2000,
  first: 1,
  library: path("../../dist/index.js"),
});
const { createInstance, createPlan, evaluate, solve } = await import(pathToFileURL(library));

/** The processor's seconds to the first feasible plan under the default budget, or Infinity. */
async function secondsToAPlan({ data, routes }) {
  const instance = createInstance(data);
  if (!evaluate(createPlan(instance, routes)).feasible) throw new Error(`The plan of ${data.name} is not feasible.`);
  // A target would change the budget. A run never loses a feasible plan, so it can be stopped once it has one.
  const found = new AbortController();
  const onProgress = ({ best }) => best !== undefined && found.abort();
  const began = process.cpuUsage();
  const { feasible } = await solve(instance, { signal: found.signal, onProgress });
  if (!feasible) console.error(`No plan for ${data.name}.`);
  return feasible ? process.cpuUsage(began).user / 1e6 : Infinity;
}

/** Of the tight instances from `first` on, those with about three farms a truck, 99% full, and access lists throughout. */
function* hardInstances() {
  for (let seed = first; ; seed++) {
    const made = plantedInstance(seed);
    const { farms, trucks } = made.data;
    const litres = farms.reduce((total, farm) => total + farm.litres, 0);
    const room = trucks.reduce((total, truck) => total + truck.capacity, 0);
    if (farms.length < 4 * trucks.length && litres > 0.985 * room && farms.every((farm) => farm.trucks)) yield made;
  }
}
const hardest = hardInstances();

header("Instances", "Missed", "Median s to a plan", "Worst s", "Target", "Verdict");
for (const [name, make, size] of [
  ["Tight fleets and quotas", plantedInstance, count],
  ["The hardest kind of those", () => hardest.next().value, hard],
  ["Tiny, with roads of 99999", closedRoadsInstance, tiny],
]) {
  const times = [];
  for (const number of upTo(size)) times.push(await secondsToAPlan(make(first + number - 1)));
  const found = times.filter(Number.isFinite);
  const seconds = found.length > 0 ? [median(found), Math.max(...found)].map((each) => each.toFixed(2)) : ["", ""];
  if (size > 0) row(name, `${size - found.length} of ${size}`, ...seconds, "none", verdict(found.length === size));
}

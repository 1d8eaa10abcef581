// Whether the default solve finds a plan where one is known to exist.
//   node test/bench/planted.mjs [--count 500] [--tiny 2000] [--first 1] [--library PATH/dist/index.js]
import { pathToFileURL } from "node:url";
import { closedRoadsInstance, plantedInstance } from "../support/planted.mjs";
import { header, median, options, path, row, upTo, verdict } from "./judged.mjs";

const { count, tiny, first, library } = options({
  count: 500,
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

header("Instances", "Missed", "Median s to a plan", "Worst s", "Target", "Verdict");
for (const [name, make, size] of [
  ["Tight fleets and quotas", plantedInstance, count],
  ["Tiny, with roads of 99999", closedRoadsInstance, tiny],
]) {
  const times = [];
  for (const number of upTo(size)) times.push(await secondsToAPlan(make(first + number - 1)));
  const found = times.filter(Number.isFinite);
  const seconds = found.length > 0 ? [median(found), Math.max(...found)].map((each) => each.toFixed(2)) : ["", ""];
  if (size > 0) row(name, `${size - found.length} of ${size}`, ...seconds, "none", verdict(found.length === size));
}

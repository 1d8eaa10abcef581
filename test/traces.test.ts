// Seeded runs of every method, held against stored traces. A change that only moves or renames code leaves them all
// as they are. After one that is meant to change a method's steps, rewrite them with: npx vitest run test/traces --update
import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { hillClimb, loadInstance, routeData, solve } from "../src";
import { fixture } from "./support/fixtures";

const PLAIN = {
  "toy, report": loadInstance("toy", { rules: "report" }),
  "valley, report": loadInstance("valley", { rules: "report" }),
  "valley, model": loadInstance("valley"),
  "blend, no blending": loadInstance("blend", { rules: { blending: "none" } }),
  "roads, selection": loadInstance("roads", { rules: "selection" }),
  "county, published": loadInstance("county", { rules: "published" }),
  "access, yards and a forbidden blend": fixture("traces/lanes"),
};
const stored = (...names) => Object.fromEntries(names.map((name) => [name, fixture(`traces/${name}`)]));
const WITH_MOVES = { ...PLAIN, ...stored("compartments", "gradual", "times", "fixed-costs") };
const ALL = { ...WITH_MOVES, ...stored("plants-and-points") };
const only = (wanted, some) => Object.fromEntries(Object.entries(some).filter(([, instance]) => wanted(instance)));
const SMALL = only(({ farms }) => farms.length < 25, PLAIN);

const FREE = ["shift", "2-opt", "exchange", "trade trucks", "merge", "drop", "reinsert"];
const climbing = (options) => (instance, seed) => hillClimb(instance, { seed, ...options });
const solving = (options) => (instance, seed) => solve(instance, { seed, ...options });

const RUNS = [
  ["climb", { ...WITH_MOVES, region: loadInstance("region") }, climbing({ iterations: 300 })],
  ["climb-best", WITH_MOVES, climbing({ iterations: 12, improvement: "best", start: "nearest" })],
  ["climb-free", WITH_MOVES, climbing({ iterations: 80, moves: FREE, start: "scattered", accept: "score" })],
  ["climb-own-rule", WITH_MOVES, climbing({ iterations: 40, accept: ({ gain, luck }) => gain > -20 * luck })],
  ["restarts", WITH_MOVES, solving({ method: "climb", restarts: 2, iterations: 300 })],
  ["ils", WITH_MOVES, solving({ method: "ils", iterations: 300 })],
  ["annealing", WITH_MOVES, solving({ method: "annealing", iterations: 3000 })],
  ["tabu", WITH_MOVES, solving({ method: "tabu", iterations: 250 })],
  ["memetic", WITH_MOVES, solving({ method: "memetic", population: 2, iterations: 400 })],
  ["clusters", { ...SMALL, ...stored("times") }, solving({ method: "clusters", clusterSize: 10, iterations: 2 })],
  ["search", ALL, solving({ iterations: 1500 })],
  // With more trucks, the clock shares out the work between the proof and the bound.
  ["exact", only(({ trucks }) => trucks.length <= 4, SMALL), solving({ method: "exact", iterations: 50 })],
];

/** The digest covers each step's decision and plan. Scores are rounded, since the order of a sum is not a decision. */
function summary(run) {
  const steps = run.trace.map(({ iteration, move, looked, accepted, change, routes, score, feasible }) => {
    return [iteration, move, looked, accepted, change, routes, score.toFixed(3), feasible];
  });
  const plans = run.snapshots?.map(({ iteration, stops, move, change }) => ({ iteration, stops, move, change }));
  // A proof's points are spaced by the clock.
  const story = JSON.stringify([run.method === "exact" ? [] : steps, plans, routeData(run)]);
  const digest = createHash("sha256").update(story).digest("hex").slice(0, 12);
  return `${run.iterations} iterations, ${run.feasible ? "profit" : "infeasible at"} ${run.profit.toFixed(2)}, ${digest}`;
}

test.each(RUNS)("%s takes its stored steps", async (name, instances, run) => {
  const lines = [];
  for (const [title, instance] of Object.entries(instances)) {
    for (const seed of instance.farms.length > 50 ? [1] : [1, 2]) {
      lines.push(`${title}, seed ${seed}: ${summary(await run(instance, seed))}\n`);
    }
  }
  await expect(lines.join("")).toMatchFileSnapshot(`fixtures/traces/${name}.txt`);
});

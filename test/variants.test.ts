// Holds the table of docs/variants.md true, cell by cell.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { State } from "../src/climb/state";
import { buildMilp } from "../src/exact";
import { planData } from "../src/formats/json/plan";
import { createInstance, createPlan, evaluate, InputError, instanceData, routeData } from "../src/model";
import { FEATURES } from "../src/model/variants/features";
import { solve, solveMilp, upperBound } from "../src/solve";
import { METHODS } from "../src/solve/built-in";
import { runExperiment } from "../src/study";
import { whyNot } from "../src/views/explain";
import { withoutAPlan } from "../src/views/no-plan";
import { Bench } from "../src/views/player/browser/bench";
import { reelOf } from "../src/views/player/record";
import { resultSummary } from "../src/views/summary";
import { hamlet } from "./support/hamlet";
import { ROOT } from "./support/needs";
import { bruteForceVariant } from "./support/variants";

const page = readFileSync(join(ROOT, "docs", "variants.md"), "utf8");
const [header, , ...rows] = /^\| Method .*(\n\|.*)+/m
  .exec(page)[0]
  .split("\n")
  .map((line) => line.split("|").slice(1, -1))
  .map((cells) => cells.map((cell) => cell.replaceAll("`", "").trim()));
const features = header.slice(1).map((title) => title.toLowerCase());
const cells = rows.flatMap(([title, ...verdicts]) =>
  title.split(/, | and /).flatMap((who) => verdicts.map((verdict, at) => ({ who, feature: features[at], verdict }))),
);

// The report's moves never empty a truck.
const OPTIONS = {
  climb: { restarts: 20, moves: ["shift", "2-opt", "merge"] },
  clusters: { clusterSize: 1, iterations: 30 },
};
const near = (profit) => expect.closeTo(profit, 4);

/** Each checks its answer against the best plan, and says whether it honoured the feature or bounded it. */
const USES = {
  async exact(instance, best, feature) {
    const result = await solve(instance, { method: "exact", iterations: 0 });
    expect(result).toMatchObject({ feasible: true, profit: near(best.profit) });
    expect(result.bound).toBeGreaterThan(best.profit - 1e-4);
    if (result.relaxed?.includes(feature)) return "bound";
    expect(result.optimal).toBe(true);
    return "yes";
  },
  async upperBound(instance, best, feature) {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    const bound = await upperBound(instance);
    expect(bound).toBeGreaterThan(best.profit - 1e-4);
    if (warn.mock.calls.some(([message]) => message.includes(feature))) return "bound";
    expect(bound).toEqual(near(best.profit));
    return "yes";
  },
  async "The MILP"(instance, best) {
    expect(await solveMilp(buildMilp(instance))).toMatchObject({ status: "optimal", bound: near(best.profit) });
    return "yes";
  },
  async Explanations(instance) {
    const plan = createPlan(instance, [["a"], ["b"], ["c"]]);
    const { gain, accepted } = whyNot(plan, "farm b to truck 1");
    const moved = evaluate(createPlan(instance, [["a", "b"], [], ["c"]]));
    if (moved.feasible) expect(gain).toEqual(near(moved.profit - evaluate(plan).profit));
    // Without its limit on time, this move would be taken.
    else expect([accepted, whyNot(plan, "farm c to truck 1").accepted]).toEqual([undefined, undefined]);
    return "yes";
  },
  async "the workbench"(instance, best) {
    const { locked, state } = new Bench(JSON.parse(JSON.stringify(reelOf(best.plan))));
    if (locked) throw new InputError(locked);
    expect([state.score, state.feasible]).toEqual([near(best.profit), true]);
    const together = createPlan(state.instance, [["b", "a", "c"]]);
    expect(State.of(together, state.penalties).feasible).toBe(
      evaluate(createPlan(instance, routeData(together))).feasible,
    );
    return "yes";
  },
};

async function heuristic(method, instance, best) {
  const result = await solve(instance, { method, iterations: 500, ...OPTIONS[method] });
  expect(result).toMatchObject({ feasible: true, profit: near(best.profit) });
  return "yes";
}

test("the table has every feature and every method", () => {
  expect(features).toEqual(FEATURES);
  expect(cells.map(({ who }) => who)).toEqual(expect.arrayContaining([...METHODS, ...Object.keys(USES)]));
});

test.each(FEATURES)("a method that ignored %s would miss the best plan", (feature) => {
  const instance = hamlet(feature);
  const blind = evaluate(createPlan(instance, routeData(bruteForceVariant(hamlet()).plan)));
  expect(blind.feasible ? blind.profit : -Infinity).toBeLessThan(bruteForceVariant(instance).profit - 1);
});

describe.each(cells)("$who, $feature: $verdict", ({ who, feature, verdict }) => {
  test("is true", async () => {
    const instance = hamlet(feature);
    const best = bruteForceVariant(instance);
    const outcome = USES[who] ? USES[who](instance, best, feature) : heuristic(who, instance, best);
    if (verdict !== "refused") return expect(await outcome).toBe(verdict);
    await expect(outcome).rejects.toThrow(InputError);
    await expect(outcome).rejects.toThrow(new RegExp(`cannot handle ${feature}|${feature}, which .* cannot handle`));
    if (!METHODS.includes(who)) return;
    const onProgress = vi.fn();
    const experiment = runExperiment({ instances: [instance], methods: ["search", who], onProgress });
    await expect(experiment).rejects.toThrow(`cannot handle ${feature}`);
    expect(onProgress).not.toHaveBeenCalled();
  });
});

test.each(cells.filter(({ who }) => who === "exact"))(
  "a run without a plan advises exact only if it can prove: $feature",
  ({ feature, verdict }) => {
    const { advice } = withoutAPlan({ plan: createPlan(hamlet(feature), []), method: "search" });
    expect(advice.includes('"exact"')).toBe(verdict === "yes");
  },
);

test("a summary says that its bound is from a relaxation", async () => {
  const data = instanceData(hamlet("compartments"));
  data.trucks.forEach((truck) => (truck.compartments = [150, 150]));
  const result = await solve(createInstance(data), { method: "exact", iterations: 200 });
  expect(result).toMatchObject({ optimal: false, stopped: "finished", relaxed: ["compartments"] });
  expect(resultSummary(result)).toContain("The bound is from a relaxation of compartments");
  expect(planData(result).relaxed).toEqual(["compartments"]);
});

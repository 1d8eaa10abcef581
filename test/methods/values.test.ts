import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import * as milkrun from "../../src";
import { milkrun as command, scratch } from "../support/cli";

const { createPlan, loadInstance, plotGrid, runExperiment, solve } = milkrun;
const toy = loadInstance("toy");
const column = (table, name) => table[name].values;

function* counting(_, { start, record, seed }, { alpha = 1, rho = 1 }) {
  for (let step = 1; ; step++) {
    record({ steps: step, product: alpha * rho, cost: seed, none: NaN });
    yield start();
  }
}

test("recorded numbers are in the trace, the result, the table and the figure", async () => {
  const run = await solve(toy, { method: counting, iterations: 4, seed: 7 });
  expect(run.values).toEqual({ steps: 4, product: 1, cost: 7, none: NaN });
  expect(column(milkrun.traceTable(run), "steps")).toEqual([1, 1, 2, 3, 4]);
  const { data, layout } = milkrun.plotObjective(run, { values: ["steps"] });
  expect([layout.yaxis2.title.text, data.at(-1).y, layout.yaxis3]).toEqual(["steps", [1, 1, 2, 3, 4], undefined]);
  expect(() => milkrun.plotObjective(run, { values: ["step"] })).toThrow(/Did you mean "?steps/);
});

test("numbers beside a plan are recorded, and anything else there gets a word", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const climb = milkrun.hillClimb(toy);
  function* beside(_, { randomNeighbour }) {
    yield { plan: climb.plan, entropy: 2, mood: "good" };
    yield { ...climb, spread: 3 };
    yield randomNeighbour(climb);
  }
  expect((await solve(toy, { method: beside })).values).toEqual({ entropy: 2, spread: 3 });
  expect(warn.mock.calls).toEqual([[expect.stringContaining('yielded "mood"')]]);
  warn.mockRestore();
  const wordy = function* (_, { record }) {
    yield record({ mood: "good" });
  };
  await expect(solve(toy, { method: wordy })).rejects.toThrow('"good" as mood. Give a number');
});

test("a complete search counts its nodes, and its own end is told from its budget's", async () => {
  const best = milkrun.hillClimb(toy).plan;
  function* complete() {
    for (let node = 0; node < 3000; node++) yield node === 2000 ? best : undefined;
  }
  expect(await solve(toy, { method: complete, iterations: Infinity })).toMatchObject({
    ...{ stopped: "finished", iterations: 3000, profit: milkrun.evaluate(best).profit },
  });
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const cut = await solve(toy, { method: complete });
  expect(warn.mock.calls).toEqual([[expect.stringContaining("yielded no plan in 1,000 iterations")]]);
  warn.mockRestore();
  expect(cut).toMatchObject({ stopped: "iterations", feasible: false, plan: createPlan(toy, []) });
  expect(milkrun.player(cut).text).toContain("step");
  const methods = [Infinity, 2500].map((iterations) => ({ method: complete, iterations }));
  const out = scratch();
  await runExperiment({ instances: [toy], methods, seeds: 2, out });
  expect(column(milkrun.methodTable(milkrun.loadExperiment(out)), "finished (%)")).toEqual([100, 0]);
  await expect(solve(toy, { iterations: Infinity })).rejects.toThrow("search needs a budget");
});

test("a timed run that reads the clock has no replay", async () => {
  function* hurried(_, { start, secondsLeft, record }) {
    record({ left: secondsLeft() });
    yield start();
  }
  const [timed, counted] = [await solve(toy, { method: hurried, time: 500 }), await solve(toy, { method: hurried })];
  expect(timed.values.left).toBeLessThan(500);
  expect([timed.replay, counted.values.left, counted.replay.seed]).toEqual([undefined, Infinity, 1]);
});

test("a grid runs every combination, and its parameters and values are columns that survive the folder", async () => {
  const out = scratch();
  const grid = { alpha: [1, 2, 4], rho: [0.5, 3] };
  const methods = [{ name: "mine", method: counting, grid }, "climb"];
  const made = await runExperiment({ instances: [toy], methods, seeds: 2, iterations: 3, out });
  const experiment = milkrun.loadExperiment(out);
  expect(experiment.runs).toEqual(made.runs);
  expect(experiment.methods.slice(0, 2)).toEqual(["mine (alpha 1, rho 0.5)", "mine (alpha 1, rho 3)"]);
  expect(column(milkrun.methodTable(experiment), "alpha")).toEqual([1, 1, 2, 2, 4, 4, NaN]);
  const [header, first] = readFileSync(join(out, "runs.csv"), "utf8").split("\n");
  expect([header, first]).toEqual([
    expect.stringMatching(/gap_percent,alpha,rho,steps,product,recorded cost,none$/),
    expect.stringMatching(/,1,0.5,3,0.5,1,$/),
  ]);
  expect(plotGrid(experiment, { value: "product" }).data[0].z).toEqual([
    [0.5, 1, 2],
    [3, 6, 12],
  ]);
  expect(plotGrid(experiment, { x: "rho", value: "product" }).data[0].z[2]).toEqual([2, 12]);
  expect(() => plotGrid(experiment, { x: "alfa" })).toThrow("alpha");
  await expect(
    runExperiment({ instances: [toy], methods: [{ method: counting, grid: { alpha: 2 } }] }),
  ).rejects.toThrow("must be a list");
});

test("a grid from a terminal runs on workers", () => {
  const cwd = scratch();
  writeFileSync(
    join(cwd, "m.ts"),
    "export default function* (_, { start, record }, { a }) { record({ twice: 2 * a }); yield start(); }",
  );
  const methods = "./m.ts:a=1|5,tabu:tenure=3|4";
  const { stdout } = command(
    ["experiment", "toy", "--methods", methods, ..."--seeds 1 --iterations 5 --out runs --json".split(" ")],
    { cwd },
  );
  expect(JSON.parse(stdout).map(({ twice, tenure }) => twice ?? tenure)).toEqual([2, 10, 3, 4]);
});

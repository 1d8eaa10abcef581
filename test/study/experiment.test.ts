import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { cp } from "node:fs/promises";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { swap } from "../../src/climb/moves/swap";
import { twoOpt } from "../../src/climb/moves/two-opt";
import { evaluate, generateInstance, withRules } from "../../src/model";
import { solve } from "../../src/solve";
import { bestPlan, loadExperiment, mergeExperiments, runExperiment, selectRuns, withOptima } from "../../src/study";
import { scratch } from "../support/cli";
import { ROOT } from "../support/needs";

const farmland = (name, seed) => ({ ...generateInstance({ farms: 12, seed }), name });
const [north, south] = [farmland("north", 1), farmland("south", 2)];
const design = { instances: [north, south], methods: ["climb", "search"], seeds: 3, iterations: 60, workers: 1 };

const outcomes = ({ runs }) =>
  runs.map(({ instance, method, seed, profit, iterations, routes }) => [
    instance,
    method,
    seed,
    profit,
    iterations,
    routes,
  ]);
const journals = (folder) => readdirSync(join(folder, "journal")).map((name) => join(folder, "journal", name));

async function stopAfter(runs, options) {
  const controller = new AbortController();
  const onProgress = ({ done }) => done >= runs && controller.abort();
  return runExperiment({ ...options, signal: controller.signal, onProgress });
}

test("each run is what solve gives, however many workers there are", async () => {
  const alone = await runExperiment(design);
  expect(outcomes(await runExperiment({ ...design, workers: 3 }))).toEqual(outcomes(alone));
  expect(alone.runs).toHaveLength(12);
  for (const { instance, method, seed, profit, feasible, progress } of alone.runs) {
    const result = await solve(instance === "north" ? north : south, { method, seed, iterations: 60 });
    expect([profit, feasible]).toEqual([result.profit, result.feasible]);
    if (feasible) expect(progress.profits.at(-1)).toBeCloseTo(profit, 6);
  }
});

test("a timed run can be replayed from its record", async () => {
  const [run] = (await runExperiment({ instances: [north], seeds: [7], time: 0.05 })).runs;
  expect(await solve(north, run.replay)).toMatchObject({ profit: run.profit, iterations: run.iterations, seed: 7 });
});

test("settings override the shared options, and are named after what differs", async () => {
  const methods = [{ iterations: 5 }, { method: "climb", moves: ["swap", twoOpt] }, { name: "usual" }];
  const { runs, manifest } = await runExperiment({ ...design, instances: [north], seeds: 1, methods });
  expect(runs.map((run) => run.method)).toEqual(["search (iterations 5)", "climb (moves swap+2-opt)", "usual"]);
  expect([runs[0].iterations, runs[2].iterations]).toEqual([5, 60]);
  expect(manifest.methods[1]).toMatchObject({ method: "climb", iterations: 60, moves: ["swap", "2-opt"] });
});

test("a custom move runs, and one that throws is recorded as failed while the rest go on", async () => {
  const out = scratch();
  const broken = { ...swap, name: "broken", neighbours: () => JSON.parse("no") };
  const methods = [[broken], [{ ...swap, name: "trade" }], ["swap"]].map((moves) => ({ method: "climb", moves }));
  await runExperiment({ ...design, instances: [north], seeds: 1, methods, out });
  const [failed, custom, builtIn] = loadExperiment(out).runs;
  expect(failed).toMatchObject({
    feasible: false,
    profit: NaN,
    stopped: "error",
    error: expect.stringMatching(/JSON/),
  });
  expect([custom.error, custom.profit]).toEqual([undefined, builtIn.profit]);
  const mended = [{ ...methods[0], moves: [{ ...swap, name: "broken" }] }, ...methods.slice(1)];
  await expect(runExperiment({ ...design, instances: [north], seeds: 1, methods: mended, out })).rejects.toThrow(
    /different settings/,
  );
});

test("a run that throws on a worker is recorded as failed too", async () => {
  const damaged = { ...south, grades: [] };
  const { runs } = await runExperiment({ ...design, instances: [damaged, north], seeds: 1 });
  expect(runs.map((run) => run.stopped === "error")).toEqual([true, true, false, false]);
});

test("a stopped experiment resumes without loss or repeats, even after a torn line", async () => {
  const out = scratch();
  const partial = await stopAfter(5, { ...design, out });
  expect([partial.runs.length, partial.missing]).toEqual([5, 7]);
  appendFileSync(journals(out)[0], '{"instance":"north","rules":"mod');
  const redone = [];
  const resumed = await runExperiment({ ...design, out, onProgress: ({ run }) => run && redone.push(run) });
  expect(redone).toHaveLength(7);
  expect(resumed.runs).toEqual(expect.arrayContaining(partial.runs));
  expect(outcomes(resumed)).toEqual(outcomes(await runExperiment(design)));
  expect(loadExperiment(out)).toEqual(resumed);
});

test("a folder from different settings is refused, and left as it was", async () => {
  const out = scratch();
  await runExperiment({ ...design, out });
  const before = readFileSync(join(out, "runs.csv"), "utf8");
  for (const [change, told] of [
    [{ seeds: 4 }, /Only here: seed 4/],
    [{ iterations: 61 }, /Only there: .*"iterations":60/],
    [{ rules: "report" }, /Only here: north .* under report/],
    [{ instances: [north, farmland("south", 3)] }, /Only here: south \(checksum/],
    [{ methods: ["climb"] }, /Only there: search/],
  ]) {
    await expect(runExperiment({ ...design, ...change, out })).rejects.toThrow(told);
  }
  await runExperiment({ ...design, out, workers: 2, instances: [south, north] });
  expect(readFileSync(join(out, "runs.csv"), "utf8")).toBe(before);
});

test("files that are not an experiment's are never overwritten", async () => {
  for (const name of ["runs.csv", "manifest.json"]) {
    const out = scratch();
    writeFileSync(join(out, name), "mine");
    await expect(runExperiment({ ...design, out })).rejects.toThrow(/Choose another folder/);
    expect([readdirSync(out), readFileSync(join(out, name), "utf8")]).toEqual([[name], "mine"]);
  }
});

test("two experiments on one folder at once leave each run in it once", async () => {
  const out = scratch();
  await Promise.all([1, 2].map(() => runExperiment({ ...design, out })));
  expect(outcomes(loadExperiment(out))).toEqual(outcomes(await runExperiment(design)));
  expect(readFileSync(join(out, "runs.csv"), "utf8").trim().split("\n")).toHaveLength(13);
});

test("shards in separate folders merge into the whole, however often, but not with strangers", async () => {
  const [merged, stranger, ...folders] = Array.from({ length: 5 }, scratch);
  for (const [index, out] of folders.entries()) {
    const instances = index === 1 ? [south, north] : [north, south];
    expect((await runExperiment({ ...design, instances, out, shard: `${index + 1}/3` })).runs).toHaveLength(4);
  }
  expect(mergeExperiments(folders.slice(0, 2), merged).missing).toBe(4);
  expect(outcomes(mergeExperiments([merged, ...folders], merged))).toEqual(outcomes(await runExperiment(design)));
  expect(loadExperiment(folders).runs).toEqual(loadExperiment(merged).runs);
  await runExperiment({ ...design, out: stranger, seeds: 1 });
  expect(() => mergeExperiments([stranger, ...folders], merged)).toThrow(/different settings/);
  cpSync(journals(stranger)[0], join(merged, "journal", "copied.jsonl"));
  expect(() => loadExperiment(merged)).toThrow(/copied.jsonl does not belong/);
});

test("a folder of format version 1 opens, and a newer one is refused", async () => {
  const folder = scratch();
  await cp(join(ROOT, "test", "fixtures", "experiment-v1"), folder, { recursive: true });
  const { runs, missing, manifest, machines } = loadExperiment(folder);
  expect([runs.length, missing, manifest.seeds, machines.length]).toEqual([4, 0, [1, 2], 1]);
  expect(runs[0]).toMatchObject({ instance: "toy", method: "climb", seed: 1, feasible: true });
  writeFileSync(join(folder, "manifest.json"), JSON.stringify({ ...manifest, version: 3 }));
  expect(() => loadExperiment(folder)).toThrow(/version 3, from a newer milkrun/);
  expect(() => loadExperiment(scratch())).toThrow(/no manifest.json/);
});

test.each([
  [{ instances: [] }, /instances must be a list/],
  [{ instances: [north, north] }, /"north".* appears twice/],
  [{ instances: [3] }, /Give a name, a path, or an instance/],
  [{ methods: ["climb", "climb"] }, /"climb" appears twice/],
  [{ methods: ["genetic"] }, /Choose one of: search/],
  [{ methods: [{ seed: 3 }] }, /option is "seed"/],
  [{ methods: [{ method: "climb", moves: ["jump"] }] }, /"jump"/],
  [{ seeds: 0 }, /seeds is 0/],
  [{ seeds: [1, 1] }, /seed appears twice/],
  [{ seeds: 1e6 }, /number of runs/],
  [{ time: -1 }, /time is -1/],
  [{ target: "optimum" }, /No optimum is known for north/],
  [{ workers: 0 }, /workers is 0/],
  [{ shard: "0/2" }, /I from 1 to N/],
  [{ shard: "3/2" }, /I from 1 to N/],
  [{ seed: 3 }, /option is "seed"/],
])("a mistake is refused before anything is written: %#", async (mistake, told) => {
  const out = join(scratch(), "campaign");
  await expect(runExperiment({ ...design, out, ...mistake })).rejects.toThrow(told);
  expect(existsSync(out)).toBe(false);
});

test("a selection keeps its references, a proof replaces them, and the best plan can be rebuilt", async () => {
  const optional = withRules(north, "selection");
  const experiment = await runExperiment({ ...design, instances: [north, optional] });
  const climbs = selectRuns(experiment, { methods: ["climb"], rules: "model" });
  expect(climbs.runs.map((run) => `${run.method} ${run.rules}`)).toEqual(Array(3).fill("climb model"));
  const { profit } = evaluate(bestPlan(experiment, north));
  expect(climbs.instances[0].reference).toEqual({ profit: expect.closeTo(profit, 2), kind: "best found" });
  const proof = await solve(optional, { method: "exact" });
  expect(withOptima(experiment, [proof]).instances.map(({ reference }) => reference.kind)).toEqual([
    "best found",
    "optimum",
  ]);
  expect(() => withOptima(climbs, [proof])).toThrow(/no instance with the content of north under the rules selection/);
  expect(() => bestPlan(experiment, { ...south, name: "north" })).toThrow(/no instance with the content/);
  expect(() => selectRuns(experiment, { rules: "report" })).toThrow(/selects nothing/);
});

test("a runs.csv that cannot be written ends no run, and only the last write is an error", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const out = scratch();
  const table = join(out, "runs.csv");
  // A folder in its place stands in for the lock that a spreadsheet holds on Windows.
  const onProgress = ({ done }) => done === 0 && mkdirSync(table);
  await expect(runExperiment({ ...design, out, onProgress })).rejects.toThrow(/runs.csv.*Every run is saved.*again/);
  expect(warn.mock.calls).toEqual([[expect.stringContaining("the experiment goes on")]]);
  expect(loadExperiment(out).runs).toHaveLength(12);
  rmSync(table, { recursive: true });
  await runExperiment({ ...design, out });
  expect(readFileSync(table, "utf8").trim().split("\n")).toHaveLength(13);
});

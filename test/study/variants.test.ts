import { readFileSync } from "node:fs";
import { cp } from "node:fs/promises";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { checksumOf } from "../../src/catalogue/optima";
import { createInstance, evaluate, instanceData, routeData, withRules } from "../../src/model";
import { bestPlan, loadExperiment, runExperiment, selectRuns, sweep } from "../../src/study";
import { blendingTable, summaryTable } from "../../src/views/study";
import { plotSweep, sweepTable } from "../../src/views/what-if";
import { scratch } from "../support/cli";
import { hamlet } from "../support/hamlet";
import { ROOT } from "../support/needs";
import { bruteForceVariant } from "../support/variants";

const region = hamlet("compartments", "several plants", "collection points", "route times", "fixed costs");
const QUICK = { iterations: 500 };
const EXACT = { method: "exact", iterations: 0 };

describe("an experiment", () => {
  test("keeps plants, pickups and fillings in a folder of version 2", async () => {
    const out = scratch();
    const design = { instances: [region], seeds: 1, ...QUICK, workers: 1, out };
    const { runs } = await runExperiment(design);
    const stored = loadExperiment(out);
    expect(stored.manifest.version).toBe(2);
    expect(stored.runs[0].routes).toEqual([
      expect.objectContaining({
        plant: "home",
        pickups: { a: "cross", b: "cross", c: "cross" },
        compartments: [{ A: 200 }, { B: 100 }],
      }),
    ]);
    expect(routeData(bestPlan(stored, region))).toEqual(runs[0].routes);
    expect(evaluate(bestPlan(stored, region)).profit).toBeCloseTo(bruteForceVariant(region).profit, 6);
    const other = hamlet("compartments", "several plants", "collection points", "route times");
    await expect(runExperiment({ ...design, instances: [other] })).rejects.toThrow(/different settings/);
  });

  test("of plain instances stays version 1", async () => {
    const { manifest } = await runExperiment({ instances: [hamlet()], seeds: 1, iterations: 1, workers: 1 });
    expect(manifest.version).toBe(1);
  });

  test("of version 2 opens whole", async () => {
    const folder = scratch();
    await cp(join(ROOT, "test", "fixtures", "experiment-v2"), folder, { recursive: true });
    const experiment = loadExperiment(folder);
    expect([experiment.manifest.version, experiment.runs.length, experiment.missing]).toEqual([2, 2, 0]);
    [region, hamlet("gradual blending")].forEach((instance, at) => {
      expect(evaluate(bestPlan(experiment, instance)).profit).toBe(experiment.runs[at].profit);
      expect(experiment.runs[at].profit).toBeCloseTo(bruteForceVariant(instance).profit, 6);
    });
  });

  test("tells two gradings apart, and does not pool them", async () => {
    const instances = ["worst", "mean"].map((grading) => withRules(hamlet(), { grading }));
    const out = scratch();
    const experiment = await runExperiment({ instances, methods: [EXACT], seeds: 1, workers: 1, out });
    for (const [at, grading] of ["worst", "mean"].entries()) {
      const [{ reference }, ...others] = selectRuns(experiment, { rules: { grading } }).instances;
      const profit = expect.closeTo(bruteForceVariant(instances[at]).profit, 6);
      expect([reference, others]).toEqual([{ kind: "optimum", profit }, []]);
    }
    expect(readFileSync(join(out, "runs.csv"), "utf8")).toContain("grading mean");
    expect(summaryTable(experiment).shape[0]).toBe(2);
    const mixed = [instances[1], withRules(hamlet(), { blending: "none" })];
    const both = await runExperiment({ instances: mixed, seeds: 1, iterations: 1, workers: 1 });
    expect(() => blendingTable(both)).toThrow(/differ only in blending/);
  });

  test("has a checksum that notices each new field", () => {
    const edits = [
      () => {},
      (data) => (data.trucks[0].compartments = [100, 200]),
      (data) => (data.trucks[0].plants = ["home"]),
      (data) => (data.trucks[0].maxTime = 22),
      (data) => (data.trucks[0].fixedCost = 1),
      (data) => (data.farms[0].cells = 101),
      (data) => (data.farms[0].serviceTime = 1),
      (data) => (data.grades[0].maxCells = 201),
      (data) => (data.plants[0].quotas.A = 1),
      (data) => (data.plants[1].quotas.A = 1),
      (data) => (data.plants[1].x = 13),
      (data) => (data.points[0].openingCost = 4),
      (data) => (data.haul.costPerDistance = 0.2),
      (data) => (data.haul.reach = 30),
      (data) => (data.speed = 2),
    ];
    const checksums = edits.map((edit) => {
      const data = instanceData(region);
      edit(data);
      return checksumOf(createInstance(data));
    });
    expect(new Set(checksums).size).toBe(edits.length);
  });
});

describe("a sweep", () => {
  test.each([
    [{ vary: "maxTime", values: [15, 21, 30] }, ["route times"], "time limit of each truck", 21],
    [{ vary: "fixedCost", truck: 1, values: [0, 200] }, ["fixed costs"], "fixed cost of truck 1", 100],
    [{ vary: "compartments", values: [1, 2, 3] }, [], "compartments of each truck", 1],
    [{ vary: "capacity", values: [150, 300] }, ["compartments"], "capacity of each truck (L)", 300],
    [{ vary: "maxCells", grade: "A", values: [50, 150, 200] }, ["gradual blending"], "limit on cells of A", 200],
    [{ vary: "maxCells", grade: "A", values: [50, 200, 300] }, [], "limit on cells of A", 200],
    [{ vary: "haulCost", values: [0, 5] }, ["collection points"], "cost of hauling (per unit of distance)", 0.1],
    [{ vary: "openingCost", point: "cross", values: [0, 90] }, ["collection points"], "cost of opening point cross", 3],
    [
      { vary: "quota", grade: "A", plant: "home", values: [0, 200] },
      ["several plants"],
      "quota of A at plant home (L)",
      0,
    ],
  ])("of %j, with %j, finds the best profit at each value", async (whatIf, features, title, today) => {
    const swept = await sweep(hamlet(...features), whatIf, QUICK);
    const profits = swept.points.map(({ result }) => (result?.feasible ? result.profit.toFixed(6) : undefined));
    expect(profits).toEqual(swept.points.map(({ instance }) => bruteForceVariant(instance)?.profit.toFixed(6)));
    expect(new Set(profits).size).toBeGreaterThan(1);
    const { data, layout } = plotSweep(swept);
    expect([layout.xaxis.title.text, data.at(-1).x[0]]).toEqual([title, today]);
    expect(sweepTable(swept).columns.includes("points open")).toBe(features.includes("collection points"));
  });

  const { trucks, plants, points } = instanceData(region);
  const first = (fields) => ({ trucks: trucks.with(0, { ...trucks[0], ...fields }) });

  test.each([
    [{ vary: "capacity", truck: 1, values: [600] }, first({ capacity: 600, compartments: [400, 200] })],
    [{ vary: "compartments", truck: 1, values: [3] }, first({ compartments: [100, 100, 100] })],
    [{ vary: "maxTime", truck: 1, values: [40] }, first({ maxTime: 40 })],
    [{ vary: "trucks", values: [4] }, { trucks: [...trucks, trucks[2]] }],
    [
      { vary: "quota", grade: "B", plant: "east", values: [70] },
      { plants: [plants[0], { ...plants[1], quotas: { A: 0, B: 70 } }] },
    ],
    [{ vary: "openingCost", values: [8] }, { points: [{ ...points[0], openingCost: 8 }] }],
  ])("of %j changes nothing else", async (whatIf, changes) => {
    const { points } = await sweep(region, whatIf, { iterations: 1 });
    expect(instanceData(points[0].instance)).toEqual({ ...instanceData(region), ...changes });
  });

  test("leaves alone a grade that does not follow from the farm's count", async () => {
    const data = instanceData(hamlet());
    data.farms[0].grade = "B";
    const { points } = await sweep(createInstance(data), { vary: "maxCells", grade: "A", values: [400] }, QUICK);
    expect(points[0].instance.farms.map(({ grade }) => grade.name)).toEqual(["B", "A", "A"]);
  });

  const counts = instanceData(hamlet());
  const uncounted = createInstance({ ...counts, farms: counts.farms.map((farm) => ({ ...farm, cells: undefined })) });

  test.each([
    [{ vary: "quota", grade: "A", values: [1] }, region, /plant is missing.* "home" and "east"/],
    [{ vary: "quota", grade: "A", plant: "west", values: [1] }, hamlet(), /no plant "west"/],
    [{ vary: "openingCost", point: "mill", values: [1] }, region, /no collection point "mill"/],
    [{ vary: "haulCost", values: [1] }, hamlet(), /has no collection points/],
    [{ vary: "maxCells", grade: "B", values: [900] }, region, /B is the worst grade/],
    [{ vary: "maxCells", grade: "A", values: [900] }, uncounted, /No farm of hamlet is graded by its count/],
    [{ vary: "compartments", values: [1.5] }, region, /A number of compartments is 1.5/],
    [{ vary: "compartments", values: [2] }, hamlet("gradual blending"), /With compartments 2: .*cannot go with/],
    [{ vary: "maxTime", values: [-1] }, region, /With maxTime -1: /],
  ])("of %j is refused", async (whatIf, instance, message) => {
    await expect(sweep(instance, whatIf)).rejects.toThrow(message);
  });

  test("warns of an option that does not belong to what it varies", async () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    await sweep(region, { vary: "price", grade: "A", plant: "east", values: [1] }, { iterations: 1 });
    expect(warn).toHaveBeenCalledWith(expect.stringContaining('ignores the option "plant"'));
  });
});

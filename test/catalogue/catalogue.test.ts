import { readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { afterEach, expect, test, vi } from "vitest";
import { loadInstance, saveInstance } from "../../src/formats";
import { BENCHMARK_FILES, findBenchmark } from "../../src/catalogue/files";
import { KNOWN } from "../../src/catalogue/profits";
import { createInstance, instanceData, withRules } from "../../src/model";
import { solve } from "../../src/solve";
import { referenceOf, runExperiment } from "../../src/study";
import { benchmarkTable, plotGaps, reportTable } from "../../src/views/study";
import { referenceName } from "../../src/views/study/style";
import { scratch } from "../support/cli";
import { BENCHMARKS, has } from "../support/needs";

afterEach(() => vi.unstubAllEnvs());

const rowsOf = (file) => Papa.parse(readFileSync(join(BENCHMARKS, file), "utf8").trim(), { header: true }).data;
function benchmark(name, rules) {
  vi.stubEnv("MILKRUN_BENCHMARKS", BENCHMARKS);
  return loadInstance(name, { rules, onNote() {} });
}

test("a missing benchmark says where to get it and where to put it", () => {
  const folder = scratch();
  vi.stubEnv("MILKRUN_BENCHMARKS", folder);
  expect(() => loadInstance("TAI75a")).toThrow(/"milkrun fetch", or download https:.*\/inputs\/tai75A.txt/);
  expect(() => findBenchmark("5clusters-4")).toThrow(join(folder, "selection", "5clusters.dat.4"));
  expect(findBenchmark("constructor")).toBeUndefined();
});

test("the catalogue lists its profits with their sources, without the files", () => {
  expect(benchmarkTable().values).toContainEqual([
    "a44",
    "model",
    38770.15,
    "optimum",
    expect.stringContaining("Paredes"),
  ]);
  expect(benchmarkTable().values.map((row) => row.slice(0, 4))).toContainEqual([
    "gradual/a32",
    "model, grading mean",
    30898,
    "paper",
  ]);
});

test.skipIf(!has.benchmarks)("the catalogue has every file of sources.csv, and every profit of optima.csv", () => {
  const listed = [
    ...rowsOf("sources.csv"),
    ...rowsOf("more-sources.csv").filter(({ file }) => /^(gradual|fleet)\/|^route-time\/.*vrp$/.test(file)),
  ].map((row) => `${row.file} ${row.github_repository}/${row.commit}/${row.path} ${row.sha256}`);
  expect(BENCHMARK_FILES.map(({ file, address, sha256 }) => `${file} ${address} ${sha256}`).sort()).toEqual(
    listed.sort(),
  );
  for (const row of rowsOf("optima.csv")) {
    for (const rules of ["model", "published"]) {
      expect(referenceOf(benchmark(row.instance, rules)).profit).toBe(Number(row[`rules_${rules}`]));
    }
  }
});

test.skipIf(!has.benchmarks)("every known profit belongs to what its file is read as", () => {
  for (const [name, { optimum, best, paper }] of Object.entries(KNOWN)) {
    const [rules, profit] = Object.entries({ ...optimum, ...best, ...paper })[0];
    expect(referenceOf(benchmark(name, rules))?.profit, name).toBe(profit);
  }
});

test.skipIf(!has.benchmarks)(
  "the prover confirms optima under the report's rules that differ from the model's",
  async () => {
    for (const name of ["a36", "a44"]) {
      const instance = benchmark(name, "report");
      const profit = expect.closeTo(referenceOf(instance).profit, 2);
      expect(await solve(instance, { method: "exact" })).toMatchObject({ optimal: true, profit });
    }
  },
);

test.skipIf(!has.benchmarks)("an optimum follows the content and the rules, not the name", () => {
  const eil22 = benchmark("eil22");
  const copy = join(scratch(), "mine.json");
  saveInstance({ ...eil22, name: "mine" }, copy);
  expect(referenceOf(loadInstance(copy))).toEqual({ profit: 15947.25, kind: "optimum" });
  const edited = instanceData(eil22);
  edited.farms[3].litres += 1;
  expect(referenceOf(createInstance(edited))).toBeUndefined();
  expect(referenceOf(withRules(eil22, { blending: "none" }))).toBeUndefined();
  expect(referenceOf(benchmark("real500", "published")).kind).toBe("best known");
});

test.skipIf(!has.benchmarks)(
  "the gradual files have names of their own, and the paper's profits under their grading",
  () => {
    const instances = BENCHMARK_FILES.filter(({ file }) => !file.endsWith(".sol"));
    expect(new Set(instances.map(({ name }) => name.toLowerCase())).size).toBe(instances.length);
    for (const { file, published } of rowsOf("gradual-profits.csv")) {
      const { name } = instances.find((entry) => entry.file === `gradual/${file}`);
      expect(KNOWN[name]?.paper.model, name).toBe(name === "gradual/eil31-2" ? undefined : Number(published));
    }
    expect(referenceOf(benchmark("gradual/eil22-2"))).toEqual({ profit: 20086, kind: "paper" });
    expect(referenceOf(benchmark("gradual/eil22-2", { grading: "worst" }))).toBeUndefined();
    expect(benchmark("gradual/cALL").farms).toHaveLength(500);
  },
);

test.skipIf(!has.benchmarks)("gaps are to the paper's profit until a run earns more", async () => {
  const a36 = benchmark("gradual/a36");
  const climbs = await runExperiment({ instances: [a36], methods: ["climb"], seeds: 1, iterations: 1 });
  expect(climbs.instances[0].reference).toEqual({ profit: 33476, kind: "paper" });
  expect(referenceName(climbs)).toBe("the paper's profit");
  const { instances, runs } = await runExperiment({ instances: [a36], seeds: 1, target: 33477 });
  expect(runs[0].profit).toBeGreaterThan(33476);
  expect(instances[0].reference).toEqual({ profit: runs[0].profit, kind: "best found" });
});

test.skipIf(!has.benchmarks)("route times and mixed fleets have their best known costs", () => {
  for (const { file, best_known_cost: cost } of rowsOf("routing-costs.csv").filter((row) => /vrp$/.test(row.file))) {
    expect(referenceOf(benchmark(file.replace(".vrp", ""))), file).toEqual({ profit: -cost, kind: "best known" });
  }
});

test.skipIf(!has.benchmarks)(
  "no instance with variants gets the optimum of the plain one that it was made from",
  () => {
    const data = instanceData(benchmark("eil22"));
    const everyTruck = (fields) => ({ trucks: data.trucks.map((truck) => ({ ...truck, ...fields(truck) })) });
    const grades = data.grades.map(({ name, price }) => ({ name, price }));
    const quotas = Object.fromEntries(data.grades.map(({ name, quota }) => [name, quota]));
    expect(referenceOf(createInstance(data)).kind).toBe("optimum");
    for (const change of [
      everyTruck(({ capacity }) => ({ compartments: [capacity - 1000, 1000] })),
      everyTruck(() => ({ maxTime: 100 })),
      everyTruck(() => ({ fixedCost: 1 })),
      { points: [{ id: "cross", x: 150, y: 200 }] },
      {
        grades,
        plant: undefined,
        plants: [
          { ...data.plant, quotas },
          { id: "south", x: 150, y: 200 },
        ],
      },
    ]) {
      expect(referenceOf(createInstance({ ...data, ...change }))).toBeUndefined();
    }
  },
);

test.skipIf(!has.benchmarks)("experiments stop at the optimum, and stand beside the report's figures", async () => {
  const { runs } = await runExperiment({ instances: [benchmark("eil22")], seeds: 1, target: "optimum" });
  expect(runs).toMatchObject([{ stopped: "target", profit: expect.closeTo(15947.25, 2) }]);
  const climbs = await runExperiment({ instances: ["eil22", "a44"], rules: "report", methods: ["climb"], seeds: 3 });
  expect(reportTable(climbs)["report prints"].values).toEqual([15911.27, NaN]);
  expect(reportTable(climbs)["optimum, model rules"].values).toEqual([15947.25, 38770.15]);
  expect(plotGaps(climbs).data.at(-1).x).toEqual(["eil22"]);
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import {
  createInstance,
  generateInstance,
  instanceData,
  loadInstance,
  loadPlan,
  runExperiment,
  saveInstance,
  savePlan,
  saveTable,
  solve,
  toCsv,
} from "../../src";
import { scratch } from "../support/cli";

const plain = generateInstance({ farms: 4, seed: 1 });
const isMarked = (...path) => readFileSync(join(...path), "utf8").startsWith("\uFEFF");

test.each([
  ["El Maitén", true],
  ["Hill", false],
])("CSV files that hold %s have a byte-order mark: %s", async (name, marked) => {
  const folder = scratch();
  const data = structuredClone(instanceData(plain));
  data.farms[0].id = data.name = name;
  const instance = createInstance(data);
  const { plan } = await solve(instance, { iterations: 50 });
  const table = { columns: ["farm"], values: [[name]] };
  saveInstance(instance, join(folder, "dairy"));
  savePlan(plan, join(folder, "plan.csv"));
  saveTable(table, join(folder, "table.csv"));
  await runExperiment({ instances: [instance], methods: ["climb"], seeds: 1, workers: 1, out: join(folder, "runs") });
  for (const file of ["dairy/farms.csv", "plan.csv", "table.csv", "runs/runs.csv"])
    expect(isMarked(folder, file), file).toBe(marked);
  expect(toCsv(table)).toBe(`farm\n${name}\n`);
  expect(loadInstance(join(folder, "dairy")).farms[0].id).toBe(name);
  expect(loadPlan(instance, join(folder, "plan.csv")).routes).toEqual(plan.routes);
});

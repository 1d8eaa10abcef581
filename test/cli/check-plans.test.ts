import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { generateInstance, loadInstance, savePlan, solve } from "../../src";
import { falseClaims } from "../../src/formats/claims";
import { readPlan, readPlanText } from "../../src/formats/plans";
import { milkrun, scratch } from "../support/cli";

const toy = loadInstance("toy");
const SOUND =
  "1250.38 184.62 1435.00\n\n01-02-09-03-01  63.24  900 A\n01-04-06-05-01  67.67  550 B\n01-07-08-01  53.71  500 C\n";
const ROUTES = "01-02-09-03-01\n01-04-06-05-01\n01-07-08-01\n";
const untrue = (text) => falseClaims(readPlanText(toy, text, "plan", () => {}));

test.each([
  [SOUND.replace("1250.38", "1999.00"), "The profit is claimed as 1999.00, but is 1,250.38."],
  [SOUND.replace("1250.38", "1250.39"), "The profit is claimed as 1250.39, but is 1,250.38."],
  [SOUND.replace("184.62", "100.00"), "The cost is claimed as 100.00, but is 184.62."],
  [SOUND.replace("63.24", "60.00"), "Truck 1's cost is claimed as 60.00, but is 63.24."],
  [SOUND.replace("550 B", "500 B"), "Truck 2's load is claimed as 500, but is 550."],
  [SOUND.replace("550 B", "550 A"), "Truck 2's grade is claimed as A, but is B."],
  [`1999 185 1435\n${ROUTES}`, "The profit is claimed as 1999, but is 1,250.38."],
  [`${ROUTES}Ganancia total: 1.999,50`, "The profit is claimed as 1.999,50, but is 1,250.38."],
  [JSON.stringify({ feasible: true, routes: [] }), "The feasibility is claimed as true, but is false."],
  [JSON.stringify({ routes: [{ truck: 1, farms: [7], grade: "A" }] }), "Truck 1's grade is claimed as A, but is C."],
])("a false claim is named: %#", (text, sentence) => {
  expect(untrue(text)).toEqual([sentence]);
});

test("a claim is as exact as its digits", () => {
  for (const totals of [
    "1250.4 184.6 1435.0",
    "1,250.38 184.62 1,435.00",
    "1250,38 184,62 1435,00",
    "1.25038e+03 184.62 1435",
  ]) {
    expect(untrue(`${totals}\n${ROUTES}`), totals).toEqual([]);
  }
  expect(untrue(`${ROUTES}Cost 185`)).toEqual([]);
});

test("what milkrun writes claims nothing false, and a changed instance shows in each format", async () => {
  const folder = scratch();
  for (const variant of [{}, { compartments: 2 }, { grading: "mean" }, { plants: 2, points: 2, fixedCost: 9 }]) {
    const instance = generateInstance({ farms: 12, ...variant });
    const result = await solve(instance, { iterations: 50 });
    const richer = { ...instance, farms: instance.farms.map((farm) => ({ ...farm, litres: farm.litres + 1 })) };
    for (const ending of ["json", "txt", "csv", "xlsx"]) {
      const path = join(folder, `plan.${ending}`);
      savePlan(result, path, { onNote() {} });
      expect(falseClaims(readPlan(instance, path, () => {})), ending).toEqual([]);
      if (Object.keys(variant).length > 0) continue;
      const changed = { ...richer, sites: [instance.plant, ...richer.farms] };
      expect(falseClaims(readPlan(changed, path, () => {})).join(), ending).toContain("load is claimed");
    }
  }
});

test("many plans get a row each, whatever is wrong with one", () => {
  const cwd = scratch();
  const files = {
    "a.txt": SOUND,
    "b.txt": SOUND.replace("1250.38", "1999.00"),
    "c.txt": "{",
    "d.txt": "01-02-01",
    "e.txt": ROUTES.replace("02-09", "09-02"),
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  const out = join(scratch(), "marks.csv");
  const { status, stdout } = milkrun(["check", "toy", ".", "--json", "--out", out], { cwd });
  expect(status).toBe(2);
  expect(JSON.parse(stdout).plans).toMatchObject([
    { plan: "a.txt", feasible: true, gap: 0, falseClaims: [] },
    { feasible: true, falseClaims: [expect.stringContaining("1999")] },
    { feasible: false, error: expect.stringContaining("c.txt") },
    { feasible: false, gap: null, violations: expect.arrayContaining([expect.stringContaining("quota")]) },
    { feasible: true, gap: expect.toSatisfy((gap) => gap > 0) },
  ]);
  expect(readFileSync(out, "utf8").trim().split("\n")).toHaveLength(6);
  expect(milkrun(["check", "toy", "a.txt", "d.txt"], { cwd })).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/a.txt +\| yes/),
  });
  expect(milkrun(["check", "toy", "b.txt"], { cwd })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("claimed as 1999.00"),
  });
});

test("a cost that holds under the other rule for distances says so", () => {
  const rounded = loadInstance("toy", { rules: "published" });
  expect(falseClaims(readPlanText(rounded, `${ROUTES}Cost 184.62`, "plan", () => {}))).toEqual([
    expect.stringContaining("--distances exact"),
  ]);
});

test("the table of many plans is never written over one of them", async () => {
  const [first, second] = ["first.txt", "second.csv"].map((name) => join(scratch(), name));
  for (const path of [first, second]) savePlan(await solve(toy, { iterations: 50 }), path);
  const before = readFileSync(second);
  expect(milkrun(["check", "toy", first, second, "--out", second]).stderr).toContain("one of the plans");
  expect(readFileSync(second)).toEqual(before);
});

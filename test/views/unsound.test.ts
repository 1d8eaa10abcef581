// What is infeasible, unfinished or decided by failures must not look like a sound result.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import * as milkrun from "../../src";
import { readWorkbook } from "../../src/formats/spreadsheet/workbook";
import { readBytes } from "../../src/system/files";
import { milkrun as command, scratch } from "../support/cli";

const { createPlan, loadInstance, runExperiment } = milkrun;
const toy = loadInstance("toy");
const [good, fair, bad] = [
  [
    [2, 9, 3],
    [4, 6, 5],
    [7, 8],
  ],
  [
    [2, 9, 3, 6],
    [4, 5],
    [7, 8],
  ],
  [[2, 9, 3, 4, 6, 5, 7, 8]],
].map((routes) => createPlan(toy, routes));
const giving = (name, planFor) => ({
  name,
  *method(_, { seed }) {
    yield planFor(seed);
  },
});

test("a method that mostly fails stays in the convergence figure, and the test says that failures decide", async () => {
  const methods = [
    giving("seldom", (seed) => (seed <= 2 ? good : bad)),
    giving("steady", () => fair),
    giving("never", () => bad),
  ];
  const experiment = await runExperiment({ instances: [toy], methods, seeds: 6 });
  const lines = milkrun.plotConvergence(experiment, { axis: "iterations" }).data.filter(({ fill }) => !fill);
  expect(lines.map(({ name, y }) => [name, y.at(-1)])).toEqual([
    ["seldom (its 2 feasible runs of 6)", 0.001],
    ["steady", expect.closeTo(0.936, 2)],
    ["never (no feasible run)", null],
  ]);
  expect(milkrun.wilcoxonTable(experiment).toJSON()[0]).toMatchObject({
    "median lead": expect.closeTo(0.936, 2),
    favours: "steady (fails less)",
  });
});

test("every table and figure of an unfinished experiment says so", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const whole = await runExperiment({
    instances: [toy],
    rules: "report",
    methods: ["climb", "ils"],
    seeds: 3,
    iterations: 20,
    workers: 1,
  });
  const part = { ...whole, runs: whole.runs.slice(0, 5), missing: 1 };
  for (const name of "summaryTable intervalTable methodTable wilcoxonTable friedmanTable reportTable".split(" ")) {
    expect([milkrun[name](part).unfinished.values[0], milkrun[name](whole).unfinished], name).toEqual([
      "5 of 6 runs",
      undefined,
    ]);
  }
  for (const name of ["plotGaps", "plotConvergence", "plotTimeToTarget"]) {
    expect(milkrun[name](part).layout.title.subtitle.text).toContain("UNFINISHED");
  }
  expect(warn.mock.calls).toEqual([[expect.stringContaining("5 of 6 runs")]]);
  warn.mockRestore();
});

test("the sheets of an infeasible plan say so, and still read back", () => {
  const [path, notes] = [join(scratch(), "routes.xlsx"), []];
  milkrun.savePlan(bad, path, { onNote: (note) => notes.push(note) });
  expect(notes).toEqual([expect.stringMatching(/routes.xlsx now holds a plan that is infeasible\. Truck 1/)]);
  const [alert, stops] = readWorkbook(readBytes(path), path, true);
  expect([alert.name, stops.rows.at(-1).cells.at(-1)]).toEqual(["INFEASIBLE", "INFEASIBLE"]);
  expect(milkrun.routeData(milkrun.loadPlan(toy, path))).toEqual(milkrun.routeData(bad));
});

test("a page's command reproduces its climb elsewhere, from the instance that it holds", () => {
  const [author, reader] = [scratch(), scratch()];
  const out = join(author, "mine.html");
  const first = command([
    "explain",
    "toy",
    "--prices",
    "2,1,0.5",
    "--fleet",
    "3x950",
    "--rules",
    "report",
    "--seed",
    4,
    "--out",
    out,
  ]);
  const page = String(readBytes(out));
  const [, ...words] = /<pre>(.*)<\/pre>/.exec(page)[1].split(" ");
  writeFileSync(
    join(reader, "instance.json"),
    Buffer.from(/href="data:application\/json;base64,([^"]+)/.exec(page)[1], "base64"),
  );
  const second = command(words, { cwd: reader });
  expect([second.stderr.split("Wrote")[0], page.includes(author)]).toEqual([first.stderr.split("Wrote")[0], false]);
});

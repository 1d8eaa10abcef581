// VS Code draws a figure with a Plotly of its own, which may be as old as 2.35.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { JSDOM, VirtualConsole } from "jsdom";
import { beforeAll, expect, test } from "vitest";
import * as milkrun from "../../src";
import { figureBundle, PLOTLY_TYPE } from "../../src/jupyter/figure-output";
import { completed } from "../../src/views/figure";
import { ROOT } from "../support/needs";

let window;
beforeAll(() => {
  ({ window } = new JSDOM("", { runScripts: "outside-only", virtualConsole: new VirtualConsole() }));
  window.URL.createObjectURL = () => "";
  window.eval(readFileSync(createRequire(import.meta.url).resolve("plotly-of-vs-code"), "utf8"));
  // `validate` builds the schema anew for each figure, which is slow, and then changes it.
  const schema = JSON.stringify(window.Plotly.PlotSchema.get());
  window.Plotly.PlotSchema.get = () => window.JSON.parse(schema);
});

/** Attributes and values that Plotly does not know. It also reports those that merely have no effect. */
function faultsOf(figure) {
  const { data, layout } = window.JSON.parse(JSON.stringify(figure));
  const found = Array.from(window.Plotly.validate(data, layout) ?? []);
  return found.filter(({ code }) => !["unused", "dynamic", "invisible"].includes(code)).map(({ msg }) => msg);
}

test("an attribute of a later Plotly is a fault", () => {
  expect(faultsOf({ data: [{ type: "sankey", node: { sort: "input" } }] })).toEqual([expect.stringContaining("sort")]);
});

test.each(readdirSync(join(ROOT, "notebooks")).filter((name) => name.endsWith(".ipynb")))(
  "the figures of %s are valid",
  (name) => {
    const { cells } = JSON.parse(readFileSync(join(ROOT, "notebooks", name), "utf8"));
    const figures = cells.flatMap(({ outputs = [] }) => outputs.flatMap(({ data }) => data?.[PLOTLY_TYPE] ?? []));
    expect(figures.length).toBeGreaterThan(0);
    expect(figures.flatMap(faultsOf)).toEqual([]);
  },
);

test.each([
  { plants: 2, points: 3, maxTime: true, compartments: 2, fixedCost: 10 },
  { grading: "mean", maxTime: true },
  { farms: 300, trucks: 20, maxTime: true },
])("so are the figures of a plan with %j", async (variant) => {
  const run = await milkrun.solve(milkrun.generateInstance({ farms: 20, ...variant }), { iterations: 300 });
  const plots = ["plotRoutes", "plotLoads", "plotFlow", "plotTimes", "plotObjective"];
  const figures = [...plots, ...(variant.grading ? ["plotCells"] : [])].map((plot) => milkrun[plot](run));
  expect(figures.flatMap((figure) => faultsOf(figureBundle(completed(figure))[PLOTLY_TYPE]))).toEqual([]);
});

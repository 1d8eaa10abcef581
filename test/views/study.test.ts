import { expect, test } from "vitest";
import { PRESETS } from "../../src/model";
import { selectRuns } from "../../src/study";
import { assemble, rulesLabel } from "../../src/study/experiment";
import { createManifest } from "../../src/study/manifest";
import { failedRun } from "../../src/study/trial";
import * as views from "../../src/views/study";

/**
 * An experiment from made-up results: `[instance, rules, { method: [profit for each seed] }]`. A negative profit stands
 * for an infeasible run with that much profit, and null for a failed one. Every run has half its profit after 1 s.
 */
function experimentOf(...entries) {
  const methods = Object.keys(entries[0][2]);
  const manifest = createManifest({
    instances: entries.map(([name, rules]) => ({ name, rules, checksum: name, farms: 9 })),
    methods: methods.map((name) => ({ name, method: "search", time: 2 })),
    seeds: entries[0][2][methods[0]].map((_, index) => index + 1),
  });
  const runs = entries.flatMap(([instance, rules, profits]) =>
    methods.flatMap((method) =>
      profits[method].map((profit, index) => {
        const failed = failedRun({ instance, rules: rulesLabel(rules), method, seed: index + 1 }, "broken", 0);
        if (profit === null) return failed;
        const feasible = profit > 0;
        const progress = { seconds: [1, 2], iterations: [10, 20], profits: [profit / 2, profit] };
        const figures = { profit: Math.abs(profit), uncollected: index, seconds: 2, iterations: 20, feasible };
        return { ...failed, ...figures, error: undefined, stopped: "time", ...(feasible && { progress }) };
      }),
    ),
  );
  return assemble(manifest, runs, [manifest.machine]);
}

const records = ({ columns, values }) =>
  values.map((row) => Object.fromEntries(columns.map((name, at) => [name, row[at]])));

const mixed = experimentOf(["north", PRESETS.model, { weak: [90, 80, -500, null], strong: [100, 100, 98, 100] }]);
const twoRules = experimentOf(
  ["north", PRESETS.model, { weak: [90], strong: [100] }],
  ["north", PRESETS.report, { weak: [150], strong: [200] }],
);

test("infeasible and failed runs are counted, and never averaged in", () => {
  expect(records(views.summaryTable(mixed))[0]).toEqual({
    ...{ instance: "north", rules: "model", method: "weak", runs: 4, failed: 1, "feasible (%)": 50 },
    ...{ best: 90, mean: 85, deviation: expect.closeTo(Math.sqrt(50), 8), "gap (%)": 15, "gap to": "best found" },
    ...{ "farms dropped": 0.5, seconds: 2 },
  });
  expect(records(views.intervalTable(mixed))[0]).toMatchObject({
    mean: 85,
    "95% from": expect.closeTo(85 - 12.706 * 5),
  });
  expect(records(views.methodTable(mixed))).toMatchObject([
    { "no gap (%)": 0, "gap (%)": 15, "95% from": 0, "95% to": expect.closeTo(15 + 12.706 * 5) },
    { "no gap (%)": 75, "gap (%)": 0.5 },
  ]);
  expect(views.runTable(mixed).shape[0]).toBe(8);
});

test("a method with no feasible run has no figures, and ranks last", () => {
  const hopeless = experimentOf(["north", PRESETS.model, { lost: [-900, -900], found: [5, 6] }]);
  expect(records(views.summaryTable(hopeless))[0]).toMatchObject({ "feasible (%)": 0, best: NaN, mean: NaN });
  expect(records(views.friedmanTable(hopeless))).toMatchObject([
    { method: "found", "mean rank": 1 },
    { "mean rank": 2 },
  ]);
  expect(records(views.wilcoxonTable(hopeless))).toMatchObject([
    { runs: 2, infeasible: 2, effect: -1, "median lead": NaN },
  ]);
});

test("methods are compared by run on few instances, and by instance on many", () => {
  expect(records(views.wilcoxonTable(mixed))).toMatchObject([
    { first: "weak", second: "strong", runs: 4, infeasible: 2, "median lead": -15, effect: -1, p: 2 / 2 ** 4 },
  ]);
  const many = experimentOf(
    ...[1, 2, 3, 4, 5, 6].map((step) => [
      `i${step}`,
      PRESETS.model,
      { a: [100, 100], b: [99 - step, 99], c: [50, 50] },
    ]),
  );
  const exact = 2 / 2 ** 6;
  expect(records(views.wilcoxonTable(many))).toMatchObject(
    Array(3).fill({ instances: 6, effect: 1, W: 0, p: exact, "p (Holm)": 3 * exact }),
  );
  expect(records(views.wilcoxonTable(many, { by: "run" }))[0]).toMatchObject({ runs: 12 });
  expect(records(views.friedmanTable(many))[2]).toMatchObject({ method: "c", "mean rank": 3, "chi-square": 12 });
  expect(() => views.wilcoxonTable(selectRuns(many, { methods: ["a"] }))).toThrow(/needs two methods/);
});

const sixInstances = (profits) =>
  experimentOf(...[1, 2, 3, 4, 5, 6].map((step) => [`i${step}`, PRESETS.model, profits(step)]));

test("by instance, a method that seldom finds a plan loses to one that always does", () => {
  const experiment = sixInstances((step) => ({
    lucky: [100, null, ...Array(8).fill(-1)],
    sure: Array(10).fill(99 - step),
  }));
  expect(records(views.wilcoxonTable(experiment))).toMatchObject([
    { first: "lucky", instances: 6, infeasible: 6, effect: -1, "median lead": NaN, p: 2 / 2 ** 6 },
  ]);
  expect(records(views.friedmanTable(experiment))[0]).toMatchObject({ method: "sure", "mean rank": 1, p: 2 / 2 ** 6 });
});

test("between methods that fail as often, the gaps decide", () => {
  const experiment = sixInstances(() => ({ a: [100, -1], b: [-1, 98] }));
  expect(records(views.wilcoxonTable(experiment))).toMatchObject([{ infeasible: 6, effect: 1, "median lead": 2 }]);
});

test("more seeds do not narrow an interval whose doubt is about the instances", () => {
  const [few, many] = [2, 40].map((seeds) => {
    const experiment = sixInstances((step) => ({ a: Array(seeds).fill(100 - step), b: Array(seeds).fill(100) }));
    return records(views.methodTable(experiment))[0]["95% to"];
  });
  expect([few, many]).toEqual(Array(2).fill(expect.closeTo(3.5 + 2.571 * Math.sqrt(3.5 / 6))));
});

test("rounding noise is a tie, and runs that are still to come are not defeats", () => {
  const noisy = experimentOf(["north", PRESETS.model, { a: [100, 0.1 + 0.2, 50], b: [100, 0.3] }]);
  expect(records(views.friedmanTable(noisy))).toMatchObject(Array(2).fill({ "mean rank": 1.5, runs: 2, p: 1 }));
  expect(records(views.setupTable(noisy))).toContainEqual({ item: "runs", value: "5 done, 1 to do" });
});

test("results under different rules keep their own references, and are never pooled", () => {
  const gaps = records(views.summaryTable(twoRules)).map((row) => `${row.rules} ${row["gap (%)"]}`);
  expect(gaps).toEqual(["model 10", "model 0", "report 25", "report 0"]);
  for (const view of "methodTable wilcoxonTable friedmanTable plotGaps plotConvergence plotTimeToTarget".split(" ")) {
    expect(() => views[view](twoRules), view).toThrow(/different rules.*model; report/);
    expect(JSON.stringify(views[view](selectRuns(twoRules, { rules: "report" }))), view).toContain("report");
  }
  expect(() => views.blendingTable(twoRules)).toThrow(/differ only in blending/);
  expect(() => views.reportTable(mixed)).toThrow(/rules: "report"/);
});

test("the report's table counts the feasible plans that drop farms", () => {
  const climbs = experimentOf(["north", PRESETS.report, { climb: [10, 20, -99, 30, 40] }]);
  expect(records(views.reportTable(climbs))).toMatchObject([
    {
      "feasible (%)": 80,
      median: 25,
      best: 40,
      "break (5) (%)": 75,
      "report prints": NaN,
      "optimum, model rules": NaN,
    },
  ]);
});

test("blending is valued by the best profit under each rule", () => {
  const profits = { full: [110, 121], trucks: [120, 115], plant: [110, 110], none: [100, -999] };
  const entries = Object.entries(profits).map(([blending, search]) => [
    "north",
    { ...PRESETS.model, blending },
    { search },
  ]);
  const experiment = experimentOf(...entries);
  expect(records(views.blendingTable(experiment))).toMatchObject([
    { none: 100, plant: 110, trucks: 120, full: 121, "full over none (%)": 21, "full over plant (%)": 10 },
  ]);
  const lucky = experimentOf(...entries.with(3, ["north", entries[3][1], { search: [125, 1] }]));
  expect(records(views.blendingTable(lucky))).toMatchObject([{ plant: 125, full: 125, "full over none (%)": 0 }]);
  expect(views.plotBlending(experiment).data.find(({ name }) => name === "none").y).toEqual([
    expect.closeTo((100 * 21) / 121),
  ]);
});

test("box plots hold the feasible runs, and say how many are missing", () => {
  const { data, layout } = views.plotGaps(mixed);
  expect(data.map(({ y }) => y)).toEqual([
    [10, 20],
    [0, 0, 2, 0],
  ]);
  expect(layout.title.subtitle.text).toContain("2 of 8 runs");
});

test("a convergence curve is the median over all runs, or over the feasible ones if half fail", () => {
  const medians = views.plotConvergence(mixed, { axis: "iterations" }).data.filter(({ fill }) => !fill);
  const strong = medians.find(({ name }) => name === "strong");
  expect([strong.x[0], strong.y[0], strong.x.at(-1), strong.y.at(-1)]).toEqual([10, 50, 20, 0.001]);
  expect(medians.find(({ name }) => name === "weak (its 2 feasible runs of 4)").y.at(-1)).toBe(15);
});

test("a time-to-target curve ends at the share of all runs that reach the target", () => {
  const ends = (gap) => views.plotTimeToTarget(mixed, { gap }).data.map(({ y }) => y.at(-1));
  expect([ends(0), ends(10), ends(100)]).toEqual([
    [0, 75],
    [25, 100],
    [50, 100],
  ]);
  expect(() => ends(-1)).toThrow(/gap is -1/);
});

test("an experiment that was stopped before its first run still has tables and figures", () => {
  const empty = assemble(mixed.manifest, [], []);
  expect(views.runTable(empty).shape[0]).toBe(0);
  for (const view of "summaryTable methodTable setupTable plotGaps plotConvergence plotTimeToTarget".split(" ")) {
    expect(() => views[view](empty), view).not.toThrow();
  }
  expect(() => views.friedmanTable(empty)).toThrow(/Finish the experiment/);
});

test("names stay text in figures", () => {
  const marked = experimentOf(["<b>north</b>", PRESETS.model, { "<i>a</i>": [1, 2] }]);
  for (const view of ["plotGaps", "plotConvergence", "plotTimeToTarget"]) {
    expect(JSON.stringify(views[view](marked)), view).not.toMatch(/<b>north|<i>a/);
  }
});

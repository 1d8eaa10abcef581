import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as xlsx from "@e965/xlsx";
import { describe, expect, test } from "vitest";
import { loadInstance, loadPlan, reportText, savePlan } from "../../src/formats";
import { createPlan, evaluate, routeData } from "../../src/model";
import { resultOf } from "../../src/model/runs/result";
import { readInstance, judge } from "../judges/verify.mjs";
import { scratch } from "../support/cli";
import { BENCHMARKS, has } from "../support/needs";
import { fileWith, fixture, notesOf, refusal, slip } from "./support";

const herd = loadInstance(fixture("herd.txt"));
const plan = createPlan(herd, [
  [2, 5],
  [3, 4],
]);
const RUN = { method: "exact", seed: 3, iterations: 9, seconds: 0.000517, stopped: "proof", trace: [] };

function saved(subject, name) {
  const path = join(scratch(), name);
  savePlan(subject, path);
  return readFileSync(path);
}

test.each(["plan-v1.json", "plan.txt"])("the stored %s opens", (name) => {
  expect(routeData(loadPlan(herd, fixture(name)))).toEqual(routeData(plan));
});

describe("a plan's JSON", () => {
  test("holds the run and the evaluation at full precision", () => {
    const { profit, cost } = evaluate(plan);
    expect(JSON.parse(saved(resultOf(plan, { ...RUN, bound: 7000, optimal: false }), "plan.json"))).toMatchObject({
      ...{ format: "milkrun-plan", version: 1, rules: herd.rules, method: "exact", seed: 3, iterations: 9 },
      ...{ feasible: true, profit, cost, bound: 7000, optimal: false, uncollected: [], violations: [] },
      routes: [{ truck: 1, farms: ["2", "5"], grade: "A", load: 4200 }, { truck: 2 }],
    });
  });

  test("tells a proof that no plan exists from having no bound", () => {
    const written = (bound) => JSON.parse(saved(resultOf(plan, { ...RUN, bound }), "plan.json"));
    expect(written(-Infinity)).toMatchObject({ bound: null, impossible: true });
    expect(written(Infinity)).not.toHaveProperty("impossible");
  });

  test("needs only its routes, and says when it was made under other rules", () => {
    expect(routeData(loadPlan(herd, fileWith('{"routes":[{"truck":2,"farms":[3]}]}')))).toEqual([
      { truck: 2, farms: ["3"] },
    ]);
    expect(notesOf((options) => loadPlan(herd, slip("plan-v1.json", "exact", "rounded"), options))).toContain(
      "other rules: published",
    );
  });

  test.each([
    ["plan-v1.json", '"4"', '"9"', /line 12: There is no farm "9"/],
    ["plan-v1.json", '"truck":2', '"truck":3', /line 12: There is no truck 3/],
    ["plan-v1.json", '"version": 1', '"version": 3', /Update milkrun/],
    ["plan.txt", "-04-", "-09-", /line 5: There is no farm "09"/],
    ["plan.txt", "-04-01", "-04", /line 5: a route must end at the plant/],
  ])("%s with %s changed to %s is refused", (name, right, wrong, message) => {
    expect(refusal(() => loadPlan(herd, slip(name, right, wrong)))).toMatch(message);
  });
});

describe("the report's output", () => {
  const [red, green, yellow] = [31, 32, 33].map((code) => (text) => `\x1b[${code}m${text}\x1b[0m`);

  test.skipIf(!has.benchmarks)("for eil22 is what the report prints, and the judge accepts its JSON", async () => {
    const path = join(BENCHMARKS, "blending", "eil22.txt");
    const text = `
15911.27 578.73 16490.00

01-13-04-07-10-16-22-19-01  214.48  5500 C
01-15-21-18-12-09-06-03-01  186.81  7200 B
01-11-08-02-05-14-20-17-01  177.44  9800 A

Tiempo total de ejecución: 0.517[ms]

`;
    const read = loadPlan(loadInstance(path), fileWith(text));
    expect(reportText(resultOf(read, RUN))).toBe(text);
    expect(judge(readInstance(path), JSON.parse(saved(read, "plan.json")))).toMatchObject({ ok: true });
  });

  test("colours farms by grade, and in red only what is wrong", () => {
    expect(reportText(plan, { colour: true })).toContain(`01-${green("02")}-${green("05")}-01`);
    expect(reportText(plan, { colour: true })).not.toContain("\x1b[31m");
    const short = createPlan(herd, [[5], [2, 3, 4]]);
    const text = reportText(short, { colour: true });
    expect(text).toContain(`\n${red(evaluate(short).profit.toFixed(2))} `);
    expect(text).toContain(`${red("800")} ${red("A")}\n`);
    expect(text).toMatch(/ 6450.5 B\n/);
    expect(text).toContain(yellow("03"));
    expect(routeData(loadPlan(herd, fileWith(text)))).toEqual(routeData(short));
  });

  test("keeps a line for a truck that stays home, so that the next is known", () => {
    expect(reportText(createPlan(herd, [[], [3]]))).toContain("\n01-01  0.00  0 -\n01-03-01 ");
  });

  test("that shows several plans is read as its last", () => {
    const text = `${reportText(
      createPlan(herd, [
        [5, 2],
        [4, 3],
      ]),
    )}1 2-opt 5000.00\n${reportText(plan)}`;
    expect(routeData(loadPlan(herd, fileWith(text)))).toEqual(routeData(plan));
  });
});

test("a route sheet lists each stop with what is aboard, and the farms left out", () => {
  const partial = createPlan(herd, [[2, 5], [3]]);
  const lines = String(saved(partial, "routes.csv")).split("\n");
  expect(lines[3]).toMatch(/^1,,2,collect,5,A,800,4200,45.06\d+,66,28,false,"model/);
  expect(lines.at(-2)).toMatch(/^,,,not collected,4,B,1800,/);
  const { Sheets } = xlsx.read(saved(partial, "routes.xlsx"));
  expect(xlsx.utils.sheet_to_json(Sheets.stops)[3]).toMatchObject({ action: "deliver", grade: "A", litres: 4200 });
  expect(xlsx.utils.sheet_to_json(Sheets.summary, { header: 1 })).toContainEqual(["profit", evaluate(partial).profit]);
});

test("GeoJSON puts longitude first, and needs latitudes", () => {
  const { features } = JSON.parse(
    saved(createPlan(loadInstance("cooperative"), [{ truck: 3, farms: ["La Vega"] }]), "plan.geojson"),
  );
  expect(features[0].geometry).toEqual({
    type: "LineString",
    coordinates: [
      [-73.098, -41.124],
      [-73.079, -40.871],
      [-73.158, -40.912],
    ],
  });
  expect(features.filter(({ properties }) => properties.collected)).toMatchObject([
    { properties: { id: "La Vega", truck: 3, stop: 1 } },
  ]);
  expect(refusal(() => saved(plan, "plan.geojson"))).toContain("GeoJSON needs latitudes");
});

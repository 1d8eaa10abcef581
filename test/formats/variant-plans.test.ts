import { readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { loadInstance, loadPlan, reportText, savePlan } from "../../src/formats";
import { Random } from "../../src/helpers/random";
import { createInstance, createPlan, evaluate, instanceData, routeData } from "../../src/model";
import { scratch } from "../support/cli";
import { randomVariantPlan } from "../support/variants";
import { fileWith, fixture, notesOf, quiet, refusal, roundsOf } from "./support";
import { awkwardWide } from "./variant-support";

const region = loadInstance(fixture("region-v2.json"));
const plan = loadPlan(region, fixture("plan-v2.json"));

function textOf(subject, name) {
  const path = join(scratch(), name);
  savePlan(subject, path, quiet);
  return readFileSync(path, "utf8");
}
const rowsOf = (subject) => Papa.parse(textOf(subject, "plan.csv").trim(), { header: true, dynamicTyping: true }).data;
const edited = (name, right, wrong) =>
  loadPlan(region, fileWith(textOf(plan, name).replace(right, wrong), name), quiet);

test.each([
  ["plan.csv", 200],
  ["plan.xlsx", 25],
  ["plan.txt", 200],
])("a plan with variants written to %s reads back the same", (name, seeds) => {
  const path = join(scratch(), name);
  for (let seed = 1; seed <= roundsOf(seeds); seed++) {
    const written = randomVariantPlan(awkwardWide(seed), new Random(seed));
    savePlan(written, path, quiet);
    expect(routeData(loadPlan(written.instance, path, quiet)), `seed ${seed}`).toEqual(routeData(written));
  }
});

test("a route sheet says where to stop, when, and what to pour where", () => {
  expect(rowsOf(plan).slice(0, 4)).toMatchObject([
    { action: "start", site: "north", arrival: 0 },
    { site: "Ash", point: null, arrival: 1.25, "compartment 1": 4000, "compartment 2": 500 },
    { site: "Elm", point: "cross", x: 30, y: 0, arrival: 2.5, "compartment 1": null, "compartment 2": 2000 },
    { action: "deliver", site: "north", grade: "A; B", arrival: 3.75, "compartment 2": 2500 },
  ]);
});

test("a route sheet follows the mean count from stop to stop", () => {
  const gradual = createPlan(loadInstance(fixture("gradual.mcgb"), quiet), [[2, 1]]);
  const mean = (1200 * 9 + 3400 * 2) / 4600;
  expect(rowsOf(gradual).slice(1, 4)).toMatchObject([
    { cells: 9, "cells aboard": 9, "grade aboard": "C" },
    { cells: 2, "cells aboard": mean, "grade aboard": "A" },
    { cells: mean, grade: "A" },
  ]);
  expect(reportText(gradual)).toContain("> Truck 1 has a mean count of 3.826; the limit of A is 4");
});

test("an edited route sheet is heeded, even where its filling is not the best", () => {
  const routeOf = (right, wrong) => routeData(edited("plan.csv", right, wrong))[0];
  expect(routeOf("deliver,north", "deliver,South").plant).toBe("south");
  expect(routeOf("Elm,cross", "Elm,").pickups).toBeUndefined();
  expect(routeOf(",4000,500,", ',"3,500",1000,').compartments).toEqual([{ A: 3500 }, { A: 1000, B: 2000 }]);
  expect(routeOf(/,(4000,500|,2000),/g, ",,,").compartments).toEqual([{ A: 4000 }, { A: 500, B: 2000 }]);
});

test.each([
  ["plan.csv", ",4000,500,", ",4000,400,", /line 3: farm Ash has 4,500 L, which is not what this row pours/],
  ["plan.csv", "1,Red,2,collect", "2,,0,collect", /line 4: this row fills compartment 2, but truck 2 has none/],
  ["plan.csv", "Elm,cross", "Elm,ford", /line 4: There is no collection point "ford"/],
  ["plan.csv", "collect,Elm,cross", "collect,cross,", /line 4: "cross" is a collection point/],
  ["plan.txt", "cross: Elm", "cross: Oak", /line 8: this is not a collection point of region and farms of truck 1/],
])("%s with %s changed to %s is refused by line", (name, right, wrong, message) => {
  expect(refusal(() => edited(name, right, wrong))).toMatch(message);
});

test("the report's output shows the details, and says that it does not keep a filling", () => {
  expect(reportText(plan).split("\n").slice(3, -2)).toEqual([
    "north-Ash-Elm-north  175.00  6500 B",
    "south-Oak-south  200.00  1500 B",
    "",
    "> Costs: travel 320.00, trucks 50.00, hauling 5.00, points 20.00",
    "> Truck 1 picks up at cross: Elm",
    "> Truck 1 holds 4,000 L of A in 4,000 L; 2,500 L of B (A + B) in 3,000 L",
    "> Truck 1 takes a time of 3.75; its limit is 4",
    "> Truck 2 takes a time of 2.5",
    "> Plant north sells 4,000 L of A (quota 3,000 L); 2,500 L of B",
    "> Plant south sells 0 L of A; 1,500 L of B (quota 1,000 L)",
  ]);
  const path = join(scratch(), "plan.txt");
  expect(notesOf((options) => savePlan(plan, path, options))).toContain("not read back");
  expect(notesOf((options) => loadPlan(region, path, options))).toContain("what the compartments hold is not read");
});

test("GeoJSON drives by the points to each route's plant, and draws the hauls", () => {
  const data = instanceData(region);
  data.points.push({ id: "ford", x: 1, y: 1 });
  for (const site of [...data.plants, ...data.farms, ...data.points]) {
    Object.assign(site, { longitude: site.x, latitude: site.y, x: undefined, y: undefined });
  }
  const onEarth = createPlan(createInstance(data), routeData(plan));
  const { features, costs } = JSON.parse(textOf(onEarth, "plan.geojson"));
  const ofKind = (kind) => features.filter(({ properties }) => properties.kind === kind);
  const linesOf = (kind) => ofKind(kind).map(({ geometry }) => geometry.coordinates.join(" "));
  expect(linesOf("route")).toEqual(["0,0 30,40 30,0 0,0", "0,-80 30,-40 0,-80"]);
  expect(linesOf("haul")).toEqual(["30,10 30,0"]);
  expect(ofKind("plant")).toHaveLength(2);
  expect(ofKind("point").map(({ properties }) => properties.open)).toEqual([true, false]);
  expect(costs).toEqual(evaluate(onEarth).costs);
});

describe("a plan typed for a region", () => {
  const typed = (text) => routeData(loadPlan(region, fileWith(text), quiet))[0];

  test("may give its plants in a column, which must agree", () => {
    expect(typed("truck,site,plant\n1,Ash,South\n1,Elm,").plant).toBe("south");
    expect(refusal(() => typed("truck,site,plant\n1,Ash,south\n1,north,"))).toMatch(
      /line 3: truck 1 unloads at "north", but also at "south"/,
    );
    expect(refusal(() => typed("truck,site,plant\n1,Ash,east"))).toMatch(/line 2: There is no plant "east"/);
  });

  test("may have zeros for the compartments that a farm does not fill", () => {
    const header = "truck,site,compartment 1,compartment 2,compartment 3";
    expect(typed(`${header}\n1,Elm,0,2000,0`).compartments).toEqual([{}, { B: 2000 }]);
    expect(refusal(() => typed(`${header}\n1,Elm,0,2000,0\n1,Oak,0,0,0`))).toMatch(/line 3: .* in no compartment/);
  });

  test("says its pickups on a line of their own", () => {
    expect(typed("north-Elm-north\nTruck 1 picks up at cross: Elm").pickups).toEqual({ Elm: "cross" });
    expect(refusal(() => typed("north-Ash-cross-north"))).toMatch(/"cross" is a collection point.*picks up at cross/);
  });
});

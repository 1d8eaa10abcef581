// Plans as people type and edit them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadInstance, loadPlan, savePlan } from "../../src/formats";
import { createPlan, routeData } from "../../src/model";
import { milkrun, scratch } from "../support/cli";
import { fileWith, fixture, notesOf, quiet, refusal } from "./support";
import { xlsxBytes } from "./xlsx";

const herd = loadInstance(fixture("herd.txt"));
const named = loadInstance(fixture("cases/clean.xlsx"));
const routesIn = (instance, content) =>
  routeData(loadPlan(instance, fileWith(content), quiet))
    .map(({ truck, farms }) => `${truck}: ${farms.join(" ")}`)
    .join("; ");

describe("a route's line", () => {
  test.each([
    "1-2-5-1\n1-3-4-1",
    "1 – 2 – 5 – 1  160  4200 A\n1 -> 3 -> 4 -> 1 # wet road",
    "1,2,5,1 160.00 4200\n1; 3; 4; 1",
    "1 2 5 1\n1 3 4 1  99,50  3050,5 B",
    "Plan del 2026-01-02\nCamión 2: 1-3-4-1\nCamión 1: 01→02→05→01\n5000.00 200.00 5200.00",
    "Truck 1: 2, 5\nTruck #2 (small): 3 4",
    "Ruta 1: 1 2 5 1\nRuta 2: 1 3 4 1",
    "1. 1-2-5-1\n2. 1-3-4-1",
    "route 2 : 2 3\nROUTE#1: 0 1 4 0\nCost 12",
    "Route #0: 1 4\nRoute #1: 2 3",
  ])("is read from %j", (text) => expect(routesIn(herd, text)).toBe("1: 2 5; 2: 3 4"));

  test("may name its truck, and its farms in any case", () => {
    expect(routesIn(named, "Blue: Plant > ELM > ash > plant")).toBe("2: Elm Ash");
  });

  test.each([
    [herd, "1-2-5-1\n1 - 3 - 4", /line 2: a route must end at the plant/],
    [herd, "1-2-5-1\n3-4-1", /line 2: this route starts at "3"/],
    [herd, "1-2-1-3-1", /line 1: "1" is the plant/],
    [herd, "1-2-5-1\n1 3 9 1", /line 2: There is no farm "9"/],
    [herd, "1-2-5-1\nthen 1-3-4-1 if dry", /line 2: this looks like a route/],
    [herd, "1-2-5-1\n1_3_4_1", /line 2: this looks like a route/],
    [herd, "Route 1: 2-5", /may be ids or VRPLIB's customers/],
    [herd, "Route #1: 1\nRoute #1: 2", /line 2: truck 1 already has a route/],
    [herd, "Route #3: 1", /There is no truck 3/],
    [herd, "Route #1: 1 two", /line 1: /],
    [herd, "Route A: 1 2", /line 1: /],
    [herd, "2840.00 160.00 3000.00\nsee the map", /line 1: .* no route follows/],
    [named, "plant-Ash-plant\nplanta-Olmo-planta  10.00  5 A", /line 2: There is no farm "Olmo"/],
    [named, "plant-Ash-plant\nplant to Elm to plant", /line 2: /],
  ])("is refused (%#)", (instance, text, message) => {
    expect(refusal(() => routesIn(instance, text))).toMatch(message);
  });

  test("that two sets of farms fit is settled by its figures, or refused", () => {
    const instance = loadInstance(fixture("cases/hyphen.csv"), {
      ...quiet,
      trucks: [9000],
      grades: [{ name: "A", price: 1 }],
    });
    expect(routesIn(instance, "plant-North-East-plant  1000.00  100 A")).toBe("1: North-East");
    expect(refusal(() => routesIn(instance, "plant-North-East-plant"))).toMatch(/line 1: this route is ambiguous/);
  });

  test("is found among all else that the report's program prints", () => {
    const valley = loadInstance("valley", { rules: "report" });
    const [verbose, plain] = [["true"], []].map((more) => milkrun(["valley", 40, ...more]));
    expect(routesIn(valley, verbose.stdout + verbose.stderr)).toBe(routesIn(valley, plain.stdout));
  });
});

describe("a route sheet", () => {
  /** Rows 1 to 5 are truck 1's, from its start to the plant, and rows 6 to 8 are truck 2's. Farm 4 is left out. */
  function edited(edit) {
    const path = join(scratch(), "routes.csv");
    savePlan(createPlan(herd, [[2, 5, 3], [4]]), path);
    const rows = readFileSync(path, "utf8")
      .trim()
      .split("\n")
      .map((line) => line.split(",").slice(0, 9));
    edit(rows);
    return rows.map((row) => row.join(";")).join("\r\n");
  }
  const move = (rows, from, to) => rows.splice(to, 0, ...rows.splice(from, 1));

  test.each([
    ["a row deleted", (rows) => rows.splice(3, 1), "1: 2 3; 2: 4"],
    ["stops renumbered", (rows) => ([rows[2][2], rows[4][2]] = [3, 1]), "1: 3 5 2; 2: 4"],
    ["a farm given to another truck", (rows) => (rows[3][0] = 2), "1: 2 3; 2: 4 5"],
    ["a row pasted into another route", (rows) => ((rows[7][0] = 1), move(rows, 7, 4)), "1: 2 5 4 3"],
    ["a row typed in", (rows) => rows.splice(7, 1) && rows.splice(3, 0, [1, "", "", "", 4]), "1: 2 4 5 3"],
    ["its rows sorted", (rows) => rows.push(...rows.splice(1).sort((a, b) => a[4] - b[4])), "1: 2 5 3; 2: 4"],
    ["a farm marked as left out", (rows) => (rows[3][3] = "not collected"), "1: 2 3; 2: 4"],
    ["a total", (rows) => rows.push(["Total", "", "", "", "", "", 7250]), "1: 2 5 3; 2: 4"],
  ])("is read with %s", (_, edit, routes) => expect(routesIn(herd, edited(edit))).toBe(routes));

  test.each([
    [(rows) => move(rows, 4, 2), /line 3: truck 1's rows are in one order, and their stop numbers in another/],
    [(rows) => (rows[3][4] = 9), /line 4: There is no farm "9"/],
    [(rows) => (rows[3][0] = ""), /line 4: truck is missing/],
    [(rows) => (rows[3][3] = "maybe"), /line 4: action is "maybe"/],
    [(rows) => (rows[5][4] = 4), /line 6: "4" is a farm, but its action is "deliver"/],
  ])("is refused when it is unclear (%#)", (edit, message) => {
    expect(refusal(() => routesIn(herd, edited(edit)))).toMatch(message);
  });

  test("may be made by hand, in Spanish, with trucks by name", () => {
    const rows = [
      ["Camión", "Predio"],
      ["Blue", "elm"],
      [undefined, "Ash"],
    ];
    expect(routesIn(named, xlsxBytes({ Hoja1: { rows, merges: ["A2:A3"] } }))).toBe("2: Elm Ash");
  });

  test.each(["routes.csv", "routes.xlsx"])("%s says nothing when read back, unless the rules have changed", (name) => {
    const path = join(scratch(), name);
    savePlan(createPlan(herd, [[2]]), path);
    expect(notesOf((options) => loadPlan(herd, path, options))).toBe("");
    expect(
      notesOf((options) => loadPlan(loadInstance(fixture("herd.txt"), { rules: "report" }), path, options)),
    ).toContain("other rules: model");
  });
});

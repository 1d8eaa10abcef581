import { JSDOM } from "jsdom";
import { describe, expect, test } from "vitest";
import * as milkrun from "../../src";
import { createInstance, createPlan, evaluate } from "../../src";
import { Random } from "../../src/helpers/random";
import { shownTable, tableHtml } from "../../src/views/html";
import { instanceHtml } from "../../src/views/instance-tables";
import { drawn } from "../../src/views/picture";
import { briefly } from "../../src/views/speller";
import { instanceSummary, planSummary } from "../../src/views/summary";
import { AWKWARD } from "../support/awkward";
import { randomVariantPlan, variantInstance } from "../support/variants";

const named = (figure, name) => figure.data.find((trace) => trace.name?.startsWith(name));
const column = (table, name) => table[name].values;
const total = (values) => values.reduce((sum, value) => sum + value, 0);

const grades = [
  { name: "A", price: 1, maxCells: 200 },
  { name: "B", price: 0.5 },
];
const farms = [
  { id: 2, x: 0, y: 30, litres: 600, cells: 100, serviceTime: 5 },
  { id: 3, x: 40, y: 35, litres: 200, cells: 400, serviceTime: 5 },
  { id: 4, x: 40, y: 20, litres: 100, cells: 300 },
];

function region({ south = "south", cross = "cross" } = {}) {
  const instance = createInstance({
    grades,
    farms,
    plants: [
      { id: "north", x: 0, y: 0, quotas: { B: 50 } },
      { id: south, x: 40, y: 0, quotas: { A: 400 } },
    ],
    trucks: [
      { compartments: [500, 450], maxTime: 55, fixedCost: 20 },
      { capacity: 900, plants: [south] },
    ],
    points: [
      { id: cross, x: 40, y: 30, openingCost: 7 },
      { id: "mill", x: 9, y: 9 },
    ],
    haul: { costPerDistance: 0.5, reach: 12 },
    speed: 2,
  });
  return createPlan(instance, [{ truck: 1, farms: [2, 3, 4], plant: south, pickups: { 3: cross, 4: cross } }]);
}

const plan = region();
const gradual = createPlan(
  createInstance({
    rules: { grading: "mean" },
    grades,
    farms,
    plant: { id: 1, x: 0, y: 0 },
    trucks: [{ capacity: 900 }, { capacity: 900 }],
  }),
  [[3, 2], [4]],
);

describe("tables", () => {
  test("a route shows its plant, its compartments, its time and its calls", () => {
    const { columns, values } = milkrun.routeTable(plan);
    expect(Object.fromEntries(columns.map((name, at) => [name, values[0][at]]))).toEqual({
      ...{ truck: 1, plant: "south", grade: "A + B", load: 900, capacity: 950, stops: 3, time: 60, "max time": 55 },
      compartments: "500 A | 400 B (100 A + 300 B)",
      ...{ cost: 127.5, "of which fixed": 20, "of which hauling": 7.5, farms: "2 → cross (3, 4)" },
    });
  });

  test("stops go by way of points, and fill the compartments one by one", () => {
    const table = milkrun.stopTable(plan);
    expect(column(table, "distance")).toEqual([30, 40, 0]);
    expect(column(table, "haul distance")).toEqual([NaN, 5, 10]);
    expect(column(table, "arrival")).toEqual([15, 40, 45]);
    expect(column(table, "compartment 2")).toEqual(["100 A", "300 B", "400 B"]);
    expect(column(table, "load grade")).toEqual(["A", "A + B", "A + B"]);
  });

  test("good milk lifts a load from one stop to the next", () => {
    const table = milkrun.stopTable(gradual);
    expect(column(table, "load cells")).toEqual([400, 175, 300]);
    expect(column(table, "load grade")).toEqual(["B", "A", "B"]);
    expect(column(table, "max cells")).toEqual([NaN, 200, NaN]);
  });

  test("plants and points have a row each", () => {
    expect(milkrun.plantTable(plan).loc({ columns: ["plant", "grade", "sold", "shortfall"] }).values).toEqual([
      ["north", "A", 0, 0],
      ["north", "B", 0, 50],
      ["south", "A", 500, 0],
      ["south", "B", 400, 0],
    ]);
    expect(milkrun.pointTable(plan).values).toEqual([
      ["cross", true, 7, 2, 300, 7.5, "1", "3, 4"],
      ["mill", false, 0, 0, 0, 0, "", ""],
    ]);
  });

  test("a point lists its farms in the order of the instance", () => {
    const backwards = createPlan(plan.instance, [
      { truck: 1, farms: [4], pickups: { 4: "cross" } },
      { truck: 2, farms: [3], pickups: { 3: "cross" } },
    ]);
    expect(column(milkrun.pointTable(backwards), "farms")[0]).toBe("3, 4");
  });

  test("the text of a wide table keeps room for several words", () => {
    expect(tableHtml(shownTable(milkrun.routeTable(plan)))).toMatch(
      /min-width:24ch">compartments.*min-width:16ch">farms/,
    );
  });

  test("the instance's tables show the variants' fields", () => {
    const { instance } = plan;
    expect(milkrun.truckTable(instance).values).toEqual([
      [1, 950, "500 + 450", 1, 20, 55, "north", "any"],
      [2, 900, "", 1, 0, NaN, "south", "south"],
    ]);
    expect(column(milkrun.gradeTable(instance), "quota at south")).toEqual([400, 0]);
    expect(milkrun.farmTable(instance).values[1]).toEqual(["3", "B", 200, 400, 40, 35, 5, "cross"]);
  });

  test("a plain instance gets none of the variants' columns", () => {
    const plain = createPlan(milkrun.loadInstance("toy"), [[2, 3]]);
    const headings = (table) => table.columns.join(", ");
    expect(headings(milkrun.routeTable(plain))).toBe("truck, grade, load, capacity, stops, cost, farms");
    expect(headings(milkrun.stopTable(plain))).toBe("truck, stop, farm, grade, litres, distance, load, load grade");
    expect(headings(milkrun.truckTable(plain.instance))).toBe("truck, capacity, cost per distance, start");
  });
});

test("summaries split the cost, and name what the instance has", () => {
  expect(planSummary(plan).split("\n").slice(0, 3)).toEqual([
    "Infeasible under the model rules. Profit 565.50: revenue 700.00 less travel 100.00, trucks 20.00, hauling 7.50 and points 7.00.",
    "It sends 1 of 2 trucks. It brings 0 L to north and 900 L to south. 2 farms haul to 1 of 2 points: cross. " +
      "Truck 1 has the least time to spare: it takes 60, of 55 allowed.",
    "Breaks a rule: The route of truck 1 takes 60, which is 5 over its time limit.",
  ]);
  expect(instanceSummary(plan.instance)).toMatch(/2 compartments.*north and south.*2 collection points.*55.*of 20/);
  expect(instanceSummary(plan.instance)).toContain(
    "A point costs 0 to 7 to open. Trucks drive at a speed of 2, and take 0 to 5 to load a farm's milk.",
  );
  expect(instanceSummary(gradual.instance)).toContain("mean count of cells: A up to 200.");
});

test("a summary names the route that presses on its limit, which need not be the longest", () => {
  const both = createPlan(plan.instance, [[2], [3, 4]]);
  expect(evaluate(both).routes.map(({ time }) => time)).toEqual([35, 40]);
  expect(planSummary(both)).toContain("Truck 1 has the least time to spare: it takes 35, of 55 allowed.");
});

test("a count or a time just over its limit is not rounded onto it", () => {
  const edge = createInstance({
    ...milkrun.instanceData(gradual.instance),
    farms: [{ id: 2, x: 0, y: 2.0001, litres: 100, cells: 200.04 }],
    trucks: [{ capacity: 900, maxTime: 4 }],
  });
  const over = createPlan(edge, [[2]]);
  expect(milkrun.plotCells(over).layout.xaxis.ticktext[0]).toContain("B at 200.04");
  expect(milkrun.plotLoads(over).layout.xaxis.ticktext[0]).toContain("count 200.04");
  expect(milkrun.plotTimes(over).layout.yaxis.ticktext).toEqual(["Truck 1: 4.0002"]);
  expect(planSummary(over)).toContain("it takes 4.0002, of 4 allowed");
  expect([197.0707, 123456.7, 0.25].map((value) => briefly(value, [200]))).toEqual(["197.1", "123,457", "0.25"]);
});

test("a saved page lists the instance as the library's tables do", () => {
  const { instance } = plan;
  const tables = [milkrun.gradeTable, milkrun.farmTable, milkrun.truckTable].map((table) => table(instance));
  for (const table of tables) expect(instanceHtml(instance)).toContain(tableHtml(shownTable(table)));
  expect(instanceHtml(instance)).toMatch(/opening cost.*cross.*>7</);
});

describe("figures", () => {
  test("a route runs through its point to its own plant, and farms haul to the point", () => {
    const figure = milkrun.plotRoutes(plan);
    expect(named(figure, "Truck 1 to south: A + B, 900 of 950 L (late)")).toMatchObject({
      x: [0, 0, 40, 40],
      y: [0, 30, 30, 0],
    });
    expect(named(figure, "Hauled by 2 farms").y).toEqual([35, 30, null, 20, 30, null]);
    const names = ["Plants", "Open points", "Closed points"].map((name) => named(figure, name).text);
    expect(names).toEqual([["north", "south"], ["cross"], ["mill"]]);
  });

  test("each compartment has a bar, and is marked if it alone overflows", () => {
    const figure = milkrun.plotLoads(plan);
    expect(["A", "B"].map((name) => named(figure, `Milk of grade ${name}`).y)).toEqual([
      [500, 100],
      [0, 300],
    ]);
    const spilt = createPlan(plan.instance, [{ truck: 1, farms: [2], compartments: [{ A: 600 }, {}] }]);
    expect(named(milkrun.plotLoads(spilt), "Over capacity").y).toEqual([600]);
    expect(named(milkrun.plotRoutes(spilt), "Truck 1").name).toContain("(over)");
  });

  test("the count of a load is drawn after each stop, for the trucks asked for", () => {
    expect(named(milkrun.plotCells(gradual), "The load so far").y).toEqual([400, 175, null, 300, null]);
    expect(named(milkrun.plotCells(gradual, { trucks: [2] }), "As delivered").y).toEqual([300]);
    expect(named(milkrun.plotCells(gradual), "Limit of A").y).toEqual([200, 200]);
    const alone = createPlan(gradual.instance, [[2, 3, 4]]);
    expect(milkrun.plotCells(alone, { trucks: [2] }).layout.title.subtitle.text).toContain("at home: truck 2");
    expect(() => milkrun.plotCells(gradual, { trucks: [3] })).toThrow("There is no truck 3");
    expect(() => milkrun.plotCells(plan)).toThrow("grades them by their worst farm");
  });

  test("loading begins on arrival, and a late route is marked", () => {
    const figure = milkrun.plotTimes(plan);
    expect(named(figure, "Loading at a farm")).toMatchObject({ base: [15], x: [5] });
    expect(named(figure, "Loading at a point").base).toEqual([40, 45]);
    expect([named(figure, "Limit").x[0], ...named(figure, "Over its limit").x]).toEqual([55, 60]);
  });

  test("the names of plants and points stay text", () => {
    const awkward = region({ south: AWKWARD, cross: `${AWKWARD} 2` });
    for (const plot of [milkrun.plotRoutes, milkrun.plotLoads, milkrun.plotFlow, milkrun.plotTimes]) {
      const { document } = new JSDOM(drawn(plot(awkward), "svg").svg, { contentType: "image/svg+xml" }).window;
      expect(document.documentElement.textContent).toContain(AWKWARD);
    }
  });
});

test("on any plan with variants, the flow, the loads and the stops agree with the evaluation", () => {
  for (let seed = 1; seed <= 80; seed++) {
    const instance = variantInstance(seed);
    const any = randomVariantPlan(instance, new Random(seed));
    const { plants, routes, costs } = evaluate(any);
    const [{ node, link }] = milkrun.plotFlow(any).data;
    const into = (label) =>
      total(
        link.value.filter(
          (_, at) =>
            node.label[link.target[at]].startsWith(label) && !node.label[link.source[at]].startsWith("Missing"),
        ),
      );
    for (const { plant, grades } of plants) {
      const sale = plants.length > 1 ? `${plant.id} sells as` : "Sold as";
      for (const { grade, sold } of grades) expect(into(`${sale} ${grade.name}`)).toBeCloseTo(sold);
    }
    const bars = milkrun.plotLoads(any).data.filter(({ type }) => type === "bar");
    expect(total(bars.flatMap(({ y }) => y))).toBeCloseTo(total(routes.map(({ load }) => load)));
    if (routes.length === 0) continue;
    const stops = milkrun.stopTable(any);
    const lastGrades = new Map(column(stops, "truck").map((truck, at) => [truck, column(stops, "load grade")[at]]));
    expect([...lastGrades.values()]).toEqual(column(milkrun.routeTable(any), "grade"));
    if (instance.points.length > 0)
      expect(total(column(milkrun.pointTable(any), "hauling"))).toBeCloseTo(costs.hauling);
  }
});

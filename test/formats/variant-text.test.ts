import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadInstance, loadPlan, saveInstance, savePlan } from "../../src/formats";
import { Random } from "../../src/helpers/random";
import { createInstance, evaluate, instanceData, routeData } from "../../src/model";
import { judge, prepare } from "../judges/judge.mjs";
import { scratch } from "../support/cli";
import { BENCHMARKS, has } from "../support/needs";
import { randomVariantPlan, variantInstance } from "../support/variants";
import {
  dataIn,
  fileWith,
  fixture,
  fixtureText,
  heard,
  HERD,
  notesOf,
  quiet,
  refusal,
  refusalOf,
  slip,
} from "./support";

const region = loadInstance(fixture("region-v2.json"));
function written(save, subject, name) {
  const path = join(scratch(), name);
  save(subject, path, quiet);
  return readFileSync(path, "utf8");
}

const withTruck = (fields) => ({ trucks: [{ capacity: 9000, ...fields }] });
const withFarm = (fields) => ({ farms: [{ ...HERD.farms[0], ...fields }] });
/** Each new field alone, and the words for its loss. */
const ADDITIONS = [
  ["compartments", withTruck({ compartments: [9000] })],
  ["limits on time", withTruck({ maxTime: 500 })],
  ["fixed costs", withTruck({ fixedCost: 5 })],
  ["service times", withFarm({ serviceTime: 5 })],
  ["counts of cells", withFarm({ cells: 5 })],
  ["their limits", { grades: [{ ...HERD.grades[0], maxCells: 9 }, HERD.grades[1]] }],
  ["collection points", { points: [{ id: "cross", x: 1, y: 1 }] }],
  ["hauling", { haul: { reach: 5 } }],
  ["speed", { speed: 2 }],
  [
    "every plant but the first",
    {
      grades: HERD.grades.map(({ name, price }) => ({ name, price })),
      plant: undefined,
      plants: [HERD.plant, { id: "south", x: 1, y: 1 }],
    },
  ],
];

describe("JSON", () => {
  test("of each version is written as it was stored", () => {
    const [herd, plain] = ["herd-v1.json", "herd.txt"].map((name) => loadInstance(fixture(name)));
    expect(written(saveInstance, herd, "out.json")).toBe(fixtureText("herd-v1.json"));
    expect(written(savePlan, loadPlan(plain, fixture("plan-v1.json")), "out.json")).toBe(fixtureText("plan-v1.json"));
    expect(written(saveInstance, region, "out.json")).toBe(fixtureText("region-v2.json"));
    expect(written(savePlan, loadPlan(region, fixture("plan-v2.json")), "out.json")).toBe(fixtureText("plan-v2.json"));
  });

  test("of version 2 means what it says", () => {
    expect(evaluate(loadPlan(region, fixture("plan-v2.json")))).toMatchObject({
      feasible: true,
      revenue: 4000 + 0.5 * 4000,
      costs: { travel: 120 + 2 * 100, trucks: 50, hauling: 5, points: 20 },
      routes: [{ time: 3.75 }, { plant: { id: "south" } }],
    });
  });

  test.each(ADDITIONS)("with %s is version 2", (_, change) => {
    expect(JSON.parse(written(saveInstance, createInstance({ ...HERD, ...change }), "out.json")).version).toBe(2);
  });

  test("takes numbers as text, null for what is absent, and points out a misspelt field", () => {
    const text = fixtureText("region-v2.json")
      .replace("[4000,3000]", '["4000","3 000"]')
      .replace('"A":3000', '"A":"3000"')
      .replace('"speed": 40', '"speed": "40", "plant": null')
      .replace('"reach":15', '"reach":"15","raech":1')
      .replace('["south"]', '["South"]');
    expect(heard(fileWith(text))).toEqual({
      ...dataIn(fixture("region-v2.json")),
      notes: expect.stringMatching(/line \d+: "raech" is ignored.*Did you mean "reach"/),
    });
  });

  test.each([
    ["[4000,3000]", "[4000,2000]", /line 11: the compartments add up to 6,000 L/],
    ['["south"]', '["west"]', /line 12: there is no plant "west"/],
    ['"B":1000', '"D":1000', /line 16: grade is "D"/],
    ['"price":0.5', '"price":0.5,"maxCells":9', /line 8: maxCells of grade B is 9/],
    ['"openingCost":20', '"openingCost":-1', /line 24: openingCost is -1/],
    ['"plants": [', '"plant": [', /line 14: plant holds a list.*call it "plants"/],
    ['"speed": 40', '"speed": 0', /line 27: speed is 0/],
  ])("of an instance with %s changed to %s is refused by line", (right, wrong, message) => {
    expect(refusalOf(slip("region-v2.json", right, wrong))).toMatch(message);
  });

  test.each([
    ['"plant":"north"', '"plant":"west"', /line 12: There is no plant "west"/],
    ['"Elm":"cross"', '"Oak":"cross"', /line 12: Truck 1 has a pickup for farm Oak/],
    ['{"A":4000}', '{"A":3000}', /line 12: Truck 1 collects 4,500 L of grade A, but its compartments hold 3,500 L/],
  ])("of a plan with %s changed to %s is refused by line", (right, wrong, message) => {
    expect(refusal(() => loadPlan(region, slip("plan-v2.json", right, wrong)))).toMatch(message);
  });

  test("of a plan points out a misspelt choice, and another grading", () => {
    const path = slip("plan-v2.json", '"pickups"', '"pickup"');
    expect(notesOf((options) => loadPlan(region, path, options))).toMatch(/line 12: "pickup" is ignored/);
    const worst = loadInstance(fixture("gradual.mcgb"), { ...quiet, rules: { grading: "worst" } });
    const plan = fileWith(written(savePlan, randomVariantPlan(worst, new Random(1)), "plan.json"));
    const mean = loadInstance(fixture("gradual.mcgb"), quiet);
    expect(notesOf((options) => loadPlan(mean, plan, options))).toContain("under other rules");
  });

  test("is judged by the independent judge as it is written, and reads back", () => {
    let feasible = 0;
    for (let seed = 1; seed <= 150; seed++) {
      const plan = randomVariantPlan(variantInstance(seed), new Random(seed));
      const [instanceText, planText] = [
        written(saveInstance, plan.instance, "a.json"),
        written(savePlan, plan, "b.json"),
      ];
      expect(judge(prepare(JSON.parse(instanceText)), JSON.parse(planText)).ok, `seed ${seed}`).toBe(
        evaluate(plan).feasible,
      );
      const read = loadPlan(loadInstance(fileWith(instanceText), quiet), fileWith(planText));
      expect(instanceData(read.instance)).toEqual(instanceData(plan.instance));
      expect(routeData(read)).toEqual(routeData(plan));
      feasible += Number(evaluate(plan).feasible);
    }
    expect(feasible).toBeGreaterThan(5);
  });
});

describe("a file of gradual blending", () => {
  test("has limits, no quotas, and counts that hold over its grades", () => {
    const { notes, ...data } = heard(fixture("gradual.mcgb"));
    expect(data).toMatchObject({
      rules: { grading: "mean", collect: "all", distances: "exact" },
      grades: [{ quota: 0, price: 0.9, maxCells: 4 }, { quota: 0, maxCells: 8 }, { quota: 0 }],
      farms: [{ grade: "A", litres: 3400, cells: 2 }, { grade: "C" }, { grade: "B", cells: 8 }],
    });
    expect(notes).toMatch(/line 8: D is what the farms produce.*\n.*line 27: farm 3 is listed as grade C.*makes it B/);
    expect(dataIn(fixture("gradual.mcgb"), { rules: { grading: "worst" } }).farms).toEqual(data.farms);
  });

  test.each([
    ["2 1200 3 9", "2 1200 9", /line 26: this row has 3 values/],
    ["2 1200 3 9", "2 1200 3 x", /line 26: cells is "x"/],
    ["8\n50", "8", /line 18: U has 2 limits, but V has 3 prices/],
    ["4\n8", "8\n4", /line 20: maxCells of grade B is 4/],
  ])("with %s changed to %s is refused by line", (right, wrong, message) => {
    expect(refusalOf(slip("gradual.mcgb", right, wrong))).toMatch(message);
  });
});

describe("VRPLIB with times and a mixed fleet", () => {
  test("is read as written, over exact distances, and says so", () => {
    const { notes, ...data } = heard(fixture("fleet.vrp"));
    expect(data.trucks).toEqual([
      { capacity: 500, costPerDistance: 80, fixedCost: 1500, maxTime: 30 },
      { capacity: 1000, costPerDistance: 120, fixedCost: 4000, maxTime: 30 },
    ]);
    expect(data).toMatchObject({ rules: { distances: "exact" }, farms: [{ serviceTime: 2.5 }, { serviceTime: 2.5 }] });
    expect(notes).toMatch(/costs are taken as written.*hundredths.*\n.*distances are taken as exact/);
  });

  test("lets the options decide", () => {
    expect(heard(fixture("fleet.vrp"), { costs: "hundredths", rules: { distances: "rounded" } })).toMatchObject({
      trucks: [{ costPerDistance: 0.8, fixedCost: 15 }, {}],
      rules: { distances: "rounded" },
      notes: "",
    });
  });

  test("has a truck for each farm under a limit, and no limit at 0", () => {
    const limited = (limit) =>
      dataIn(slip("herd.vrp", "CAPACITY : 1000", `CAPACITY : 9000\nDISTANCE : ${limit}`)).trucks;
    expect(limited(20)).toEqual(new Array(3).fill({ capacity: 9000, maxTime: 20 }));
    expect(limited(0)).toEqual(new Array(3).fill({ capacity: 9000 }));
  });

  test.each([
    ["VEHICLES : 2", "VEHICLES : 3", /line 16: CAPACITY_SECTION has 2 rows, but VEHICLES is 3/],
    ["VEHICLES : 2", "CAPACITY : 9", /line 16: there is both CAPACITY and CAPACITY_SECTION/],
    ["2 4000", "2 much", /line 21: fixedCost is "much"/],
    ["2.5", "-1", /line 7: serviceTime is -1/],
    ["DISTANCE : 30", "VEHICLES_MAX_DISTANCE : 30", /line 6: VEHICLES_MAX_DISTANCE is not part/],
  ])("with %s changed to %s is refused by line", (right, wrong, message) => {
    expect(refusalOf(slip("fleet.vrp", right, wrong))).toMatch(message);
  });

  test("is written so that every truck has the same costs and the same time to spare", () => {
    const facts = ({ trucks, farms, speed = 1 }) => [
      trucks.map((truck) => [truck.capacity, truck.costPerDistance, truck.fixedCost, truck.maxTime * speed]),
      farms.map((farm) => [farm.litres, farm.serviceTime * speed]),
    ];
    for (let seed = 1; seed <= 60; seed++) {
      const instance = variantInstance(seed, { always: [seed % 2 ? "route times" : "fixed costs"] });
      expect(facts(loadInstance(fileWith(written(saveInstance, instance, "out.vrp")), quiet))).toEqual(facts(instance));
    }
  });

  test.skipIf(!has.benchmarks)("gives each public solution its published cost", () => {
    const solutions = ["fleet", "route-time"].flatMap((folder) =>
      readdirSync(join(BENCHMARKS, folder)).flatMap((name) =>
        name.endsWith(".sol") ? join(BENCHMARKS, folder, name) : [],
      ),
    );
    expect(solutions).toHaveLength(6);
    for (const path of solutions) {
      const cost = expect.closeTo(Number(/Cost:? ([\d.]+)/.exec(readFileSync(path, "utf8"))[1]), 2);
      const instance = loadInstance(path.replace(/sol$/, "vrp"), quiet);
      expect(evaluate(loadPlan(instance, path)), path).toMatchObject({ feasible: true, cost });
    }
  });
});

test.each(ADDITIONS)("the formats that cannot hold %s say so", (words, change) => {
  const instance = createInstance({ ...HERD, ...change });
  for (const name of ["out.txt", "out.dat", "out.vrp"]) {
    const path = join(scratch(), name);
    const isHeld = name === "out.vrp" && /time|fixed/.test(words);
    expect(notesOf((options) => saveInstance(instance, path, options)).includes(words), name).toBe(!isHeld);
    expect(loadInstance(path, quiet).farms).toHaveLength(instance.farms.length);
  }
});

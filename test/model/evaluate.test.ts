import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createInstance, createPlan, evaluate, loadInstance, routeData, saveInstance, withRules } from "../../src";
import { Random } from "../../src/helpers/random";
import { judge, readInstance } from "../judges/verify.mjs";
import { scratch } from "../support/cli";
import { BENCHMARKS, has } from "../support/needs";
import { randomPlan, tinyInstance } from "../support/tiny";

/** Sites lie on a 3-4-5 triangle, so every distance is whole. */
function dairy(changes = {}) {
  return createInstance({
    grades: [
      { name: "A", quota: 100, price: 1 },
      { name: "B", quota: 150, price: 0.5 },
    ],
    trucks: [{ capacity: 400 }, { capacity: 200 }],
    plant: { id: "P", x: 0, y: 0 },
    farms: [
      { id: "a", x: 3, y: 0, grade: "A", litres: 300 },
      { id: "b", x: 3, y: 4, grade: "B", litres: 100 },
    ],
    ...changes,
  });
}
const judged = (instance, routes) => evaluate(createPlan(instance, routes));
const broken = (instance, routes) => judged(instance, routes).violations.map((each) => [each.constraint, each.kind]);

describe("evaluate", () => {
  test("the plant borrows better milk for a quota, at the worse price", () => {
    const { feasible, revenue, cost, profit, plant } = judged(dairy(), [["a"], ["b"]]);
    expect({ feasible, revenue, cost, profit }).toEqual({ feasible: true, revenue: 325, cost: 16, profit: 309 });
    expect(plant.map((grade) => grade.usedAs)).toEqual([
      [250, 50],
      [0, 100],
    ]);
  });

  test("without plant blending the same plan is short", () => {
    const { violations, revenue } = judged(withRules(dairy(), { blending: "trucks" }), [["a"], ["b"]]);
    expect(violations).toMatchObject([{ constraint: 15, grade: "B", litres: 50 }]);
    expect(revenue).toBe(350);
  });

  test("a load takes its worst grade, even from a farm with no milk", () => {
    const farms = [
      { id: "a", x: 3, y: 0, grade: "A", litres: 300 },
      { id: "b", x: 3, y: 4, grade: "B", litres: 0 },
    ];
    expect(judged(dairy({ farms }), [["a", "b"]])).toMatchObject({
      revenue: 150,
      cost: 12,
      routes: [{ grade: { name: "B" } }],
    });
  });

  test("the plant never sells milk that it has not got", () => {
    const { plant, revenue } = judged(dairy(), []);
    expect(plant.map(({ sold, shortfall }) => [sold, shortfall])).toEqual([
      [0, 100],
      [0, 150],
    ]);
    expect(revenue).toBe(0);
  });

  test("each violation has its constraint's number", () => {
    expect(broken(dairy(), [["b"], ["a"]])).toEqual([[4, "capacity"]]);
    expect(broken(dairy(), [["a"]])).toEqual([[5, "uncollected"]]);
    expect(broken(dairy(), [["a", "b"], ["b"]])).toContainEqual([5, "revisit"]);
    expect(
      broken(dairy(), [
        { truck: 1, farms: ["a"] },
        { truck: 1, farms: ["b"] },
      ]),
    ).toEqual([[6, "second route"]]);
    expect(broken(dairy({ rules: { blending: "plant" } }), [["a", "b"]])).toContainEqual([16, "blend"]);
  });

  test("the four optional features count", () => {
    const trucks = [
      { capacity: 400, costPerDistance: 2, start: "yard" },
      { capacity: 200, start: "b" },
      { capacity: 9, start: "yard" },
    ];
    expect(judged(dairy({ trucks, yards: [{ id: "yard", x: 10, y: 0 }] }), [["a"], ["b"]]).cost).toBe(2 * (7 + 3) + 5);
    const farms = [{ id: "a", x: 3, y: 0, grade: "A", litres: 300, trucks: [2] }];
    expect(broken(dairy({ farms }), [["a"]])).toEqual([[5, "access"]]);
    expect(broken(dairy({ forbiddenBlends: [["B", "A"]] }), [["a", "b"]])).toContainEqual([16, "blend"]);
  });

  test("a matrix is one-way, and rounded when the rules say so", () => {
    const instance = dairy({
      distances: [
        [9, 1.4, 50],
        [60, 9, 2.5],
        [3, 70, 9],
      ],
    });
    expect(judged(instance, [["a", "b"]]).cost).toBeCloseTo(6.9);
    expect(judged(instance, [["b", "a"]]).cost).toBe(180);
    expect(judged(withRules(instance, "published"), [["a", "b"]]).cost).toBe(7);
  });

  test("an unknown farm or truck is refused with the valid range", () => {
    const toy = loadInstance("toy");
    expect(() => createPlan(toy, [[77]])).toThrow("The farms are 2 to 9");
    expect(() => createPlan(toy, [[1]])).toThrow("is the plant");
    expect(() => createPlan(toy, [[], [], [], [2]])).toThrow("The trucks are 1 to 3");
  });

  test.skipIf(!has.benchmarks)("the report's eil22 routes earn what it prints", () => {
    const eil22 = loadInstance(join(BENCHMARKS, "blending", "eil22.txt"), { rules: "report" });
    const { profit, cost, revenue, feasible } = judged(eil22, [
      [13, 4, 7, 10, 16, 22, 19],
      [15, 21, 18, 12, 9, 6, 3],
      [11, 8, 2, 5, 14, 20, 17],
    ]);
    expect([profit, cost, revenue].map((value) => value.toFixed(2))).toEqual(["15911.27", "578.73", "16490.00"]);
    expect(feasible).toBe(true);
  });

  test("it agrees with the independent judge on random plans under every rule", () => {
    const path = join(scratch(), "tiny.txt");
    let feasible = 0;
    for (let seed = 1; seed <= 400; seed++) {
      const instance = tinyInstance(seed, { features: false, mostFarms: 9 });
      saveInstance(instance, path, { onNote: () => {} });
      const theirs = readInstance(path, instance.rules.distances);
      for (let draw = 0; draw < 10; draw++) {
        const plan = randomPlan(instance, new Random(seed * 10 + draw));
        const [ours, verdict] = [evaluate(plan), judge(theirs, { routes: routeData(plan) }, instance.rules)];
        expect(ours.feasible).toBe(verdict.ok);
        expect(ours.cost).toBeCloseTo(verdict.cost, 8);
        expect(ours.plant.map((grade) => grade.delivered)).toEqual(verdict.delivered);
        // Where quotas cannot be filled at all, the judge books negative litres of the best grade.
        if (verdict.sold[0] >= 0) expect(ours.profit).toBeCloseTo(verdict.profit, 8);
        feasible += Number(ours.feasible);
      }
    }
    expect(feasible).toBeGreaterThan(400);
  });
});

describe("createInstance", () => {
  const farm = { id: "a", x: 1, y: 1, grade: "A", litres: 5 };
  test.each([
    [{ farms: [{ ...farm, litres: -5 }] }, "farms[0].litres: litres is -5"],
    [{ farms: [{ ...farm, litres: "5" }] }, "not a number"],
    [{ farms: [{ ...farm, grade: "Z" }] }, "The grades are A and B"],
    [{ farms: [farm, farm] }, 'id "a" is already used'],
    [{ farms: [{ ...farm, y: undefined }] }, "y is missing"],
    [{ farms: [{ ...farm, trucks: [3] }] }, "The trucks are 1 to 2"],
    [{ trucks: [] }, "at least one"],
    [{ trucks: [{ capacity: 1, start: "moon" }] }, 'start is "moon"'],
    [
      {
        grades: [
          { name: "A", price: 1 },
          { name: "B", price: 2 },
        ],
      },
      "prices that never rise",
    ],
    [
      {
        distances: [
          [0, 1, 1],
          [1, 0],
          [1, 1, 0],
        ],
      },
      "distances[1]",
    ],
    [{ rules: "strict" }, "Choose one of: model, report"],
  ])("refuses %j", (changes, message) => expect(() => dairy(changes)).toThrow(message));
});

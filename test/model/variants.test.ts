import { describe, expect, test } from "vitest";
import { createInstance, createPlan, evaluate, instanceData, routeData, withRules } from "../../src";
import { Random } from "../../src/helpers/random";
import { differenceBetween } from "../../src/model/input/compare";
import { planOf } from "../../src/model/plan";
import { FEATURES, featuresOf } from "../../src/model/variants/features";
import { judgeVariant, randomVariantPlan, variantInstance } from "../support/variants";

/** Sites lie on a 3-4-5 triangle, so every distance is whole. */
function dairy(changes = {}) {
  return createInstance({
    grades: [
      { name: "A", price: 1, maxCells: 200 },
      { name: "B", price: 0.5, maxCells: 400 },
    ],
    trucks: [{ capacity: 400 }],
    plant: { id: "P", x: 0, y: 0 },
    farms: [
      { id: "a", x: 3, y: 0, litres: 300, cells: 150 },
      { id: "b", x: 3, y: 4, litres: 100, cells: 350 },
    ],
    ...changes,
  });
}
const judged = (instance, route = {}) => evaluate(createPlan(instance, [{ truck: 1, farms: ["a", "b"], ...route }]));
const divided = (compartments, changes = {}) => dairy({ trucks: [{ compartments }], ...changes });
const quotaOfB = (quota) => [
  { name: "A", price: 1, maxCells: 200 },
  { name: "B", price: 0.5, quota },
];

describe("compartments", () => {
  test("a plan that says nothing gets the filling that is worth most", () => {
    expect(judged(divided([300, 100]))).toMatchObject({ revenue: 350, feasible: true });
    const { revenue, routes } = judged(divided([250, 150]));
    expect(revenue).toBe(325);
    expect(routes[0].compartments).toEqual([{ A: 250 }, { A: 50, B: 100 }]);
  });

  test("a plan's own filling is judged as it is", () => {
    const compartments = [
      { A: 200, B: 50 },
      { A: 100, B: 50 },
    ];
    expect(judged(divided([250, 150]), { compartments }).revenue).toBe(200);
    const { violations } = judged(divided([250, 150]), { compartments: [{ A: 300 }, { B: 100 }] });
    expect(violations).toMatchObject([{ kind: "capacity", litres: 50 }]);
    expect(violations[0].message).toMatch(/^Compartment 1 of truck 1/);
  });

  test("the rule on blending binds each compartment, not the truck", () => {
    const rules = { blending: "none" };
    expect(judged(divided([300, 100], { rules })).feasible).toBe(true);
    expect(judged(divided([250, 150], { rules })).feasible).toBe(false);
  });

  test("where the plant cannot blend, the truck blends down what a quota lacks", () => {
    const result = judged(divided([300, 200], { rules: { blending: "trucks" }, grades: quotaOfB(160) }));
    expect(result).toMatchObject({ feasible: true, revenue: 240 + 80 });
  });

  test("no filling of whole tens of litres beats the default", () => {
    const random = new Random(1, "fillings");
    let compared = 0;
    for (let seed = 1; seed <= 300; seed++) {
      const instance = variantInstance(seed, { always: ["compartments"], sometimes: ["several plants"] });
      const plan = randomVariantPlan(instance, random, 0);
      const usual = evaluate(plan);
      for (let tries = 0; tries < 40; tries++) {
        const other = evaluate(
          planOf(
            instance,
            plan.routes.map((route) => randomlyFilled(route, random)),
          ),
        );
        if (!other.feasible) continue;
        compared++;
        expect(usual.feasible, instance.name).toBe(true);
        expect(usual.profit, instance.name).toBeGreaterThan(other.profit - 1e-6);
      }
    }
    expect(compared).toBeGreaterThan(1000);
  });

  function randomlyFilled(route, random) {
    const rooms = route.truck.compartments?.slice();
    if (!rooms) return route;
    const compartments = rooms.map(() => ({}));
    for (const { grade, litres } of random.shuffled(route.farms)) {
      let at = random.below(rooms.length);
      for (let left = litres; left > 0; left -= 10) {
        if (rooms[at] <= 0 || random.next() < 0.05) at = random.order(rooms.length).find((to) => rooms[to] > 0) ?? at;
        rooms[at] -= 10;
        compartments[at][grade.name] = (compartments[at][grade.name] ?? 0) + 10;
      }
    }
    return { ...route, compartments };
  }
});

describe("gradual blending", () => {
  const farms = (cells) => [
    { id: "a", x: 3, y: 0, litres: 300, cells: 150 },
    { id: "b", x: 3, y: 4, litres: 100, cells },
  ];
  const rules = { grading: "mean" };

  test("good milk lifts poor milk, up to the limit itself", () => {
    expect(judged(dairy()).revenue).toBe(200);
    expect(judged(dairy({ rules })).routes[0]).toMatchObject({ grade: { name: "A" }, tanks: [{ cells: 200 }] });
    expect(judged(dairy({ rules, farms: farms(351) })).revenue).toBe(200);
  });

  test("a load over every limit has the worst grade", () => {
    expect(judged(dairy({ rules, farms: farms(9000) })).routes[0].grade.name).toBe("B");
  });

  test("a preset leaves the grading, and the grading can be changed alone", () => {
    expect(withRules(dairy({ rules }), "published").rules).toMatchObject({ grading: "mean", distances: "rounded" });
    expect(judged(withRules(dairy(), rules)).revenue).toBe(400);
    expect(judged(withRules(dairy({ rules }), { grading: "worst" })).revenue).toBe(200);
  });
});

describe("a region", () => {
  const plants = [
    { id: "P", x: 0, y: 0 },
    { id: "Q", x: 3, y: 5, quotas: { B: 100 } },
  ];
  const region = (truck = {}) => dairy({ plant: undefined, plants, trucks: [{ capacity: 400, ...truck }] });

  test("each plant has its own quotas, and a route ends at its own", () => {
    expect(region().plant.id).toBe("P");
    expect(judged(region()).violations).toMatchObject([{ kind: "quota", plant: "Q", litres: 100 }]);
    expect(judged(region(), { plant: "Q" })).toMatchObject({ feasible: true, cost: 3 + 4 + 1 });
    expect(judged(region({ plants: ["P"] }), { plant: "Q" }).violations).toMatchObject([{ kind: "plant" }]);
  });

  test("a cost splits into travel, trucks, hauling and points", () => {
    const instance = dairy({
      trucks: [
        { capacity: 400, fixedCost: 7 },
        { capacity: 400, fixedCost: 1000 },
      ],
      points: [{ id: "cross", x: 3, y: 0, openingCost: 20 }],
      haul: { costPerDistance: 0.5, reach: 4 },
    });
    const { costs, cost, feasible } = judged(instance, { pickups: { a: "cross", b: "cross" } });
    expect({ costs, cost, feasible }).toEqual({
      costs: { travel: 6, trucks: 7, hauling: 2, points: 20 },
      cost: 35,
      feasible: true,
    });
  });

  test("a route takes its distance over the speed, and its farms' service", () => {
    const farms = instanceData(dairy()).farms.map((farm) => ({ ...farm, serviceTime: 1.5 }));
    const timed = (maxTime) => judged(dairy({ farms, speed: 2, trucks: [{ capacity: 400, maxTime }] }));
    expect(timed(9)).toMatchObject({ feasible: true, routes: [{ time: 9 }] });
    expect(timed(8).violations).toMatchObject([{ kind: "time", time: 1 }]);
  });
});

describe("bad input", () => {
  const mean = { grading: "mean" };
  const falling = [
    { name: "A", price: 1, maxCells: 400 },
    { name: "B", price: 1, maxCells: 300 },
  ];
  const uncounted = [{ id: "a", x: 3, y: 0, grade: "A", litres: 1 }];
  test.each([
    [{ trucks: [{ capacity: 400, compartments: [300, 50] }] }, /trucks\[0\].compartments.*add up to 350 L.*Correct/],
    [{ grades: falling }, /grades\[1\].maxCells.*limits that rise/],
    [{ rules: mean, farms: uncounted }, /farms\[0\].cells.*missing. Give each farm/],
    [{ rules: mean, trucks: [{ compartments: [400] }] }, /trucks\[0\].compartments.*cannot go with compartments/],
    [{ rules: mean, forbiddenBlends: [["A", "B"]] }, /forbiddenBlends.*cannot go with forbidden blends/],
    [{ rules: { ...mean, blending: "plant" } }, /rules.*needs blending in trucks/],
    [{ plants: [{ id: "Q", x: 1, y: 1 }] }, /plant.*both a plant and a list of plants/],
    [{ plant: undefined, plants: [{ id: "Q", x: 1, y: 1 }], grades: quotaOfB(5) }, /grades\[1\].quota.*Move it/],
    [{ trucks: [{ capacity: 1, plants: ["Q"] }] }, /trucks\[0\].plants.*no plant "Q"/],
    [{ speed: 0 }, /speed is 0. Give/],
    [{ trucks: [{ capacity: 1, maxTime: -1 }] }, /trucks\[0\].maxTime/],
    [{ points: [{ id: "a", x: 0, y: 0 }] }, /points\[0\].id.*already used/],
  ])("%j", (changes, message) => expect(() => dairy(changes)).toThrow(message));

  test.each([
    [{ compartments: [{ A: 300 }, { B: 90 }] }, /Truck 1 collects 100 L of grade B, but its compartments hold 90 L/],
    [{ compartments: [{ A: 300, B: 100 }] }, /has 2 compartments, but its route fills 1/],
    [{ pickups: { a: "cross" } }, /no collection point "cross"/],
    [{ plant: "Q" }, /no plant "Q"/],
  ])("a route with %j", (route, message) => expect(() => judged(divided([300, 100]), route)).toThrow(message));
});

test("any instance and plan come back from their data", () => {
  const random = new Random(1, "data");
  const seen = new Set();
  for (let seed = 1; seed <= 200; seed++) {
    const instance = variantInstance(seed);
    const copy = createInstance(JSON.parse(JSON.stringify(instanceData(instance))));
    expect(differenceBetween(instance, copy)).toBeUndefined();
    const plan = randomVariantPlan(instance, random);
    expect(evaluate(createPlan(copy, routeData(plan))).profit).toBeCloseTo(evaluate(plan).profit, 9);
    for (const feature of featuresOf(instance)) seen.add(feature);
  }
  expect(seen).toEqual(new Set(FEATURES));
});

test("evaluate agrees with the independent judge on any mix of features", () => {
  const random = new Random(1, "judged");
  let feasible = 0;
  for (let seed = 1; seed <= 3000; seed++) {
    const plan = randomVariantPlan(variantInstance(seed), random, 0.03);
    const [ours, theirs] = [evaluate(plan), judgeVariant(plan)];
    expect(ours.feasible, `${seed}: ${theirs.faults}`).toBe(theirs.ok);
    if (!theirs.ok) continue;
    expect(ours.profit).toBeCloseTo(theirs.profit, 6);
    feasible++;
  }
  expect(feasible).toBeGreaterThan(200);
});

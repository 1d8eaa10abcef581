import { expect, test } from "vitest";
import {
  comparePlans,
  createInstance,
  createPlan,
  evaluate,
  hillClimb,
  instanceData,
  loadInstance,
  routeData,
  whyNot,
  whyThisMove,
} from "../../src";
import { Random } from "../../src/helpers/random";
import { randomPlan, tinyInstance } from "../support/tiny";

const toy = loadInstance("toy", { rules: "report" });
const apart = createPlan(toy, [
  [2, 9, 3, 6],
  [4, 5],
  [7, 8],
]);

test("a farm may move between two trucks of one grade, since the quota holds", () => {
  const plan = createPlan(loadInstance("test/fixtures/quota-bar.json"), [
    [2, 3],
    [4, 5],
  ]);
  const { barred, gain } = whyNot(plan, "farm 2 to truck 2");
  expect([barred, gain]).toEqual([undefined, expect.closeTo(100)]);
  expect(hillClimb(plan.instance, { from: plan, moves: ["relocate"] }).profit).toBeGreaterThan(evaluate(plan).profit);
});

test("no move is barred for a quota that would hold", () => {
  let bars = 0;
  for (let seed = 1; seed <= 300; seed++) {
    const instance = tinyInstance(seed);
    const plan = randomPlan(instance, new Random(seed));
    for (const farm of plan.routes.flatMap((route) => route.farms)) {
      for (const { number } of instance.trucks) {
        const { barred, after } = whyNot(plan, { farm: farm.id, truck: number });
        if (barred !== "quota") continue;
        bars++;
        expect(evaluate(after).violations.map(({ kind }) => kind)).toContain("quota");
      }
    }
  }
  expect(bars).toBeGreaterThan(10);
});

test.each([
  ["why not move farm 9 from truck 1 to truck 2?", { farm: 9, truck: 2 }],
  ["What if we put 9 on truck 2 instead?", { farm: 9, truck: 2 }],
  ["why doesn't truck 2 take farm 9", { farm: 9, truck: 2 }],
  ["can I move farm 9 to route 2 after farm 5?", { farm: 9, truck: 2, after: 5 }],
  ["Why not swap farms 3 and 7?", { swap: [3, 7] }],
  ["why not drop farm 6?", { remove: 6 }],
  ["what about reversing the route from farm 9 to farm 6", { reverse: [9, 6] }],
])("whyNot reads %j", (words, spelt) => {
  expect(whyNot(apart, words).text).toBe(whyNot(apart, spelt).text);
  expect(whyNot(apart, words).barred).not.toBe("no such move");
});

test("a question that has the farm on the wrong truck is put right", () => {
  expect(whyNot(apart, "move farm 9 from truck 3 to truck 2").text).toContain("is on truck 1, not on truck 3");
});

test("at any step whyNot reads the climber's own sentences, and gives that step", () => {
  const climb = hillClimb(loadInstance("valley", { rules: "report" }));
  for (const { iteration: step, change } of climb.trace.filter(({ accepted }) => accepted)) {
    const taken = whyThisMove(climb, step);
    for (const words of [change, taken.text]) {
      const { gain, after } = whyNot(climb, words, { step });
      expect([gain, routeData(after)]).toEqual([taken.gain, routeData(taken.after)]);
    }
  }
});

test("whyNot prices a dropped farm's return", () => {
  const without = createPlan(toy, [
    [2, 9, 3],
    [4, 5],
    [7, 8],
  ]);
  for (const words of ["farm 6 to truck 2", "why not bring farm 6 back?"]) {
    const { gain, after } = whyNot(without, words);
    expect(evaluate(after).uncollected).toEqual([]);
    expect(gain).toBeCloseTo(evaluate(after).profit - evaluate(without).profit, 6);
  }
});

test("comparePlans pairs like trucks so that the fewest farms move", () => {
  const twins = loadInstance("toy", { trucks: [2000, 2000] });
  const plans = [
    [
      [2, 3, 4, 5, 6],
      [7, 8],
    ],
    [
      [2, 3, 4, 7, 8],
      [5, 6],
    ],
  ].map((routes) => createPlan(twins, routes));
  expect(comparePlans(...plans).moved).toHaveLength(3);
});

test("comparePlans refuses plans on different distances", () => {
  const data = instanceData(toy);
  const wider = createInstance({ ...data, farms: data.farms.map((farm) => ({ ...farm, x: 2 * farm.x })) });
  expect(() => comparePlans(apart, createPlan(wider, routeData(apart)))).toThrow(/distances/);
});

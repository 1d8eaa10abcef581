import { expect, test } from "vitest";
import {
  createInstance,
  createPlan,
  extendInstance,
  hillClimb,
  instanceData,
  landscape,
  loadInstance,
} from "../../src";
import { brokenPairs } from "../../src/study/local-optima";

/** Two trucks alike, and two pairs of farms that each fill one. */
const pairs = createInstance({
  name: "pairs",
  grades: [{ name: "A", quota: 0, price: 1 }],
  trucks: [{ capacity: 200 }, { capacity: 200 }],
  plant: { id: "p", x: 0, y: 0 },
  farms: [
    [10, 0],
    [10, 3],
    [-10, 0],
    [-10, 4],
  ].map(([x, y], at) => ({ id: at + 1, x, y, grade: "A", litres: 100 })),
});

test("plans that differ by alike trucks or by direction are one, unless that changes the score", () => {
  const ends = new Set(
    Array.from({ length: 60 }, (_, at) =>
      JSON.stringify(hillClimb(pairs, { seed: at + 1 }).routes.map(({ farms }) => farms.map(({ id }) => id))),
    ),
  );
  expect(ends.size).toBeGreaterThan(3);
  expect(landscape(pairs, { seeds: 60 }).optima).toMatchObject([{ share: 1, distance: 0 }]);
  const data = instanceData(pairs);
  const unalike = createInstance({ ...data, trucks: [{ capacity: 200 }, { capacity: 201 }] });
  expect(landscape(unalike, { seeds: 60 }).optima).toHaveLength(2);
  const directed = extendInstance(pairs, { costs: [{ name: "first leg", route: ({ legs }) => legs[0].distance }] });
  expect(landscape(directed, { seeds: 60, moves: ["swap"] }).optima.length).toBeGreaterThan(1);
});

test("each optimum is where its seeds end, and the shares add up", () => {
  const valley = loadInstance("valley");
  const { optima, figure, text } = landscape(valley, { seeds: 30 });
  for (const { seeds, profit } of optima)
    for (const seed of seeds) expect(hillClimb(valley, { seed }).profit).toBeCloseTo(profit, 6);
  expect(optima.reduce((sum, { share }) => sum + share, 0)).toBeCloseTo(1, 9);
  expect(text).toContain(`${optima.length} distinct local optima`);
  expect(figure.data[0].x).toEqual(optima.filter(({ feasible }) => feasible).map(({ distance }) => distance));
  expect(() => landscape(valley, { iterations: 2 })).toThrow("Give more iterations");
});

test("the distance counts the legs that the other plan does not drive", () => {
  const plan = (...routes) => createPlan(pairs, routes);
  expect(brokenPairs(plan([1, 2], [3, 4]), plan([4, 3], [2, 1]))).toBe(0);
  expect(brokenPairs(plan([1, 3], [2, 4]), plan([1, 2], [3, 4]))).toBe(2);
  expect(brokenPairs(plan([1], [2, 3, 4]), plan([1, 2], [3, 4]))).toBe(2);
});

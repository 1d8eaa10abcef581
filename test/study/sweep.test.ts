import { expect, test } from "vitest";
import { loadInstance } from "../../src/formats";
import { sweep } from "../../src/study/sweep";
import { plotSweep, sweepTable } from "../../src/views/what-if";
import { fixture } from "../formats/support";
import { bruteForce } from "../support/tiny";

const herd = loadInstance(fixture("herd.txt"));
const QUICK = { iterations: 500 };

test.each([
  { vary: "quota", grade: "B", values: [0, 3500, 4000, 5000] },
  { vary: "price", grade: "A", values: [0.65, 2] },
  { vary: "trucks", values: [1, 2, 3] },
  { vary: "capacity", truck: 1, values: [500, 3400, 4200] },
  { vary: "capacity", values: [3000, 4000] },
])("a sweep of $vary finds the best profit at each value, or that there is none", async (whatIf) => {
  const { points } = await sweep(herd, whatIf, QUICK);
  const profits = points.map(({ result }) => (result?.feasible ? result.profit.toFixed(6) : undefined));
  expect(profits).toEqual(points.map(({ instance }) => bruteForce(instance)?.profit.toFixed(6)));
  expect(new Set(profits).size).toBeGreaterThan(1);
});

test("added trucks copy the last one, with the farms that it can reach", async () => {
  const base = loadInstance(fixture("herd-v1.json"));
  const { points } = await sweep(base, { vary: "trucks", values: [1, 3] }, QUICK);
  expect(points[1].instance.trucks[2]).toMatchObject({ capacity: 6500, costPerDistance: 1.5, start: { id: "yard" } });
  expect(points.map(({ instance }) => instance.farms[0].trucks)).toEqual([[1], [1]]);
  const grown = await sweep(points[0].instance, { vary: "trucks", values: [2] }, QUICK);
  expect(grown.points[0].instance.farms[0].trucks).toEqual([1, 2]);
});

test("profit never rises with a quota, however short the search", async () => {
  const values = [0, 1000, 2000, 3000, 4000, 5000];
  const { points } = await sweep(
    loadInstance("cooperative"),
    { vary: "quota", grade: "Industrial", values },
    { iterations: 100 },
  );
  const profits = points.filter(({ result }) => result.feasible).map(({ result }) => result.profit);
  expect(profits.length).toBeGreaterThan(1);
  expect(profits).toEqual(profits.toSorted((a, b) => b - a));
});

test.each([
  [{ vary: "cost", values: [1] }, /Choose one of: quota, price, trucks, capacity/],
  [{ vary: "quota", grade: "Z", values: [1] }, /grade is "Z"/],
  [{ vary: "quota", grade: "A", values: [] }, /at least one number/],
  [{ vary: "price", grade: "B", values: [0.5, 2] }, /With price 2: price of grade B is 2, above/],
])("%j is refused", async (whatIf, message) => {
  await expect(sweep(herd, whatIf)).rejects.toThrow(message);
});

test("the figure and the table show where no plan can exist", async () => {
  const swept = await sweep(herd, { vary: "quota", grade: "B", values: [5000, 0] }, QUICK);
  const { data, layout } = plotSweep(swept);
  expect(layout.xaxis.title.text).toBe("quota of B (L)");
  expect(data).toMatchObject([
    { x: [0, 5000], y: [expect.closeTo(swept.points[1].result.profit, 2), null] },
    { name: "no plan can exist", x: [5000] },
    { name: "as it stands", x: [2500, 2500] },
  ]);
  expect(sweepTable(swept).column("outcome").values).toEqual(["no plan can exist", "feasible"]);
  expect(sweepTable(swept).column("litres short").values[0]).toBe(749.5);
});

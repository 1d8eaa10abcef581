// Small files that were once misread, each standing for a kind of fault.
import { expect, test } from "vitest";
import { loadInstance, loadPlan } from "../../src/formats";
import { evaluate } from "../../src/model";
import { solve } from "../../src/solve";
import { fixture, heard, quiet, refusalOf } from "./support";

const at = (name) => fixture(`cases/${name}`);
const LONE = { trucks: [9000], grades: [{ name: "A", price: 0.5 }] };
const optionsFor = (name) => (name.endsWith(".csv") ? LONE : {});

test.each([
  ["clean.xlsx", 2800, /^$/],
  ["trucks-total.xlsx", 2800, /row 4: this row is taken for a total/],
  ["farms-grand-total.xlsx", 2800, /row 5: this row is taken for a total/],
  ["minutes-sheet.xlsx", 2800, /"travel minutes" is ignored/],
  ["history-sheet.xlsx", 2800, /"history" is ignored/],
  ["price-per-100.xlsx", 2800, /"price \(€\/100 L\)" is converted to money per litre: ÷ 100/],
  ["merged-cost.xlsx", 2500, /cell C3\): a merged cell/],
  ["two-row-header.xlsx", 2800, /^$/],
  ["number-of-trucks.xlsx", 2800, /"number" is read as a count/],
  ["hidden-row.xlsx", 2800, /row 4 \("Elm"\) is hidden/],
  ["r-export.csv", 1400, /^$/],
  ["swapped-row.csv", -5030.22, /line 4: warning: "Elm" is 4,002 km away.*Swapping .* to -40.4, -73,/],
  ["no-break-spaces.txt", 2840, /^$/],
  ["truck-as-text.json", 1400, /^$/],
  ["star.vrp", -6, /^$/],
])("%s earns %d", async (name, profit, notes) => {
  const result = await solve(loadInstance(at(name), { ...quiet, ...optionsFor(name) }), { iterations: 50 });
  expect(result).toMatchObject({ feasible: true, profit: expect.closeTo(profit, 2) });
  expect(heard(at(name), optionsFor(name)).notes).toMatch(notes);
});

test.each([
  ["cost-per-day.xlsx", /cell C1\): the header is "cost \(per day\)".*per km/],
  ["formula-quota.xlsx", /cell B2\): quota is the formula "=3500\*2".*save it/],
  ["unquoted-thousands.csv", /line 3, column 5: .*"3,500" cut in two. Put quotes/],
])("%s is refused", (name, message) => {
  expect(refusalOf(at(name), optionsFor(name))).toMatch(message);
});

test("ids are read as they are displayed", () => {
  expect(heard(at("padded-ids.xlsx")).farms.map(({ id }) => id)).toEqual(["0007", "0012"]);
});

test("degrees and minutes are read", () => {
  expect(heard(at("degrees-minutes.csv"), LONE).farms).toMatchObject([{ latitude: -40.6, longitude: -73.2 }]);
});

test("a blank farm does not become the plant in silence", () => {
  expect(heard(at("dry-farm.csv"), { ...LONE, plant: [0, 0] }).notes).toMatch(/line 2: "Yew".*taken for the plant/);
});

test.each([
  ["course.txt", "spaced-plan.txt", { rules: "report" }, 2840, 1],
  ["hyphen.csv", "hyphen-plan.txt", { ...LONE, rules: { collect: "optional" } }, 880, 1],
  ["plain.vrp", "no-hash.sol", {}, -16, 1],
  ["plain.vrp", "route-number.sol", { trucks: [2, 10] }, -16, 2],
])("for %s, %s is read", (name, plan, options, profit, number) => {
  expect(evaluate(loadPlan(loadInstance(at(name), options), at(plan)))).toMatchObject({
    feasible: true,
    profit,
    routes: [{ truck: { number } }],
  });
});

test("a limit without its colon is read", () => {
  expect(loadInstance(fixture("cases/limit-no-colon.vrp"), quiet).trucks[0].maxTime).toBe(12);
});

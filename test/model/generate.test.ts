import { expect, test } from "vitest";
import { generateInstance, instanceData, loadInstance, solve, withRules } from "../../src";
import { bruteForceVariant } from "../support/variants";

test("a seed fixes the instance", () => {
  const made = (seed) => instanceData(generateInstance({ farms: 40, seed })).farms;
  expect(made(1)).toEqual(made(1));
  expect(made(1)).not.toEqual(made(2));
});

test("generated instances have a plan even under the strictest rules", () => {
  for (let seed = 1; seed <= 36; seed++) {
    const instance = generateInstance({ farms: 1 + (seed % 6), seed });
    expect(bruteForceVariant(withRules(instance, { blending: "none" }))).toBeDefined();
  }
});

test("impossible sizes are refused with the range", () => {
  expect(() => generateInstance({ farms: 0 })).toThrow("from 1 to");
  expect(() => generateInstance({ farms: 10, grades: 3, trucks: 2 })).toThrow("from 3 to 10");
});

test.each(["toy", "blend", "valley", "county", "roads", "region", "tankers", "uplands"])(
  "the bundled %s has a feasible plan",
  async (name) => {
    expect((await solve(loadInstance(name), { iterations: 10_000 })).feasible).toBe(true);
  },
);

test("blending pays on blend", async () => {
  const profit = async (blending) =>
    (await solve(loadInstance("blend", { rules: { blending } }), { iterations: 3000 })).profit;
  expect(await profit("full")).toBeGreaterThan((await profit("none")) + 50);
});

import { describe, expect, test } from "vitest";
import { buildMilp, checkMilp, milpValues } from "../../src/exact";
import { Random } from "../../src/helpers/random";
import { createInstance, createPlan, evaluate, generateInstance, InputError, withRules } from "../../src/model";
import { cutSubtours, solveMilp } from "../../src/solve";
import { randomPlan, tinyInstance } from "../support/tiny";
import { scaled, seeds, twoVillages } from "./instances";

const brokenNumbers = (check) => [...new Set(check.constraints.filter((row) => !row.holds).map((row) => row.number))];

describe("a plan as values", () => {
  const milp = buildMilp(twoVillages);
  const plan = createPlan(twoVillages, [
    ["a", "b"],
    ["c", "d"],
  ]);

  test("sets x, y, z, w, v and u, and nothing else", () => {
    const set = Object.entries(milpValues(milp, plan)).filter(([, value]) => value !== 0);
    expect(Object.fromEntries(set)).toEqual({
      ...{ x_P_a_k1: 1, x_a_b_k1: 1, x_b_P_k1: 1, x_P_c_k2: 1, x_c_d_k2: 1, x_d_P_k2: 1 },
      ...{ y_a_k1_A: 1, y_b_k1_A: 1, y_c_k2_A: 1, y_d_k2_B: 1, z_k1_A: 1, z_k2_B: 1 },
      ...{ w_k1_A: 700, w_k2_B: 300, v_A_A: 600, v_A_B: 100, v_B_B: 300, u_a: 1, u_b: 2, u_c: 1, u_d: 2 },
    });
  });

  test("gives each constraint's two sides and slack", () => {
    const rows = Object.fromEntries(checkMilp(milp, plan).constraints.map((row) => [row.name, row]));
    expect(rows.c4_k1).toMatchObject({ about: "truck 1", left: 700, sense: "<=", right: 800, slack: 100, holds: true });
    expect(rows.c15_A).toMatchObject({ left: 600, sense: ">=", right: 500, slack: 100 });
    expect(rows.c13).toMatchObject({ left: 1000, sense: "=", right: 1000, slack: 0 });
  });

  test.each([
    [{ x_P_b_k1: 1 }, [6, 7, 8]],
    [{ z_k2_A: 1 }, [9, 10]],
    [{ z_k1_A: 0 }, [11]],
    [{ w_k2_B: 301, v_B_B: 301 }, [12, 13]],
    [{ v_A_A: 700 }, [14]],
    [{ v_A_A: 700, v_A_B: 0 }, [15]],
    [{ u_b: 1 }, [17]],
    [{ z_k1_A: 0.9 }, [18]],
    [{ u_a: -1 }, [20]],
  ])("changed by %o, it breaks %o", (change, numbers) => {
    expect(brokenNumbers(checkMilp(milp, { ...milpValues(milp, plan), ...change }))).toEqual(numbers);
  });

  test("meets the model exactly when evaluate finds it feasible, and earns the same", () => {
    let feasible = 0;
    for (const seed of seeds(600)) {
      const instance = tinyInstance(seed);
      const anyPlan = randomPlan(instance, new Random(seed));
      const [check, evaluation] = [checkMilp(buildMilp(instance), anyPlan), evaluate(anyPlan)];
      expect(check.feasible, instance.name).toBe(evaluation.feasible);
      if (check.feasible) feasible++;
      if (evaluation.violations.some(({ kind }) => kind === "access")) continue;
      expect(check.objective, instance.name).toBeCloseTo(evaluation.profit, 8);
      expect(brokenNumbers(check)).toEqual(
        expect.arrayContaining(evaluation.violations.map((each) => each.constraint)),
      );
    }
    expect(feasible).toBeGreaterThan(scaled(40));
  });

  test("is refused with a name or a value that the model cannot have", () => {
    expect(() => checkMilp(milp, { x_a_z_k1: 1 })).toThrow(/no variable "x_a_z_k1". Names look like x_/);
    expect(() => checkMilp(milp, { w_k1_A: NaN })).toThrow("w_k1_A is NaN. Give a number.");
  });
});

test("without plant blending, a truck may not call its load worse than it is", async () => {
  const instance = createInstance({
    grades: [
      { name: "A", price: 1 },
      { name: "B", price: 0.5, quota: 100 },
    ],
    trucks: [{ capacity: 100 }],
    plant: { id: 1, x: 0, y: 0 },
    farms: [{ id: 2, x: 1, y: 0, grade: "A", litres: 100 }],
  });
  expect((await solveMilp(buildMilp(instance))).objective).toBe(48);
  expect((await solveMilp(buildMilp(withRules(instance, "report")))).status).toBe("infeasible");
});

test("subtours appear without (17), and cutting them ends at the optimum", async () => {
  const rounds = await cutSubtours(twoVillages);
  const compact = await solveMilp(buildMilp(twoVillages));
  expect(rounds[0].subtours.length).toBeGreaterThan(0);
  expect(rounds[0].objective).toBeGreaterThan(compact.objective + 1);
  expect(brokenNumbers(checkMilp(buildMilp(twoVillages), rounds[0].values))).toEqual([17]);
  expect(rounds.at(-1)).toMatchObject({
    status: "optimal",
    subtours: [],
    objective: expect.closeTo(compact.objective, 8),
  });
});

test("out of time, the bound still holds", async () => {
  const { status, bound } = await solveMilp(buildMilp(twoVillages), { time: 0 });
  expect(status).toBe("time");
  expect(bound).toBeGreaterThanOrEqual((await solveMilp(buildMilp(twoVillages))).objective);
});

test("a model too large to build or to solve is refused with its size", async () => {
  expect(() => buildMilp(generateInstance({ farms: 2000, seed: 1 }))).toThrow(
    /2,000 farms.* about [\d,]{9,} variables/,
  );
  await expect(solveMilp(buildMilp(generateInstance({ farms: 145, trucks: 3, seed: 1 })))).rejects.toThrow(
    /has 64,\d{3} variables/,
  );
});

test("bad options are refused", async () => {
  expect(() => buildMilp(twoVillages, { subtours: ["a"] })).toThrow(InputError);
  expect(() => buildMilp(twoVillages, { subtours: [["a", "z"]] })).toThrow(/no farm "z"/);
  await expect(solveMilp(buildMilp(twoVillages), { time: -1 })).rejects.toThrow(/time is -1/);
});

import { describe, expect, test } from "vitest";
import { buildMilp, checkMilp } from "../../src/exact";
import { createInstance, evaluate, generateInstance, InputError, instanceData, routeData } from "../../src/model";
import { cutSubtours, prove, solve, solveMilp, upperBound } from "../../src/solve";
import { fixture, regression } from "../support/fixtures";
import { bruteForce } from "../support/tiny";
import { seeds, tinyExtreme, twoVillages } from "./instances";

describe("at extreme scales", () => {
  test("roads of tens of billions are proved", async () => {
    expect(await prove(fixture("prove-throws"))).toMatchObject({
      optimal: true,
      profit: expect.closeTo(-76896133787.66, 1),
    });
  });

  test("billions of litres at a tiny price are solved", async () => {
    const solution = await solveMilp(buildMilp(fixture("milp-false-optimal")));
    expect(solution).toMatchObject({ status: "optimal", objective: expect.closeTo(0.6568, 4) });
  });

  test("the prover is right, and the MILP is right or refuses", async () => {
    let refused = 0;
    // On the stored ones, HiGHS fails or is wrong even in good units.
    const stored = [1, 2, 3, 4].map((number) => regression(`extreme-scales-${number}`));
    for (const instance of [...seeds(30).map((seed) => tinyExtreme(seed + 1)), ...stored]) {
      const best = bruteForce(instance);
      const { revenue, cost } = best ? evaluate(best.plan) : { revenue: 0, cost: 0 };
      const digits = -Math.log10(1e-6 * (revenue + cost) + 1e-4 * instance.grades[0].price);
      const right = best ? expect.closeTo(best.profit, digits) : -Infinity;
      expect(await prove(instance), instance.name).toMatchObject({ stopped: "proof", bound: right });
      const solution = await solveMilp(buildMilp(instance)).catch((error) => error);
      if (solution instanceof InputError && /too coarse.*"exact"/.test(solution.message)) refused++;
      else expect(solution, instance.name).toMatchObject({ objective: right });
    }
    expect(refused).toBeLessThan(5);
  });

  test("a row of the user's own is not taken for a fault of HiGHS's", async () => {
    const milp = buildMilp(twoVillages);
    const never = {
      number: 21,
      name: "never",
      about: "",
      sense: ">=",
      left: { constant: 0, terms: [[1, "z_k1_A"]] },
      right: { constant: 2, terms: [] },
    };
    expect((await solveMilp({ ...milp, constraints: [...milp.constraints, never] })).status).toBe("infeasible");
  });
});

describe("an interrupt", () => {
  const instance = generateInstance({ farms: 40, trucks: 4, seed: 1 });
  const soon = () => ({ time: 1000, signal: AbortSignal.timeout(600) });

  test("stops solveMilp and cutSubtours, with bounds that hold", async () => {
    const { profit } = await solve(instance, { iterations: 2000 });
    for (const solution of [
      await solveMilp(buildMilp(instance), soon()),
      (await cutSubtours(instance, soon())).at(-1),
    ]) {
      expect(solution.status).toBe("interrupt");
      expect(solution.bound).toBeGreaterThanOrEqual(profit);
    }
  });

  test("by Ctrl-C is heard by every exact method", async () => {
    const large = generateInstance({ farms: 300, seed: 1 });
    const before = process.listeners("SIGINT");
    const runs = [
      solveMilp(buildMilp(instance), { time: 1000 }),
      prove(large, { time: 1000 }),
      upperBound(large, { time: 1000 }),
    ];
    await new Promise((resolve) => setTimeout(resolve, 200));
    for (const listener of process.listeners("SIGINT")) if (!before.includes(listener)) listener("SIGINT");
    expect(await Promise.all(runs)).toMatchObject([
      { status: "interrupt" },
      { stopped: "interrupt" },
      expect.any(Number),
    ]);
  });
});

test("a model that is solved on another thread gives values that meet it", async () => {
  // Trucks that can take no farm make the model large, and no harder.
  const data = instanceData(twoVillages);
  const milp = buildMilp(createInstance({ ...data, trucks: [...data.trucks, ...Array(40).fill({ capacity: 1 })] }));
  expect(milp.variables.length).toBeGreaterThan(1000);
  const { status, values, objective } = await solveMilp(milp);
  expect(status).toBe("optimal");
  expect(checkMilp(milp, values)).toMatchObject({ feasible: true, objective: expect.closeTo(objective, 6) });
  expect(objective).toBeCloseTo((await prove(milp.instance)).profit, 6);
});

test("an exact run replays to the same routes wherever it was cut short", async () => {
  for (let seed = 1; seed <= 8; seed++) {
    const instance = generateInstance({ farms: 16, trucks: 3, seed });
    const controller = new AbortController();
    let points = 0;
    const onProgress = ({ bound }) => bound !== undefined && ++points >= seed && controller.abort();
    const iterations = seed % 2 ? 3000 : 3;
    const result = await solve(instance, { method: "exact", iterations, signal: controller.signal, onProgress });
    const again = await solve(instance, JSON.parse(JSON.stringify(result.replay)));
    expect(routeData(again), `seed ${seed}`).toEqual(routeData(result));
  }
});

import { describe, expect, test } from "vitest";
import { MOVES } from "../../src/climb/released";
import { generateInstance, InputError, routeData, withRules } from "../../src/model";
import { solve } from "../../src/solve";
import { METHODS } from "../../src/solve/built-in";

const instance = generateInstance({ farms: 120, seed: 2 });
const small = generateInstance({ farms: 12, seed: 3 });
const HEURISTICS = ["search", "climb", "ils", "annealing"] as const;

async function expectReplay(result) {
  const again = await solve(result.plan.instance, JSON.parse(JSON.stringify(result.replay)));
  expect(routeData(again)).toEqual(routeData(result));
}

function interruptedAt(iteration) {
  const controller = new AbortController();
  return { signal: controller.signal, onProgress: (point) => point.iteration >= iteration && controller.abort() };
}

describe.each(HEURISTICS)("%s", (method) => {
  test("gives the same plan for the same seed and iterations, and another for another seed", async () => {
    const [one, same, other] = await Promise.all(
      [5, 5, 6].map((seed) => solve(instance, { method, seed, iterations: 150 })),
    );
    expect(one).toMatchObject({ method, seed: 5, iterations: 150, stopped: "iterations" });
    expect(routeData(same)).toEqual(routeData(one));
    expect(routeData(other)).not.toEqual(routeData(one));
    await expectReplay(one);
  });

  test("replays a timed run exactly", async () => {
    const result = await solve(instance, { method, time: 0.4 });
    expect(result.stopped).toBe("time");
    await expectReplay(result);
  });

  test("returns its best plan when interrupted, and replays that too", async () => {
    const result = await solve(instance, { method, time: 100, ...interruptedAt(300) });
    expect(result.stopped).toBe("interrupt");
    expect(result.feasible ? result.profit : 0).toBeCloseTo(result.trace.at(-1).best ?? 0, 6);
    await expectReplay(result);
  });

  test("stops at a target", async () => {
    const options = {
      method,
      iterations: method === "annealing" ? 60_000 : 1000,
      ...(method === "climb" && { restarts: 99 }),
    };
    const whole = await solve(small, options);
    const result = await solve(small, { ...options, target: whole.profit });
    expect(result.stopped).toBe("target");
    expect(result.iterations).toBeLessThan(whole.iterations);
    expect(result.profit).toBeCloseTo(whole.profit, 2);
    await expectReplay(result);
  });

  test("is never worse than a feasible start, which may come from other rules", async () => {
    const from = await solve(withRules(instance, { blending: "none" }), { iterations: 3000 });
    const result = await solve(instance, { method, from, iterations: 50 });
    expect(result.profit).toBeGreaterThanOrEqual(from.profit - 1e-6);
    await expectReplay(result);
  });

  test("mends an infeasible start", async () => {
    const from = [{ truck: 1, farms: small.farms.slice(0, 3).map((farm) => farm.id) }];
    const result = await solve(small, { method, from, target: 0, ...(method === "climb" && { restarts: 9 }) });
    expect(result.feasible).toBe(true);
  });
});

test("a long run keeps a short trace, whose best never falls", async () => {
  const { trace, profit } = await solve(small, { method: "annealing", iterations: 200_000 });
  expect(trace.length).toBeLessThan(600);
  expect([trace[0].iteration, trace.at(-1).iteration]).toEqual([0, 200_000]);
  const bests = trace.map((point) => point.best ?? -Infinity);
  expect(bests).toEqual(bests.toSorted((a, b) => a - b));
  expect(bests.at(-1)).toBeCloseTo(profit, 6);
});

test("a target out of reach does not run for ever", async () => {
  expect((await solve(generateInstance({ farms: 3 }), { target: 1e9 })).stopped).toBe("iterations");
});

test.each(METHODS)("%s returns a plan at once if its signal is already aborted", async (method) => {
  const result = await solve(instance, { method, signal: AbortSignal.abort() });
  expect(result.stopped).toBe("interrupt");
  expect(result.uncollected).toEqual([]);
});

test("no SIGINT listener is added before the first await, or left behind by a failure", async () => {
  const before = process.listenerCount("SIGINT");
  const running = solve(small, { onProgress: () => expect.unreachable("the callback fails") });
  expect(process.listenerCount("SIGINT")).toBe(before);
  await expect(running).rejects.toThrow("the callback fails");
  expect(process.listenerCount("SIGINT")).toBe(before);
});

describe("exact", () => {
  test("proves its plan, with one trace for the search and the proof", async () => {
    const result = await solve(small, { method: "exact" });
    expect(result).toMatchObject({ method: "exact", stopped: "proof", optimal: true, bound: result.profit });
    expect([result.trace[0].bound, result.trace.at(-1).bound]).toEqual([undefined, result.profit]);
    await expectReplay(result);
  });

  test("replays a proof that was cut short", async () => {
    const result = await solve(instance, { method: "exact", time: 0.6 });
    expect(result.optimal).toBe(false);
    expect(result.bound).toBeGreaterThan(result.profit);
    await expectReplay(result);
  });

  test("stops at a target", async () => {
    expect((await solve(instance, { method: "exact", target: 0 })).stopped).toBe("target");
  });
});

describe("workers", () => {
  test("give the same plan every time, and never a worse one than a single thread", async () => {
    const alone = await solve(instance, { iterations: 2000 });
    const [one, same] = [
      await solve(instance, { iterations: 2000, workers: 3 }),
      await solve(instance, { iterations: 2000, workers: 3 }),
    ];
    expect(one.profit).toBeGreaterThanOrEqual(alone.profit);
    expect(routeData(same)).toEqual(routeData(one));
    await expectReplay(one);
  });

  test("all stop when one reaches the target", async () => {
    const { profit: target } = await solve(instance, { iterations: 300 });
    const result = await solve(instance, { target, time: 1000, workers: 2 });
    expect(result.stopped).toBe("target");
    await expectReplay(result);
  });

  test("can be interrupted, and replayed on one thread", async () => {
    const result = await solve(instance, { time: 1000, workers: 2, ...interruptedAt(2000) });
    expect(result).toMatchObject({ stopped: "interrupt", feasible: true, seed: 1 });
    await expectReplay(result);
  });

  test("take the report's moves", async () => {
    expect((await solve(small, { method: "climb", moves: MOVES, workers: 2 })).stopped).toBe("local optimum");
  });
});

test.each([
  [{ method: "genetic" }, /Choose one of: search, climb/],
  [{ seconds: 1 }, /no option "seconds"/],
  [{ time: 0 }, /time is 0/],
  [{ time: "5" }, /time is "5"/],
  [{ iterations: 1.5 }, /iterations is 1.5/],
  [{ target: NaN }, /target is NaN/],
  [{ seed: -1 }, /seed is -1/],
  [{ workers: 0 }, /workers is 0/],
  [{ from: "plan.json" }, /from is "plan.json"/],
  [{ from: null }, /from is null/],
  [{ from: [[999]] }, /no farm 999/],
  [{ restarts: 2 }, /only for climb/],
  [{ moves: ["swap"] }, /not for search/],
  [{ pace: ["soon"] }, /pace is a list/],
  [{ method: "ils", moves: [{ ...MOVES[0] }], workers: 2 }, /cannot be sent to other threads/],
])("the options %j are refused", async (options, message) => {
  const failure = await solve(small, options).catch((error) => error);
  expect(failure).toBeInstanceOf(InputError);
  expect(failure.message).toMatch(message);
});

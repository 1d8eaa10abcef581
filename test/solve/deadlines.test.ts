// An iteration that outlasts the run's time is abandoned. The clock here gains a millisecond whenever it is read.
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { generateInstance, routeData, solve } from "../../src";

beforeEach(() => {
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => now++);
});
afterEach(() => vi.restoreAllMocks());

const large = (variant = {}) => generateInstance({ farms: 400, ...variant });

test.each(["ils", "tabu", "memetic", "clusters"])("%s keeps its time, and its run still replays", async (method) => {
  const instance = large({ maxTime: true });
  const run = await solve(instance, { method, time: 0.5 });
  expect(run.stopped).toBe("time");
  // Beyond the 0.2 s in which an iteration may finish, the clock is read only to close the run.
  expect(run.seconds).toBeLessThan(0.72);
  expect(routeData(await solve(instance, run.replay))).toEqual(routeData(run));
});

test("a run's first start is never abandoned, so a run with next to no time replays too", async () => {
  const run = await solve(large(), { method: "ils", time: 0.02 });
  expect(run).toMatchObject({ stopped: "time" });
  expect(routeData(await solve(large(), run.replay))).toEqual(routeData(run));
});

test("a search that has no time for its first plan returns a start, or the plan that it was given", async () => {
  const run = await solve(large(), { time: 0.01 });
  expect(run).toMatchObject({ method: "search", stopped: "time", iterations: 0, uncollected: [], replay: undefined });
  expect(run.seconds).toBeLessThan(0.25);

  const from = await solve(large(), { iterations: 50 });
  expect(routeData(await solve(large(), { time: 0.01, from: routeData(from) }))).toEqual(routeData(from));
});

test("a method of one's own finishes its iteration", async () => {
  function* slow(_, { start, descend }) {
    const plan = start();
    while (performance.now() < 2000);
    yield descend(plan);
  }
  const run = await solve(generateInstance({ farms: 12 }), { method: slow, time: 1 });
  expect(run.iterations).toBe(1);
});

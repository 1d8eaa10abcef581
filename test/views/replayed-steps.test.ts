// The steps of the textbook methods, explained.
import { expect, test } from "vitest";
import { hillClimb, loadInstance, player, routeData, solve, whyThisMove } from "../../src";
import { planAt } from "../../src/model/runs/snapshot";
import { seeds } from "../support/seeds";

const valley = loadInstance("valley", { rules: "report" });
const stepsOf = (run) => seeds(run.iterations).map((step) => whyThisMove(run, step));

test("a step of a run with restarts is explained as a plain climb's is, however long the run", async () => {
  const [climb, run] = [hillClimb(valley), await solve(valley, { method: "climb", restarts: 30 })];
  expect(run.snapshots.length).toBeLessThan(run.iterations);
  const told = ({ text, accepted, examined }) => [text, accepted, examined.map(({ change }) => change)];
  for (const step of seeds(climb.iterations))
    expect(told(whyThisMove(run, step))).toEqual(told(whyThisMove(climb, step)));
  expect(whyThisMove(run, climb.iterations + 1).text).toMatch(/^The method begins a new climb here.* Step \d+/);
  expect(whyThisMove(run, 3).text).toBe(whyThisMove(climb, 3).text);
  expect(() => whyThisMove(run, run.iterations + 1)).toThrow(`from 1 to ${run.iterations}`);
});

test.each([
  [
    "annealing",
    /Taken by chance: at a temperature of [\d.]+, such a loss is taken [\d.e-]+% of|Taken because it eases/,
  ],
  ["tabu", /Taken because tabu search always moves, and this is the best of the \d+ neighbours of \d+ that/],
])("every step of %s that loses says why it was taken, in the player too", async (method, reason) => {
  const run = await solve(valley, { method, iterations: 400 });
  const losing = stepsOf(run).filter(({ gain }) => gain < -1e-6);
  expect(losing.length).toBeGreaterThan(10);
  for (const { text } of losing) expect(text).toMatch(reason);
  expect(player(run).html()).toMatch(reason);
});

test("the steps of a timed run are those that it made", async () => {
  const run = await solve(valley, { method: "annealing", time: 0.1, seed: 3 });
  for (const snapshot of run.snapshots.slice(1).filter((_, at) => at % 20 === 0)) {
    expect(routeData(whyThisMove(run, snapshot.iteration).after)).toEqual(routeData(planAt(valley, snapshot)));
  }
});

test("a method of one's own can give its reasons, and is never run again for them", async () => {
  let runs = 0;
  function* wander(instance, { start, randomNeighbour, because }) {
    runs++;
    for (let plan = start(), step = 1; ; step++) {
      if (step === 2) because("I felt like it.");
      yield (plan = randomNeighbour(plan).plan);
    }
  }
  const steps = stepsOf(await solve(valley, { method: wander, iterations: 3 }));
  expect(steps.map(({ text }) => text.endsWith("I felt like it."))).toEqual([false, true, false]);
  expect([runs, steps[1].examined.length]).toEqual([1, 0]);
});

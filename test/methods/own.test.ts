import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import * as library from "../../src";
import {
  best,
  createPlan,
  generateInstance,
  hillClimb,
  InputError,
  loadInstance,
  routeData,
  runExperiment,
  solve,
  sourceOf,
} from "../../src";
import { NAMED_MOVES } from "../../src/climb/options/moves";
import { milkrun, scratch } from "../support/cli";

const valley = loadInstance("valley");

function* walk(instance, { start, randomNeighbour, random }, { daring = 0.1 }) {
  let plan = start();
  for (;;) {
    const next = randomNeighbour(plan);
    if (next.gain > 0 || random.next() < daring) plan = next.plan;
    yield plan;
  }
}

function fileWith(code, name = "walk.ts") {
  const path = join(scratch(), name);
  writeFileSync(path, code);
  return path;
}

const story = (run) => [routeData(run), run.trace.map(({ iteration, score }) => [iteration, score])];
const outcomes = ({ runs }) => runs.map(({ seed, profit, routes }) => [seed, profit, routes]);

test("a seed gives the same run in a cell, from a file, from the command line and on workers", async () => {
  const path = fileWith(`export default ${walk}`);
  const options = { seed: 5, iterations: 300, parameters: { daring: 0.02 } };
  const inCell = await solve(valley, { method: walk, ...options });
  expect(inCell).toMatchObject({ method: "walk", iterations: 300, stopped: "iterations" });
  expect(story(await solve(valley, { method: path, ...options }))).toEqual(story(inCell));
  expect(story(await solve(valley, { method: walk, ...options, seed: 6 }))).not.toEqual(story(inCell));

  const flags = ["--seed", 5, "--iterations", 300, "--parameters", "daring=0.02", "--json"];
  const { routes } = JSON.parse(milkrun(["solve", "valley", "--method", path, ...flags]).stdout);
  expect(routes.map(({ truck, farms }) => ({ truck, farms }))).toEqual(routeData(inCell));

  const onTwo = await solve(valley, { method: path, ...options, workers: 2 });
  expect(story(await solve(valley, { ...onTwo.replay, method: walk }))).toEqual(story(onTwo));
});

test("an experiment gives the same runs on workers and after a resume, and notices an edited method", async () => {
  const path = fileWith(`export ${walk}`);
  const design = { instances: [valley], seeds: 4, iterations: 100 };
  const whole = outcomes(await runExperiment({ ...design, methods: [walk] }));
  expect(whole).toHaveLength(4);
  expect(outcomes(await runExperiment({ ...design, methods: [path], workers: 2 }))).toEqual(whole);

  for (const method of [walk, path]) {
    const saved = { ...design, methods: [{ name: "mine", method }], out: join(scratch(), "runs"), workers: 1 };
    expect((await runExperiment({ ...saved, shard: "1/2" })).runs).toHaveLength(2);
    expect(outcomes(await runExperiment(saved))).toEqual(whole);
    if (method === path) writeFileSync(path, readFileSync(path, "utf8").replace("gain > 0", "gain > 1"));
    else
      saved.methods[0].method = function* walk(instance, { start }) {
        yield start();
      };
    await expect(runExperiment(saved)).rejects.toThrow(/mine/);
  }
});

test("an async method may call solve, and the best plan that it yields is kept", async () => {
  const found = [];
  async function* polish(instance, { random, signal }) {
    for (;;) yield found[found.push(await solve(instance, { seed: random.below(99), iterations: 20, signal })) - 1];
  }
  const result = await solve(valley, { method: polish, iterations: 4 });
  expect(found).toHaveLength(4);
  expect(routeData(result)).toEqual(routeData(best(found)));
});

test("a timed run and an interrupted one end with their best plan, and a timed one replays", async () => {
  const timed = await solve(valley, { method: walk, time: 0.05 });
  expect(timed.stopped).toBe("time");
  expect(routeData(await solve(valley, timed.replay))).toEqual(routeData(timed));
  const stopped = await solve(valley, { method: walk, iterations: 1e12, signal: AbortSignal.timeout(50) });
  expect(stopped.stopped).toBe("interrupt");
  expect(stopped.snapshots.length).toBeLessThan(510);
});

test("every view of a run takes it, and a step without a named move is explained by what changed", async () => {
  function* climbs(instance, { random }) {
    for (;;) yield hillClimb(instance, { seed: random.below(1e6) });
  }
  for (const method of [walk, climbs]) {
    const run = await solve(valley, { method, iterations: 12 });
    for (const view of ["plotObjective", "plotRoutes", "plotLoads"]) expect(library[view](run).data).not.toEqual([]);
    expect(library.traceTable(run).values).toHaveLength(run.trace.length);
    expect(library.player(run).text).toContain(`The method ${method.name} on valley`);
    const [before, after] = run.trace.slice(-2);
    expect(library.whyThisMove(run, 12).gain).toBeCloseTo(after.score - before.score, 6);
  }
});

test.each([
  [
    "throws",
    function* (instance, { start }) {
      yield start();
      yield null.plan;
    },
    /failed at iteration 2 on valley, with seed 1\. TypeError/,
  ],
  [
    "yields a number",
    function* () {
      yield 7;
    },
    /This is 7, not a plan/,
  ],
  [
    "yields null",
    function* () {
      yield null;
    },
    /null, not a plan/,
  ],
  [
    "yields lists",
    function* () {
      yield [[2, 3]];
    },
    /createPlan\(instance, routes\)/,
  ],
  [
    "forgets await",
    function* (instance) {
      yield solve(instance, { iterations: 1 });
    },
    /Put await before it/,
  ],
  [
    "forgets the star of yield*",
    function* (instance, { start, descent }) {
      yield descent(start());
    },
    /yield\* before it/,
  ],
  [
    "yields a plan of another instance",
    function* () {
      yield hillClimb(loadInstance("toy"));
    },
    /of another instance/,
  ],
  [
    "visits a farm twice",
    function* (instance) {
      yield createPlan(instance, [[2, 2]]);
    },
    /once at most/,
  ],
  [
    "misspells an option of a tool",
    function* (instance, { start, descend }) {
      yield descend(start(), { repiar: true });
    },
    /Did you mean "repair"/,
  ],
  [
    "never yields",
    function* () {
      yield* [];
    },
    /Yield one at each iteration/,
  ],
  ["is no generator", (instance) => hillClimb(instance), /Declare it with function\*/],
])("a method that %s is told what to change", async (_, method, message) => {
  const failure = await solve(valley, { method }).catch((error) => error);
  expect(failure).toBeInstanceOf(InputError);
  expect(failure.message).toMatch(message);
});

test.each([
  ["export default function* (i, { start }) {\n  yield start(\n}", /walk.ts, line 3/],
  ["export default function* (i: unknown) {\n\n  throw new Error('no');\n}", /\(walk.ts, line 3\)/],
  ["function* walk() {}", /exports no function/],
  ["export function* one() {}\nexport function* two() {}", /walk.ts#one/],
])("the file %j is refused with the place", async (code, message) => {
  await expect(solve(valley, { method: fileWith(code) })).rejects.toThrow(message);
});

test("a parameter that the method never reads gets a warning", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  await solve(valley, { method: walk, parameters: { darling: 1 }, iterations: 3 });
  expect(warn.mock.calls).toEqual([['The method walk never read the parameter "darling". It reads daring.']]);
  warn.mockRestore();
});

test.each(["ils", "annealing", "tabu", "memetic"])("a copy of %s needs only the public toolkit", async (name) => {
  const instance = generateInstance({ farms: 12, seed: 2 });
  const copy = await solve(instance, { method: fileWith(sourceOf(name).code, `${name}.ts`), iterations: 400 });
  expect(story(copy)).toEqual(story(await solve(instance, { method: name, iterations: 400 })));
});

test("sourceOf finds every move", () => {
  for (const move of NAMED_MOVES) expect(sourceOf(move).code).toContain(`name: "${move.name}"`);
  expect(() => sourceOf("taboo")).toThrow('Did you mean "tabu"?');
});

test("a plan file keeps the penalties, and a replay only if it holds no code", async () => {
  const saved = async (options) => {
    const path = join(scratch(), "plan.json");
    library.savePlan(await solve(valley, { iterations: 5, ...options }), path);
    return JSON.parse(readFileSync(path, "utf8"));
  };
  expect(await saved({ method: walk })).not.toHaveProperty("replay");
  expect(await saved({ method: "climb", accept: () => true })).not.toHaveProperty("replay");
  expect(await saved({ method: "climb" })).not.toHaveProperty("penalties");
  const penalties = { overload: 3, shortfall: 1 };
  expect(await saved({ method: "climb", penalties: { overload: 3 } })).toMatchObject({
    penalties,
    replay: { penalties },
  });
});

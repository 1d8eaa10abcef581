// The workbench without a page: what it holds, how it judges and climbs, and how it undoes.
import { expect, test } from "vitest";
import * as milkrun from "../../src";
import {
  createInstance,
  createPlan,
  evaluate,
  generateInstance,
  hillClimb,
  instanceData,
  loadInstance,
  player,
  routeData,
  solve,
  whyNot,
} from "../../src";
import { Random } from "../../src/helpers/random";
import { Bench } from "../../src/views/player/browser/bench";
import { Climbing } from "../../src/views/player/browser/climbing";
import { dialsFor, turned } from "../../src/views/player/browser/dials";
import { accountAt, dropAt, placesFor } from "../../src/views/player/browser/places";
import { planCode } from "../../src/views/player/browser/takeaway";
import { packInstance, unpackInstance } from "../../src/views/player/packing";
import { reelOf } from "../../src/views/player/record";
import { awkwardValley } from "../support/awkward";
import { randomPlan, tinyInstance } from "../support/tiny";

const toy = loadInstance("toy");
const apart = createPlan(toy, [
  [2, 9, 3, 6],
  [4, 5],
  [7, 8],
]);
const benchOf = (run) => new Bench(JSON.parse(JSON.stringify(reelOf(run))));
const routesOn = (bench) => routeData(bench.state.plan());
const toTheEnd = () => true;

function dropFirst(bench, wanted) {
  const places = placesFor(bench.context, bench.state.instance.farms[4]);
  bench.add([dropAt(bench.context, places.find(wanted ?? Boolean))]);
}

function runCode(code, variables) {
  const scope = { ...milkrun, ...variables };
  return new Function("scope", `with (scope) return ${code}`)(scope);
}

test("an instance reaches the page exactly, whatever its distances", () => {
  const random = new Random(1);
  const base = instanceData(generateInstance({ farms: 20 }));
  const table = (distance) =>
    Array.from({ length: 21 }, (_, a) => Array.from({ length: 21 }, (_, b) => distance(a, b)));
  const tables = [
    (a, b) => a * b,
    (a, b) => (a + 2 * b) / 100,
    (a, b) => Math.sqrt(a + b),
    () => random.next(),
    () => 1e12 - random.below(1000),
    () => 0,
  ];
  const instances = [
    ...tables.map((distance) => createInstance({ ...base, distances: table(distance) })),
    ...Array.from({ length: 40 }, (_, seed) => tinyInstance(seed)),
    loadInstance("region"),
  ];
  for (const instance of instances)
    expect(unpackInstance(JSON.parse(JSON.stringify(packInstance(instance))))).toEqual(instance);
});

test("a table of road distances takes under half of its JSON, and the code at most 150 KB", () => {
  const data = instanceData(generateInstance({ farms: 150 }));
  const sites = [data.plant, ...data.farms];
  const distances = sites.map((a) => sites.map((b) => Number(Math.hypot(a.x - b.x, a.y - b.y).toFixed(2))));
  const { table } = packInstance(createInstance({ ...data, distances }));
  expect(table.base64.length).toBeLessThan(JSON.stringify(distances).length / 2);
  expect(Buffer.byteLength(player(apart).html())).toBeLessThan(150_000);
  expect(player(apart).html()).toBe(player(apart).html());
});

test("every place has whyNot's verdict, and a drop makes whyNot's plan", () => {
  const rules = new Set();
  for (let seed = 1; seed <= 40; seed++) {
    const instance = tinyInstance(seed);
    const choices = { moves: ["shift", "exchange", "reinsert"], penalties: { overload: 3 }, accept: "score" };
    const run = seed % 2 ? randomPlan(instance, new Random(seed), 0.2) : hillClimb(instance, { seed, ...choices });
    const bench = benchOf(run);
    bench.seek(Infinity);
    for (const place of bench.state.instance.farms.flatMap((farm) => placesFor(bench.context, farm))) {
      const { text, gain, barred, after } = whyNot(run, place.question);
      expect([accountAt(bench.context, place).text, place.gain, place.bar?.rule]).toEqual([text, gain, barred]);
      expect(routeData(dropAt(bench.context, place).moment().state.plan())).toEqual(routeData(after));
      rules.add(barred);
    }
  }
  expect(rules.size).toBeGreaterThan(6);
});

test("of trucks at home that are alike, one is offered", () => {
  const trucks = [1000, 800, 600, 500, 500, 300].map((capacity) => ({ capacity }));
  const bench = benchOf(createPlan(createInstance({ ...instanceData(toy), trucks }), routeData(apart)));
  const places = placesFor(bench.context, bench.state.instance.farms[0]);
  expect(places.flatMap(({ idle }) => idle?.number ?? []).sort()).toEqual([4, 6]);
});

test("steps and then a finish are one climb, with the run's own choices", () => {
  for (let seed = 1; seed <= 30; seed++) {
    const instance = tinyInstance(seed, { mostFarms: 10 });
    const choices = seed % 2 ? {} : { moves: ["shift", "2-opt"], penalties: { shortfall: 4 }, improvement: "best" };
    const bench = benchOf(hillClimb(instance, { seed, iterations: 3, ...choices }));
    bench.seek(1);
    const expected = hillClimb(instance, { seed, ...choices, from: bench.state.plan() });
    const climbing = new Climbing(bench);
    if (!climbing.advance(bench.moves) && !climbing.advance(bench.moves)) climbing.advance(bench.moves, toTheEnd);
    const steps = bench.line.frames.slice(-expected.iterations).map(({ move, score }) => [move, score]);
    expect(steps).toEqual(expected.trace.slice(1).map(({ move, score }) => [move, score]));
    expect(routesOn(bench)).toEqual(routeData(expected.plan));
  }
});

test("a climb from a plan that leaves a farm out shows the mending as a step", () => {
  const bench = benchOf(apart);
  dropFirst(bench, ({ question }) => "remove" in question);
  expect([bench.state.feasible, bench.moment.sentence]).toEqual([false, expect.stringContaining("must be collected")]);
  new Climbing(bench).advance(bench.moves);
  bench.seek(2);
  expect(bench.moment.sentence).toMatch(/first mends .* Put farm 6/);
  expect(bench.moment.moved.map(({ id }) => id)).toEqual(["6"]);
});

test("undo takes back a whole finish, and the way back to the recorded run can be undone", () => {
  const climb = hillClimb(toy, { seed: 2 });
  const bench = benchOf(climb);
  bench.seek(2);
  dropFirst(bench);
  const dropped = routesOn(bench);
  const climbing = new Climbing(bench);
  for (let amend = false; !climbing.advance(bench.moves, undefined, amend);) amend = true;
  const { at } = bench.line;
  expect(at).toBeGreaterThan(6);
  bench.undo();
  expect([bench.line.at, routesOn(bench)]).toEqual([3, dropped]);
  bench.redo();
  bench.restore();
  expect([bench.line.at, bench.line.frames.length, bench.origin]).toEqual([2, climb.trace.length, undefined]);
  bench.undo();
  expect([bench.line.at, bench.origin.score]).toEqual([at, climb.trace[2].score]);
  bench.seek(1);
  dropFirst(bench);
  expect([bench.line.frames.length, bench.origin.score]).toEqual([3, climb.trace[1].score]);
});

test("the dials change the instance and the penalties, and the line of code follows", () => {
  const bench = benchOf(apart);
  const original = bench.state.instance;
  const [quota, price, capacity, overload, shortfall] = dialsFor(bench.state);
  const turn = (dial, which, value) => bench.add([turned(dial, which, bench.state, value)]);
  expect(planCode(original, bench.state)).toBe("createPlan(toy, [[2, 9, 3, 6], [4, 5], [7, 8]])");
  turn(price, 1, 5);
  expect(bench.moment.sentence).toContain("goes from 0.7 a litre to 1 a litre. No grade may earn more");
  turn(quota, 0, 1000);
  turn(capacity, 2, 480);
  turn(overload, 0, 2);
  turn(shortfall, 0, 3);
  const { profit, violations } = evaluate(runCode(planCode(original, bench.state), { toy }));
  expect(profit).toBeCloseTo(evaluate(apart).profit + 0.3 * 500);
  expect(violations.map(({ litres }) => litres)).toEqual([20, 50]);
  expect(bench.state.score).toBeCloseTo(profit - 2 * 20 - 3 * 50);
  expect(() => turn(quota, 0, -1)).toThrow("quota is -1. Give 0 or more.");
});

test("the line of code holds any names", () => {
  const data = instanceData(toy);
  const farms = data.farms.map((farm, index) => ({
    ...farm,
    id: ["007", "7", "1e3", "0", "a\\b"][index] ?? `f${index}`,
  }));
  for (const instance of [awkwardValley(), createInstance({ ...data, name: "new", farms })]) {
    const bench = benchOf(randomPlan(instance, new Random(1), 0));
    const code = planCode(bench.state.instance, bench.state);
    expect(routeData(runCode(code, { instance }))).toEqual(routesOn(bench));
  }
});

test("any other run keeps its iterations, and ends with the plan that it returned", async () => {
  const run = await solve(loadInstance("valley"), { iterations: 3000 });
  const bench = benchOf(run);
  const iterations = bench.recorded.map((frame) => frame.moment().iteration);
  expect(iterations.slice(0, run.snapshots.length)).toEqual(run.snapshots.map(({ iteration }) => iteration));
  bench.seek(Infinity);
  expect(routesOn(bench)).toEqual(routeData(run.plan));
});

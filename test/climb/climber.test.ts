import { readFileSync } from "node:fs";
import { join } from "node:path";
import seedrandom from "seedrandom";
import { describe, expect, test } from "vitest";
import {
  Climber,
  createInstance,
  createPlan,
  evaluate,
  generateInstance,
  hillClimb,
  instanceData,
  loadInstance,
  MOVES,
  routeData,
} from "../../src";
import { AS_REPORT } from "../../src/climb/acceptance";
import { inOrder } from "../../src/climb/move";
import { FAST_PATH, PLAIN_PATH } from "../../src/climb/run/path";
import { State } from "../../src/climb/state";
import { Random } from "../../src/helpers/random";
import { BENCHMARKS, has } from "../support/needs";
import { allowedNeighbours, isAcceptable, scoreOf } from "../support/neighbours";
import { seeds } from "../support/seeds";
import { expectClose, expectSame, sweep } from "../support/sweep";
import { randomPlan, tinyInstance } from "../support/tiny";

const valley = loadInstance("valley", { rules: "report" });
const key = (plan) => JSON.stringify(routeData(plan));
const timeless = (trace) => trace.map((step) => ({ ...step, seconds: 0 }));

describe("the moves", () => {
  test("allow exactly the report's neighbours, predict each change, and accept by the report's rule", () => {
    const reasons = new Set();
    for (const seed of sweep(400, 150)) {
      const instance = tinyInstance(seed, { mostFarms: 9, mostTrucks: 4 });
      const plan = randomPlan(instance, new Random(seed));
      const [state, before] = [State.of(plan), evaluate(plan)];
      expect([state.feasible, state.score]).toEqual([before.feasible, expect.closeTo(scoreOf(before), 8)]);
      const expected = allowedNeighbours(plan).map((each) => each.move + key(each.plan));
      for (const path of [PLAIN_PATH, FAST_PATH]) {
        const allowed = [];
        for (const move of MOVES) {
          const evaluator = path.evaluatorOf(state, move);
          for (const neighbour of path.neighboursOf(evaluator, inOrder)) {
            if (evaluator.barOf(neighbour)) continue;
            const effect = evaluator.effectOf(neighbour);
            const verdict = { ...effect, reason: AS_REPORT.reason(effect.gain, effect.repairs) };
            const next = state.after(move.apply(neighbour, state)).plan();
            const after = evaluate(next);
            allowed.push(move.name + key(next));
            expectClose(verdict.travel, after.cost - before.cost, 8);
            expectClose(verdict.gain, scoreOf(after) - scoreOf(before), 8);
            expectSame(verdict.reason !== undefined, isAcceptable(instance, before, after));
            reasons.add(verdict.reason);
          }
        }
        expect(allowed.sort()).toEqual(expected.sort());
      }
    }
    expect(reasons).toEqual(new Set(["score", "overload", "quota", undefined]));
  });
});

test("single numbers and orders are drawn from one stream, which is seedrandom's Alea", () => {
  const [random, alea] = [new Random(5), seedrandom.alea("5")];
  for (const size of [0, 1, 7, -1, 300]) {
    const order = [];
    for (let index = 0; index < size; index++) {
      const other = Math.floor(alea() * (index + 1));
      [order[index], order[other]] = [order[other], index];
    }
    expect([random.order(size), random.next()]).toEqual([order, alea()]);
  }
});

describe("the start", () => {
  const withFleet = (capacities) =>
    createInstance({ ...instanceData(valley), trucks: capacities.map((capacity) => ({ capacity })) });
  const startOf = (instance, seed) => evaluate(hillClimb(instance, { seed, iterations: 0 }).plan);
  const gradesOf = (instance, seed) =>
    startOf(instance, seed)
      .routes.map((route) => route.grade.name)
      .join("");

  test("assigns trucks at random among the assignments that hold every quota", () => {
    expect(valley.grades.map((grade) => grade.quota)).toEqual([2100, 1500, 1800]);
    expect(new Set(seeds(60).map((seed) => gradesOf(withFleet([1600, 3000, 3000]), seed)))).toEqual(
      new Set(["BAC", "BCA"]),
    );
  });

  test("takes the assignment that falls least short when none fits", () => {
    expect(new Set(seeds(20).map((seed) => gradesOf(withFleet([100, 2000, 1700]), seed)))).toEqual(new Set(["BAC"]));
  });

  test("lets the worst grades share a truck when there are too few", () => {
    const grades = startOf(withFleet([9000, 9000]), 1).routes.map(({ farms }) =>
      [...new Set(farms.map((farm) => farm.grade.name))].sort().join(""),
    );
    expect(grades.sort()).toEqual(["A", "BC"]);
  });

  test("spreads a grade over as many trucks as it needs", () => {
    const { routes, uncollected } = startOf(withFleet(Array(9).fill(2000)), 1);
    expect(
      routes
        .map((route) => route.grade.name)
        .sort()
        .join(""),
    ).toBe("AABBCC");
    expect(uncollected).toEqual([]);
  });

  test("from a given plan, drops repeats and adds the missing farms", () => {
    const toy = loadInstance("toy");
    const { start } = hillClimb(toy, {
      from: createPlan(toy, [
        [3, 2],
        [4, 2],
      ]),
      iterations: 0,
    });
    expect(evaluate(start).violations.filter((violation) => violation.constraint === 5)).toEqual([]);
    expect(routeData(start)[0].farms.slice(0, 2)).toEqual(["3", "2"]);
  });
});

describe("the loop", () => {
  test("stops before K only where brute force finds no acceptable neighbour", () => {
    let stops = 0;
    const tried = sweep(300, 30);
    for (const seed of tried) {
      const instance = seed % 10 ? tinyInstance(seed, { mostFarms: 10, mostTrucks: 4 }) : valley;
      const climb = hillClimb(instance, { seed });
      if (climb.iterations === 1000) continue;
      stops++;
      expect(climb.stopped).toBe("local optimum");
      expect(new Set(climb.trace.slice(-4).map((step) => step.accepted ?? step.move)).size).toBe(4);
      expect(allowedNeighbours(climb.plan).filter(({ plan }) => isAcceptable(instance, climb, evaluate(plan)))).toEqual(
        [],
      );
    }
    expect(stops).toBeGreaterThan((tried.length * 5) / 6);
  });

  test("lets a copy of a move take what only the original bars", () => {
    for (const move of MOVES) {
      const options = { moves: [{ ...move, barred: undefined }], iterations: 1, accept: () => false };
      const { history, trace } = hillClimb(valley, options);
      expect(trace[1].looked).toBe([...move.neighbours(history[0].state, inOrder)].length);
    }
  });

  test("never exceeds K", () => {
    for (const iterations of [0, 1, 2, 3, 5, 17])
      expect(hillClimb(valley, { iterations })).toMatchObject({ iterations, stopped: "iterations" });
    expect(() => hillClimb(valley, { iterations: -1 })).toThrow("0 or more");
  });

  test("gives the same climb for a seed, whole or step by step", () => {
    const climber = new Climber(valley, { seed: 7 });
    const steps = [climber.latest];
    while (!climber.done) steps.push(climber.step());
    expect(climber.step()).toBeUndefined();
    expect(timeless(steps)).toEqual(timeless(hillClimb(valley, { seed: 7 }).trace));
    expect(timeless(steps)).not.toEqual(timeless(hillClimb(valley, { seed: 8 }).trace));
  });

  test("records a trace whose replay gives every score and the final plan", () => {
    for (const seed of sweep(100, 20)) {
      const instance =
        seed % 10 ? tinyInstance(seed, { mostFarms: 10 }) : generateInstance({ farms: 40, trucks: 6, seed });
      const climb = hillClimb(instance, { seed, iterations: 200 });
      const lists = [];
      for (const step of JSON.parse(JSON.stringify(climb.trace))) {
        for (const { truck, farms } of step.routes) lists[truck - 1] = farms;
        const evaluation = evaluate(createPlan(instance, lists));
        expect([step.score, step.profit, step.feasible]).toEqual([
          expect.closeTo(scoreOf(evaluation), 7),
          expect.closeTo(evaluation.profit, 7),
          evaluation.feasible,
        ]);
      }
      expect(key(createPlan(instance, lists))).toBe(key(climb.plan));
    }
  });

  test("drops farms on valley under the report's rules, and never under the model's", () => {
    const dropped = (instance) =>
      seeds(30).filter((seed) => hillClimb(instance, { seed }).uncollected.length > 0).length;
    expect(dropped(valley)).toBeGreaterThan(20);
    expect(dropped(loadInstance("valley"))).toBe(0);
  });

  test.skipIf(!has.benchmarks)(
    "reaches the original program's p10 in the median, and the report's printed profits at best",
    () => {
      const printed = {
        a36: 27903.57,
        a55: 24563.85,
        a64: 23090.88,
        a80: 29392.65,
        c50: 65425.98,
        c75: 42135.53,
        eil22: 15911.27,
        eil23: 6878.71,
        eil76: 90825.64,
      };
      const rows = readFileSync(join(BENCHMARKS, "original-hill-climbing.csv"), "utf8").trim().split("\n").slice(1);
      expect(rows).toHaveLength(12);
      for (const [name, , , , p10] of rows.map((row) => row.split(","))) {
        const instance = loadInstance(join(BENCHMARKS, "blending", `${name}.txt`), { rules: "report" });
        if (instance.farms.length > 40 && !has.slow) continue;
        const climbs = seeds(40).map((seed) => hillClimb(instance, { seed }));
        const profits = climbs.flatMap((climb) => (climb.feasible ? climb.profit : [])).sort((a, b) => a - b);
        expect(profits[profits.length >> 1], name).toBeGreaterThanOrEqual(Number(p10));
        if (name in printed) expect(profits.at(-1), name).toBeGreaterThanOrEqual(printed[name]);
      }
    },
  );
});

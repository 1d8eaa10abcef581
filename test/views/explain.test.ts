import { describe, expect, test } from "vitest";
import * as milkrun from "../../src";
import {
  checkMove,
  comparePlans,
  createPlan,
  evaluate,
  hillClimb,
  loadInstance,
  MOVES,
  neighbourhood,
  routeData,
  valleyBetween,
  whyNot,
  whyStopped,
  whyThisMove,
} from "../../src";
import { Random } from "../../src/helpers/random";
import { distanceOf } from "../../src/model/distances";
import { allowedNeighbours, isAcceptable, scoreOf } from "../support/neighbours";
import { randomPlan, tinyInstance } from "../support/tiny";

const toy = loadInstance("toy", { rules: "report" });
const apart = createPlan(toy, [
  [2, 9, 3, 6],
  [4, 5],
  [7, 8],
]);
const valley = loadInstance("valley", { rules: "report" });
const climb = hillClimb(valley, { seed: 1 });
const total = (items, value) => items.reduce((sum, item) => sum + value(item), 0);

describe("why this move", () => {
  test("the parts add up to the change in score, each as a full evaluation finds it", () => {
    const seen = new Set();
    for (let seed = 1; seed <= 200; seed++) {
      const instance = tinyInstance(seed, { mostFarms: 10, mostTrucks: 4 });
      const run = hillClimb(instance, { seed, iterations: 40 });
      for (const step of run.trace.slice(1)) {
        const why = whyThisMove(run, step.iteration);
        const [before, after] = [evaluate(why.before), evaluate(why.after)];
        const part = (kind) => total(why.parts, (each) => (each.kind === kind ? each.score : 0));
        expect(total(why.parts, (each) => each.score)).toBeCloseTo(step.score - run.trace[step.iteration - 1].score, 8);
        expect(part("travel")).toBeCloseTo(before.cost - after.cost, 8);
        expect(part("revenue")).toBeCloseTo(after.revenue - before.revenue, 8);
        expect(part("shortfall")).toBeCloseTo(
          total(before.plant, (each) => each.shortfall) - total(after.plant, (each) => each.shortfall),
          8,
        );
        expect(why.accepted).toBe(step.accepted);
        const length = ([from, to]) => distanceOf(instance)(from.node, to.node);
        if (instance.trucks.every((truck) => truck.costPerDistance === 1)) {
          expect(total(why.removed, length) - total(why.added, length)).toBeCloseTo(part("travel"), 8);
        }
        for (const { kind, score } of why.parts) if (score !== 0) seen.add(kind);
      }
    }
    expect(seen.size).toBe(4);
  });

  test("a fall in score is put down to the repair that it made", () => {
    const fall = climb.trace.find((step) => step.accepted === "overload");
    expect(whyThisMove(climb, fall.iteration).text).toMatch(
      /Score -[\d.]+, yet accepted: the plan is infeasible, and this shrinks an overload/,
    );
  });

  test("an unknown step is refused with the range", () => {
    for (const step of [0, 1.5, 999]) expect(() => whyThisMove(climb, step)).toThrow(`from 1 to ${climb.iterations}`);
    expect(() => whyThisMove(climb.plan, 1)).toThrow("is a plan. Give the result of a run");
  });
});

describe("why not that one", () => {
  test("it prices a move at its best position, in words", () => {
    expect(whyNot(apart, "farm 6 to truck 2").text).toBe(
      "Relocate farm 6 (A, 50 L) from truck 1 to truck 2, after farm 4. Saves 26.70 in travel; 50 L fall from A to B (-15.00). Score +11.70: acceptable, because it is higher.",
    );
    expect(routeData(whyNot(apart, "Move 6 to truck 2, first").after)[1].farms).toEqual(["6", "4", "5"]);
    expect(routeData(whyNot(apart, { farm: 6, truck: 2, after: 5 }).after)[1].farms).toEqual(["4", "5", "6"]);
    expect(routeData(whyNot(apart, "reverse 6 to 9").after)[0].farms).toEqual(["2", "6", "3", "9"]);
  });

  test.each([
    ["farm 4 to truck 1", "worse grade", "farm 4 is grade B, worse than the grade A on truck 1"],
    ["farm 2 to truck 3", "capacity", "truck 3 would be 300 L over its capacity"],
    ["remove 2", "quota", "the quota of grade A would be 250 L short"],
    ["swap farm 7 with farm 2", "worse grade", "farm 7 is grade C"],
    ["swap 2 and 3", "no such move", "both are on truck 1"],
    ["farm 2 to truck 1", "no such move", "on truck 1 already"],
  ])("%s is barred by %s", (question, barred, words) => {
    expect(whyNot(apart, question)).toMatchObject({ barred, text: expect.stringContaining(words) });
  });

  test("an unknown farm, truck or wording is refused with what is valid", () => {
    expect(() => whyNot(apart, "farm 99 to truck 2")).toThrow("The farms are 2 to 9");
    expect(() => whyNot(apart, "farm 2 to truck 7")).toThrow("The trucks are 1 to 3");
    expect(() => whyNot(apart, "be clever")).toThrow("Ask like this");
  });

  test("a neighbourhood's standings agree with brute force", () => {
    for (let seed = 1; seed <= 200; seed++) {
      const instance = tinyInstance(seed, { mostFarms: 9 });
      const plan = randomPlan(instance, new Random(seed));
      const allowed = allowedNeighbours(plan);
      const { better, repair, worse } = neighbourhood(plan).counts;
      expect(better + repair + worse).toBe(allowed.length);
      expect(better + repair).toBe(
        allowed.filter((each) => isAcceptable(instance, evaluate(plan), evaluate(each.plan))).length,
      );
    }
  });

  test("any row of the neighbourhood can be asked about in its own words", () => {
    for (const [, change, standing, gain] of neighbourhood(apart).table.values) {
      const why = whyNot(apart, change);
      expect([why.barred !== undefined, why.gain]).toEqual([standing === "barred", gain]);
    }
  });

  test("the neighbour taken is ranked, and best improvement always ranks first within its move", () => {
    const picky = hillClimb(valley, { moves: ["2-opt"], improvement: "best" });
    const ranks = (run) =>
      run.trace.filter((step) => step.accepted).map(({ iteration }) => neighbourhood(run, { step: iteration }).rank);
    expect(new Set(ranks(picky))).toEqual(new Set([1]));
    expect(Math.max(...ranks(climb))).toBeGreaterThan(10);
  });
});

describe("why it stopped", () => {
  test("a local optimum has no acceptable neighbour, and a climb cut short says that it could go on", () => {
    expect(whyStopped(climb)).toMatchObject({
      counts: { better: 0, repair: 0 },
      text: expect.stringContaining("local optimum"),
    });
    expect(whyStopped(hillClimb(valley, { iterations: 3 })).text).toMatch(/limit of 3 iterations[^]*It could go on/);
  });

  test("two plans differ by their farms, grades and money", () => {
    const difference = comparePlans(
      apart,
      createPlan(toy, [
        [2, 9, 3],
        [4, 6, 5],
        [7, 8],
      ]),
    );
    expect(difference).toMatchObject({ revenue: -15, moved: [{ id: "6" }], regraded: [{ id: "6" }] });
    expect(() => comparePlans(apart, createPlan(loadInstance("toy"), []))).toThrow("different rules");
    expect(() => comparePlans(apart, climb)).toThrow("different instances");
  });

  test("a path of single moves leads from any plan to any other", () => {
    for (let seed = 1; seed <= 200; seed++) {
      const instance = tinyInstance(seed, { mostFarms: 12, mostTrucks: 4 });
      const [first, second] = [1, 2].map((draw) => randomPlan(instance, new Random(seed, `${draw}`)));
      const { plans, depth } = valleyBetween(first, second);
      const all = [first, ...plans];
      const lists = (plan) =>
        routeData(plan)
          .map(({ farms }) => farms.join())
          .sort();
      expect(lists(all.at(-1))).toEqual(lists(second));
      expect(evaluate(all.at(-1)).profit).toBeCloseTo(evaluate(second).profit, 8);
      const scores = all.map((plan) => scoreOf(evaluate(plan)));
      expect(depth).toBeCloseTo(scores[0] - Math.min(...scores), 8);
      const truckOf = (plan, farm) => plan.routes.find(({ farms }) => farms.includes(farm))?.truck;
      for (const [step, plan] of plans.entries()) {
        expect(
          instance.farms.filter((farm) => truckOf(plan, farm) !== truckOf(all[step], farm)).length,
        ).toBeLessThanOrEqual(2);
      }
    }
  });
});

describe("which moves matter", () => {
  test("the moves' tries and gains add up to the climb's", () => {
    const { table } = milkrun.moveStatistics(climb);
    expect(table.tries.sum()).toBe(climb.iterations);
    expect(table.gain.sum()).toBeCloseTo(climb.trace.at(-1).score - climb.trace[0].score, 8);
  });

  test("an ablation counts infeasible climbs and leaves them out of the mean", () => {
    const runs = [1, 2, 3, 4, 5, 6, 7, 8].map((seed) =>
      hillClimb(valley, { seed, moves: ["relocate", "2-opt", "swap"] }),
    );
    const feasible = runs.filter((run) => run.feasible);
    expect(feasible.length).toBeLessThan(8);
    const row = milkrun.ablation(valley, { seeds: 8 }).table.values.find(([name]) => name === "Without remove");
    expect(row.slice(1, 3)).toEqual([feasible.length, total(feasible, (run) => run.profit) / feasible.length]);
  });
});

describe("a move of one's own", () => {
  /** 2-opt*: two routes trade tails. */
  const tails = {
    name: "2-opt*",
    *neighbours({ tours }, order) {
      for (const [a, b] of tours.flatMap((one, index) => tours.slice(index + 1).map((other) => [one, other]))) {
        for (const i of order(a.farms.length - 1)) {
          for (const j of order(b.farms.length - 1)) {
            const moving = (from, to, at) => from.farms.slice(at + 1).map((farm) => ({ farm, from, to }));
            yield { a, b, i, j, transfers: [...moving(a, b, i), ...moving(b, a, j)] };
          }
        }
      }
    },
    travel({ a, b, i, j }, state) {
      const arc = (from, at, to, next) => state.distance(from.site(at), to.site(next + 1));
      return arc(a, i, b, j) + arc(b, j, a, i) - arc(a, i, a, i) - arc(b, j, b, j);
    },
    apply: ({ a, b, i, j }) => [
      a.spliced(i + 1, Infinity, ...b.farms.slice(j + 1)),
      b.spliced(j + 1, Infinity, ...a.farms.slice(i + 1)),
    ],
    describe: ({ a, b, i, j }) => `Trade tails after farms ${a.farms[i].id} and ${b.farms[j].id}`,
  };

  test("it passes the check and joins the climber, the statistics and the player", () => {
    expect(checkMove(tails, valley)).toMatchObject({ ok: true });
    const runs = [1, 2, 3, 4, 5].map((seed) => hillClimb(valley, { seed, moves: [...MOVES, tails] }));
    expect(milkrun.moveStatistics(runs).table.values.at(-1).slice(0, 1)).toEqual(["2-opt*"]);
    const used = runs.find((run) => run.trace.some((step) => step.move === "2-opt*" && step.accepted));
    expect(milkrun.player(used).html()).toContain("Trade tails after farms");
  });

  test("the check names a wrong prediction, wrong transfers and a lost route", () => {
    const fault = (changes) => checkMove({ ...tails, ...changes }, valley);
    expect(fault({ travel: () => 0 })).toMatchObject({
      ok: false,
      text: expect.stringMatching(/predicts \+0.00 in travel, but a full evaluation finds/),
    });
    const declaring = (transfers) => (state, order) =>
      [...tails.neighbours(state, order)].map((each) => ({ ...each, transfers }));
    expect(fault({ neighbours: declaring([]) }).text).toContain("apply and transfers disagree");
    expect(fault({ neighbours: declaring(undefined), travel: undefined, describe: undefined }).ok).toBe(true);
    expect(fault({ apply: (each) => tails.apply(each).slice(1) }).text).toContain("broken plan");
    expect(fault({ neighbours: () => [] })).toMatchObject({ ok: false, checked: 0 });
    expect(() => fault({ apply: undefined })).toThrow("has no apply");
  });
});

// The explanations and the workbench, without a page, under the variants.
import { expect, test } from "vitest";
import {
  comparePlans,
  createInstance,
  createPlan,
  evaluate,
  hillClimb,
  instanceData,
  neighbourhood,
  routeData,
  solve,
  valleyBetween,
  whyNot,
  whyStopped,
  whyThisMove,
} from "../../src";
import { Random } from "../../src/helpers/random";
import { planAt } from "../../src/model/runs/snapshot";
import { Bench } from "../../src/views/player/browser/bench";
import { Climbing } from "../../src/views/player/browser/climbing";
import { dialsFor, turned } from "../../src/views/player/browser/dials";
import { dropAt, idleTrucks, placesFor } from "../../src/views/player/browser/places";
import { planCode } from "../../src/views/player/browser/takeaway";
import { reelOf } from "../../src/views/player/record";
import { A_POINT, block, TWO_PLANTS } from "../support/movable";
import { seeds } from "../support/seeds";
import { randomVariantPlan, variantInstance } from "../support/variants";

const FREE = { moves: ["shift", "exchange"] };
const apart = (instance) =>
  createPlan(instance, [
    [2, 3],
    [4, 5],
  ]);
const benchOf = (run) => new Bench(JSON.parse(JSON.stringify(reelOf(run))));

function planFromCode(original, state) {
  const names = { createPlan, createInstance, instanceData, instance: original, block: original };
  return new Function(...Object.keys(names), `return ${planCode(original, state)}`)(...Object.values(names));
}

test("good milk would lift a load, and a poor farm may join a load that can bear it", () => {
  const plan = apart(block({}, { rules: { grading: "mean" } }));
  const { text, parts } = whyNot(plan, "farm 2 to truck 2");
  expect(text).toContain(
    "It would lift the load of truck 2 from B to A: its mean count of cells would fall from 500 to 320, and the limit of A is 400.",
  );
  expect(parts).toContainEqual({ kind: "revenue", what: "200 L rise from B to A", score: 100 });
  expect(whyNot(plan, "farm 4 to truck 1").accepted).toBe("score");
});

test("a move that takes too long is priced like an overload, and told as time", () => {
  const plan = apart(block({ maxTime: 4 }, { speed: 4 }));
  const { text, parts, accepted } = whyNot(plan, "farm 3 to truck 2 first", FREE);
  // The truck drives 5 + √52 + 4 + 5, at a speed of 4.
  expect(text).toContain("truck 2 would take 5.303, over the time limit of 4 (-325.69)");
  expect([accepted, parts.find(({ kind }) => kind === "overload").score]).toEqual([undefined, 0]);
});

test("the report's rule accepts a loss that mends overtime, and says so", () => {
  const open = createPlan(block({ maxTime: 11.9 }, { rules: "selection" }), [[2, 3]]);
  const answer = whyNot(open, "farm 2 to truck 2", { penalties: { overload: 0 } });
  expect([answer.accepted, answer.gain]).toEqual(["overtime", -4]);
  expect(answer.text).toMatch(
    /take 10 instead of 12, within the time limit of 11.9.*shortens a route that takes too long/,
  );
  const climb = hillClimb(open.instance, { from: open, moves: ["relocate"], penalties: { overload: 0 } });
  expect(climb.trace[1].accepted).toBe("overtime");
  expect(whyThisMove(climb, 1).text).toMatch(/truck 1 takes \d+ instead of 12/);
});

test("a truck that goes out or stays home brings its fixed cost into the sums", () => {
  const instance = block({ fixedCost: 120 });
  const sent = whyNot(apart(instance), "farm 2 to truck 3");
  expect(sent.text).toContain(
    "Adds 4.00 in travel; it would send out truck 3, which costs 120.00 (-120.00). Score -124.00",
  );
  expect(whyNot(sent.after, "farm 2 to truck 1", FREE).text).toContain("truck 3 would stay home, which saves 120.00");
  expect(comparePlans(apart(instance), sent.after).text).toContain("-4.00 from travel and -120.00 from other costs");
});

test("a worse farm may take a compartment of its own, but not spoil better milk", () => {
  const ask = (compartments, more) => whyNot(apart(block({ compartments }, more)), "farm 4 to truck 1");
  expect([ask([700, 300]).barred, ask([700, 300]).parts[1].what]).toEqual([undefined, "no change"]);
  expect(ask([500, 500]).text).toMatch(
    /with 100 L of better milk, and lower it to B.*100 L fall from A to B \(-50.00\)/s,
  );
  expect(ask([1000], { rules: { blending: "none" } }).text).toContain("too few compartments for grades A and B");
  expect(ask([550, 450], { rules: { blending: "none" } }).text).toContain("50 L would not fit the compartments");
});

test("a given filling counts until its truck's farms change", () => {
  const instance = block({ compartments: [700, 300] });
  const poor = createPlan(instance, [
    { truck: 1, farms: [2, 3, 4, 5], compartments: [{ A: 500, B: 200 }, { A: 100 }] },
  ]);
  const best = createPlan(instance, [[2, 3, 4, 5]]);
  expect(evaluate(whyNot(poor, "reverse 2 to 3").after).revenue).toBe(450);
  expect(evaluate(whyNot(poor, "farm 5 to truck 2").after).revenue).toBe(700);
  const { profit, regraded, text } = comparePlans(poor, best);
  expect([profit, regraded.map(({ id }) => id)]).toEqual([250, ["2", "3"]]);
  expect(text).toMatch(/500 L rise from B to A.*refill the compartments of truck 1/s);
  expect(valleyBetween(poor, best).text).toContain("+250.00 comes from how the compartments are filled");
  const bench = benchOf(poor);
  expect(evaluate(planFromCode(bench.state.instance, bench.state)).revenue).toBe(450);
  new Climbing(bench).advance(bench.moves);
  expect(bench.line.frames[1].moment().sentence).toContain("gives the compartments the filling that is worth most");
});

test("plans with plants and points can be compared, and questions about moves are refused", () => {
  const instance = block({}, { ...TWO_PLANTS, ...A_POINT });
  const other = createPlan(instance, [
    { truck: 1, farms: [2, 3], pickups: { 2: "cross", 3: "cross" } },
    { truck: 2, farms: [4, 5], plant: "south" },
  ]);
  const { text, profit, table } = comparePlans(apart(instance), other);
  expect(profit).toBeCloseTo(evaluate(other).profit - evaluate(apart(instance)).profit);
  expect(text).toMatch(/hauling costs more \(-2.00\); it opens point cross \(-7.00\).*send truck 2 to plant south/s);
  expect(table.values[0]).toContain("truck 1 from point cross to plant north, as A");
  for (const ask of [
    (plan) => whyNot(plan, "remove 2"),
    neighbourhood,
    whyStopped,
    (plan) => valleyBetween(plan, plan),
  ])
    expect(() => ask(other)).toThrow("cannot handle several plants and collection points");
});

test("the player replays any run exactly, and its line of code makes the plan on show", async () => {
  for (const seed of seeds(40)) {
    const instance = variantInstance(seed);
    const random = new Random(seed);
    const plans = seeds(4).map(() => randomVariantPlan(instance, random));
    const run = await solve(instance, { method: () => plans });
    const bench = benchOf(run);
    plans.forEach((plan, at) => {
      bench.seek(at);
      expect(routeData(planFromCode(bench.state.instance, bench.state))).toEqual(routeData(plan));
      expect(bench.state.profit).toBeCloseTo(evaluate(plan).profit, 6);
    });
    expect(whyThisMove(run, 2).gain).toBeCloseTo(run.trace[1].score - run.trace[0].score, 6);
    expect(bench.locked !== undefined).toBe(instance.plants.length > 1 || instance.points.length > 0);
  }
});

test("the player follows the default search through plants and points, to the plan that it returned", async () => {
  for (const seed of seeds(10)) {
    const instance = variantInstance(seed, { always: ["several plants", "collection points"] });
    const run = await solve(instance, { seed, iterations: 30 });
    const bench = benchOf(run);
    run.snapshots.forEach((snapshot, at) => {
      bench.seek(at);
      expect(routeData(bench.state.plan())).toEqual(routeData(planAt(instance, snapshot)));
    });
    bench.seek(Infinity);
    expect([routeData(bench.state.plan()), bench.state.feasible]).toEqual([routeData(run.plan), run.feasible]);
  }
});

test("sliders keep every field, and compartments keep their shares of a capacity", () => {
  const original = block({ compartments: [700, 300], maxTime: 20, fixedCost: 120 }, { speed: 2 });
  const bench = benchOf(createPlan(original, routeData(apart(original))));
  const dial = (label) => dialsFor(bench.state).find((each) => each.label === label);
  for (const [label, value] of [
    ["Capacity of", 505],
    ["Time limit of", 5],
    ["Fixed cost of", 0],
    ["Quota of", 10],
  ])
    bench.add([turned(dial(label), 0, bench.state, value)]);
  const plan = planFromCode(original, bench.state);
  const expected = instanceData(original);
  expected.grades[0].quota = 10;
  Object.assign(expected.trucks[0], { capacity: 505, compartments: [353, 152], maxTime: 5, fixedCost: 0 });
  expect(instanceData(plan.instance)).toEqual(instanceData(createInstance(expected)));
  expect(evaluate(plan).violations.map(({ kind }) => kind)).toEqual(["time", "capacity"]);
  expect(evaluate(plan).profit).toBeCloseTo(bench.state.profit);
});

test("trucks at home are offered if they differ in any field, and a drop is told as done", () => {
  const fields = [{}, {}, {}, {}, { fixedCost: 9 }, { maxTime: 30 }, { compartments: [500, 500] }];
  const bench = benchOf(apart(block({}, { trucks: fields.map((own) => ({ capacity: 1000, ...own })) })));
  expect(idleTrucks(bench.state).map(({ number }) => number)).toEqual([3, 5, 6, 7]);
  const place = placesFor(bench.context, bench.state.instance.farms[0]).find(({ idle }) => idle?.number === 5);
  expect(dropAt(bench.context, place).moment().sentence).toContain("it sends out truck 5, which costs 9.00");
});

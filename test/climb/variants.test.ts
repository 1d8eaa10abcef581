// The climber's state, gains and bars under the variants, held against `evaluate`.
import { expect, test } from "vitest";
import { hillClimb, MOVES } from "../../src/climb";
import { barOf } from "../../src/climb/conditions";
import { inOrder } from "../../src/climb/move";
import { NAMED_MOVES } from "../../src/climb/options/moves";
import { State } from "../../src/climb/state";
import { accountBetween, accountOf } from "../../src/explain/account";
import { checkMove } from "../../src/explain/check-move";
import { stateWith } from "../../src/explain/steps";
import { Random } from "../../src/helpers/random";
import { sum } from "../../src/helpers/sum";
import { createPlan, evaluate, routeData } from "../../src/model";
import { planAt, stopsOf } from "../../src/model/runs/snapshot";
import { MOVABLE } from "../support/movable";
import { expectClose, expectSame, sweep } from "../support/sweep";
import { randomVariantPlan, variantInstance } from "../support/variants";

const movable = (seed) =>
  variantInstance(seed, { always: [MOVABLE[seed % 4]], sometimes: MOVABLE, mostFarms: 9, mostTrucks: 4 });

function expectAsEvaluated(state) {
  const { profit, feasible, plant, costs } = evaluate(state.plan());
  expectClose(state.profit, profit, 6);
  expectClose(state.travel, costs.travel, 6);
  expectClose(
    state.shortfall,
    sum(plant, (grade) => grade.shortfall),
    6,
  );
  expectSame(state.feasible, feasible);
  expectSame(state.violation === 0, feasible);
}

const neighboursOf = (state, moves) =>
  moves.flatMap((move) => [...move.neighbours(state, inOrder)].map((neighbour) => ({ move, neighbour })));

test("along random walks, a state equals evaluate, and a gain is the change in score and the sum of its parts", () => {
  const kinds = new Set();
  for (const seed of sweep(160, 16)) {
    const [instance, random] = [movable(seed), new Random(seed)];
    const plan = randomVariantPlan(instance, random);
    // Every third plan says what its compartments hold.
    let state = State.of(seed % 3 ? plan : createPlan(instance, routeData(plan)), { overload: 2, shortfall: 3 });
    for (let step = 0; step < 20; step++) {
      expectAsEvaluated(state);
      const { move, neighbour } = random.pick(neighboursOf(state, NAMED_MOVES));
      const { gain, parts, after } = accountOf(state, move, neighbour);
      expectClose(gain, after.score - state.score, 6);
      expectClose(
        sum(parts, (part) => part.score),
        gain,
        6,
      );
      for (const { kind, score } of parts) if (score !== 0) kinds.add(kind);
      state = after;
    }
  }
  expect([...kinds].sort()).toEqual(["fixed cost", "overload", "overtime", "revenue", "shortfall", "travel"]);
});

test("a state holds any plan with plants and points, and so does a snapshot", () => {
  for (const seed of sweep(200, 40)) {
    const [instance, random] = [variantInstance(seed, { mostFarms: 7 }), new Random(seed)];
    const [one, other] = [randomVariantPlan(instance, random), randomVariantPlan(instance, random, 0)];
    const before = State.of(one);
    const after = stateWith(before, other);
    [before, after].forEach(expectAsEvaluated);
    expect(routeData(after.plan())).toEqual(routeData(other));
    const { gain, parts } = accountBetween(before, after);
    expectClose(
      sum(parts, (part) => part.score),
      gain,
      6,
    );
    expect(routeData(planAt(instance, { stops: stopsOf(after.tours) }))).toEqual(routeData(other));
  }
});

test("under gradual blending, the bar of the worse grade stops just the moves that lower a load", () => {
  const seen = { barred: 0, borne: 0 };
  for (const seed of sweep(150, 40)) {
    const instance = variantInstance(seed, { always: ["gradual blending"], sometimes: [], mostFarms: 9 });
    const state = State.of(randomVariantPlan(instance, new Random(seed), 0));
    for (const { move, neighbour } of neighboursOf(state, [MOVES[0], MOVES[3]])) {
      const { routes } = evaluate(state.after(move.apply(neighbour, state)).plan());
      const worse = neighbour.transfers.filter(({ farm, to }) => farm.grade.rank > to.grade?.rank);
      const lowers = worse.some(({ to }) => routes.find(({ truck }) => truck === to.truck).grade.rank > to.grade.rank);
      expectSame(move.barred(neighbour, state)?.rule === "worse grade", lowers);
      if (worse.length > 0) seen[lowers ? "barred" : "borne"]++;
    }
  }
  expect(Math.min(seen.barred, seen.borne)).toBeGreaterThan(30);
});

test("no move that ends in a feasible plan is barred for its blend or its capacity", () => {
  let feasible = 0;
  const rules = new Set();
  for (const seed of sweep(200, 60)) {
    const instance = variantInstance(seed, { always: ["compartments"], sometimes: [], mostFarms: 7 });
    const { state } = hillClimb(instance, { seed, iterations: 4, start: "scattered" }).history.at(-1);
    for (const { move, neighbour } of neighboursOf(state, NAMED_MOVES)) {
      if (!state.after(move.apply(neighbour, state)).feasible) continue;
      rules.add(barOf(state, move, neighbour)?.rule);
      feasible++;
    }
  }
  expect(["blend", "capacity"].filter((rule) => rules.has(rule))).toEqual([]);
  expect(feasible).toBeGreaterThan(1000);
});

test("a climb reports what evaluate finds, and checkMove passes the library's moves", () => {
  for (const seed of sweep(40, 12)) {
    const climb = hillClimb(movable(seed), { seed, iterations: 60 });
    expect(climb.trace.at(-1)).toMatchObject({ profit: expect.closeTo(climb.profit, 6), feasible: climb.feasible });
    expect(checkMove(NAMED_MOVES[seed % NAMED_MOVES.length], movable(seed), { seeds: 1 }).text).not.toMatch(/is wrong/);
  }
});

import { expect, test } from "vitest";
import {
  best,
  checkMove,
  createPlan,
  evaluate,
  hillClimb,
  loadInstance,
  MOVES,
  routeData,
  solve,
  toolkit,
  whyThisMove,
} from "../../src";
import { FREE_MOVES } from "../../src/climb/free-moves";
import { Random } from "../../src/helpers/random";
import { expectClose, sweep } from "../support/sweep";
import { randomPlan, tinyInstance } from "../support/tiny";

const valley = loadInstance("valley", { rules: "report" });

function scoreBy({ overload, shortfall }, plan) {
  const { profit, violations } = evaluate(plan);
  const weights = { capacity: overload, quota: shortfall };
  return violations.reduce((score, { kind, litres }) => score - (weights[kind] ? weights[kind] * litres : 0), profit);
}

const randomPenalties = (random) => ({ overload: random.pick([0, 0.25, 3.7]), shortfall: random.between(0, 5) });

test("every neighbour's gain is what a full evaluation finds, under any penalties", () => {
  const moves = new Set();
  for (const seed of sweep(60, 20)) {
    const [instance, penalties] = [tinyInstance(seed), randomPenalties(new Random(seed))];
    const { start, score, neighbours } = toolkit(instance, { seed, penalties });
    const plan = start("scattered");
    const before = scoreBy(penalties, plan);
    expectClose(score(plan), before, 6);
    for (const next of neighbours(plan, { barred: true })) {
      expectClose(next.gain, scoreBy(penalties, next) - before, 6);
      moves.add(next.move);
    }
  }
  expect(moves).toEqual(new Set(FREE_MOVES.map(({ name }) => name)));
});

test("an explanation's parts add up to the step's change in score, under random penalties", () => {
  const kinds = new Set();
  for (const seed of sweep(80, 30)) {
    const penalties = randomPenalties(new Random(seed));
    const climb = hillClimb(tinyInstance(seed), { seed, penalties, start: "scattered", iterations: 25 });
    for (const { iteration, score } of climb.trace.filter((step) => step.accepted)) {
      const { parts, gain, before, after } = whyThisMove(climb, iteration);
      expectClose(
        parts.reduce((total, part) => total + part.score, 0),
        gain,
        6,
      );
      expectClose(gain, scoreBy(penalties, after) - scoreBy(penalties, before), 6);
      expectClose(score, scoreBy(penalties, after), 6);
      for (const { kind } of parts) kinds.add(kind);
    }
  }
  expect(kinds.size).toBeGreaterThanOrEqual(4);
});

test("the report's loop, written on the toolkit, gives the trace of hillClimb", async () => {
  function* climber(instance, { start, scan, random }) {
    let plan = start();
    for (let untried = random.shuffled(MOVES); untried.length > 0; yield plan) {
      for (const next of scan(plan, untried.shift())) {
        if (!(next.gain > 0 || next.repairs)) continue;
        [plan, untried] = [next.plan, random.shuffled(MOVES)];
        break;
      }
    }
  }
  for (const seed of [1, 2, 3]) {
    const scores = (run) => run.trace.map(({ score }) => score);
    expect(scores(await solve(valley, { method: climber, seed }))).toEqual(scores(hillClimb(valley, { seed })));
  }
});

test("a climb follows its start and its rule of acceptance", () => {
  const own = hillClimb(valley, { seed: 9 }).plan;
  expect(routeData(hillClimb(valley, { start: () => own }).start)).toEqual(routeData(own));
  expect(evaluate(hillClimb(valley, { start: "nearest" }).start).cost).toBeLessThan(
    evaluate(hillClimb(valley).start).cost,
  );
  const losses = (accept) => {
    const { trace } = hillClimb(valley, { accept, iterations: 200 });
    return trace.filter((step, at) => step.score < trace[at - 1]?.score - 1e-9);
  };
  expect(losses("score")).toEqual([]);
  expect(new Set(losses(({ gain, luck }) => gain > 0 || luck < 0.2).map((step) => step.accepted))).toEqual(
    new Set(["rule"]),
  );
});

test("a move needs only its neighbours and apply", () => {
  const rotate = {
    neighbours: ({ tours }) => tours.filter(({ farms }) => farms.length > 2).map((tour) => ({ tour })),
    apply: ({ tour }) => [{ truck: tour.truck, farms: [...tour.farms.slice(1), tour.farms[0]] }],
  };
  expect(checkMove(rotate, valley).ok).toBe(true);
  const { start, neighbours } = toolkit(valley);
  const plan = start();
  const next = best(neighbours(plan, { moves: [rotate] }));
  expectClose(next.travel, evaluate(next).cost - evaluate(plan).cost, 6);
  expect(plan.routes.map(({ farms }) => [farms[0]])).toContainEqual(next.farms);
});

test("a descent ends where no neighbour gains", () => {
  const { start, descend, neighbours } = toolkit(valley);
  expect(best(neighbours(descend(start()))).gain).toBeLessThanOrEqual(0);
});

test("rebuild makes a whole plan of any routes, in which the earlier route keeps a farm", () => {
  for (let seed = 1; seed <= 40; seed++) {
    const instance = tinyInstance(seed, { features: false });
    if (instance.rules.collect !== "all" || !["full", "trucks"].includes(instance.rules.blending)) continue;
    const random = new Random(seed);
    const routes = [...randomPlan(instance, random, 0.5).routes, ...randomPlan(instance, random, 0.5).routes];
    const kinds = evaluate(toolkit(instance).rebuild(routes)).violations.map(({ kind }) => kind);
    expect(kinds.filter((kind) => kind !== "capacity" && kind !== "quota")).toEqual([]);
  }
  const toy = loadInstance("toy");
  const rebuilt = toolkit(toy).rebuild([
    { truck: 2, farms: [2] },
    { truck: 1, farms: [2, 3] },
  ]);
  expect(routeData(rebuilt).find(({ truck }) => truck === 2).farms).toContain("2");
});

test("a slip with a tool gets a word, and null is no option", () => {
  const { start, distance, neighbours } = toolkit(valley);
  const plan = start();
  expect(() => distance(2, 3)).toThrow("distance was given 2. Give two of instance.farms");
  expect(() => best(neighbours(plan), (next) => next.gian)).toThrow("returns nothing");
  expect(neighbours(plan, null)).toHaveLength(neighbours(plan).length);
});

test("the best of some plans is the feasible one, however little it earns", async () => {
  const toy = loadInstance("toy");
  const feasible = await solve(toy, { iterations: 200 });
  const greedy = createPlan(toy, [toy.farms.filter(({ grade }) => grade.rank === 0)]);
  expect(best([greedy, feasible])).toBe(feasible);
  expect(best([3, 5, 4], (number) => -number)).toBe(3);
});

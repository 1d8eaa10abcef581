// The plain path is the definition. The fast path, and any copy of a move, must take its very steps.
import { expect, test } from "vitest";
import { Climber, hillClimb, loadInstance, MOVES, toolkit, whyThisMove } from "../../src";
import { FREE_MOVES } from "../../src/climb/free-moves";
import { MOVABLE } from "../support/movable";
import { expectSame, sweep } from "../support/sweep";
import { tinyInstance } from "../support/tiny";
import { variantInstance } from "../support/variants";

const valley = loadInstance("valley", { rules: "report" });
const SIZE = { mostFarms: 12, mostTrucks: 4 };
const plain = (seed) => (seed % 10 ? tinyInstance(seed, SIZE) : valley);
const varied = (seed) => variantInstance(seed, { always: [MOVABLE[seed % 4]], sometimes: MOVABLE, ...SIZE });
const story = ({ trace }) => JSON.stringify(trace.map((step) => ({ ...step, seconds: 0 })));

function stepped(instance, options) {
  const climber = new Climber(instance, options);
  while (!climber.done) climber.step();
  return climber.result();
}

function* climbs(make, seeds) {
  for (const seed of seeds) {
    const improvement = seed % 3 ? "first" : "best";
    const penalties = seed % 5 ? undefined : { overload: 0.25, shortfall: 4 };
    const options = { seed, improvement, penalties, accept: seed % 4 ? "report" : "score", iterations: 40 };
    for (const moves of [MOVES, FREE_MOVES])
      yield [make(seed), { ...options, moves, start: seed % 2 ? "report" : "scattered" }];
  }
}

test.each([
  ["without", plain],
  ["with", varied],
])("%s variants, hillClimb takes a Climber's steps and counts its neighbours", (_, make) => {
  for (const [instance, options] of climbs(make, sweep(150, 40))) {
    expectSame(story(hillClimb(instance, options)), story(stepped(instance, options)));
  }
});

test.each([
  ["copied", (move) => ({ ...move })],
  ["wrapped", (move) => ({ ...move, neighbours: (state, order) => move.neighbours(state, order) })],
  [
    "wrapped member by member",
    ({ name, neighbours, apply, barred, describe, travel }) => ({
      name,
      *neighbours(state, order) {
        for (const neighbour of neighbours(state, order)) yield { inner: neighbour };
      },
      apply: ({ inner }, state) => apply(inner, state),
      describe: ({ inner }, state) => describe(inner, state),
      travel: ({ inner }, state) => travel(inner, state),
      barred: barred && (({ inner }, state) => barred(inner, state)),
    }),
  ],
])("a move that is %s climbs exactly as the original", (_, wrap) => {
  expect(hillClimb(valley, { moves: MOVES.map(wrap) }).profit).toBeCloseTo(4404.48, 2);
  for (const [instance, options] of [...climbs(plain, sweep(40, 12)), ...climbs(varied, sweep(12, 4))]) {
    expectSame(
      story(hillClimb(instance, { ...options, moves: options.moves.map(wrap) })),
      story(hillClimb(instance, options)),
    );
  }
});

test("a step's examined neighbours end with the one taken, and those without a bar number what it looked at", () => {
  let barred = 0;
  for (const [instance, options] of [...climbs(plain, sweep(30, 10)), ...climbs(varied, sweep(12, 4))]) {
    const climb = hillClimb(instance, { ...options, iterations: 12 });
    for (const { iteration, looked, accepted, change, score } of climb.trace.slice(1)) {
      const { examined } = whyThisMove(climb, iteration);
      const taken = examined.filter((each) => each.accepted);
      expectSame(examined.filter(({ bar }) => !bar).length, looked);
      expect(taken.map((each) => each.accepted)).toEqual(accepted ? [accepted] : []);
      if (accepted) expect(taken[0].gain).toBeCloseTo(score - climb.trace[iteration - 1].score, 6);
      if (accepted && options.improvement === "first") expect(examined.at(-1)).toMatchObject({ change, accepted });
      barred += examined.length - looked;
    }
  }
  expect(barred).toBeGreaterThan(500);
});

test("the examined neighbours come in the order in which a method's scan meets them", () => {
  const climb = hillClimb(valley, { moves: ["relocate"], iterations: 1, accept: () => false });
  const { start, scan, random } = toolkit(valley);
  const plan = start();
  random.shuffled(["relocate"]);
  const { examined } = whyThisMove(climb, 1);
  expect(examined.filter(({ bar }) => !bar).map(({ change }) => change)).toEqual(
    [...scan(plan, "relocate")].map(({ change }) => change),
  );
  expect(examined.table.columns).toEqual(["order", "change", "gain", "verdict", "why"]);
  expect(examined.table.shape[0]).toBe(examined.length);
});

test("a move may still use what version 0.2 gave tours, states and the library's moves", () => {
  const relocation = {
    name: "relocate",
    neighbours: (state, order, skipBarred, hopeless) => MOVES[0].neighbours(state, order, skipBarred, hopeless),
    barred: ({ from, at, to }, state) => {
      const [farm, { bars }] = [from.farms[at], state];
      return bars.toJoin(farm, to) ?? bars.toFit(farm, to) ?? bars.toLeave(state, farm, from, to);
    },
    travel: ({ from, at, to, position }) => from.spliceCost(at, 1) + to.spliceCost(position, 0, from.farms[at]),
    apply: ({ from, at, to, position }) => [from.spliced(at, 1), to.spliced(position, 0, from.farms[at])],
    describe: MOVES[0].describe,
  };
  const climb = hillClimb(valley, { moves: MOVES.with(0, relocation) });
  expect(story(climb)).toBe(story(hillClimb(valley)));
  const { state } = climb.history.at(-1);
  expect([state.sales.revenue, state.tours[0].route.farms]).toEqual([climb.revenue, climb.routes[0].farms]);
});

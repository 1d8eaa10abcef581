import { describe, expect, test } from "vitest";
import { Random } from "../../src/helpers/random";
import { createInstance, createPlan, evaluate, generateInstance, instanceData } from "../../src/model";
import { BreedingSearch } from "../../src/search/breeding/breeding";
import { cross } from "../../src/search/breeding/crossover";
import { Descent } from "../../src/search/breeding/descent";
import { Garage } from "../../src/search/breeding/garage";
import { Population } from "../../src/search/breeding/population";
import { Draft } from "../../src/search/draft";
import { Prices } from "../../src/search/prices";
import { Recreate } from "../../src/search/recreate";
import { Search } from "../../src/search/search";
import { solve } from "../../src/solve";
import { has } from "../support/needs";
import { seeds } from "../support/seeds";
import { randomPlan, tinyInstance } from "../support/tiny";

function memberOf(routes, profit = 0, farms = 8) {
  const places = new Int32Array(farms + 1).fill(-1);
  routes.forEach((route, trip) => route.forEach((farm) => (places[farm] = trip)));
  return { routes, places, profit, violation: 0 };
}

function run(search, iterations, after?) {
  for (let iteration = 0; iteration < iterations; iteration++) {
    search.step(Math.floor((50 * iteration) / iterations) / 50);
    after?.(iteration);
  }
  return search;
}

/** Only the farms of the first truck are awake. */
function descended(plan) {
  const draft = new Draft(plan.instance);
  const prices = new Prices(draft, 10);
  draft.load(plan);
  draft.commit();
  prices.appraise();
  const descent = new Descent(draft, prices, new Random(1), () => draft.commit());
  descent.survey.refreshAll();
  draft.trips[0].farms().forEach(descent.wake);
  Array.from(descent.run());
  return draft.planOf(draft.trips);
}

describe("the descent", () => {
  test("where roads are the same both ways, every move that it proposes gains", () => {
    const draft = new Draft(generateInstance({ farms: 60, trucks: 8, grades: 1 }));
    const [prices, random] = [new Prices(draft, 10), new Random(1)];
    let accepted = 0;
    draft.undo = () => expect.fail("A proposal did not gain.");
    const descent = new Descent(draft, prices, random, () => (draft.commit(), accepted++));
    for (const seed of seeds(10)) {
      const farms = new Random(seed).shuffled(seeds(60));
      draft.lay(draft.trips.map(({ index }) => farms.filter((_, at) => at % 8 === index)));
      draft.commit();
      prices.appraise();
      descent.survey.refreshAll();
      farms.forEach(descent.wake);
      Array.from(descent.run());
      expect(draft.trips.flatMap((trip) => trip.farms()).sort((a, b) => a - b)).toEqual(seeds(60));
    }
    expect(accepted).toBeGreaterThan(1000);
  });

  test("under any rules, roads and fleet, it never lowers the score or breaks a rule that has no price", () => {
    let gains = 0;
    for (const seed of seeds(80)) {
      const instance = tinyInstance(seed, { mostFarms: 30, mostTrucks: 8 });
      const draft = new Draft(instance);
      const [prices, random] = [new Prices(draft, 10), new Random(seed)];
      draft.load(randomPlan(instance, random));
      new Recreate(draft, prices, random).everywhere();
      draft.commit();
      let score = prices.score();
      const descent = new Descent(draft, prices, random, () => {
        draft.commit();
        const { profit, violations } = evaluate(draft.planOf(draft.trips));
        expect(prices.profit()).toBeCloseTo(profit, 6);
        expect(violations.filter(({ kind }) => !["capacity", "quota", "uncollected"].includes(kind))).toEqual([]);
        expect(prices.score()).toBeGreaterThan(score);
        score = prices.score();
        gains++;
      });
      descent.survey.refreshAll();
      seeds(instance.farms.length).forEach(descent.wake);
      Array.from(descent.run());
      expect(prices.score()).toBeCloseTo(score, 6);
    }
    expect(gains).toBeGreaterThan(200);
  });

  test("it uncrosses a route whose farms have only another grade's around them", () => {
    // prettier-ignore
    const corners = [[0, 30], [40, 0], [40, 30]].map(([x, y], at) => ({ id: `A${at}`, x, y, grade: "A", litres: 1 }));
    const others = corners.flatMap(({ id, x, y }) =>
      seeds(9).map((n) => ({ id: `B${id}${n}`, x, y, grade: "B", litres: 1 })),
    );
    const instance = createInstance({
      grades: [
        { name: "A", price: 2 },
        { name: "B", price: 1 },
      ],
      plant: { id: 0, x: 0, y: 0 },
      farms: [...corners, ...others],
      trucks: [{ capacity: 3 }, { capacity: 27 }],
      forbiddenBlends: [["A", "B"]],
    });
    const crossed = createPlan(
      instance,
      [corners, others].map((farms) => farms.map(({ id }) => id)),
    );
    expect([crossed, descended(crossed)].map((plan) => evaluate(plan).routes[0].cost)).toEqual([160, 140]);
  });

  test.each([
    [100, [50, 110]],
    [60, [100, 60]],
  ])("it blends milk down at a loss only to fill a quota: %i L", (quota, loads) => {
    const instance = createInstance({
      rules: { blending: "trucks" },
      grades: [
        { name: "A", price: 1 },
        { name: "B", price: 0.5, quota },
      ],
      plant: { id: 0, x: 0, y: 0 },
      farms: [
        { id: 1, x: 10, y: 0, grade: "A", litres: 50 },
        { id: 2, x: 11, y: 0, grade: "A", litres: 50 },
        { id: 3, x: 0, y: 10, grade: "B", litres: 60 },
      ],
      trucks: [{ capacity: 120 }, { capacity: 120 }],
    });
    const { feasible, routes } = evaluate(descended(createPlan(instance, [[1, 2], [3]])));
    expect([feasible, routes.map(({ load }) => load)]).toEqual([true, loads]);
  });

  // Farms lie on a line, and go by their distance from the plant. A litre earns 1, and the tank holds 100.
  test.each([
    ["leaves out a farm that does not pay for its drive", { 10: 60, 50: 30 }, [10, 50], [10], 40],
    ["brings in a neighbour that fits", { 10: 60, 12: 30, 13: 120 }, [10], [10, 12], 66],
    ["replaces a farm with a richer one", { 10: 60, 12: 90 }, [10], [12], 66],
  ])("where farms are optional, it %s", (_, litres, start, end, profit) => {
    const instance = createInstance({
      rules: { collect: "optional" },
      grades: [{ name: "A", price: 1 }],
      plant: { id: 0, x: 0, y: 0 },
      farms: Object.keys(litres).map((id) => ({ id, x: Number(id), y: 0, grade: "A", litres: litres[id] })),
      trucks: [{ capacity: 100 }],
    });
    const plan = descended(createPlan(instance, [start]));
    expect(plan.routes[0].farms.map(({ id }) => Number(id)).sort()).toEqual(end);
    expect(evaluate(plan)).toMatchObject({ feasible: true, profit });
  });
});

describe("a child", () => {
  // prettier-ignore
  const [parent, donor] = [memberOf([[1, 2], [3, 4], [5, 6], [7, 8]]), memberOf([[5, 7], [6, 8], [1, 3], [2, 4]])];

  test("has each farm once, and none of the donor's routes that lie elsewhere", () => {
    const children = seeds(40).map((seed) => cross(parent, donor, 1, new Random(seed)));
    for (const { routes, loose } of children) {
      expect([...routes.flatMap(({ farms }) => farms), ...loose].sort()).toEqual(seeds(8));
      expect(routes.map(({ farms }) => `${farms}`)).toEqual(expect.arrayContaining(["5,6", "7,8"]));
    }
    expect(children.map(({ routes }) => routes.map(({ farms }) => farms).join(" "))).toContain("5,6 7,8 1,3 2,4");
  });

  test("gives its heaviest routes the largest trucks of their kind, and a route too many any that is free", () => {
    const draft = new Draft(
      createInstance({
        grades: [{ name: "A", price: 1 }],
        plant: { id: 0, x: 0, y: 0 },
        farms: [10, 20, 30, 40].map((litres) => ({ id: litres, x: litres, y: 0, grade: "A", litres })),
        trucks: [{ capacity: 30 }, { capacity: 40 }, { capacity: 99, costPerDistance: 2 }, { capacity: 5, start: 10 }],
      }),
    );
    const routes = [1, 2, 3, 4].map((farm) => ({ trip: farm === 1 ? 3 : 0, farms: [farm] }));
    new Garage(draft).lay({ routes, loose: [] });
    expect(draft.trips.map(({ load }) => load)).toEqual([30, 40, 20, 10]);
  });

  test("of a parent that left a farm out against the rules has that farm in hand", () => {
    const draft = new Draft(generateInstance({ farms: 4, trucks: 2, grades: 1 }));
    draft.lay([[1, 2], [4]]);
    expect([...draft.hand.subarray(0, draft.taken)]).toEqual([3]);
  });
});

describe("the population", () => {
  const PLANS = { rows: "1234 5678", pairs: "1526 3748", halves: "1357 2468", nearPairs: "5162 7384" };
  const member = (name, profit) =>
    memberOf(
      PLANS[name].split(" ").map((route) => [...route].map(Number)),
      profit,
    );
  const profits = ({ members }) => members.map(({ profit }) => profit).sort();

  test.each([
    ["far from all replaces its parent", "halves", 2, [2, 5]],
    ["close to a better member is turned away", "nearPairs", 2, [1, 5]],
    ["close to a worse member replaces that one", "nearPairs", 6, [1, 6]],
  ])("a child %s", (_, name, profit, expected) => {
    const parent = member("rows", 1);
    const population = new Population([parent, member("pairs", 5)]);
    population.narrow(0.5);
    population.offer(member(name, profit), parent);
    expect(profits(population)).toEqual(expected);
  });

  test("drops infeasible members first as it narrows, and then the least profitable", () => {
    const population = new Population([
      { ...member("rows", 9), violation: 1 },
      ...seeds(4).map((n) => member("pairs", n)),
    ]);
    population.narrow(1);
    expect(profits(population)).toEqual([3, 4]);
  });
});

describe("the search", () => {
  test("keeps totals that agree with evaluate while it breeds, under any rules, roads and fleet", () => {
    let bred = 0;
    for (let seed = 1; bred < (has.slow ? 12 : 3); seed++) {
      const instance = tinyInstance(seed, { mostFarms: 45, mostTrucks: 16 });
      if (instance.farms.length < 30 || instance.trucks.length < 5) continue;
      const search = new BreedingSearch(instance, seed);
      const draft: Draft = search["draft"];
      run(search, 12_000, (iteration) => {
        if (!search["breeding"] || iteration % 37 > 0) return;
        const { profit, feasible, violations } = evaluate(draft.planOf(draft.trips));
        expect(search.current()).toMatchObject({ profit: expect.closeTo(profit, 6), feasible });
        expect(violations.filter(({ kind }) => !["capacity", "quota", "uncollected"].includes(kind))).toEqual([]);
      });
      const best = evaluate(search.bestPlan());
      expect(search.best).toBeCloseTo(best.feasible ? best.profit : -Infinity, 6);
      if (search["breeding"]) bred++;
    }
  });

  test.each([
    ["four trucks", { farms: 40, trucks: 4 }, 20_000],
    ["a short budget", { farms: 100, trucks: 12 }, 10_000],
  ])("keeps to its rounds with %s", (_, shape, iterations) => {
    const instance = generateInstance(shape);
    const [plain, breeding] = [Search, BreedingSearch].map((Kind) => run(new Kind(instance, 1), iterations));
    expect(breeding.stops()).toEqual(plain.stops());
  });

  test.skipIf(!has.slow)("earns more by breeding than by rounds, with many trucks and grades", () => {
    const instance = generateInstance({ farms: 200, trucks: 20, grades: 3 });
    const [plain, breeding] = [Search, BreedingSearch].map((Kind) =>
      seeds(3).reduce((total, seed) => total + run(new Kind(instance, seed), 60_000).best, 0),
    );
    expect(breeding).toBeGreaterThan(plain);
  });

  test("descends with more caution where overloading would save a long drive", () => {
    const data = instanceData(generateInstance({ farms: 86, trucks: 12, grades: 1 }));
    const [near, far] = [data.plant, { ...data.plant, x: -600 }].map((plant) => {
      const instance = createInstance({
        plant,
        grades: data.grades.map(({ name }) => ({ name, price: 0 })),
        farms: data.farms.map((farm) => ({ ...farm, litres: 1 })),
        trucks: data.trucks.map(() => ({ capacity: 13 })),
      });
      return run(new BreedingSearch(instance, 1), 60_000)["caution"];
    });
    expect(far).toBeGreaterThan(1.2 * near);
    expect(far).toBeLessThan(10);
  });

  test("keeps its caution under a ceiling, however often it is lured", () => {
    const search = new BreedingSearch(generateInstance({ farms: 30, trucks: 5 }), 1);
    let violation = 0;
    search["prices"].violation = () => ++violation;
    for (let descent = 0; descent < 200; descent++) Array.from(search["descend"]());
    expect(search["caution"]).toBe(20);
  });

  test("replays a timed run that bred", async () => {
    const instance = generateInstance({ farms: 40, trucks: 8 });
    const timed = await solve(instance, { time: 1 });
    const again = await solve(instance, timed.replay);
    expect(again.snapshots.at(-1)).toEqual(timed.snapshots.at(-1));
    expect(again.profit).toBe(timed.profit);
  });
});

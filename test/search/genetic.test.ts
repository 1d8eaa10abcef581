import { describe, expect, test } from "vitest";
import { Random } from "../../src/helpers/random";
import { createInstance, evaluate, generateInstance, instanceData } from "../../src/model";
import { FEATURES } from "../../src/model/variants/features";
import { cross } from "../../src/search/genetic/crossover";
import { Population } from "../../src/search/genetic/population";
import { VehicleAssignment } from "../../src/search/genetic/vehicle-assignment";
import { Search } from "../../src/search/search";
import { ProblemData } from "../../src/search/solution/problem-data";
import { WorkingSolution } from "../../src/search/solution/working-solution";
import { solve } from "../../src/solve";
import { EVERY_SEED } from "../support/needs";
import { planHeldBy, run } from "../support/search";
import { seeds } from "../support/seeds";
import { tinyInstance } from "../support/tiny";

function memberOf(routes, profit = 0, farms = 8) {
  const routeOf = new Int32Array(farms + 1).fill(-1);
  routes.forEach((route, truck) => route.forEach((farm) => (routeOf[farm] = truck)));
  return { routes: routes.map((farms) => ({ farms })), routeOf, profit, violation: 0 };
}

const solutionFor = (instance) => new WorkingSolution(new ProblemData(instance));

describe("a child", () => {
  // prettier-ignore
  const [parent, donor] = [memberOf([[1, 2], [3, 4], [5, 6], [7, 8]]), memberOf([[5, 7], [6, 8], [1, 3], [2, 4]])];

  test("has each farm once, and none of the donor's routes that lie elsewhere", () => {
    const children = seeds(40).map((seed) => cross(parent, donor, 1, new Random(seed)));
    for (const { routes, loose } of children) {
      expect([...routes.flatMap(({ record }) => record.farms), ...loose].sort()).toEqual(seeds(8));
      expect(routes.map(({ record }) => `${record.farms}`)).toEqual(expect.arrayContaining(["5,6", "7,8"]));
    }
    expect(children.map(({ routes }) => routes.map(({ record }) => record.farms).join(" "))).toContain(
      "5,6 7,8 1,3 2,4",
    );
  });

  test("gives its heaviest routes the largest trucks of their kind, and a route too many any that is free", () => {
    const solution = solutionFor(
      createInstance({
        grades: [{ name: "A", price: 1 }],
        plant: { id: 0, x: 0, y: 0 },
        farms: [10, 20, 30, 40].map((litres) => ({ id: litres, x: litres, y: 0, grade: "A", litres })),
        trucks: [{ capacity: 30 }, { capacity: 40 }, { capacity: 99, costPerDistance: 2 }, { capacity: 5, start: 10 }],
      }),
    );
    const routes = [1, 2, 3, 4].map((farm) => ({ truck: farm === 1 ? 3 : 0, record: { farms: [farm] } }));
    new VehicleAssignment(solution).load({ routes, loose: [] });
    expect(solution.routes.map(({ load }) => load)).toEqual([30, 40, 20, 10]);
  });

  test("of a parent that left a farm out against the rules has that farm unassigned", () => {
    const solution = solutionFor(generateInstance({ farms: 4, trucks: 2, grades: 1 }));
    solution.load([{ farms: [1, 2] }, { farms: [4] }]);
    expect([...solution.removed.subarray(0, solution.removedCount)]).toEqual([3]);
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

describe("the genetic search", () => {
  /** Returns how many of its iterations were checked. */
  function checkTotals(instance, seed) {
    const search = new Search(instance, seed);
    let checked = 0;
    run(search, 9000, (iteration) => {
      if (search.phase !== "genetic search" || iteration % 37 > 0) return;
      const { profit, feasible, violations, routes } = evaluate(planHeldBy(search.state));
      expect(search.current().feasible).toBe(feasible);
      // What does not fit in the compartments has no true grade.
      if (feasible || !routes.some((route) => route.compartments))
        expect(search.current().profit).toBeCloseTo(profit, 5);
      expect(violations.filter(({ kind }) => !["capacity", "quota", "uncollected", "time"].includes(kind))).toEqual([]);
      checked++;
    });
    const best = evaluate(search.bestPlan());
    expect(search.best).toBeCloseTo(best.feasible ? best.profit : -Infinity, 5);
    return checked;
  }

  test("keeps totals that agree with evaluate, under any rules, roads and fleet", () => {
    for (let seed = 1, done = 0; done < (EVERY_SEED ? 12 : 3); seed++) {
      const instance = tinyInstance(seed, { mostFarms: 40, mostTrucks: 16 });
      if (instance.farms.length >= 30 && instance.trucks.length >= 5 && checkTotals(instance, seed) > 0) done++;
    }
  });

  const OPTIONS = {
    compartments: { compartments: 3 },
    "gradual blending": { grading: "mean" },
    "several plants": { plants: 2 },
    "collection points": { points: 5 },
    "route times": { maxTime: true },
    "fixed costs": { fixedCost: 50 },
  };
  test.each(FEATURES)("runs with %s, and keeps totals that agree with evaluate", (feature) => {
    expect(checkTotals(generateInstance({ farms: 32, trucks: 8, ...OPTIONS[feature] }), 1)).toBeGreaterThan(100);
  });

  test.each([
    ["genetic search", "many trucks and a long budget", { farms: 40, trucks: 8 }, 10_000],
    ["annealing", "four trucks", { farms: 40, trucks: 4 }, 10_000],
    ["annealing", "a short budget", { farms: 100, trucks: 12 }, 10_000],
  ])("the search ends in its %s phase with %s", (phase, _, shape, iterations) => {
    expect(run(new Search(generateInstance(shape), 1), iterations).phase).toBe(phase);
  });

  test("finds the fewest routes where overloading a truck would save a long drive", async () => {
    const { grades, farms, trucks, plant } = instanceData(generateInstance({ farms: 86, trucks: 12, grades: 1 }));
    const instance = createInstance({
      plant: { ...plant, x: -600 },
      grades: grades.map(({ name }) => ({ name, price: 0 })),
      farms: farms.map((farm) => ({ ...farm, litres: 1 })),
      trucks: trucks.map(() => ({ capacity: 13 })),
    });
    const search = new Search(instance, 1);
    let [feasible, all] = [0, 0];
    run(search, 40_000, (iteration) => {
      if (iteration < 30_000) return;
      feasible += Number(search.current().feasible);
      all++;
    });
    expect([search.phase, search.bestPlan().routes.length]).toEqual(["genetic search", 7]);
    expect(feasible / all).toBeGreaterThan(0.1);
  });

  test("is replayed exactly from the pace of a run", async () => {
    const instance = generateInstance({ farms: 40, trucks: 8 });
    const pace = seeds(49).map((stage) => 150 * stage + stage ** 2);
    const solved = await solve(instance, { iterations: 10_000, pace });
    const search = new Search(instance, solved.seed);
    for (let iteration = 0; iteration < 10_000; iteration++) {
      search.step(pace.filter((end) => end <= iteration).length / 50);
    }
    expect(search.phase).toBe("genetic search");
    expect((await solve(instance, solved.replay)).snapshots.at(-1).stops).toEqual(search.stops());
  });
});

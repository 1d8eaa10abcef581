import { expect, test } from "vitest";
import { withHighs } from "../../src/exact/lp/highs";
import { dive } from "../../src/exact/packing/diving";
import { evaluate, routeData } from "../../src/model";
import { planOf } from "../../src/model/plan";
import { Search } from "../../src/search/search";
import { solve } from "../../src/solve";
import { AidedSearch } from "../../src/solve/aided-search";
import { regression } from "../support/fixtures";
import { has } from "../support/needs";
import { bruteForce, tinyInstance } from "../support/tiny";
import { scaled, seeds } from "./instances";

const ANY_PLAN = -1e12;

function firstLoads(highs, instance, turns) {
  for (const loads of dive(highs, instance, 1)) if (loads || --turns === 0) return loads;
}

test("the dive finds a feasible plan exactly where brute force does, under every rule", async () => {
  let found = 0;
  await withHighs((highs) => {
    for (const seed of seeds(200)) {
      const instance = tinyInstance(seed + 1, { mostFarms: 5 });
      const loads = firstLoads(highs, instance, 100);
      expect(loads && evaluate(planOf(instance, loads)).feasible, instance.name).toBe(bruteForce(instance) && true);
      if (loads) found++;
    }
  });
  expect(found).toBeGreaterThan(scaled(60));
});

test.skipIf(!has.slow)("a packing that the search misses is found with HiGHS, and the run replays", async () => {
  const instance = regression("hard-packing");
  const aided = await solve(instance, { target: ANY_PLAN, seed: 2 });
  expect(aided.feasible).toBe(true);
  expect(routeData(await solve(instance, JSON.parse(JSON.stringify(aided.replay))))).toEqual(routeData(aided));
  const alone = new Search(instance, aided.seed);
  for (let iteration = 0; iteration < aided.iterations; iteration++) alone.step(0);
  expect(alone.best).toBe(-Infinity);
});

test("a search that has a feasible plan never waits for HiGHS", () => {
  const instance = regression("easy-packing");
  const aided = new AidedSearch(new Search(instance, 1), instance, 1);
  expect(Array.from({ length: 20_000 }, () => aided.step(0)).filter(Boolean)).toEqual([]);
});

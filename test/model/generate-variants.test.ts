import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { Random } from "../../src/helpers/random";
import { diagnose } from "../../src/model/diagnosis";
import { evaluate } from "../../src/model/evaluate";
import { generate, generateInstance } from "../../src/model/generator";
import { createInstance, withRules } from "../../src/model/input/create";
import { instanceData } from "../../src/model/input/data";
import { createPlan } from "../../src/model/input/plans";
import { featuresOf } from "../../src/model/variants/features";
import { solve } from "../../src/solve";
import { EVERY_SEED } from "../support/needs";
import { bruteForceVariant } from "../support/variants";

function anyMix(seed, farms) {
  const random = new Random(seed, "mix");
  return {
    farms,
    seed,
    ...random.pick([{}, { compartments: 1 + random.below(3) }, { grading: "mean" }]),
    trucks: random.pick([undefined, 1 + random.below(Math.min(farms, 9))]),
    plants: 1 + random.below(Math.min(farms, 3)),
    points: random.below(Math.min(farms, 2) + 1),
    maxTime: random.pick([undefined, true, 4, 0.01, 1e6]),
    fixedCost: random.pick([undefined, true, 7.5]),
  };
}

/** The fewest plans are allowed with the least blending. */
const strictest = (instance, distances) =>
  withRules(instance, { blending: instance.rules.grading === "mean" ? "trucks" : "none", distances });

test("without the variants' options, a seed gives the instance that it always gave", () => {
  const options = [{ farms: 7 }, { farms: 150, seed: 3 }, { farms: 40, grades: 2, trucks: 5, layout: "uniform" }];
  const text = JSON.stringify(options.map((each) => instanceData(generateInstance(each))));
  expect(createHash("sha256").update(text).digest("hex").slice(0, 16)).toBe("1a5141d4822b6d0f");
});

test.each([
  [{ compartments: 3 }, "compartments"],
  [{ grading: "mean" }, "gradual blending"],
  [{ plants: 3 }, "several plants"],
  [{ points: 4 }, "collection points"],
  [{ maxTime: 240 }, "route times"],
  [{ fixedCost: true }, "fixed costs"],
])("%o adds just that to the seed's farms", (option, feature) => {
  const [plain, varied] = [{}, option].map((more) => generateInstance({ farms: 30, ...more }));
  expect(featuresOf(varied)).toEqual([feature]);
  const farms = (instance) => instance.farms.map(({ x, y, litres, grade }) => [x, y, litres, grade.name]);
  expect(farms(varied)).toEqual(farms(plain));
});

test("any mix has a plan under the strictest rules", () => {
  for (let seed = 1; seed <= (EVERY_SEED ? 60 : 20); seed++) {
    const instance = generateInstance(anyMix(seed, 1 + (seed % 4)));
    expect(bruteForceVariant(strictest(instance, seed % 3 ? "exact" : "rounded")), `seed ${seed}`).toBeDefined();
  }
});

test("the hidden plan keeps every limit, and its longest route all but reaches the limit on time", () => {
  const large = { farms: 2000, plants: 3, points: 100, maxTime: true };
  const mixes = [large, ...Array.from({ length: EVERY_SEED ? 80 : 24 }, (_, seed) => anyMix(seed, 5 + 2 * seed))];
  const planned = mixes.map(generate).filter(({ routes }) => routes);
  expect(planned.length).toBeGreaterThan(0.75 * (mixes.length - 1));
  for (const { data, routes } of planned) {
    for (const distances of ["exact", "rounded"]) {
      const instance = strictest(createInstance(data), distances);
      const evaluation = evaluate(createPlan(instance, routes));
      expect([...evaluation.violations, ...diagnose(instance)], data.name).toEqual([]);
      const longest = Math.max(...evaluation.routes.map(({ time }) => time));
      expect(longest).toBeGreaterThan(0.9 * (instance.trucks[0].maxTime ?? 0));
    }
  }
});

test("the limit on time binds: a good plan that was made without it mostly breaks it", async () => {
  let broken = 0;
  for (let seed = 1; seed <= 6; seed++) {
    const timed = generateInstance({ farms: 60, seed, maxTime: true });
    const free = createInstance({ ...instanceData(timed), trucks: timed.trucks.map(({ capacity }) => ({ capacity })) });
    const { plan } = await solve(free, { iterations: 2000 });
    broken += Number(evaluate(createPlan(timed, plan.routes)).violations.some(({ kind }) => kind === "time"));
  }
  expect(broken).toBeGreaterThanOrEqual(5);
});

test.each([
  [{ compartments: 13 }, "compartments is 13. Give a whole number from 1 to 12."],
  [{ compartments: 2, grading: "mean" }, "cannot go with compartments"],
  [{ grading: "average" }, "Choose one of: worst, mean"],
  [{ plants: 0 }, "plants is 0. Give a whole number from 1 to 10."],
  [{ points: 11 }, "points is 11. Give a whole number from 0 to 10."],
  [{ maxTime: 0 }, "maxTime is 0. Give a number from 0.001"],
  [{ fixedCost: "50" }, 'fixedCost is "50". Give a number from 0'],
])("%o is refused", (option, message) => {
  expect(() => generateInstance({ farms: 10, ...option })).toThrow(message);
});

import { expect, test } from "vitest";
import { loadInstance } from "../../src/formats";
import { diagnose } from "../../src/model/diagnosis";
import { generateInstance } from "../../src/model/generator";
import { createInstance, withRules } from "../../src/model/input/create";
import { instanceData } from "../../src/model/input/data";
import { RULE_VALUES } from "../../src/model/input/rules";
import { sweep } from "../support/sweep";
import { bruteForce, tinyInstance } from "../support/tiny";

/** Farms are [grade, litres, trucks], and are numbered from 2. */
function dairy({ quotas = [0, 0], fleet = [10_000, 10_000], farms, ...rest }) {
  return createInstance({
    grades: quotas.map((quota, rank) => ({ name: "ABC"[rank], quota, price: 1 })),
    trucks: fleet.map((capacity) => ({ capacity })),
    plant: { id: 1, x: 0, y: 0 },
    farms: farms.map(([grade, litres, trucks], index) => ({ id: index + 2, x: index, y: 1, grade, litres, trucks })),
    ...rest,
  });
}

const messages = (data) => diagnose(dairy(data)).map(({ message }) => message);
const A = (litres, trucks?) => ["A", litres, trucks];
const B = (litres) => ["B", litres];

test("a quota above production says by how much to lower it", () => {
  expect(messages({ quotas: [9000, 0], farms: [A(7400), B(100)] })).toEqual([
    "Grade A's quota is 9,000 L, but farms produce 7,400 L of A. Lower it by at least 1,600 L. That may not be enough.",
  ]);
});

test("milk that better grades can spare counts towards a quota", () => {
  expect(messages({ quotas: [3000, 5000], farms: [A(4000), B(2000)] })).toEqual([
    "Grade B's quota is 5,000 L, but farms produce 2,000 L of B, and better grades can spare 1,000 L. " +
      "Lower it by at least 2,000 L. That may not be enough.",
  ]);
});

test("a quota that needs blending is an obstacle only where blending is forbidden", () => {
  const data = { quotas: [0, 3000], farms: [A(4000), B(2000)] };
  const expected = [{ kind: "blending", litres: 1000, grade: "B" }];
  expect(diagnose(dairy(data))).toEqual([]);
  expect(diagnose(dairy({ ...data, rules: { blending: "none" } }))).toMatchObject(expected);
  expect(diagnose(dairy({ ...data, rules: "report", forbiddenBlends: [["A", "B"]] }))).toMatchObject(expected);
});

test("a farm that no allowed truck can hold is named, unless it may be left out", () => {
  const data = { fleet: [9000, 4000], farms: [A(4500, [2]), A(10, [])] };
  expect(diagnose(dairy(data))).toMatchObject([
    { kind: "farm", litres: 500, farms: ["2"], message: expect.stringContaining("truck 2 at least 500 L more") },
    { kind: "farm", farms: ["3"], message: expect.stringContaining("No truck can reach farm 3") },
  ]);
  expect(diagnose(dairy({ ...data, rules: "selection" }))).toEqual([]);
  expect(messages({ ...data, rules: "selection", quotas: [100, 0] })[0]).toContain(
    "farms that fit a truck produce 0 L",
  );
});

test("farms with the same trouble share a sentence", () => {
  const farms = [A(4500, [2]), A(10, []), A(4100, [2]), ...Array(14).fill(A(20, []))];
  const [large, cutOff] = diagnose(dairy({ fleet: [9000, 4000], farms }));
  expect(large).toMatchObject({ litres: 500, farms: ["2", "4"] });
  expect(large.message).toContain(
    "Farms 2 and 4 produce up to 4,500 L each, but the largest truck that can reach them holds 4,000 L.",
  );
  expect(cutOff.message).toMatch(/^No truck can reach farms 3, 5, .* 15 and 3 more, which produce 290 L\./);
  expect(cutOff.farms).toHaveLength(15);
});

test.each([
  ["for all the milk", { fleet: [1000, 1000], farms: [A(900), A(900), A(500)] }, 300],
  ["for the quotas", { rules: "selection", quotas: [1200, 0], fleet: [1000], farms: [A(900), A(900)] }, 200],
  ["behind a narrow road", { fleet: [1000, 9000], farms: [A(700, [1]), A(700, [1]), A(50)] }, 400],
  ["for its large farms", { fleet: [1000, 1000], farms: [A(600), A(600), A(600)] }, 200],
  ["to keep grades apart", { rules: { blending: "none" }, fleet: [2000, 500], farms: [A(800), B(700)] }, 200],
  ["to keep a quota pure", { quotas: [300, 0], fleet: [2000], farms: [A(800), B(700)] }, 300],
])("a fleet too small %s says how many litres it lacks", (_, data, litres) => {
  expect(diagnose(dairy(data))).toMatchObject([{ kind: "fleet", litres }]);
});

test("an amount is given as the least, since whole farms may need more", () => {
  const [{ litres, message }] = diagnose(loadInstance("test/fixtures/diagnose-fleet.json"));
  expect(litres).toBe(200);
  expect(message).toMatch(/at least 200 L.*may not be enough/);
});

test("a remedy that cannot help is not advised", () => {
  const [{ message }] = diagnose(loadInstance("test/fixtures/diagnose-one-truck.json"));
  expect(message).toMatch(/Larger tanks cannot help.*one more truck.*allow more blending/);
  expect(messages({ rules: { blending: "none" }, fleet: [2000, 500], farms: [A(800), B(700)] })[0]).toMatch(
    /in larger ones, or allow more blending\./,
  );
  expect(
    messages({ quotas: [300, 0, 0], forbiddenBlends: [["B", "C"]], fleet: [2000], farms: [A(800), B(700)] })[0],
  ).not.toContain("blending");
  expect(messages({ quotas: [1500, 0], fleet: [1000], farms: [A(900), A(900)] })[0]).not.toContain("optional");
});

test("no tank that is enlarged by less than a fleet's obstacle says gives a plan", () => {
  let tried = 0;
  for (let seed = 1; seed <= 400; seed++) {
    const data = instanceData(tinyInstance(seed, { mostFarms: 4 }));
    const obstacle = diagnose(createInstance(data)).find(({ kind }) => kind === "fleet");
    if (!obstacle) continue;
    expect(obstacle.message).toMatch(/at least.*may not be enough/);
    const more = obstacle.message.includes("Larger tanks cannot help") ? 1e6 : obstacle.litres - 1;
    for (const [at, truck] of data.trucks.entries()) {
      const trucks = data.trucks.with(at, { ...truck, capacity: truck.capacity + more });
      expect(bruteForce(createInstance({ ...data, trucks })), data.name).toBeUndefined();
    }
    tried++;
  }
  expect(tried).toBeGreaterThan(20);
});

test("no instance that has a plan is called impossible, and most that have none are", () => {
  let [impossible, explained] = [0, 0];
  const all = sweep(600, 200);
  for (const seed of all) {
    const instance = tinyInstance(seed, { mostFarms: 5 });
    const obstacles = diagnose(instance);
    if (bruteForce(instance)) expect(obstacles, instance.name).toEqual([]);
    else [impossible, explained] = [impossible + 1, explained + Number(obstacles.length > 0)];
  }
  expect(impossible).toBeGreaterThan(all.length / 6);
  expect(explained / impossible).toBeGreaterThan(0.8);
});

test("lowering each quota as told mends them all, and a litre less does not", () => {
  const aboutQuotas = (instance) => diagnose(instance).filter(({ grade }) => grade);
  let tried = 0;
  for (let seed = 1; seed <= 400; seed++) {
    const instance = tinyInstance(seed);
    const obstacles = aboutQuotas(instance);
    if (obstacles.length === 0) continue;
    const lowered = (slack) => {
      const data = instanceData(instance);
      for (const { grade, litres } of obstacles) data.grades.find(({ name }) => name === grade).quota -= litres - slack;
      return createInstance(data);
    };
    expect(aboutQuotas(lowered(0))).toEqual([]);
    expect(aboutQuotas(lowered(1))).not.toEqual([]);
    tried++;
  }
  expect(tried).toBeGreaterThan(20);
});

test("a generated instance has no obstacle under any blending rule", () => {
  for (const farms of [3, 40, 3000]) {
    const instance = generateInstance({ farms });
    for (const blending of RULE_VALUES.blending) expect(diagnose(withRules(instance, { blending }))).toEqual([]);
  }
});

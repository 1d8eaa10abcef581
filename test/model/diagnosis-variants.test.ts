import { expect, test } from "vitest";
import { diagnose } from "../../src/model/diagnosis";
import { createInstance } from "../../src/model/input/create";
import { instanceData } from "../../src/model/input/data";
import { bruteForceVariant, variantInstance } from "../support/variants";

/** Farms are numbered from 2, and lie 10, 20, ... east of the plant. */
function dairy({ quotas = [], farms, ...rest }) {
  return createInstance({
    grades: ["A", "B"].map((name, rank) => ({ name, quota: quotas[rank], price: 1, maxCells: 200 * (rank + 1) })),
    trucks: [{ capacity: 10_000 }],
    ...(!rest.plants && { plant: { id: 1, x: 0, y: 0 } }),
    farms: farms.map((farm, at) => ({ id: at + 2, x: 10 * (at + 1), y: 0, litres: 1000, cells: 100, ...farm })),
    ...rest,
  });
}

const messages = (data) => diagnose(dairy(data)).map(({ message }) => message.replace(" That may not be enough.", ""));
const plants = (...quotas) => quotas.map((A, at) => ({ id: ["north", "south"][at], x: 0, y: 50 * at, quotas: { A } }));

test("compartments keep apart what one tank cannot", () => {
  const data = { rules: { blending: "none" }, farms: [{}, { cells: 300 }] };
  expect(diagnose(dairy(data))).toMatchObject([{ kind: "fleet" }]);
  expect(messages({ ...data, trucks: [{ compartments: [1000, 1000] }] })).toEqual([]);
  expect(messages({ ...data, trucks: [{ compartments: [1500, 700] }] })[0]).toContain(
    "however 2 compartments are shared among the grades, tank space falls 300 L short",
  );
});

test("good milk lifts poor milk, but only so far", () => {
  const data = { rules: { grading: "mean" }, farms: [{}, { cells: 300 }, { cells: 400 }] };
  const trucks = [{ capacity: 3000 }, { capacity: 3000 }];
  expect(messages({ ...data, trucks, quotas: [2000] })).toEqual([]);
  expect(messages({ ...data, trucks, quotas: [2500] })).toEqual([
    "Grade A's quota is 2,500 L, but no blend of what farms produce gives more than 2,000 L with a count of at most " +
      "200. Lower it by at least 500 L.",
  ]);
});

test("where the plant does not blend, milk can be too good for a quota", () => {
  const data = { rules: { grading: "mean", blending: "trucks" }, quotas: [0, 1800], farms: [{}, { cells: 250 }] };
  expect(messages(data)[0]).toMatch(/more than 1,500 L with a count above 200.*Allow blending at the plant/);
  expect(messages({ ...data, rules: { grading: "mean" } })).toEqual([]);
});

test("a farm that no truck can serve in time is named, unless a point or a detour brings it near", () => {
  const data = { trucks: [{ capacity: 9000, maxTime: 35 }], farms: [{}, { serviceTime: 3 }] };
  expect(messages(data)).toEqual([
    "No truck can serve farm 3 in time. Truck 1 comes closest: it needs at least 43, and its limit is 35. " +
      "Raise that by at least 8, or make collection optional.",
  ]);
  const points = [{ id: "cross", x: 15, y: 0 }];
  expect(messages({ ...data, points })).toEqual([]);
  expect(messages({ ...data, points, haul: { reach: 4 } })).toHaveLength(1);
  const distances = [
    [0, 5, 90],
    [90, 0, 5],
    [5, 90, 0],
  ];
  expect(messages({ ...data, distances })).toEqual([]);
  expect(messages({ ...data, rules: "selection" })).toEqual([]);
  expect(messages({ ...data, rules: "selection", quotas: [1500] })[0]).toContain("serve in time produce 1,000 L");
});

test("late farms share a sentence, which gives the figures of the latest", () => {
  expect(messages({ trucks: [{ capacity: 9000, maxTime: 35 }], farms: [{}, {}, {}, {}] })).toEqual([
    "No truck can serve farms 5, 4 and 3 in time. For farm 5, the worst, truck 1 comes closest: it needs at least 80, " +
      "and its limit is 35. Raise that by at least 45, or make collection optional.",
  ]);
});

test("a point lifts a farm's list of trucks", () => {
  const farms = [{ trucks: [] }];
  expect(messages({ farms })[0]).toContain("No truck can reach farm 2");
  expect(messages({ farms, points: [{ id: "cross", x: 5, y: 0 }] })).toEqual([]);
});

test.each([
  [
    [{ capacity: 9000, plants: ["north"] }],
    "Plant south has quotas of 800 L, but no truck may unload there. Add it to a truck's plants, or remove its quotas.",
  ],
  [
    [{ capacity: 9000, maxTime: 45 }],
    "Plant south has quotas of 800 L, but no truck that may unload there can reach it in time. " +
      "Give one more time or a nearer start, or remove its quotas.",
  ],
  [
    [{ capacity: 9000, plants: ["north"] }, { capacity: 500 }],
    "The quotas of plant south add up to 800 L, but the trucks that may unload there (2) hold 500 L. " +
      "Add at least 300 L of capacity there, or lower those quotas by as much.",
  ],
  [
    [{ capacity: 9000 }],
    "Plants north and south have quotas, but a truck unloads at one plant, and only 1 truck may unload there (1). " +
      "Add 1 truck for them, or remove the quotas of 1 plant.",
  ],
])("a plant that too few trucks reach is named: %j", (trucks, message) => {
  expect(messages({ plants: plants(100, 800), trucks, farms: [{}, {}] })).toEqual([message]);
});

test("no instance with variants that has a plan is called impossible, and most that have none are", () => {
  let [impossible, explained] = [0, 0];
  for (let seed = 1; seed <= 400; seed++) {
    const instance = variantInstance(seed, { mostFarms: 4 });
    const obstacles = diagnose(instance);
    if (bruteForceVariant(instance)) expect(obstacles, instance.name).toEqual([]);
    else [impossible, explained] = [impossible + 1, explained + Number(obstacles.length > 0)];
  }
  expect(impossible).toBeGreaterThan(100);
  expect(explained / impossible).toBeGreaterThan(0.7);
});

test("raising a limit on time as told mends that farm, and a little less does not", () => {
  let tried = 0;
  for (let seed = 1; seed <= 300; seed++) {
    const data = instanceData(variantInstance(seed, { always: ["route times"] }));
    const raised = (by) => {
      const trucks = data.trucks.map((truck) => ({ ...truck, maxTime: (truck.maxTime ?? 99) / 3 + by }));
      return diagnose(createInstance({ ...data, trucks })).filter(({ kind }) => kind === "time");
    };
    for (const { time, farms } of raised(0)) {
      expect(raised(time).flatMap((each) => each.farms)).not.toContain(farms[0]);
      expect(raised(time - 0.01).flatMap((each) => each.farms)).toContain(farms[0]);
      tried++;
    }
  }
  expect(tried).toBeGreaterThan(100);
});

test("lowering the quotas of blends as told mends them all", () => {
  const aboutQuotas = (data) => diagnose(createInstance(data)).filter(({ grade }) => grade);
  let tried = 0;
  for (let seed = 1; seed <= 300; seed++) {
    const data = instanceData(variantInstance(seed, { always: ["gradual blending"], sometimes: [] }));
    for (const grade of data.grades) grade.quota *= 2;
    const obstacles = aboutQuotas(data);
    for (const { grade, litres } of obstacles) {
      const lowered = data.grades.find(({ name }) => name === grade);
      lowered.quota = Math.max(0, lowered.quota - litres);
    }
    expect(aboutQuotas(data), data.name).toEqual([]);
    tried += obstacles.length;
  }
  expect(tried).toBeGreaterThan(50);
});

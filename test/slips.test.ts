// Walks every export, by its published types, with the slips that people make.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { afterAll, beforeEach, expect, test, vi } from "vitest";
import * as milkrun from "../src";
import { signatures } from "./support/signatures";

const { InputError, createInstance, hillClimb, instanceData, loadInstance, solve } = milkrun;
const folder = mkdtempSync(join(tmpdir(), "milkrun-"));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const data = {
  grades: [{ name: "A", price: 1, quota: 100 }],
  trucks: [{ capacity: 500 }],
  plant: { id: 1, x: 0, y: 0 },
  farms: [2, 3].map((id) => ({ id, x: id, y: id * id, grade: "A", litres: 100 })),
};
const instance = createInstance(data);
const climb = hillClimb(instance);
const milp = milkrun.buildMilp(instance);
const design = { instances: [instance], methods: ["climb", "ils"], seeds: 2, iterations: 5, workers: 1 };
const experiment = await milkrun.runExperiment({ ...design, out: join(folder, "runs") });
const whatIf = { vary: "capacity", values: [400] };
milkrun.savePlan(climb, join(folder, "plan.json"));
milkrun.saveInstance(instance, join(folder, "pair.json"));

const BY_TYPE = [
  [/^Instance$/, instance],
  [/^InstanceData$/, data],
  [
    /^InstanceTables$/,
    { farms: [{ id: 1, x: 0, y: 0, kind: "plant" }, ...data.farms], trucks: data.trucks, grades: data.grades },
  ],
  [/^readonly Result/, [climb]],
  [/Plan|Result|Climb(?!Options)|routes: readonly Route/, climb],
  [/^Milp$/, milp],
  [/^MilpSolution$/, await milkrun.solveMilp(milp)],
  [/^Experiment$/, experiment],
  [/ExperimentOptions$/, design],
  [/^Sweep$/, await milkrun.sweep(instance, whatIf, { iterations: 5 })],
  [/^WhatIf$/, whatIf],
  [/^SolveOptions$/, { iterations: 5 }],
  [/^GenerateOptions$/, { farms: 5 }],
  [/^RunSelection$/, { methods: ["climb"] }],
  [/^RulesChoice$/, { collect: "all" }],
  [/^Figure$/, milkrun.plotRoutes(climb)],
  [/^TableData$/, milkrun.routeTable(climb)],
  [/^Move</, milkrun.MOVES[1]],
  [/^Question$/, "remove 2"],
  [/RouteLike/, [[2, 3]]],
  [/"lp"/, "lp"],
  [/^number$/, 1],
];
const at = (name) => join(folder, name);
const BY_NAME = {
  best: [[climb], undefined],
  caption: [milkrun.routeTable(climb), "Routes"],
  createInstance: [data, undefined],
  extendInstance: [instance, { costs: [{ name: "toll", route: () => 1 }] }],
  loadInstance: [at("pair.json")],
  loadPlan: [instance, at("plan.json")],
  savePlan: [climb, at("out.json")],
  saveInstance: [instance, at("out.json")],
  savePlayer: [climb, at("out.html")],
  saveFigure: [milkrun.plotRoutes(climb), at("out.svg")],
  saveTable: [milkrun.routeTable(climb), at("out.csv")],
  loadExperiment: [at("runs")],
  mergeExperiments: [[at("runs")], at("merged")],
  plotProof: [await milkrun.prove(instance)],
  withOptima: [experiment, [await milkrun.prove(instance)]],
  sourceOf: ["swap"],
};

const all = signatures();
const walked = Object.keys(milkrun).filter((name) => all.has(name) && !["InputError", "show"].includes(name));

function soundArguments(name) {
  return all.get(name).map(({ type }, position) => {
    if (position < BY_NAME[name]?.length) return BY_NAME[name][position];
    return BY_TYPE.find(([pattern]) => pattern.test(type))?.[1];
  });
}

const warnings = vi.spyOn(console, "warn").mockImplementation(() => {});
vi.spyOn(console, "log").mockImplementation(() => {});
beforeEach(() => setImmediate().then(() => void warnings.mockClear()));

/** What a call warned of and threw. Anything but an InputError fails the test. */
async function wordsOf(name, args) {
  await setImmediate();
  warnings.mockClear();
  const said = [];
  try {
    await (name === "Climber" ? new milkrun.Climber(...args) : milkrun[name](...args));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    said.push(error.message);
  }
  return [...warnings.mock.calls.flat(), ...said].join("\n");
}

test("the walk leaves out no function", () => {
  const functions = Object.keys(milkrun).filter((name) => typeof milkrun[name] === "function");
  expect([...walked, "InputError", "show"].sort()).toEqual(functions.sort());
});

test.each(walked)("%s meets every slip with an answer or an InputError", async (name) => {
  const sound = soundArguments(name);
  // These need particular experiments or instances, and say so.
  if (!/^(reportTable|blendingTable|plotBlending|referenceTable|plotCells|plotGrid)$/.test(name))
    expect(await wordsOf(name, sound)).toBe("");
  for (const [position, { type, optional }] of all.get(name).entries()) {
    const slips = [
      undefined,
      null,
      7,
      [],
      {},
      instance,
      climb.plan,
      milp,
      experiment,
      hillClimb,
      [Promise.resolve(climb)],
    ];
    // A path that is any text would be written to.
    if (type !== "string") slips.push("nothing");
    for (const slip of optional ? slips.slice(0, 5) : slips) await wordsOf(name, sound.with(position, slip));
    const words = await wordsOf(name, sound.with(position, Promise.resolve(sound[position])));
    const waits = milkrun[name].constructor.name === "AsyncFunction" || /^solve/.test(name);
    if (!waits) expect(words).toMatch(/await/);
  }
});

test.each(walked)("%s knows the options of its type, and names the nearest to one that is misspelt", async (name) => {
  const sound = soundArguments(name);
  const parameters = all.get(name);
  for (const [position, { type, keys }] of parameters.entries()) {
    if (!/Options$|^\{ \w+\?|^(WhatIf|RunSelection|InstanceData|InstanceTables)$/.test(type)) continue;
    for (const key of keys) {
      const given = (spelt) => sound.with(position, { [spelt]: {}, ...sound[position] });
      expect(await wordsOf(name, given(key))).not.toMatch(
        new RegExp(`(ignores the \\w+|no option|option is) "${key}"`),
      );
      expect(await wordsOf(name, given(`${key}${key.at(-1)}`))).toContain(`Did you mean "${key}"?`);
    }
  }
  expect(await wordsOf(name, [...sound, { colour: "red" }])).toContain('ignores the options "colour"');
});

test("a misspelt field of an instance is named with its place, and the instance is still made", () => {
  const made = createInstance({ ...data, grades: [{ name: "A", price: 1, qouta: 9000 }] });
  expect(made.grades[0].quota).toBe(0);
  expect(warnings.mock.calls).toEqual([
    [
      'createInstance ignores the field "qouta" in grades[0]. Did you mean "quota"? It knows: name, quota, price, maxCells.',
    ],
  ]);
});

test("a misspelt choice of a route is named, and the plan is still made", () => {
  expect(milkrun.createPlan(instance, [{ truck: 1, farms: [2], pickup: {} }]).routes).toHaveLength(1);
  expect(warnings.mock.calls).toEqual([['createPlan ignores the field "pickup" of a route. Did you mean "pickups"?']]);
});

test("rules given to a climb point to withRules, once for a whole loop", () => {
  for (const seed of [1, 2, 3]) hillClimb(instance, { seed, rules: "report" });
  expect(warnings.mock.calls).toEqual([[expect.stringMatching(/ignores the option "rules".*withRules/)]]);
});

test("what can mean only one thing is accepted, without a word", async () => {
  const toy = loadInstance("toy");
  expect(hillClimb("toy").profit).toBe(hillClimb(toy).profit);
  expect(hillClimb(instanceData(toy)).profit).toBe(hillClimb(toy).profit);
  expect([toy, toy].map(hillClimb).map(({ seed }) => seed)).toEqual([1, 1]);
  expect((await milkrun.solveMilp(instance)).objective).toBeCloseTo(climb.profit);
  expect(milkrun.farmTable(climb).values).toEqual(milkrun.farmTable(instance).values);
  expect(milkrun.runTable(at("runs")).values).toHaveLength(4);
  expect(milkrun.whyStopped(climb.plan).counts).toEqual(milkrun.whyStopped(climb).counts);
  expect((await solve(toy, { from: solve(toy, { iterations: 200 }), iterations: 0 })).feasible).toBe(true);
  expect(new milkrun.Climber("toy")).toBeInstanceOf(milkrun.Climber);
  expect(warnings).not.toHaveBeenCalled();
});

test("what cannot is refused with what was meant", async () => {
  const pending = solve(instance, { iterations: 5 });
  expect(() => milkrun.routeTable(pending)).toThrow("The first argument of routeTable is a promise. Put await before");
  expect(() => milkrun.plotObjective([pending])).toThrow("Promise.all");
  expect(() => milkrun.plotRoutes(instance)).toThrow("is an instance. Give a plan or a result: await solve(instance)");
  expect(() => hillClimb(climb)).toThrow("is a result. Give an instance");
  milkrun.show(pending);
  expect(warnings.mock.calls).toEqual([[expect.stringContaining("Put await before")]]);
  await pending;
});

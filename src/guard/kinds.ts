// The kinds of argument that exports take. Each accepts what can mean only one thing, and says what else was meant.
import { buildMilp } from "../exact";
import { loadInstance } from "../formats";
import { misspeltChoices } from "../formats/json/plan";
import { hasColumns } from "../formats/shared/grid";
import { InputError, quote } from "../helpers/errors";
import { describeUndiagnosed } from "../model/diagnosis/relaxations";
import { createInstance } from "../model/input/create";
import { instanceData, type InstanceData } from "../model/input/data";
import { isPlan } from "../model/input/plans";
import type { Instance } from "../model/instance";
import { planIn } from "../model/plan";
import { partDone, type Experiment } from "../study/experiment";
import { loadExperiment } from "../study";
import { warn } from "../system/warn";
import { isPlain, type Parameter } from "./guard";
import { warnOfFields } from "./keys";

/** Values are told apart by their lists, since they may come from a worker or from another copy of milkrun. */
function hasLists(value: unknown, ...fields: string[]): boolean {
  return fields.every((field) => Array.isArray(Object(value)[field]));
}

function has(value: unknown, ...fields: string[]): boolean {
  return typeof value === "object" && value !== null && fields.every((field) => field in value);
}

const isInstance = (value: unknown): value is Instance => hasLists(value, "farms", "trucks", "sites");
const isData = (value: unknown): value is InstanceData => hasLists(value, "farms", "grades") && !isInstance(value);
const isResult = (value: unknown): boolean => isPlan(value) && hasLists(value, "trace");
const isMilp = (value: unknown): boolean => hasLists(value, "variables", "constraints");
const isExperiment = (value: unknown): boolean => hasLists(value, "runs", "instances");
const isSweep = (value: unknown): boolean => hasLists(value, "points") && has(value, "whatIf");
const isAnswer = (value: unknown): boolean => has(value, "text", "table", "figure");
const isClimber = (value: unknown): boolean => has(value, "step", "result", "latest");

/** What a value is, as its giver would call it. */
function described(value: unknown): string {
  const kinds: [string, (value: unknown) => boolean][] = [
    ["an instance", isInstance],
    ["a result", isResult],
    ["a plan", isPlan],
    ["a model", isMilp],
    ["an experiment", isExperiment],
    ["a sweep", isSweep],
    ["an explanation", isAnswer],
    ["a table", hasColumns],
    ["a figure", (each) => hasLists(each, "data")],
  ];
  return value === undefined ? "missing" : (kinds.find(([, is]) => is(value))?.[0] ?? quote(value));
}

function refusal(name: string, position: number, value: unknown, wanted: string): InputError {
  const place = `The ${["first", "second", "third"][position]} argument of ${name}`;
  if (value instanceof Promise) return new InputError(`${place} is a promise. Put await before the call that made it.`);
  if (Array.isArray(value) && value.some((each) => each instanceof Promise)) {
    return new InputError(`${place} is a list of promises. Await each, or write await Promise.all(...) around it.`);
  }
  return new InputError(`${place} is ${described(value)}. Give ${wanted}.`);
}

/** `take` gives nothing for a value that cannot be used. */
function kind(wanted: string, take: (value: never, name: string) => unknown): Parameter {
  return (value, name, position) => {
    const taken = take(value as never, name);
    if (taken === undefined || taken === false) throw refusal(name, position, value, wanted);
    return taken;
  };
}

function instanceIn(value: unknown, name: string): Instance | undefined {
  if (typeof value === "string") return loadInstance(value);
  if (isData(value)) return createInstance(warnOfFields(name, value));
  return isInstance(value) ? value : undefined;
}

function planOrResult(value: { result(): unknown }): unknown {
  return isPlan(value) ? value : isClimber(value) && value.result();
}

function resultIn(value: { result(): unknown }): unknown {
  return isResult(value) ? value : isClimber(value) && value.result();
}

/** For an argument that the export checks by itself. */
export const ANY: Parameter = (value, name, position) => {
  if (value instanceof Promise) throw refusal(name, position, value, "");
  return value;
};

/** The routes of a plan made by hand. A misspelt choice would take its default unnoticed. */
export const ROUTES: Parameter = (value, name, position) => {
  const slips = Array.isArray(value) ? value.filter(isPlain).flatMap(misspeltChoices) : [];
  for (const { field, hint } of slips.slice(0, 3)) warn(`${name} ignores the field ${quote(field)} of a route.${hint}`);
  return ANY(value, name, position);
};

export const OBJECT = kind("an object", (value) => isPlain(value) && value);
export const PATH = kind("a path, as text", (value) => typeof value === "string" && value);

export const FOLDERS = kind(
  "the path of an experiment's folder, or a list of those",
  (value) => [value].flat().every((each) => typeof each === "string") && value,
);

/** An instance to work on. A plan is refused here: its giver may have meant to start from it. */
export const INSTANCE = kind(
  "an instance, or its name or path. That of a plan is plan.instance, and a plan to start from goes in the options",
  instanceIn,
);

/** An instance to look at, which may as well be that of a plan or of a model. */
export const INSTANCE_OF = kind("an instance, or its name or path", (value: { instance: Instance }, name) =>
  isMilp(value) ? value.instance : isPlan(value) ? planIn(value).instance : instanceIn(value, name),
);

/** An empty list of obstacles cannot say what it has left out. */
export const INSTANCE_TO_DIAGNOSE: Parameter = (value, name, position) => {
  const instance = INSTANCE_OF(value, name, position) as Instance;
  for (const note of describeUndiagnosed(instance)) warn(note);
  return instance;
};

export const INSTANCE_DATA = kind(
  "an object with grades, trucks, farms, and plant or plants. To read a file or a name, use loadInstance",
  (value, name) => (isInstance(value) ? instanceData(value) : isPlain(value) && warnOfFields(name, value)),
);

const A_PLAN = "a plan or a result: await solve(instance) finds one, and createPlan(instance, routes) makes one";
export const PLAN = kind(A_PLAN, planOrResult);
export const WITH_ROUTES = kind(A_PLAN, (value) => {
  const subject = hasLists(value, "routes") ? value : planOrResult(value);
  return isPlan(subject) ? planIn(subject) : subject;
});
export const PLAN_OR_VALUES = kind(`the values of variables by name, or ${A_PLAN}`, (value) =>
  isPlain(value) && Object.values(value).every((each) => typeof each === "number") ? value : planOrResult(value),
);

const A_RESULT = "the result of a run, such as that of hillClimb(instance) or of await solve(instance)";
export const RESULT = kind(A_RESULT, resultIn);
export const RESULTS = kind(`${A_RESULT}, or a list of those`, (value) => {
  const results = [value].flat().map(resultIn);
  return results.every(Boolean) && results;
});

export const RESULTS_OR_EXPERIMENT: Parameter = (value, name, position) =>
  isExperiment(value) ? value : RESULTS(value, name, position);

export const MILP = kind("a model, from buildMilp(instance)", (value, name) => {
  const instance = instanceIn(value, name);
  return instance ? buildMilp(instance) : isMilp(value) && value;
});
export const MILP_SOLUTION = kind(
  "what await solveMilp(milp) gives, or one round of await cutSubtours(instance)",
  (value) => isPlan(value) && hasLists(value, "subtours") && value,
);

export const EXPERIMENT = kind("what await runExperiment(...) gives, or the path of its folder", (value) =>
  typeof value === "string" ? loadExperiment(value) : isExperiment(value) && value,
);
/** For what is made from an experiment, and could be taken for its result. */
export const FINISHED_EXPERIMENT: Parameter = (value, name, position) => {
  const experiment = EXPERIMENT(value, name, position) as Experiment;
  const done = partDone(experiment);
  if (done)
    warn(`This experiment is unfinished, with ${done} done, and all that is made from it is too. Run it again.`);
  return experiment;
};
export const DESIGN = kind(
  'one object, such as { instances: [instance], methods: ["climb"], seeds: 10 }',
  (value) => isPlain(value) && !isInstance(value) && value,
);
export const SWEEP = kind("what await sweep(instance, ...) gives", (value) => isSweep(value) && value);

export const FIGURE = kind("a figure, such as plotRoutes(plan)", (value: { figure: unknown }) =>
  isAnswer(value) ? value.figure : hasLists(value, "data") && value,
);
export const TABLE = kind(
  "a table, such as routeTable(plan): a DataFrame, or { columns, values }",
  (value: { table: unknown }) => (isAnswer(value) ? value.table : hasColumns(value) && value),
);

/** `show` can show anything, but nobody means to see a promise. */
export function warningOfPromises<Show extends (...values: unknown[]) => void>(show: Show): Show {
  return new Proxy(show, {
    apply(_, __, values) {
      if (values.some((each) => each instanceof Promise))
        warn("show was given a promise. Put await before the call that made it.");
      show(...values);
    },
  });
}

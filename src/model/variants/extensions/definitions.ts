// Constraints and costs of one's own, as a user writes them and as an instance keeps them.
import { InputError, quote } from "../../../helpers/errors";
import { frozen } from "../../../helpers/objects";
import { didYouMean } from "../../../helpers/spelling";
import { list } from "../../../helpers/words";
import type { Instance } from "../../instance";
import type { RouteFacts } from "./route-facts";

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each function has parameters of its own
type Parameters = any;

/** It returns money, which may be negative. Its functions must be pure. */
export interface OwnCost {
  readonly name: string;
  /** Plain data, given to the functions as their second argument. */
  readonly parameters?: Parameters;
  /** Asked about each route that has a farm. */
  readonly route?: (route: RouteFacts, parameters: Parameters) => number;
  /** Asked once, with those routes. */
  readonly plan?: (plan: { readonly routes: readonly RouteFacts[] }, parameters: Parameters) => number;
}

/** It returns by how much it is broken, in its own unit. With 0 or less it is kept. */
export interface OwnConstraint extends OwnCost {
  /** What the climber's score takes off for each unit. By default, about what the largest farm earns. */
  readonly penalty?: number;
}

export interface Extensions {
  readonly constraints?: readonly OwnConstraint[];
  readonly costs?: readonly OwnCost[];
}

export interface Extension extends OwnConstraint {
  readonly kind: "constraint" | "cost";
  /** If a file defined it: the file, and an expression whose value has its functions. */
  readonly origin?: { readonly file: string; readonly source: string };
}

const FIELDS = {
  constraint: ["name", "route", "plan", "parameters", "penalty"],
  cost: ["name", "route", "plan", "parameters"],
};
/** `evaluate` lists these beside the costs of one's own. */
const BUILT_IN_COSTS = ["travel", "trucks", "hauling", "points"];

/** The same instance, with further constraints and costs. */
export function extendInstance(instance: Instance, given: Extensions): Instance {
  const example = '{ constraints: [{ name: "at most 8 stops", route: ({ farms }) => farms.length - 8 }] }';
  if (Object(given) !== given || Array.isArray(given)) {
    throw new InputError(`The extensions are ${quote(given)}. Give an object, such as ${example}.`);
  }
  refuseStrangers(given, ["constraints", "costs"], "The extensions have");
  const added = (["constraint", "cost"] as const).flatMap((kind) => {
    const listed = given[`${kind}s`] ?? [];
    if (!Array.isArray(listed)) throw new InputError(`${kind}s is ${quote(listed)}. Give a list, as in ${example}.`);
    return listed.map((definition, at) => checked(kind, definition, at + 1));
  });
  const all = [...(instance.extensions ?? []), ...added];
  const twin = all.find(({ name }, at) => all.findIndex((other) => other.name === name) < at);
  if (twin) throw new InputError(`Two constraints or costs are called '${twin.name}'. Give each its own name.`);
  return withExtensions(instance, all);
}

/** With just these. An instance's data cannot hold them, so whatever remakes an instance puts them back with this. */
export function withExtensions(instance: Instance, extensions: readonly Extension[] = []): Instance {
  if (extensions.length === 0 && !instance.extensions) return instance;
  return frozen({ ...instance, extensions: extensions.length > 0 ? Object.freeze([...extensions]) : undefined });
}

/** "the constraint 'short' and the cost 'fuel'". */
export function describeExtensions(extensions: readonly Pick<Extension, "kind" | "name">[]): string {
  return list(extensions.map(({ kind, name }) => `the ${kind} '${name}'`));
}

export function extensionsOf({ extensions = [] }: Instance, kind: Extension["kind"]): Extension[] {
  return extensions.filter((extension) => extension.kind === kind);
}

function checked(kind: Extension["kind"], definition: OwnConstraint, number: number): Extension {
  const { name, route, plan, penalty, parameters = {} } = Object(definition) as OwnConstraint;
  if (typeof definition !== "object" || typeof name !== "string" || name.trim() === "") {
    throw new InputError(
      `Entry ${number} of ${kind}s has no name. Write it as { name: "...", route: (route) => ... }.`,
    );
  }
  const who = `The ${kind} '${name}'`;
  refuseStrangers(definition, FIELDS[kind], `${who} has`);
  if (BUILT_IN_COSTS.includes(name))
    throw new InputError(`${who} has the name of one of milkrun's costs. Choose another.`);
  if ((!route && !plan) || [route, plan].some((each) => each !== undefined && typeof each !== "function")) {
    throw new InputError(`${who} needs a function. Give route: (route) => ..., or plan: ({ routes }) => ....`);
  }
  if (penalty !== undefined && !(Number.isFinite(penalty) && penalty >= 0)) {
    throw new InputError(`${who} has the penalty ${quote(penalty)}. Give what a unit costs: a number of 0 or more.`);
  }
  return Object.freeze({ kind, name, route, plan, penalty, parameters: plainCopy(parameters, who) });
}

function refuseStrangers(object: object, known: readonly string[], whoHas: string): void {
  const stranger = Object.keys(object).find((key) => !known.includes(key));
  if (stranger === undefined) return;
  throw new InputError(
    `${whoHas} the field ${quote(stranger)}. Use ${list([...known])}.${didYouMean(stranger, known)}`,
  );
}

/** A frozen copy, so that a later change to the original cannot alter the instance. */
function plainCopy(value: unknown, who: string, within: readonly unknown[] = []): unknown {
  const refuse = (what: string, remedy: string): never => {
    throw new InputError(`${who} has ${what} among its parameters. ${remedy}.`);
  };
  const plain = "Give only numbers, text, lists and plain objects";
  if (value === undefined || value === null || ["number", "string", "boolean"].includes(typeof value)) return value;
  if (within.includes(value)) refuse("an object that holds itself", plain);
  const copy = (each: unknown): unknown => plainCopy(each, who, [...within, value]);
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return Object.freeze(Array.from(value as unknown[], copy));
  const type = Object.prototype.toString.call(value).slice("[object ".length, -1);
  if (type !== "Object") refuse(`a ${type}`, plain);
  // Its copy would equal no farm of any route.
  if (Object.isFrozen(value) && "node" in (value as object)) refuse("a site", "Give its id, and compare ids");
  return Object.freeze(Object.fromEntries(Object.entries(value).map(([key, each]) => [key, copy(each)])));
}

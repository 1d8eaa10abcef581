// The list that --methods takes: climb,climb:restarts=9,./tabu.ts:tenure=5.
import { InputError, quote } from "../helpers/errors";
import { METHODS, methodsThatTake, PARAMETERS } from "../solve/built-in";
import { isMethodPath } from "../solve/method-file";
import { programName } from "../study/command";
import type { MethodSetting } from "../study/design";
import { parseNumber, type Flags } from "./arguments";
import { flagOf, METHOD_FLAGS, methodOptionsFrom, parameterValue, parsePair } from "./method";
import { withCommas } from "./powershell";

const KINDS: Record<string, string> = {
  name: "text",
  time: "number",
  iterations: "number",
  target: "text",
  ...METHOD_FLAGS,
};

export function parseTarget(name: string, text: string): number | "optimum" {
  return text === "optimum" ? text : parseNumber(name, text);
}

/** The colon of a Windows drive is part of the path. */
function partsOf(item: string): string[] {
  return item.trim().split(/:(?![\\/])/);
}

function startsWithMethod(item: string): boolean {
  const [method] = partsOf(item);
  return METHODS.includes(method) || isMethodPath(method);
}

/** A flag of the whole command goes to each method that takes it and has no such setting of its own. */
export function parseMethods(text: string, flags: Flags<typeof METHOD_FLAGS>): MethodSetting[] {
  const shared = Object.entries(flags).filter(([flag]) => Object.hasOwn(METHOD_FLAGS, flag));
  const unused = new Set(shared.map(([flag]) => flag));
  // A name of the user's may hold any words.
  const list = text.includes(":name=") ? text : withCommas(text, startsWithMethod);
  const settings = (list ? list.split(",") : []).map((item) => {
    const [method, ...pairs] = partsOf(item);
    const taken = shared.filter(([flag]) => takes(method, flag));
    for (const [flag] of taken) unused.delete(flag);
    return settingOf(method, pairs, Object.fromEntries(taken));
  });
  for (const flag of unused) {
    const whose = methodsThatTake(optionOf(flag)).join(", ") || "a method of your own";
    throw new InputError(`--${flag} is for ${whose}, which is not in --methods. Add it, or leave --${flag} out.`);
  }
  return settings;
}

function optionOf(flag: string): string {
  if (flag === "overload" || flag === "shortfall") return "penalties";
  return PARAMETERS.find(({ name }) => flagOf(name) === flag)?.name ?? flag;
}

function takes(method: string, flag: string): boolean {
  return isMethodPath(method) || methodsThatTake(optionOf(flag)).includes(method);
}

function settingOf(method: string, pairs: readonly string[], flags: Record<string, unknown>): MethodSetting {
  const parameters: Record<string, unknown> = {};
  const grid: Record<string, unknown[]> = {};
  for (const [name, value] of pairs.map((pair) => parsePair(pair, "--methods"))) {
    const values = value.split("|").map(parameterValue);
    if (name !== "name" && values.length > 1 && values.every((each) => typeof each === "number")) {
      grid[isMethodPath(method) ? name : optionOf(name)] = values;
    } else if (Object.hasOwn(KINDS, name))
      flags[name] = KINDS[name] === "number" ? parseNumber(`${name} in --methods`, value) : value;
    else if (isMethodPath(method)) parameters[name] = parameterValue(value);
    else
      throw new InputError(
        `--methods holds ${quote(name)}. After a colon, set one of: ${Object.keys(KINDS).join(", ")}.`,
      );
  }
  const { name, time, iterations, target } = flags;
  const options = methodOptionsFrom(flags);
  if (Object.keys(parameters).length > 0) options.parameters = { ...options.parameters, ...parameters };
  const given: Record<string, unknown> = {
    ...{ name, time, iterations, ...options },
    target: target === undefined ? undefined : parseTarget("target in --methods", String(target)),
  };
  // In the order in which they were written, which is their order in the setting's name.
  const order = [...Object.keys(flags).map(optionOf), "parameters"];
  return {
    method,
    ...Object.fromEntries(order.map((option) => [option, given[option]])),
    ...(Object.keys(grid).length > 0 && { grid }),
  };
}

/** Words go by spaces and quotes alone, so that a backslash stays a part of a path. */
function wordsOf(text: string): string[] {
  const quoted = /"[^"]*"|'[^']*'/g;
  if (/["']/.test(text.replace(quoted, ""))) {
    throw new InputError(
      `--command has a quote that is not closed: ${text}. Put a word that holds one kind inside the other kind.`,
    );
  }
  const words = text.match(/(?:"[^"]*"|'[^']*'|[^\s"'])+/g) ?? [];
  return words.map((word) => word.replace(quoted, (part) => part.slice(1, -1)));
}

/** Each is named after its program, or else in full. */
export function parseCommands(texts: readonly string[]): MethodSetting[] {
  const commands = texts.map(wordsOf);
  const names = commands.map(programName);
  const isShared = (name: string): boolean => names.indexOf(name) < names.lastIndexOf(name);
  return commands.map((command, at) => ({ command, name: isShared(names[at]) ? texts[at] : names[at] }));
}

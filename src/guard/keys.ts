// Keys that an export does not know. They get a warning, not an error, so that a program that has one still runs.
import { InputError, quote } from "../helpers/errors";
import { didYouMean } from "../helpers/spelling";
import { strangersIn } from "../model/input/fields";
import { warn } from "../system/warn";
import { isPlain, type Parameter } from "./guard";

/** Options that belong elsewhere, and where. */
const ELSEWHERE = new Map([
  ["rules", " Rules belong to the instance: withRules(instance, rules) changes them."],
  ["method", " To choose a method, use solve."],
]);

/** Options that are of one type wherever they appear. */
const TYPES = new Map([
  ["onProgress", "function"],
  ["caption", "string"],
  ["label", "string"],
]);

function ignored(name: string, what: string, key: string, known: readonly string[]): string {
  return `${name} ignores ${what}.${ELSEWHERE.get(key) ?? didYouMean(key, known)} It knows: ${known.join(", ")}.`;
}

/** An object with these keys, or any other value, which the export checks by itself. */
export function keys(...lists: string[]): Parameter {
  const known = lists.join(" ").split(" ");
  return (value, name) => {
    for (const [key, each] of isPlain(value) ? Object.entries(value) : []) {
      if (each instanceof Promise) {
        throw new InputError(`The option ${key} of ${name} is a promise. Put await before the call that made it.`);
      }
      if (each === undefined) continue;
      if (!known.includes(key)) warn(ignored(name, `the option ${quote(key)}`, key, known));
      else if (each && TYPES.has(key) && typeof each !== TYPES.get(key)) {
        throw new InputError(`The option ${key} of ${name} is ${quote(each)}. Give a ${TYPES.get(key)}.`);
      }
    }
    return value;
  };
}

/** Options with these keys, which may be left out. */
export function options(...lists: string[]): Parameter {
  const check = keys(...lists);
  return (value, name, position) => {
    if (isPlain(value)) return check(value, name, position);
    if (value !== undefined && value !== null) {
      warn(
        `${name} ignores ${quote(value)}. Give its options as an object, such as { ${lists[0].split(" ")[0]}: ... }.`,
      );
    }
    return undefined;
  };
}

/** Options with these keys, which must be given. */
export function required(...lists: string[]): Parameter {
  const check = keys(...lists);
  return (value, name, position) => {
    if (isPlain(value)) return check(value, name, position);
    throw new InputError(
      `${name} was given ${quote(value)}. Give an object, such as { ${lists[0].split(" ")[0]}: ... }.`,
    );
  };
}

export function warnOfFields<Data extends object>(name: string, data: Data): Data {
  for (const { path, field, known } of strangersIn(data)) {
    const place = path.length === 0 ? "" : ` in ${path[0]}${path.length > 1 ? `[${path[1]}]` : ""}`;
    warn(ignored(name, `the field ${quote(field)}${place}`, field, known));
  }
  return data;
}

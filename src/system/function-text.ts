// A user's functions as text, which is how they reach other threads and the workbench.
import { InputError } from "../helpers/errors";
import { list } from "../helpers/words";
import { loadPackage } from "./package";

type FindGlobals = (code: string) => { name: string; nodes: { parents?: { property?: { name?: string } }[] }[] }[];

/** What every thread and every browser has. Any other free name might mean something else there, as `name` does in a page. */
const STANDARD = new Set(
  `Array ArrayBuffer BigInt Boolean Error Float32Array Float64Array Infinity Int8Array Int16Array Int32Array JSON Map Math NaN
  Number Object RangeError RegExp Set String Symbol TypeError Uint8Array Uint16Array Uint32Array WeakMap WeakSet console
  isFinite isNaN parseFloat parseInt structuredClone undefined`.split(/\s+/),
);

/** Why something cannot be put as text, as a clause. */
export class NotPortable extends InputError {}

/** An expression that makes a value again: plain data, and functions that use nothing from outside themselves. */
export function expressionOf(value: unknown, within: readonly unknown[] = []): string {
  if (typeof value === "function") return functionExpression(String(value));
  if (typeof value === "string") return JSON.stringify(value);
  if (value === null || ["number", "boolean", "undefined"].includes(typeof value)) return String(value);
  const inner = (each: unknown): string => expressionOf(each, [...within, value]);
  // A cell has an Object of its own, so a plain object is known by the length of its prototype chain.
  const prototype = Object.getPrototypeOf(value);
  const plain = Array.isArray(value) || !prototype || !Object.getPrototypeOf(prototype);
  if (!plain || within.includes(value)) throw new NotPortable("it holds more than functions and plain data");
  if (Array.isArray(value)) return `[${value.map(inner).join(", ")}]`;
  const fields = Object.entries(value as object).map(([key, each]) => `[${JSON.stringify(key)}]: ${inner(each)}`);
  return `({ ${fields.join(", ")} })`;
}

/** Returns the expression, unless it has a free name that is not standard or `allowed`. */
export function selfContained(expression: string, ...allowed: string[]): string {
  const free = loadPackage<FindGlobals>("acorn-globals")(expression)
    .filter(({ name }) => !STANDARD.has(name) && !allowed.includes(name))
    // A compiled cell reaches the variables of cells, and what they import, as members.
    .flatMap(({ name, nodes }) =>
      /^exports$|_\d+$/.test(name) ? nodes.map(({ parents }) => parents?.at(-2)?.property?.name ?? name) : name,
    );
  if (free.length === 0) return expression;
  throw new NotPortable(
    free.includes("require")
      ? "its file imports a package"
      : `it uses ${list([...new Set(free)], 4)} from outside itself`,
  );
}

function functionExpression(text: string): string {
  // A method, such as `route(facts) {...}`, is no expression by itself.
  for (const expression of [`(${text}\n)`, `Object.values({ ${text}\n })[0]`]) {
    try {
      return selfContained(expression);
    } catch (error) {
      if (error instanceof NotPortable) throw error;
    }
  }
  throw new NotPortable("it is a bound or built-in function, which has no text");
}

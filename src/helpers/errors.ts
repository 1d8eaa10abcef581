import { didYouMean } from "./spelling";

/** A mistake in what the user gave. Its message names the place and the remedy, and needs no stack trace. */
export class InputError extends Error {
  override name = "InputError";
}

/** A value as an error message shows it: quoted if it is text, and never long. */
export function quote(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  if (value instanceof Promise) return "a promise, which needs await before it";
  if (typeof value === "function") return "a function";
  if (typeof value === "object" && value !== null) return "an object";
  if (typeof value !== "string") return String(value);
  return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}...` : value);
}

export function oneOf<Choice extends string>(name: string, value: unknown, choices: readonly Choice[]): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  throw new InputError(
    `${name} is ${quote(value)}. Choose one of: ${choices.join(", ")}.${didYouMean(value, choices)}`,
  );
}

export function wholeNumber(name: string, value: unknown, least: number, most = Number.MAX_SAFE_INTEGER): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= least && value <= most) return value;
  const range = most === Number.MAX_SAFE_INTEGER ? `of ${least} or more` : `from ${least} to ${most}`;
  throw new InputError(`${name} is ${quote(value)}. Give a whole number ${range}.`);
}

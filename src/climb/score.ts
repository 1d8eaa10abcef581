import { InputError, oneOf, quote } from "../helpers/errors";

/** What the score takes off for each litre over a capacity, and for each litre under a quota. */
export interface Penalties {
  readonly overload: number;
  readonly shortfall: number;
}

export const REPORT_PENALTIES: Penalties = Object.freeze({ overload: 1, shortfall: 1 });

/** Section 6.2. It is linear, so it also prices a change, and each part of one. */
export function scoreOf(
  penalties: Penalties,
  revenue: number,
  cost: number,
  overload: number,
  shortfall: number,
): number {
  return revenue - cost - penalties.overload * overload - penalties.shortfall * shortfall;
}

export function resolvePenalties(given: Partial<Penalties> = {}, base: Penalties = REPORT_PENALTIES): Penalties {
  if (typeof given !== "object" || given === null || Array.isArray(given)) {
    throw new InputError(`penalties is ${quote(given)}. Give an object, such as { overload: 2, shortfall: 2 }.`);
  }
  for (const [name, weight] of Object.entries(given)) {
    oneOf("A penalty", name, ["overload", "shortfall"]);
    if (weight === undefined || (Number.isFinite(weight) && weight >= 0)) continue;
    throw new InputError(
      `The penalty for ${name} is ${quote(weight)}. Give what a litre costs: a number of 0 or more.`,
    );
  }
  return Object.freeze({ overload: given.overload ?? base.overload, shortfall: given.shortfall ?? base.shortfall });
}

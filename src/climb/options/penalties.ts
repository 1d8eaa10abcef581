import { InputError, oneOf, quote } from "../../helpers/errors";
import { REPORT_PENALTIES, type Penalties } from "../score";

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

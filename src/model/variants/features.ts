// What an instance may have beyond the report's problem. A method honours each of these, bounds it, or refuses it by name.
import { InputError } from "../../helpers/errors";
import { list } from "../../helpers/words";
import type { Instance } from "../instance";

const TESTS = {
  compartments: ({ trucks }) => trucks.some((truck) => truck.compartments),
  "gradual blending": ({ rules }) => rules.grading === "mean",
  "several plants": ({ plants }) => plants.length > 1,
  "collection points": ({ points }) => points.length > 0,
  "route times": ({ trucks }) => trucks.some((truck) => truck.maxTime !== undefined),
  "fixed costs": ({ trucks }) => trucks.some((truck) => truck.fixedCost),
} satisfies Record<string, (instance: Instance) => boolean>;

export type Feature = keyof typeof TESTS;
export const FEATURES = Object.keys(TESTS) as readonly Feature[];

const known = new WeakMap<Instance, readonly Feature[]>();

export function featuresOf(instance: Instance): readonly Feature[] {
  if (!known.has(instance))
    known.set(
      instance,
      FEATURES.filter((feature) => TESTS[feature](instance)),
    );
  return known.get(instance)!;
}

/** Throws if the instance has any of the features. `who` begins a sentence, such as "The MILP". */
export function refuse(
  instance: Instance,
  features: readonly Feature[],
  who: string,
  remedy = "The default method, search, can",
): void {
  const found = featuresOf(instance).filter((feature) => features.includes(feature));
  if (found.length > 0)
    throw new InputError(`${who} cannot handle ${list(found)}, which ${instance.name} has. ${remedy}.`);
}

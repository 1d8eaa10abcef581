// What an instance may have beyond the report's problem. A method honours each of these, bounds it, or refuses it by name.
import { InputError } from "../../helpers/errors";
import { list } from "../../helpers/words";
import type { Instance } from "../instance";
import { describeExtensions, extensionsOf } from "./extensions/definitions";

const TESTS = {
  compartments: ({ trucks }) => trucks.some((truck) => truck.compartments),
  "gradual blending": ({ rules }) => rules.grading === "mean",
  "several plants": ({ plants }) => plants.length > 1,
  "collection points": ({ points }) => points.length > 0,
  "route times": ({ trucks }) => trucks.some((truck) => truck.maxTime !== undefined),
  "fixed costs": ({ trucks }) => trucks.some((truck) => truck.fixedCost),
} satisfies Record<string, (instance: Instance) => boolean>;

const OWN = { "own constraints": "constraint", "own costs": "cost" } as const;

export type BuiltInFeature = keyof typeof TESTS;
export type Feature = BuiltInFeature | keyof typeof OWN;
export const FEATURES = Object.keys(TESTS) as readonly BuiltInFeature[];

const known = new WeakMap<Instance, readonly Feature[]>();

export function featuresOf(instance: Instance): readonly Feature[] {
  if (!known.has(instance)) {
    const own = (Object.keys(OWN) as (keyof typeof OWN)[]).filter(
      (each) => extensionsOf(instance, OWN[each]).length > 0,
    );
    known.set(instance, [...FEATURES.filter((feature) => TESTS[feature](instance)), ...own]);
  }
  return known.get(instance)!;
}

export function isBuiltIn(feature: Feature): feature is BuiltInFeature {
  return feature in TESTS;
}

/** In words. Constraints and costs of one's own go by their names. */
export function describeFeatures(instance: Instance, features: readonly Feature[]): string {
  const own = (feature: keyof typeof OWN): string[] =>
    extensionsOf(instance, OWN[feature]).map((each) => describeExtensions([each]));
  return list(features.flatMap((feature) => (isBuiltIn(feature) ? feature : own(feature))));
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
    throw new InputError(
      `${who} cannot handle ${describeFeatures(instance, found)}, which ${instance.name} has. ${remedy}.`,
    );
}

// The one door through which the report's model reaches the variants.
import type { Instance, Truck } from "../instance";
import { COMPARTMENTS, LOADING_COMPARTMENTS } from "./compartments";
import { EXTENSIONS } from "./extensions";
import { featuresOf, isBuiltIn, type BuiltInFeature } from "./features";
import { FIXED_COSTS } from "./fixed-costs";
import { GRADUAL_BLENDING, LOADING_BY_CELLS } from "./gradual-blending";
import { SEVERAL_PLANTS } from "./plants";
import { COLLECTION_POINTS } from "./points";
import { ROUTE_TIMES } from "./times";
import type { Loading, Variant } from "./variant";

export { detailsOf } from "./details";
export { ownViolations } from "./extensions";
export { extendInstance, type Extensions } from "./extensions/definitions";
export type { RouteFacts } from "./extensions/route-facts";
export type * from "./fields";
export { rerouted, withChoices } from "./route-choices";
export type { Tank } from "./tank";

const known = new WeakMap<Instance, readonly Variant[]>();

/** The variants that an instance has, in the order in which they amend its figures. Mostly there are none. */
export function of(instance: Instance): readonly Variant[] {
  let variants = known.get(instance);
  if (!variants) {
    // Made here, since these modules and the model import one another.
    const all: Record<BuiltInFeature, Variant> = {
      compartments: COMPARTMENTS,
      "gradual blending": GRADUAL_BLENDING,
      "several plants": SEVERAL_PLANTS,
      "collection points": COLLECTION_POINTS,
      "route times": ROUTE_TIMES,
      "fixed costs": FIXED_COSTS,
    };
    const builtIn = featuresOf(instance).flatMap((feature) => (isBuiltIn(feature) ? all[feature] : []));
    known.set(instance, (variants = instance.extensions ? [...builtIn, EXTENSIONS] : builtIn));
  }
  return variants;
}

/** Undefined where the report's rules of loading hold. */
export function loadingOf({ rules }: Instance, truck: Truck): Loading | undefined {
  return truck.compartments ? LOADING_COMPARTMENTS : rules.grading === "mean" ? LOADING_BY_CELLS : undefined;
}

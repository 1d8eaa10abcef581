// The search for the wider model. It keeps the plain search's rounds, ruins and twists, on a draft that knows more.
import type { Instance } from "../../model/instance";
import { plantBlends } from "../../model/rules";
import { featuresOf } from "../../model/variants/features";
import type { Parts } from "../search";
import { WideDraft } from "./draft";
import { WidePrices } from "./prices";
import { WideRecreate } from "./recreate";

/** Among more trucks than this, the plain search's random trades of trucks are too slow to find the cheap ones. */
const FEW_TRUCKS = 8;

export function needsWider(instance: Instance): boolean {
  const { trucks } = instance;
  const mixed = trucks.some(({ costPerDistance }) => costPerDistance !== trucks[0].costPerDistance);
  return featuresOf(instance).length > 0 || (mixed && trucks.length > FEW_TRUCKS);
}

export const WIDER: Parts = {
  Draft: WideDraft,
  prices: (draft: WideDraft, smallChange) => new WidePrices(draft, smallChange),
  recreate: (draft: WideDraft, prices: WidePrices, random) => new WideRecreate(draft, prices, random),
  // The repair packs by the plain rules, so it helps where those ask no less than the instance does.
  suitsRepair: (instance) =>
    featuresOf(instance).every((feature) =>
      feature === "gradual blending"
        ? plantBlends(instance.rules)
        : feature !== "route times" && feature !== "several plants",
    ),
};

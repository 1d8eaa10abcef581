// The search for the wider model. It keeps the plain search's rounds, ruins and twists, on a draft that knows more.
import { featuresOf } from "../../model/features";
import { plantBlends } from "../../model/rules";
import type { Parts } from "../search";
import { WideDraft } from "./draft";
import { WidePrices } from "./prices";
import { WideRecreate } from "./recreate";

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

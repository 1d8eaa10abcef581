// The variants that the prover does not honour. The player's page imports this, so it needs no HiGHS.
import type { Instance } from "../model/instance";
import { featuresOf, refuse, type Feature } from "../model/variants/features";

const RELAXED: readonly Feature[] = ["compartments", "several plants", "own constraints"];
/** A cost of one's own may be a reward of any size, so no bound would hold. */
const REFUSED: readonly Feature[] = ["collection points", "own costs"];

/** The features of the instance that the prover only bounds. */
export function relaxedFeatures(instance: Instance): Feature[] {
  return featuresOf(instance).filter((feature) => RELAXED.includes(feature));
}

export function checkProvable(instance: Instance): void {
  refuse(instance, REFUSED, "The prover");
}

/** Whether a proof would come in the end, if the instance were small. */
export function canSettle(instance: Instance): boolean {
  return !featuresOf(instance).some((feature) => RELAXED.includes(feature) || REFUSED.includes(feature));
}

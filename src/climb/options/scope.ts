// No move chooses a plant or a collection point. A state can hold such a plan, but nothing here can change it.
import type { Instance } from "../../model/instance";
import { featuresOf, refuse, type Feature } from "../../model/variants/features";

const BEYOND_MOVES: readonly Feature[] = ["several plants", "collection points"];

export function beyondMoves(instance: Instance): Feature[] {
  return featuresOf(instance).filter((feature) => BEYOND_MOVES.includes(feature));
}

/** `who` begins a sentence, such as "The climber". */
export function refuseRegion(instance: Instance, who: string, remedy?: string): void {
  refuse(instance, BEYOND_MOVES, who, remedy);
}

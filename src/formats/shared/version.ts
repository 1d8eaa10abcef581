// Version 2 of a format is written only when version 1 could not hold what there is, so older programs read the rest.
import type { Instance } from "../../model/instance";
import { withExtensions } from "../../model/variants/extensions/definitions";
import { featuresOf } from "../../model/variants/features";
import { keepsTime } from "../../model/variants/times";

export const LATEST_VERSION = 2;

/** Whether a plan for this instance has more to say than its farms and what they cost to reach. */
export function hasWidePlans(instance: Instance): boolean {
  return featuresOf(instance).length > 0 || keepsTime(instance);
}

export function countsCells({ farms, grades }: Instance): boolean {
  return farms.some(({ cells }) => cells !== undefined) || grades.some(({ maxCells }) => maxCells !== undefined);
}

export function versionOf(instance: Instance): 1 | 2 {
  return hasWidePlans(withExtensions(instance)) || countsCells(instance) || instance.haul ? 2 : 1;
}

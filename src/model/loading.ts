// What a truck may take on, and what it then delivers. A variant may answer in place of the report.
import { allGradesBlend, mayBlend, type Farm, type Grade, type Instance, type Truck } from "./instance";
import type { Tour } from "./tour";
import * as variants from "./variants";

/** Whether a farm's milk may ride with that of some others: constraint (16). */
export function mayRideWith(instance: Instance, truck: Truck, others: readonly Farm[], farm: Farm): boolean {
  if (allGradesBlend(instance)) return true;
  const answer = variants.loadingOf(instance, truck)?.mayRideWith?.(instance, truck, others, farm);
  return answer ?? others.every(({ grade }) => mayBlend(instance, grade, farm.grade));
}

export function isGradedByWorstFarm({ instance, truck }: Tour): boolean {
  return variants.loadingOf(instance, truck) === undefined;
}

/** Whether a tour could take a farm of a worse grade, perhaps for one that is `leaving`, and lower no other milk. */
export function bearsWorse(tour: Tour, farm: Farm, leaving?: Farm): boolean {
  return variants.loadingOf(tour.instance, tour.truck)?.bearsWorse(tour, farm, leaving) ?? false;
}

export function gradesDelivered(tour: Tour): readonly Grade[] {
  return variants.loadingOf(tour.instance, tour.truck)?.gradesDelivered?.(tour) ?? [tour.grade!];
}

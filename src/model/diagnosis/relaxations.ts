// The diagnosis reasons about the report's trucks and farms. These give it instances that lose no plan of the real one.
import { distanceOf } from "../distances";
import type { Instance } from "../instance";
import { describeExtensions, extensionsOf } from "../variants/extensions/definitions";
import { pointsFor } from "../variants/points";

/** Any truck can fetch the milk of a farm that has a collection point within reach. */
export function withAccessByPoints(instance: Instance): Instance {
  if (instance.points.length === 0) return instance;
  const between = distanceOf(instance);
  const farms = instance.farms.map((farm) =>
    farm.trucks && pointsFor(instance, farm, between).length > 0 ? { ...farm, trucks: undefined } : farm,
  );
  return { ...instance, farms };
}

/** Each compartment as a truck of its own, since it is a tank that delivers one grade. */
export function withATruckForEachTank(instance: Instance): Instance {
  const trucks = instance.trucks.flatMap(({ compartments, ...truck }) =>
    (compartments ?? [truck.capacity]).map((capacity) => ({ ...truck, capacity })),
  );
  return { ...instance, trucks };
}

/** A sentence, if the instance has constraints that no diagnosis can look into. */
export function describeUndiagnosed(instance: Instance): string[] {
  const constraints = extensionsOf(instance, "constraint");
  if (constraints.length === 0) return [];
  return [
    `The diagnosis is of a relaxation, without ${describeExtensions(constraints)}. What it finds holds, but it may miss why there is no plan.`,
  ];
}

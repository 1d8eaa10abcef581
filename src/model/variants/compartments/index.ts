// Compartments, as they amend a tour and the totals.
import { sum } from "../../../helpers/sum";
import { list, litres } from "../../../helpers/words";
import { canReach, type Farm, type Instance, type Truck } from "../../instance";
import { excess, sell, shortfallOf, TOLERANCE } from "../../plant";
import { Tour } from "../../tour";
import { gradeOfTanks } from "../delivery";
import { milkOf } from "../tank";
import { afterJoining, type Loading, type Variant } from "../variant";
import { deliveredBy, filledAlone, filledTogether } from "./best-filling";
import { canKeepApart } from "./kinds";

export const COMPARTMENTS: Variant = {
  amendTour(tour, route) {
    const { instance, truck, farms } = tour;
    if (!truck.compartments) return;
    const filled = filledAlone(instance, route);
    tour.compartments = route.compartments;
    tour.filled = filled;
    tour.grade &&= gradeOfTanks(instance, filled.tanks);
    tour.overload = filled.overload;
    tour.lawful =
      farms.every((farm) => canReach(truck, farm)) && (filled.overload === 0 || keepsApart(instance, truck, farms));
  },

  amendTotals(totals) {
    const { instance, tours } = totals;
    const filled = filledTogether(instance, tours);
    const delivered = deliveredBy(instance, tours, filled);
    const [sold, shortfalls] = [delivered.slice(), delivered.slice()];
    totals.delivered = delivered;
    totals.revenue = sell(instance, delivered, sold);
    totals.shortfall = shortfallOf(instance, sold, shortfalls);
    totals.shortfalls = shortfalls;
    totals.excesses = [{ kind: "overload", litres: tours.map((tour, at) => (filled[at] ?? tour).overload) }];
  },
};

/** A worse farm may join a truck if it leaves the better milk its compartments. */
export const LOADING_COMPARTMENTS: Loading = {
  mayRideWith: (instance, truck, others, farm) => keepsApart(instance, truck, [...others, farm]),

  bearsWorse: (tour, farm, leaving) => litresSpoilt(tour, farm, leaving) === 0,

  gradesDelivered: ({ filled }) => filled!.tanks.flatMap(({ grade }) => grade ?? []),

  whyApart({ grades }, truck, farms) {
    const aboard = grades.filter((grade) => farms.some((each) => each.grade === grade && each.litres > 0));
    return `truck ${truck.number} has too few compartments for grades ${list(aboard.map(({ name }) => name))}`;
  },

  whyWorse: (tour, farm, leaving) =>
    `farm ${farm.id} would share a compartment of truck ${tour.truck.number} with ` +
    `${litres(litresSpoilt(tour, farm, leaving))} of better milk, and lower it to ${farm.grade.name}`,

  whyFull(tour, farm) {
    const { truck, load, overload } = afterJoining(tour, farm);
    if (excess(load, truck.capacity) > 0) return undefined;
    return `with farm ${farm.id}, ${litres(overload)} would not fit the compartments of truck ${truck.number}`;
  },
};

/** Litres of better milk that would be delivered as the farm's grade. */
function litresSpoilt(tour: Tour, farm: Farm, leaving?: Farm): number {
  const { tanks } = afterJoining(tour, farm, leaving).filled!;
  return excess(
    sum(tanks, (tank) => (tank.grade === farm.grade ? tank.litres : 0)),
    farm.litres,
  );
}

/** Whether a truck has compartments enough to keep apart the grades that may not blend, however the litres fit. */
function keepsApart(instance: Instance, { compartments }: Truck, farms: readonly Farm[]): boolean {
  const aboard = milkOf(instance, farms).flatMap((litres, rank) => (litres > TOLERANCE ? rank : []));
  return canKeepApart(instance, aboard, compartments!.filter((size) => size > 0).length);
}

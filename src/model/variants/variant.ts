import type { Farm, Grade, Instance, Truck } from "../instance";
import type { Route } from "../plan";
import type { Totals } from "../totals";
import type { Tour } from "../tour";

export type Amendable<Figures> = { -readonly [Figure in keyof Figures]: Figures[Figure] };

/** A variant corrects the figures that the report's model has worked out, while they are being made. */
export interface Variant {
  amendTour?(tour: Amendable<Tour>, route: Route): void;
  amendTotals?(totals: Amendable<Totals>): void;
}

/** A variant's answers to the questions of loading.ts, for a truck whose load is not simply graded by its worst farm. */
export interface Loading {
  mayRideWith?(instance: Instance, truck: Truck, others: readonly Farm[], farm: Farm): boolean;
  bearsWorse(tour: Tour, farm: Farm, leaving?: Farm): boolean;
  gradesDelivered?(tour: Tour): readonly Grade[];
  /** Why a farm may not ride, is not borne or does not fit, each as a clause. */
  whyApart?(instance: Instance, truck: Truck, farms: readonly Farm[]): string;
  whyWorse(tour: Tour, farm: Farm, leaving?: Farm): string;
  whyFull?(tour: Tour, farm: Farm): string | undefined;
}

export function afterJoining(tour: Tour, farm: Farm, leaving?: Farm): Tour {
  return tour.with([...tour.farms.filter((each) => each !== leaving), farm]);
}

// Moves estimate their cost as if roads were the same both ways and trucks were alike. The draft has the last word.
import { excess } from "../../model/plant";
import { NONE } from "../gap";
import type { Trip } from "../trip";

/** Gives one or two trips other farms, if that raises the score. Only the first may lose a farm, which is left out. */
export type Propose = (trip: Trip, farms: number[], other?: Trip, otherFarms?: number[]) => boolean;

/** A smaller gain may be a rounding error. */
export const LEAST_GAIN = 1e-6;

/** The litres over both capacities, once `litres` have gone from one trip to the other. */
export function overloadAfter(from: Trip, to: Trip, litres: number): number {
  return excess(from.load - litres, from.capacity) + excess(to.load + litres, to.capacity);
}

/** The farms at `count` positions of a trip, starting at `from` and going forwards (1) or backwards (-1). */
export function stretch({ stops }: Trip, from: number, way: number, count: number): number[] {
  const farms: number[] = [];
  for (let at = from; farms.length < count; at += way) farms.push(stops[at]);
  return farms;
}

/** Changes `farms` in place: such a stretch gives way to `others`, which are laid the same way. */
export function replaced(farms: number[], from: number, way: number, count: number, others: number[]): number[] {
  if (way > 0) farms.splice(from - 1, count, ...others);
  else farms.splice(from - count, count, ...others.reverse());
  return farms;
}

/** A trip's farms without one, and with another after a position. */
export function changed(trip: Trip, leaving: number, joining = NONE, after = NONE): number[] {
  const farms: number[] = [];
  for (let at = 0; at <= trip.size; at++) {
    if (at > 0 && trip.stops[at] !== leaving) farms.push(trip.stops[at]);
    if (at === after) farms.push(joining);
  }
  return farms;
}

import type { Roads } from "./roads";
import type { Trip } from "./trip";

/** No position, and no farm. */
export const NONE = -1;

/** Where on a trip a visit to a farm is the least detour. `find` overwrites it, since it runs too often to allocate. */
export class Gap {
  /** The position of the stop that the farm would follow. */
  after = 0;

  constructor(private readonly roads: Roads) {}

  /** Returns the distance that the farm adds, once the farm at the position `vacated` has left. */
  find(farm: number, { stops, legs, size }: Trip, vacated = NONE): number {
    const { roads } = this;
    const { outward, inward } = roads;
    const row = farm * roads.size;
    let least = Infinity;
    for (let at = 0; at <= size; at++) {
      const from = stops[at];
      const skips = at + 1 === vacated;
      const to = stops[skips ? at + 2 : at + 1];
      const detour = inward[row + from] + outward[row + to] - (skips ? roads.between(from, to) : legs[at]);
      if (detour < least) {
        least = detour;
        this.after = at;
      }
      if (skips) at++;
    }
    return least;
  }
}

/** The position of the stop after which a visit to the farm is the least detour. */
export function nearestLeg(roads: Roads, trip: Trip, farm: number): number {
  const gap = new Gap(roads);
  gap.find(farm, trip);
  return gap.after;
}

import type { Route } from "../solution/route";

/** No position, and no farm. */
export const NONE = -1;

/** Where on a route a visit is the least detour. `find` overwrites it, since it runs too often to allocate. */
export class Detour {
  /** The position of the stop that the visit would follow. */
  after = 0;

  /** Returns the distance added by driving to `head` and on from `tail`, once the stop at `vacated` has left. */
  find({ data, sites, legs, size }: Route, head: number, tail = head, vacated = NONE): number {
    const { distances } = data;
    const { outward, inward } = distances;
    const into = head * distances.size;
    const onward = tail * distances.size;
    let least = Infinity;
    for (let at = 0; at <= size; at++) {
      const from = sites[at];
      const skips = at + 1 === vacated;
      const to = sites[skips ? at + 2 : at + 1];
      const detour = inward[into + from] + outward[onward + to] - (skips ? distances.between(from, to) : legs[at]);
      if (detour < least) {
        least = detour;
        this.after = at;
      }
      if (skips) at++;
    }
    return least;
  }
}

export function cheapestPosition(route: Route, head: number, tail = head): number {
  const detour = new Detour();
  detour.find(route, head, tail);
  return detour.after;
}

import type { Route } from "../solution/route";
import type { WorkingSolution } from "../solution/working-solution";

/** The link of a farm that is on no route. */
const UNLINKED = -1;

/** What the local search looks up about each farm of the working solution. */
export class RouteCache {
  /** Its two neighbours on its route, in either order, as one number. Plans differ where their links do. */
  readonly links: Int32Array;
  readonly positions: Int32Array;
  /** The litres aboard as the truck leaves it. */
  readonly aboard: Float64Array;
  /** The distance saved by skipping it. */
  readonly savings: Float64Array;

  constructor(private readonly solution: WorkingSolution) {
    const size = solution.data.farmCount + 1;
    this.links = new Int32Array(size);
    this.positions = new Int32Array(size);
    this.aboard = new Float64Array(size);
    this.savings = new Float64Array(size);
  }

  refreshAll(): void {
    this.links.fill(UNLINKED);
    for (const route of this.solution.routes) this.refresh(route);
  }

  unlink(farm: number): void {
    this.links[farm] = UNLINKED;
  }

  refresh({ stops, sites, legs, size }: Route, onRelinked?: (farm: number) => void): void {
    const { litres, distances } = this.solution.data;
    let load = 0;
    for (let at = 1; at <= size; at++) {
      const farm = stops[at];
      const link = Math.min(stops[at - 1], stops[at + 1]) * distances.size + Math.max(stops[at - 1], stops[at + 1]);
      if (link !== this.links[farm]) onRelinked?.(farm);
      this.links[farm] = link;
      this.positions[farm] = at;
      this.aboard[farm] = load += litres[farm];
      this.savings[farm] = legs[at - 1] + legs[at] - distances.between(sites[at - 1], sites[at + 1]);
    }
  }
}

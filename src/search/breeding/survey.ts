import type { Draft } from "../draft";
import type { Trip } from "../trip";

/** The link of a farm that is on no trip. */
const UNLINKED = -1;

/** What the descent looks up about each farm of a draft, by stop. */
export class Survey {
  /** Its two neighbours on its trip, in either order, as one number. Plans differ where their links do. */
  readonly links: Int32Array;
  readonly positions: Int32Array;
  /** The litres aboard as the truck leaves it. */
  readonly aboard: Float64Array;
  /** The distance saved by skipping it. */
  readonly savings: Float64Array;

  constructor(private readonly draft: Draft) {
    const { size } = draft.roads;
    this.links = new Int32Array(size);
    this.positions = new Int32Array(size);
    this.aboard = new Float64Array(size);
    this.savings = new Float64Array(size);
  }

  refreshAll(): void {
    this.links.fill(UNLINKED);
    for (const trip of this.draft.trips) this.refresh(trip);
  }

  unlink(farm: number): void {
    this.links[farm] = UNLINKED;
  }

  refresh({ stops, legs, size }: Trip, onRelinked?: (farm: number) => void): void {
    const { litres, roads } = this.draft;
    let load = 0;
    for (let at = 1; at <= size; at++) {
      const farm = stops[at];
      const link = Math.min(stops[at - 1], stops[at + 1]) * roads.size + Math.max(stops[at - 1], stops[at + 1]);
      if (link !== this.links[farm]) onRelinked?.(farm);
      this.links[farm] = link;
      this.positions[farm] = at;
      this.aboard[farm] = load += litres[farm];
      this.savings[farm] = legs[at - 1] + legs[at] - roads.between(stops[at - 1], stops[at + 1]);
    }
  }
}

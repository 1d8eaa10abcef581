// What milk is worth in a load of each grade, once its cells and its room are paid for.
import { sum } from "../../helpers/sum";
import type { WideDraft } from "./draft";
import { minimise } from "./ellipsoid";

/** In best prices: the most that a litre of room, or the cells of a usual litre, can cost. */
const DEAREST = 20;
/** As a share of what all the milk would earn at the best price. */
const PRECISION = 1e-4;

/** The prices of a linear program that shares the milk out among the trucks' aims, and ignores roads and quotas. */
export class Duals {
  /** No plan with these aims has more revenue. */
  readonly ceiling: number;
  private readonly prices: number[];
  private readonly limits: number[];
  /** By aim. */
  private readonly rooms: number[];
  /** How far a usual farm's count is from the first limit. Cells are priced in this unit. */
  private readonly spread: number;
  /** By aim, the price of a litre of room; and then, by aim again, that of cells over the limit. */
  private charges: Float64Array;

  /** `aims` go by truck. */
  constructor(
    private readonly draft: WideDraft,
    readonly aims: readonly number[],
  ) {
    const { grades, farms } = draft.instance;
    this.prices = grades.map(({ price }) => price);
    this.limits = grades.slice(0, -1).map(({ maxCells }) => maxCells!);
    this.rooms = grades.map(({ rank }) => sum(draft.trips, (trip) => (aims[trip.index] === rank ? trip.capacity : 0)));
    this.spread = sum(farms, ({ cells }) => Math.abs(cells! - (this.limits[0] ?? 0))) / farms.length || 1;
    const { point, value } = minimise(
      (charges, slopes) => this.ceilingAt(charges, slopes),
      Math.max(2, grades.length + this.limits.length),
      DEAREST * this.prices[0],
      PRECISION * this.prices[0] * draft.meanLitres * farms.length,
    );
    [this.charges, this.ceiling] = [point, value];
  }

  worth(aim: number, litres: number, cells: number): number {
    const { charges, prices, limits } = this;
    const revenue = litres * (prices[aim] - charges[aim]);
    return aim < limits.length ? revenue - charges[prices.length + aim] * this.over(aim, litres, cells) : revenue;
  }

  /** A load that keeps its limits earns at most its `worth` and this. */
  rent(aim: number, capacity: number): number {
    return this.charges[aim] * capacity;
  }

  private over(aim: number, litres: number, cells: number): number {
    return (cells - this.limits[aim] * litres) / this.spread;
  }

  /** Each farm takes the aim at which it is worth most. The slopes are what that leaves to spare of each limit. */
  private ceilingAt(charges: Float64Array, slopes: Float64Array): number {
    const { litres, cells, mustCollect } = this.draft;
    const { rooms, limits } = this;
    this.charges = charges;
    slopes.fill(0).set(rooms);
    let ceiling = rooms.reduce((total, room, aim) => total + this.rent(aim, room), 0);
    for (let farm = 1; farm < litres.length; farm++) {
      let best = -1;
      let most = mustCollect ? -Infinity : 0;
      for (let aim = 0; aim < rooms.length; aim++) {
        const worth = this.worth(aim, litres[farm], cells[farm]);
        if (worth <= most) continue;
        most = worth;
        best = aim;
      }
      if (best < 0) continue;
      ceiling += most;
      slopes[best] -= litres[farm];
      if (best < limits.length) slopes[rooms.length + best] -= this.over(best, litres[farm], cells[farm]);
    }
    return ceiling;
  }
}

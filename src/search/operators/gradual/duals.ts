// What milk is worth in a load of each grade, once its cells and its room are paid for.
import { sum } from "../../../helpers/sum";
import type { ProblemData } from "../../solution/problem-data";
import { minimise } from "./ellipsoid";

/** In best prices: the most that a litre of room, or the cells of a usual litre, can cost. */
const DEAREST = 20;
/** As a share of what all the milk would earn at the best price. */
const PRECISION = 1e-4;

/** The duals of a linear program that shares the milk out among the trucks' targets, and ignores roads and quotas. */
export class Duals {
  /** No plan with these targets has more revenue. */
  readonly bound: number;
  private readonly prices: number[];
  private readonly limits: number[];
  /** By target. */
  private readonly rooms: number[];
  /** How far a usual farm's count is from the first limit. Cells are priced in this unit. */
  private readonly spread: number;
  /** By target, the dual of a litre of room; and then, by target again, that of cells over the limit. */
  private duals: Float64Array;

  /** `targets` go by truck. */
  constructor(
    private readonly data: ProblemData,
    readonly targets: readonly number[],
  ) {
    const { grades, farms, trucks } = data.instance;
    this.prices = grades.map(({ price }) => price);
    this.limits = grades.slice(0, -1).map(({ maxCells }) => maxCells!);
    this.rooms = grades.map(({ rank }) =>
      sum(trucks, (truck) => (targets[truck.number - 1] === rank ? truck.capacity : 0)),
    );
    this.spread = sum(farms, ({ cells }) => Math.abs(cells! - (this.limits[0] ?? 0))) / farms.length || 1;
    const { point, value } = minimise(
      (duals, slopes) => this.boundAt(duals, slopes),
      Math.max(2, grades.length + this.limits.length),
      DEAREST * this.prices[0],
      PRECISION * this.prices[0] * data.meanLitres * farms.length,
    );
    [this.duals, this.bound] = [point, value];
  }

  worth(target: number, litres: number, cells: number): number {
    const { duals, prices, limits } = this;
    const revenue = litres * (prices[target] - duals[target]);
    return target < limits.length
      ? revenue - duals[prices.length + target] * this.over(target, litres, cells)
      : revenue;
  }

  /** A load that keeps its limits earns at most its `worth` and this. */
  roomValue(target: number, capacity: number): number {
    return this.duals[target] * capacity;
  }

  private over(target: number, litres: number, cells: number): number {
    return (cells - this.limits[target] * litres) / this.spread;
  }

  /** Each farm takes the target at which it is worth most. The slopes are what that leaves to spare of each limit. */
  private boundAt(duals: Float64Array, slopes: Float64Array): number {
    const { litres, cells, mustCollect } = this.data;
    const { rooms, limits } = this;
    this.duals = duals;
    slopes.fill(0).set(rooms);
    let bound = rooms.reduce((total, room, target) => total + this.roomValue(target, room), 0);
    for (let farm = 1; farm < litres.length; farm++) {
      let best = -1;
      let most = mustCollect ? -Infinity : 0;
      for (let target = 0; target < rooms.length; target++) {
        const worth = this.worth(target, litres[farm], cells[farm]);
        if (worth <= most) continue;
        most = worth;
        best = target;
      }
      if (best < 0) continue;
      bound += most;
      slopes[best] -= litres[farm];
      if (best < limits.length) slopes[rooms.length + best] -= this.over(best, litres[farm], cells[farm]);
    }
    return bound;
  }
}

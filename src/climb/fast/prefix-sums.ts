import { zeros } from "../../helpers/sum";
import type { Distance } from "../../model/distances";
import type { Farm } from "../../model/instance";
import type { Tour } from "../../model/tour";

/** A tour's distances up to each stop, with which the cost of a change takes constant time. */
export class PrefixSums {
  /** How many farms of each grade it visits, by rank. */
  readonly farmsOfGrade: readonly number[];
  /** Whether distances are symmetric and keep the triangle inequality, but for a cost of `rounding`. */
  readonly metric: boolean;
  readonly rounding: number;
  /** The nodes of the start, the farms and the plant: farm `at` is `path[at + 1]`. */
  private readonly path: readonly number[];
  /** Distance along the path up to each site, driven forwards and driven backwards. */
  private readonly forwards: readonly number[];
  private backwards: readonly number[] | undefined;
  private readonly between: Distance;
  private readonly rate: number;

  constructor({ instance, truck, farms, between }: Tour) {
    const path = new Array<number>(farms.length + 2);
    const forwards = new Array<number>(farms.length + 2);
    const farmsOfGrade = zeros(instance.grades.length);
    path[0] = truck.start.node;
    forwards[0] = 0;
    for (let stop = 1; stop < path.length; stop++) {
      if (stop <= farms.length) farmsOfGrade[farms[stop - 1].grade.rank]++;
      path[stop] = stop <= farms.length ? farms[stop - 1].node : instance.plant.node;
      forwards[stop] = farms.length === 0 ? 0 : forwards[stop - 1] + between(path[stop - 1], path[stop]);
    }
    this.farmsOfGrade = farmsOfGrade;
    this.path = path;
    this.forwards = forwards;
    this.between = between;
    this.rate = truck.costPerDistance;
    this.metric = !instance.matrix;
    this.rounding = this.rate * (instance.rules.distances === "rounded" ? 2 : 1e-6 * forwards[farms.length + 1]);
  }

  /** The change in cost if `count` farms from position `at` give way to `farm`, or to nothing. */
  spliceCost(at: number, count: number, farm?: Farm): number {
    const { path, forwards, between } = this;
    if (!farm && count === path.length - 2) return -(forwards[count + 1] * this.rate);
    const before = path[at];
    const after = path[at + count + 1];
    const added = farm ? between(before, farm.node) + between(farm.node, after) : between(before, after);
    return (added - (forwards[at + count + 1] - forwards[at])) * this.rate;
  }

  /** What a farm would add to the cost, at the position where that is least. */
  leastCostOf({ node }: Farm): number {
    const { path, forwards, between } = this;
    let least = Infinity;
    let inward = between(path[0], node);
    for (let at = 1; at < path.length; at++) {
      const outward = between(node, path[at]);
      const detour = inward + outward - (forwards[at] - forwards[at - 1]);
      if (detour < least) least = detour;
      inward = this.metric ? outward : between(path[at], node);
    }
    return least * this.rate;
  }

  /** The change in cost if positions `first` to `last` are driven backwards, which on one-way roads is not free. */
  reversalCost(first: number, last: number): number {
    const { path, forwards, between } = this;
    const backwards = this.backwards ?? this.sumBackwards();
    const ends = between(path[first], path[last + 1]) + between(path[first + 1], path[last + 2]);
    const inside = backwards[last + 1] - backwards[first + 1];
    return (ends + inside - (forwards[last + 2] - forwards[first])) * this.rate;
  }

  private sumBackwards(): readonly number[] {
    const { path, between } = this;
    const backwards = new Array<number>(path.length);
    backwards[0] = 0;
    for (let stop = 1; stop < path.length; stop++)
      backwards[stop] = backwards[stop - 1] + between(path[stop], path[stop - 1]);
    return (this.backwards = backwards);
  }
}

/** They are kept on the tour itself, since a WeakMap would cost more than they save. */
export function sumsOf(tour: Tour): PrefixSums {
  return (tour.sums ??= new PrefixSums(tour)) as PrefixSums;
}

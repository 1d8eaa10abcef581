import { sum } from "../helpers/sum";
import { canReach, type Farm, type Instance, type Truck } from "../model/instance";
import { TOLERANCE } from "../model/plant";
import { alikeTrucks, cargoesOf, farmsFor, type Cargo } from "./fleet";
import { Walks, type Fidelity, type Walk } from "./walks";
import type { Work } from "./work";

/** What a Lagrangian relaxation charges in place of constraints (5), (14) and (15). */
export interface Prices {
  /** For visiting each farm, by its place in `instance.farms`. Never negative when farms are optional. */
  readonly visit: readonly number[];
  /** Paid for a litre of each grade on top of its price. Never negative, and with plant blending the sum never rises. */
  readonly premium: readonly number[];
}

/** A walk that one of a group of alike trucks could drive. */
export interface Offer {
  readonly group: number;
  readonly cargo: Cargo;
  readonly walk: Walk;
}

/** In all tables together, at 10 bytes each. */
const MOST_ROADS = 1.2e7;
/** Walks offered in a round, for each farm. */
const OFFERS = 4;

/** Lets each truck drive its best walk at given prices, as if it were alone. What they earn together is a bound. */
export class Market {
  readonly groups: readonly Truck[][];
  /** Trucks that differ only in capacity, fixed cost or time share a table, made for the largest. */
  private readonly stalls: { cargo: Cargo; farms: Farm[]; groups: number[]; walks?: Walks }[];

  constructor(private readonly instance: Instance) {
    this.groups = alikeTrucks(instance);
    const restricted = instance.farms.filter((farm) => farm.trucks);
    const kinds = new Map<string, number[]>();
    this.groups.forEach(([truck], group) => {
      const key = [truck.costPerDistance, truck.start.node, restricted.map((farm) => canReach(truck, farm))].join();
      if (!kinds.get(key)?.push(group)) kinds.set(key, [group]);
    });
    const cargoes = cargoesOf(instance);
    this.stalls = [...kinds.values()].flatMap((groups) =>
      cargoes.map((cargo) => ({ cargo, groups, farms: farmsFor(instance, this.groups[groups[0]][0], cargo) })),
    );
  }

  get fitsInMemory(): boolean {
    return sum(this.stalls, ({ farms }) => farms.length ** 2) <= MOST_ROADS;
  }

  /** A farm lures a walk by its prize at these prices, less its share of a trip. */
  *open(fidelity: Fidelity, { visit, premium }: Prices, shares: readonly number[]): Work {
    for (const stall of this.stalls) {
      const perLitre = stall.cargo.grade.price + premium[stall.cargo.grade.rank];
      const lure = ({ litres, node }: Farm): number => perLitre * litres - visit[node - 1] - shares[node - 1];
      stall.walks = yield* Walks.of(this.instance, stall.farms, this.groups[stall.groups[0]][0], fidelity, lure);
    }
  }

  /** In haste, the trucks may miss their best walks, and `bound` is only an estimate. */
  *trade({ visit, premium }: Prices, hasty: boolean): Work<{ bound: number; offers: Offer[] }> {
    const offers: Offer[] = [];
    const offersEach = (OFFERS * visit.length) / sum(this.stalls, ({ groups }) => groups.length);
    const byLastFarm = this.groups.map(() => visit.map(() => 0));
    for (const { cargo, groups, walks } of this.stalls) {
      const perLitre = cargo.grade.price + premium[cargo.grade.rank];
      const trails = yield* walks!.explore((farm) => perLitre * farm.litres - visit[farm.node - 1], hasty);
      for (const group of groups) {
        for (const [rank, { farm, worth, trace }] of walks!.best(trails, this.groups[group][0]).entries()) {
          const last = farm.node - 1;
          byLastFarm[group][last] = Math.max(byLastFarm[group][last], worth);
          if (rank < offersEach) offers.push({ group, cargo, walk: trace() });
        }
        yield;
      }
    }
    const parts = [
      ...visit,
      ...this.instance.grades.map(({ rank, quota }) => -premium[rank] * (quota - TOLERANCE)),
      yield* this.mostEarned(byLastFarm),
    ];
    // The margin is for the rounding in these very sums.
    return { bound: sum(parts, Number) + 1e-12 * sum(parts, Math.abs), offers };
  }

  /**
   * No two trucks end at the same farm. So if each group's trucks are granted a wage, the fleet earns at most the wages
   * and, for each farm, what the best walk to end there is worth above its wage. A few passes find good wages.
   */
  private *mostEarned(byLastFarm: number[][]): Work<number> {
    const wages = byLastFarm.map((worths) => Math.max(...worths));
    const surplus = (farm: number, except?: number): number =>
      wages.reduce(
        (most, wage, group) => (group === except ? most : Math.max(most, byLastFarm[group][farm] - wage)),
        0,
      );
    for (let pass = 0; pass < 4; pass++) {
      for (const [group, trucks] of this.groups.entries()) {
        const gains = Float64Array.from(byLastFarm[group], (worth, farm) => worth - surplus(farm, group)).sort();
        wages[group] = Math.max(0, gains.at(-trucks.length - 1) ?? 0);
        yield;
      }
    }
    return (
      sum([...wages.keys()], (group) => wages[group] * this.groups[group].length) +
      sum([...byLastFarm[0].keys()], surplus)
    );
  }
}

// The pricing problems, and the Lagrangian bound that their optima give for any duals.
import { sum } from "../../helpers/sum";
import { truckTypes } from "../../model/fleet/types";
import type { Farm, Instance, Truck } from "../../model/instance";
import { TOLERANCE } from "../../model/plant";
import { alikeTrucks, blendsOf, farmsFor, type Blend } from "../fleet";
import type { Work } from "../work";
import { NgRoutes, type NgRoute, type Resolution } from "./ng-routes";

/** What a Lagrangian relaxation charges in place of constraints (5), (14) and (15). */
export interface Duals {
  /** For visiting each farm, by its place in `instance.farms`. Never negative when farms are optional. */
  readonly visit: readonly number[];
  /** Paid for a litre of each grade on top of its price. Never negative, and with plant blending the sum never rises. */
  readonly premium: readonly number[];
}

/** An ng-route that one type of truck could drive. */
export interface RouteColumn {
  readonly type: number;
  readonly blend: Blend;
  readonly route: NgRoute;
}

/** In all tables together, at 10 bytes each. */
const MOST_ARCS = 1.2e7;
/** Columns given to the master in a round, for each farm. */
const COLUMNS_PER_FARM = 4;

/** Lets each truck drive its best route at given duals, as if it were alone. What they earn together is a bound. */
export class Pricing {
  readonly types: readonly Truck[][];
  /** Trucks that differ only in capacity, fixed cost or time share a table, made for the largest. */
  private readonly subproblems: { blend: Blend; farms: Farm[]; types: number[]; ngRoutes?: NgRoutes }[];

  constructor(private readonly instance: Instance) {
    this.types = alikeTrucks(instance);
    const driving = truckTypes(instance, "capacity", "fixedCost", "maxTime");
    const kinds = new Map<number, number[]>();
    this.types.forEach(([{ number }], type) => {
      if (!kinds.get(driving[number - 1])?.push(type)) kinds.set(driving[number - 1], [type]);
    });
    const blends = blendsOf(instance);
    this.subproblems = [...kinds.values()].flatMap((types) =>
      blends.map((blend) => ({ blend, types, farms: farmsFor(instance, this.types[types[0]][0], blend) })),
    );
  }

  get fitsInMemory(): boolean {
    return sum(this.subproblems, ({ farms }) => farms.length ** 2) <= MOST_ARCS;
  }

  /** Chooses the ng-sets, by each farm's prize at these duals less its share of the travel. */
  *prepare(resolution: Resolution, { visit, premium }: Duals, shares: readonly number[]): Work {
    for (const subproblem of this.subproblems) {
      const perLitre = subproblem.blend.grade.price + premium[subproblem.blend.grade.rank];
      const netPrize = ({ litres, node }: Farm): number => perLitre * litres - visit[node - 1] - shares[node - 1];
      subproblem.ngRoutes = yield* NgRoutes.of(
        this.instance,
        subproblem.farms,
        this.types[subproblem.types[0]][0],
        resolution,
        netPrize,
      );
    }
  }

  /** With `heuristic`, the trucks may miss their best routes, and `bound` is only an estimate. */
  *solve({ visit, premium }: Duals, heuristic: boolean): Work<{ bound: number; columns: RouteColumn[] }> {
    const columns: RouteColumn[] = [];
    const columnsEach = (COLUMNS_PER_FARM * visit.length) / sum(this.subproblems, ({ types }) => types.length);
    const byLastFarm = this.types.map(() => visit.map(() => 0));
    for (const { blend, types, ngRoutes } of this.subproblems) {
      const perLitre = blend.grade.price + premium[blend.grade.rank];
      const labels = yield* ngRoutes!.label((farm) => perLitre * farm.litres - visit[farm.node - 1], heuristic);
      for (const type of types) {
        for (const [rank, { farm, worth, trace }] of ngRoutes!.best(labels, this.types[type][0]).entries()) {
          const last = farm.node - 1;
          byLastFarm[type][last] = Math.max(byLastFarm[type][last], worth);
          if (rank < columnsEach) columns.push({ type, blend, route: trace() });
        }
        yield;
      }
    }
    const parts = [
      ...visit,
      ...this.instance.grades.map(({ rank, quota }) => -premium[rank] * (quota - TOLERANCE)),
      yield* this.assignmentBound(byLastFarm),
    ];
    // The margin is for the rounding in these very sums.
    return { bound: sum(parts, Number) + 1e-12 * sum(parts, Math.abs), columns };
  }

  /**
   * No two trucks end at the same farm, which makes an assignment problem of trucks and last farms. This bounds it by
   * its dual: a value for each type of truck, improved by a few passes of coordinate descent.
   */
  private *assignmentBound(byLastFarm: number[][]): Work<number> {
    const typeDuals = byLastFarm.map((worths) => Math.max(...worths));
    const surplus = (farm: number, except?: number): number =>
      typeDuals.reduce(
        (most, dual, type) => (type === except ? most : Math.max(most, byLastFarm[type][farm] - dual)),
        0,
      );
    for (let pass = 0; pass < 4; pass++) {
      for (const [type, trucks] of this.types.entries()) {
        const gains = Float64Array.from(byLastFarm[type], (worth, farm) => worth - surplus(farm, type)).sort();
        typeDuals[type] = Math.max(0, gains.at(-trucks.length - 1) ?? 0);
        yield;
      }
    }
    return (
      sum([...typeDuals.keys()], (type) => typeDuals[type] * this.types[type].length) +
      sum([...byLastFarm[0].keys()], surplus)
    );
  }
}

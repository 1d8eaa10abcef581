import type { Highs, Model } from "highs";
import type { Random } from "../../helpers/random";
import { sum } from "../../helpers/sum";
import type { Farm, Grade, Instance, Truck } from "../../model/instance";
import { plantBlends } from "../../model/rules";
import { meanLitresOf } from "../../model/runs/ranking";
import { blendsOf, farmsFor } from "../fleet";
import { totalLitres } from "../litres";
import { solutionOf } from "../lp/highs";
import { pack, sparse, type Sparse } from "../lp/sparse";
import type { Work } from "../work";
import { bestLoad } from "./knapsack";

export interface Load {
  readonly truck: Truck;
  readonly grade: Grade;
  readonly farms: readonly Farm[];
}

/** A load, and how much of it the linear program takes. */
export type Share = readonly [load: Load, share: number];

/** Whether a truck may deliver a grade, or collect a farm. */
export type Allows = (truck: Truck, part: Grade | Farm) => boolean;

/** Costs, where a usual farm's litres short of a quota cost 1: of leaving out any farm, and of a truck that goes empty. */
const COST = { leaving: 0.2, air: 0.01 };
const NEGLIGIBLE = 1e-6;
const LEAST_GAIN = 1e-5;
const MOST_ROUNDS = 150;
const MOST_LOADS = 700;
/** Simplex iterations between two chances to stop. */
const SLICE = 300;

/**
 * The packing as a linear program: each truck takes shares of whole loads, such that every farm is collected once and
 * every quota is met. Loads are added as its duals ask for them. Litres are counted in usual farms.
 */
export class SetPartitioning {
  private readonly model: Model;
  private readonly meanLitres: number;
  private readonly farmRows: ReadonlyMap<Farm, number>;
  /** By the rank of a grade: the rows of the quotas that its milk counts towards. */
  private readonly quotaRows: number[][];
  private readonly rows: number;
  /** The first columns each make up for what one row lacks. The loads come after them. */
  private readonly shortfalls: number;
  private loads: Load[] = [];
  /** Each truck with each blend, and the farms that it could then take. */
  private readonly subproblems: Load[];

  constructor(
    private readonly highs: Highs,
    private readonly instance: Instance,
    private readonly allows: Allows,
    private readonly random: Random,
  ) {
    const { farms, trucks, grades, rules } = instance;
    const meanLitres = (this.meanLitres = meanLitresOf(instance));
    const blends = blendsOf(instance);
    this.subproblems = trucks.flatMap((truck) =>
      blends.map((blend) => ({ truck, grade: blend.grade, farms: farmsFor(instance, truck, blend) })),
    );
    // A plant that blends meets its quotas when each grade, with all better ones, has the sum of their quotas.
    const counts = (milk: Grade, quota: Grade): boolean =>
      plantBlends(rules) ? milk.rank <= quota.rank : milk === quota;
    const firstQuota = farms.length + trucks.length;
    this.farmRows = new Map(farms.map((farm, row) => [farm, row]));
    this.quotaRows = grades.map((milk) =>
      grades.flatMap((quota) => (counts(milk, quota) ? firstQuota + quota.rank : [])),
    );
    const lower = Float64Array.from([
      ...farms.map(() => (rules.collect === "all" ? 1 : 0)),
      ...trucks.map(() => 0),
      ...grades.map((quota) => sum(grades, (milk) => (counts(milk, quota) ? milk.quota : 0)) / meanLitres),
    ]);
    this.rows = lower.length;
    this.model = highs.createModel();
    this.model.options.set({ output_flag: false, presolve: "off", simplex_iteration_limit: SLICE });
    const empty = Array.from(lower, () => sparse([]));
    const upper = lower.map((_, row) => (row < firstQuota ? 1 : Infinity));
    this.model.addRows({ lower, upper, matrix: pack("csr", empty, 0) });
    // Even a quota of zero has a column, since HiGHS solves no program without any.
    const needy = [...lower.keys()].filter((row) => lower[row] > 0 || row >= firstQuota);
    this.shortfalls = needy.length;
    this.addColumns(
      needy.map((row) => (row < farms.length ? COST.leaving + farms[row].litres / meanLitres : 1)),
      needy.map((row) => sparse([[1, row]])),
    );
  }

  /** Shares of allowed loads that keep every rule, if it finds any. It adds loads at least `rounds` times if it can. */
  *solve(rounds: number): Work<Share[] | undefined> {
    this.drop(({ truck, grade, farms }) => ![grade, ...farms].every((part) => this.allows(truck, part)));
    const { optimal, iterationLimit } = this.highs.constants.modelStatus;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      // The raw call reports numerical trouble in the status, where `model.run` would throw.
      this.model.raw.run();
      yield;
      const status = this.model.getModelStatus();
      if (status === iterationLimit) continue;
      const solution = status === optimal && solutionOf(this.model);
      if (!solution) return undefined;
      const { colValue, colDual, rowDual } = solution;
      const met = colValue.subarray(0, this.shortfalls).every((lack) => lack < NEGLIGIBLE);
      if (!(met && round >= rounds) && this.addLoads(rowDual)) continue;
      const shares = this.loads.map((load, at): Share => [load, colValue[this.shortfalls + at]]);
      if (this.loads.length > MOST_LOADS)
        this.drop((_, at) => colDual[this.shortfalls + at] > NEGLIGIBLE && this.random.next() < 0.5);
      return met ? shares.filter(([, share]) => share > NEGLIGIBLE) : undefined;
    }
    return undefined;
  }

  dispose(): void {
    this.model.dispose();
  }

  /** Adds each subproblem's best load at these duals, and says whether any was worth adding. */
  private addLoads(duals: Float64Array): boolean {
    const { meanLitres, farmRows, quotaRows } = this;
    const costs: number[] = [];
    const columns: Sparse[] = [];
    for (const { truck, grade, farms: within } of this.subproblems) {
      if (!this.allows(truck, grade)) continue;
      const truckRow = this.instance.farms.length + truck.number - 1;
      const reward = COST.air * Math.min(1, meanLitres / truck.capacity);
      const perLitre = (reward + sum(quotaRows[grade.rank], (row) => duals[row])) / meanLitres;
      const items = within
        .filter((farm) => this.allows(truck, farm))
        .map((farm) => ({ farm, worth: duals[farmRows.get(farm)!] + perLitre * farm.litres }));
      const farms = bestLoad(items, truck.capacity, grade, LEAST_GAIN - duals[truckRow]);
      if (!farms) continue;
      const size = totalLitres({ farms }) / meanLitres;
      const once = [truckRow, ...farms.map((farm) => farmRows.get(farm)!)].map((row) => [1, row] as const);
      this.loads.push({ truck, grade, farms });
      costs.push(-reward * size);
      columns.push(sparse([...once, ...quotaRows[grade.rank].map((row) => [size, row] as const)]));
    }
    this.addColumns(costs, columns);
    return columns.length > 0;
  }

  private addColumns(costs: readonly number[], columns: readonly Sparse[]): void {
    if (columns.length === 0) return;
    this.model.addCols({
      cost: Float64Array.from(costs),
      lower: new Float64Array(columns.length),
      upper: new Float64Array(columns.length).fill(Infinity),
      matrix: pack("csc", columns, this.rows),
    });
  }

  private drop(unwanted: (load: Load, at: number) => boolean): void {
    const dropped = this.loads.map(unwanted);
    const indices = dropped.flatMap((gone, at) => (gone ? this.shortfalls + at : []));
    if (indices.length > 0) this.model.deleteCols({ kind: "set", indices });
    this.loads = this.loads.filter((_, at) => !dropped[at]);
  }
}

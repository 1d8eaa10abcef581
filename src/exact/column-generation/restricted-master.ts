// The restricted master problem: the linear relaxation of set partitioning over the routes priced so far.
import type { Highs, Model } from "highs";
import type { Instance } from "../../model/instance";
import { plantBlends } from "../../model/rules";
import { totalLitres } from "../litres";
import { solutionOf } from "../lp/highs";
import { moneyUnitFor, scaledMoney } from "../lp/scaling";
import { pack, sparse, type Sparse, type Term } from "../lp/sparse";
import type { Work } from "../work";
import type { Pricing, RouteColumn, Duals } from "./lagrangian-bound";

/** Its rows are the farms, then the grades, then the types of truck. */
export class RestrictedMaster {
  private readonly model: Model;
  /** The litres that count as one in the grades' rows. */
  private readonly measure: number;
  /** The money that is 1 to HiGHS. */
  private readonly moneyUnit: number;
  private readonly rows: number;
  private readonly firstRoute: number;
  private duals?: Float64Array;

  constructor(
    private readonly highs: Highs,
    private readonly instance: Instance,
    private readonly pricing: Pricing,
    /** The usual distance that a dual may move in a round. */
    private readonly boxWidth: number,
  ) {
    const { farms, grades, rules } = instance;
    this.measure = totalLitres(instance) / farms.length || 1;
    this.moneyUnit = moneyUnitFor([boxWidth]);
    const limits = [
      ...farms.map(() => [rules.collect === "all" ? 1 : -Infinity, 1]),
      ...grades.map(({ quota }) => [quota / this.measure, Infinity]),
      ...pricing.types.map((trucks) => [-Infinity, trucks.length]),
    ];
    this.rows = limits.length;
    this.model = highs.createModel();
    this.model.options.set({ output_flag: false, presolve: "off", simplex_strategy: 4, simplex_iteration_limit: 200 });
    const empty = limits.map(() => sparse([]));
    const [lower, upper] = [0, 1].map((side) => Float64Array.from(limits, (each) => each[side]));
    this.model.addRows({ lower, upper, matrix: pack("csr", empty, 0) });
    // Box step: each row may be missed either way at a cost, which keeps its dual in a box around the centre.
    // A farm's box is for its dual less the premium on its milk, since the two must move together.
    const boxes = [
      ...farms.map(({ litres, grade }, at): Term[] => [
        [1, at],
        [litres / this.measure, farms.length + grade.rank],
      ]),
      ...grades.map(({ rank }): Term[] => [[1, farms.length + rank]]),
    ];
    const misses = boxes.flatMap((terms) =>
      [1, -1].map((side) => ({ loss: 0, ...sparse(terms.map(([value, row]) => [side * value, row])) })),
    );
    const loans = (plantBlends(rules) ? grades.slice(1) : []).map(({ price }, rank) => ({
      loss: (grades[rank].price - price) * this.measure,
      ...sparse([
        [-1, farms.length + rank],
        [1, farms.length + rank + 1],
      ]),
    }));
    this.firstRoute = misses.length + loans.length;
    this.addColumns([...misses, ...loans]);
  }

  /** Takes the columns that would improve the last solution, and counts them. */
  add(priced: readonly RouteColumn[]): number {
    const { farms, grades } = this.instance;
    const columns = priced.map(({ type, blend, route }) => {
      const litres = totalLitres(route);
      const visits = route.farms.map((farm): Term => [1, farm.node - 1]);
      return {
        loss: route.cost - blend.grade.price * litres,
        ...sparse([
          ...visits,
          [litres / this.measure, farms.length + blend.grade.rank],
          [1, farms.length + grades.length + type],
        ]),
      };
    });
    const { duals } = this;
    const useful = columns.filter(
      ({ loss, indices, values }) =>
        !duals || loss - indices.reduce((paid, row, at) => paid + duals[row] * values[at], 0) < -1e-6 * this.boxWidth,
    );
    if (useful.length > 0) this.addColumns(useful);
    return useful.length;
  }

  /** The best duals within `stride` box widths of the centre, unless HiGHS fails. */
  *solve(centre: Duals, stride: number): Work<{ profit: number; duals: Duals } | undefined> {
    const { model, measure, moneyUnit } = this;
    const boxWidth = stride * this.boxWidth;
    const middles = [
      ...this.instance.farms.map(({ litres, grade }, at) => litres * centre.premium[grade.rank] - centre.visit[at]),
      ...centre.premium.map((price) => price * measure),
    ];
    const costs = middles
      .flatMap((middle) => [middle + boxWidth, boxWidth - middle])
      .map((cost) => scaledMoney(cost, moneyUnit));
    model.changeColsCost({ kind: "range", from: 0, to: costs.length - 1 }, costs);
    const { iterationLimit } = this.highs.constants.modelStatus;
    for (let slices = 0; slices < this.rows; slices++) {
      model.raw.run();
      yield;
      if (model.getModelStatus() !== iterationLimit) break;
    }
    const solution = solutionOf(model);
    if (!solution) return undefined;
    const profit = -model.getObjectiveValue() * moneyUnit;
    const [rowDual, colDual] = [solution.rowDual, solution.colDual].map((duals) =>
      duals.map((dual) => dual * moneyUnit),
    );
    this.duals = rowDual;
    this.dropWorst(colDual);
    const farms = centre.visit.length;
    const visit = centre.visit.map((_, at) => -rowDual[at]);
    return { profit, duals: { visit, premium: centre.premium.map((_, rank) => rowDual[farms + rank] / measure) } };
  }

  dispose(): void {
    this.model.dispose();
  }

  /** Keeps the LP small by forgetting the routes that are furthest from being used. */
  private dropWorst(reduced: Float64Array): void {
    const routes = reduced.slice(this.firstRoute).sort();
    if (routes.length < 6 * this.rows) return;
    const limit = Math.max(routes[3 * this.rows], 1e-6 * this.boxWidth);
    const indices = [...reduced.keys()].filter((column) => column >= this.firstRoute && reduced[column] > limit);
    if (indices.length > 0) this.model.deleteCols({ kind: "set", indices });
  }

  private addColumns(columns: readonly (Sparse & { loss: number })[]): void {
    this.model.addCols({
      cost: Float64Array.from(columns, (column) => scaledMoney(column.loss, this.moneyUnit)),
      lower: new Float64Array(columns.length),
      upper: new Float64Array(columns.length).fill(Infinity),
      matrix: pack("csc", columns, this.rows),
    });
  }
}

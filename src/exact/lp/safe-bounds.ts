// Safe dual bounds: each bound is recomputed here from HiGHS's duals, so none rests on its tolerances.
import type { Highs, Model } from "highs";
import type { Work } from "../work";
import { solutionOf } from "./highs";
import { moneyUnitFor, scaledMoney } from "./scaling";
import { pack, sparse, type Sparse, type Term } from "./sparse";

export interface Column {
  readonly profit: number;
  /** Both are finite, which is what lets any duals on the rows give a bound. */
  readonly lower: number;
  readonly upper: number;
}

export interface Row extends Sparse {
  readonly lower: number;
  readonly upper: number;
}

export function row(lower: number, terms: Iterable<Term>, upper: number): Row {
  return { lower, upper, ...sparse(terms) };
}

export interface Solution {
  /** Holds whatever HiGHS did, because it is worked out here. It is -Infinity when the rows cannot be met. */
  readonly bound: number;
  /** Each column's profit at the duals that gave the bound. */
  readonly reduced: Float64Array;
  /** Only when HiGHS reached an optimum. */
  readonly values?: Float64Array;
}

/** Simplex iterations times nonzeros between two chances to stop. */
const SLICE = 1e7;
/** Solves in a row for which a cut may be slack before it is dropped. */
const IDLE_LIMIT = 8;

/** A linear program to maximise, kept in HiGHS between solves. Columns keep their numbers when others are dropped. */
export class Lp {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  private readonly profit: Float64Array;
  /** The money that is 1 to HiGHS. */
  private readonly moneyUnit: number;
  private readonly model: Model;
  /** The columns that HiGHS still has, and where it has each one. */
  private kept: number[];
  private readonly position: Int32Array;
  private rows: (Row & { idle: number })[] = [];
  private readonly firstCut: number;
  private readonly changed = new Set<number>();

  constructor(
    private readonly highs: Highs,
    columns: readonly Column[],
    rows: readonly Row[],
  ) {
    this.profit = Float64Array.from(columns, (column) => column.profit);
    this.moneyUnit = moneyUnitFor(this.profit);
    this.lower = Float64Array.from(columns, (column) => column.lower);
    this.upper = Float64Array.from(columns, (column) => column.upper);
    this.kept = columns.map((_, index) => index);
    this.position = Int32Array.from(this.kept);
    this.model = highs.createModel();
    this.model.options.set({ output_flag: false, presolve: "off" });
    this.model.addVars(this.lower, this.upper);
    // HiGHS stops early at a cutoff only when it minimises, so it is given the losses.
    const losses = this.profit.map((profit) => scaledMoney(-profit, this.moneyUnit));
    this.model.changeColsCost({ kind: "range", from: 0, to: columns.length - 1 }, losses);
    this.addRows(rows);
    this.firstCut = rows.length;
  }

  addRows(rows: readonly Row[]): void {
    const placed = rows.map(({ indices, values }) => ({ values, indices: indices.map((at) => this.position[at]) }));
    this.model.addRows({
      lower: Float64Array.from(rows, (each) => each.lower),
      upper: Float64Array.from(rows, (each) => each.upper),
      matrix: pack("csr", placed, this.kept.length),
    });
    for (const { lower, upper, indices, values } of rows) this.rows.push({ lower, upper, indices, values, idle: 0 });
  }

  dropIdleCuts(): void {
    const idle = this.rows.flatMap((each, at) => (at >= this.firstCut && each.idle > IDLE_LIMIT ? [at] : []));
    if (idle.length < 10) return;
    this.model.deleteRows({ kind: "set", indices: idle });
    this.rows = this.rows.filter((each, at) => at < this.firstCut || each.idle <= IDLE_LIMIT);
  }

  /** Drops columns that are zero for good. No later row may name them. */
  dropColumns(dropped: ReadonlySet<number>): void {
    const indices = [...dropped].map((column) => this.position[column]).sort((a, b) => a - b);
    this.model.deleteCols({ kind: "set", indices });
    this.kept = this.kept.filter((column) => !dropped.has(column));
    this.kept.forEach((column, at) => (this.position[column] = at));
    for (const column of dropped) {
      this.lower[column] = this.upper[column] = 0;
      this.changed.delete(column);
    }
    for (const each of this.rows) {
      each.values = each.values.filter((_, at) => !dropped.has(each.indices[at]));
      each.indices = each.indices.filter((column) => !dropped.has(column));
    }
  }

  limit(column: number, lower: number, upper: number): void {
    if (this.lower[column] === lower && this.upper[column] === upper) return;
    this.lower[column] = lower;
    this.upper[column] = upper;
    this.changed.add(column);
  }

  /** Solves until the optimum, or until the bound is down to `cutoff`. */
  *solve(cutoff: number): Work<Solution> {
    const nonzeros = this.rows.reduce((total, each) => total + each.indices.length, 1);
    const slice = Math.ceil(SLICE / nonzeros) + 20;
    const { iterationLimit, objectiveBound } = this.highs.constants.modelStatus;
    for (let retries = 0, patience = 50 * (this.rows.length + 100); ; patience -= slice) {
      const status = this.run(retries === 0 ? cutoff : -Infinity, slice);
      yield;
      if (status === iterationLimit && patience > 0) continue;
      const solution = this.read(status);
      if (solution.values || solution.bound <= cutoff || ++retries > 2) return solution;
      if (status !== objectiveBound) this.model.clearSolver();
    }
  }

  /** The bound after a few iterations with one column held between other limits. */
  *probe(column: number, lower: number, upper: number, cutoff: number, iterations: number): Work<number> {
    const before = [this.lower[column], this.upper[column]] as const;
    this.limit(column, lower, upper);
    const { bound } = this.read(this.run(cutoff, iterations));
    this.limit(column, ...before);
    yield;
    return bound;
  }

  dispose(): void {
    this.model.dispose();
  }

  private run(cutoff: number, iterations: number): number {
    const changed = [...this.changed].sort((a, b) => a - b);
    this.changed.clear();
    if (changed.length > 0) {
      this.model.changeColsBounds(
        { kind: "set", indices: changed.map((column) => this.position[column]) },
        changed.map((column) => this.lower[column]),
        changed.map((column) => this.upper[column]),
      );
    }
    this.model.options.set({
      objective_bound: Math.min(-cutoff / this.moneyUnit, 1e300),
      simplex_iteration_limit: iterations,
    });
    // The raw call reports numerical trouble in the status, where `model.run` would throw.
    this.model.raw.run();
    return this.model.getModelStatus();
  }

  private read(status: number): Solution {
    const { optimal, infeasible } = this.highs.constants.modelStatus;
    if (status === infeasible) {
      const ray = this.model.raw.getDualRay().value?.values;
      const proof = ray && this.certify(ray, new Float64Array(this.profit.length));
      if (proof && proof.bound < 0) return { ...proof, bound: -Infinity };
    }
    const solution = solutionOf(this.model);
    // Where HiGHS has failed altogether, duals of zero still give a bound.
    if (!solution) return this.certify(new Float64Array(this.rows.length), this.profit.slice());
    const { colValue, rowValue, rowDual } = solution;
    const proof = this.certify(
      rowDual.map((dual) => dual * this.moneyUnit),
      this.profit.slice(),
    );
    if (status !== optimal) return proof;
    const values = new Float64Array(this.profit.length);
    this.kept.forEach((column, at) => (values[column] = colValue[at]));
    this.rows.forEach((each, at) => (each.idle = rowValue[at] > each.lower + 1e-6 ? each.idle + 1 : 0));
    return { ...proof, values };
  }

  /**
   * Weak duality: charge each row at its dual, then let every column take whichever limit pays more.
   * With no profits, a result below zero shows that the rows cannot be met (Farkas).
   */
  private certify(duals: Float64Array, reduced: Float64Array): Solution {
    let bound = 0;
    let magnitude = 0;
    for (let at = 0; at < this.rows.length; at++) {
      const dual = duals[at];
      if (dual === 0) continue;
      const { lower, upper, indices, values } = this.rows[at];
      const charge = dual * (dual > 0 ? lower : upper);
      if (!Number.isFinite(charge)) continue;
      bound -= charge;
      magnitude += Math.abs(charge);
      for (let entry = 0; entry < indices.length; entry++) {
        const paid = dual * values[entry];
        reduced[indices[entry]] += paid;
        magnitude += Math.abs(paid) * this.upper[indices[entry]];
      }
    }
    for (const column of this.kept) {
      const gain = reduced[column] * (reduced[column] > 0 ? this.upper[column] : this.lower[column]);
      bound += gain;
      magnitude += Math.abs(gain);
    }
    // The margin is for the rounding in these very sums.
    return { bound: bound + 1e-14 * magnitude, reduced };
  }
}

import type { Incumbent } from "../incumbent";
import type { Lp } from "../lp/safe-bounds";
import type { Work } from "../work";

/** One column is at most `at` in one half, and above it in the other. */
export interface Split {
  readonly column: number;
  readonly at: number;
  /** For the lower half and the upper. */
  readonly bounds: readonly [number, number];
}

/** Columns to try out at one node, and how many in a row may fail to beat the best. */
const MOST_PROBES = 12;
const PATIENCE = 4;
/** A column that has been tried this often is judged by its pseudocosts. */
const RELIABLE = 2;
const PROBE_ITERATIONS = 40;

/** Reliability branching: the column that lowers the bound most in both halves, by probing or by pseudocosts. */
export class Brancher {
  /** By `2 * column + half`: the sum of the bound's falls per unit moved, and their number. */
  private readonly pseudocosts = new Map<number, { falls: number; trials: number }>();

  constructor(
    private readonly lp: Lp,
    private readonly incumbent: Incumbent,
  ) {}

  /** Notes that moving a column by `moved`, up or down, took the bound from `before` to `after`. */
  updatePseudocost(column: number, moved: number, before: number, after: number): void {
    const fall = before - Math.max(after, this.incumbent.cutoff);
    if (!Number.isFinite(fall)) return;
    const key = 2 * column + Number(moved > 0);
    const { falls, trials } = this.pseudocosts.get(key) ?? { falls: 0, trials: 0 };
    this.pseudocosts.set(key, { falls: falls + Math.max(0, fall) / Math.abs(moved), trials: trials + 1 });
  }

  /** Splits on one of the `fractional` columns. Those without pseudocosts are tried first. */
  *choose(fractional: readonly number[], values: Float64Array, bound: number): Work<Split> {
    const { lp, incumbent } = this;
    const least = 1e-9 * Math.abs(bound) + 1e-12;
    const merit = (down: number, up: number): number => Math.max(down, least) * Math.max(up, least);
    const candidates = fractional.map((column) => {
      const part = values[column] - Math.floor(values[column]);
      const [down, up] = [this.pseudocosts.get(2 * column), this.pseudocosts.get(2 * column + 1)];
      const trials = Math.min(down?.trials ?? 0, up?.trials ?? 0);
      const known = down && up && merit((part * down.falls) / down.trials, ((1 - part) * up.falls) / up.trials);
      return { column, part, trials, expected: known ?? Number.MAX_VALUE * part * (1 - part) };
    });
    candidates.sort((a, b) => b.expected - a.expected);

    let best: Split | undefined;
    let [bestMerit, probes, failures] = [-1, 0, 0];
    for (const { column, part, trials, expected } of candidates) {
      const at = Math.floor(values[column]);
      let [bounds, found] = [[bound, bound] as [number, number], expected];
      if (trials < RELIABLE) {
        if (probes++ >= MOST_PROBES || failures >= PATIENCE) continue;
        const below = yield* lp.probe(column, lp.lower[column], at, incumbent.cutoff, PROBE_ITERATIONS);
        const above = yield* lp.probe(column, at + 1, lp.upper[column], incumbent.cutoff, PROBE_ITERATIONS);
        bounds = [Math.min(bound, below), Math.min(bound, above)];
        incumbent.iterations += 2;
        this.updatePseudocost(column, -part, bound, bounds[0]);
        this.updatePseudocost(column, 1 - part, bound, bounds[1]);
        if (Math.max(...bounds) <= incumbent.cutoff) return { column, at, bounds };
        const [down, up] = bounds.map((each) => bound - Math.max(each, incumbent.cutoff));
        found = merit(down, up);
        failures = found > bestMerit ? 0 : failures + 1;
      }
      if (found > bestMerit) [best, bestMerit] = [{ column, at, bounds }, found];
    }
    return best!;
  }
}

import type { Plan } from "../model/plan";
import type { TracePoint } from "../model/runs/result";

/** A method as `solve` drives it. It never sees the clock, so its calls alone decide its plan. */
export interface Solver {
  /** One iteration. `progress` is the share of the budget that is spent, from 0 to below 1. */
  step(progress: number): void;
  /** The highest feasible profit so far, or -Infinity. */
  readonly best: number;
  current(): Pick<TracePoint, "score" | "profit" | "feasible">;
  /** The current plan, as a snapshot holds it. */
  stops(): number[];
  /** The best feasible plan so far or, failing that, the least violated. */
  bestPlan(): Plan;
}

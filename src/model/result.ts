import { evaluate, type Evaluation } from "./evaluate";
import type { Plan } from "./plan";

export const METHODS = ["search", "climb", "ils", "annealing", "exact"] as const;
export type Method = (typeof METHODS)[number];

/** One moment of a run. Every method records these, so the same figures serve them all. */
export interface TracePoint {
  readonly iteration: number;
  readonly seconds: number;
  /** What the method is raising: the current plan's profit less its penalties. */
  readonly score: number;
  readonly profit: number;
  readonly feasible: boolean;
  /** The highest feasible profit so far, once there is one. */
  readonly best?: number;
  /** No feasible plan earns more than this. */
  readonly bound?: number;
}

export type StopReason = "iterations" | "time" | "target" | "interrupt" | "local optimum" | "proof" | "size";

export interface Run {
  readonly method: Method;
  readonly seed: number;
  readonly iterations: number;
  readonly seconds: number;
  readonly stopped: StopReason;
  readonly trace: readonly TracePoint[];
  /** Options of `solve` that give this very plan again, even if the run was timed or interrupted. */
  readonly replay?: { readonly [option: string]: unknown };
  /** No feasible plan earns more than this. It is -Infinity when none exists. */
  readonly bound?: number;
  /** Whether the plan is feasible and meets the bound. */
  readonly optimal?: boolean;
}

/** What every method returns: a plan, its evaluation, and how it was found. */
export interface Result extends Run, Evaluation {
  readonly plan: Plan;
}

export function resultOf<Details extends Run>(plan: Plan, run: Details): Details & Result {
  return { ...run, ...evaluate(plan), plan };
}

/** Lets a function take a result wherever it needs only the plan. */
export function planIn(subject: Plan | { readonly plan: Plan }): Plan {
  return "plan" in subject ? subject.plan : subject;
}

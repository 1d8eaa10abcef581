import { evaluate, type Evaluation } from "../evaluate";
import type { Plan } from "../plan";
import type { Feature } from "../variants/features";
import type { Snapshot } from "./snapshot";

/** The name of a built-in method, or the name or the file of a method of one's own. */
export type Method = string;

/** Numbers that a method has recorded, by name. */
export type Values = Readonly<Record<string, number>>;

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
  /** The latest of each number that the method has recorded. */
  readonly values?: Values;
}

export type StopReason =
  "iterations" | "time" | "target" | "interrupt" | "local optimum" | "finished" | "proof" | "size";

export interface Run {
  readonly method: Method;
  readonly seed: number;
  readonly iterations: number;
  readonly seconds: number;
  readonly stopped: StopReason;
  readonly trace: readonly TracePoint[];
  /** The last of each number that the method recorded. */
  readonly values?: Values;
  /** Plans from along the run: every one of a short run, an even spread of a long one. */
  readonly snapshots?: readonly Snapshot[];
  /** What its scores took off for each litre over capacity and under quota. Absent, it is 1 for each. */
  readonly penalties?: { readonly overload: number; readonly shortfall: number };
  /** Options of `solve` that give this very plan again, even if the run was timed or interrupted. */
  readonly replay?: { readonly [option: string]: unknown };
  /** No feasible plan earns more than this. It is -Infinity when none exists. */
  readonly bound?: number;
  /** Whether the plan is feasible and meets the bound. */
  readonly optimal?: boolean;
  /** The features that the bound relaxes. It holds all the same, but even the best plan may fall short of it. */
  readonly relaxed?: readonly Feature[];
}

/** What every method returns: a plan, its evaluation, and how it was found. */
export interface Result extends Run, Evaluation {
  readonly plan: Plan;
}

export function resultOf<Details extends Run>(plan: Plan, run: Details): Details & Result {
  return { ...run, ...evaluate(plan), plan };
}

/** Whether a function lies anywhere in it. Such options can be neither stored nor posted to a thread. */
export function holdsCode(value: unknown): boolean {
  const seen = new Set([value]);
  for (const each of seen) {
    if (typeof each === "function") return true;
    if (typeof each === "object" && each !== null && !ArrayBuffer.isView(each))
      Object.values(each).forEach((inner) => seen.add(inner));
  }
  return false;
}

import { HALF_A_CENT } from "../helpers/words";
import type { StopReason } from "../model/runs/result";

/** A method learns how much of its budget is spent only in this many steps, which is what makes a run replayable. */
export const STAGES = 50;

export function reaches(profit: number, target = Infinity): boolean {
  // A target that is copied from a printed profit must count as reached.
  return profit >= target - HALF_A_CENT;
}

export interface Limits {
  time?: number;
  iterations?: number;
  target?: number;
  pace?: readonly number[];
  /** Further iterations for a run that has no feasible plan halfway through its `iterations`. */
  grace?: number;
}

/** A target alone may be out of reach, so the run ends at this many times the usual budget. */
const PATIENCE_FOR_A_TARGET = 10;

/** Gives a run that has neither `time` nor `iterations` its method's usual number of iterations. */
export function withUsualBudget<Given extends Limits>(limits: Given, usual = 1000): Given {
  if (limits.iterations !== undefined || limits.time !== undefined) return limits;
  return { ...limits, iterations: usual * (limits.target === undefined ? 1 : PATIENCE_FOR_A_TARGET) };
}

/** Says when to stop, and how far along a run is. It alone lets the clock into a run, and it records how. */
export class Budget {
  /** The iteration at which each stage ended. */
  readonly pace: number[] = [];
  /** The iterations of grace that were used. The budget stands still during them, so half is left to improve the plan. */
  waited = 0;
  private readonly time: number;
  private readonly iterations: number;
  private readonly target: number;
  private readonly grace: number;
  private readonly givenPace: Limits["pace"];

  constructor({ time = Infinity, iterations = Infinity, target = Infinity, grace = 0, pace }: Limits) {
    [this.time, this.iterations, this.target, this.grace, this.givenPace] = [time, iterations, target, grace, pace];
  }

  spent(iteration: number, seconds: number, best: number): StopReason | undefined {
    const { iterations } = this;
    if (best === -Infinity) this.waited = Math.min(this.grace, Math.max(0, iteration - Math.ceil(iterations / 2)));
    if (reaches(best, this.target)) return "target";
    if (iteration - this.waited >= iterations) return "iterations";
    return seconds >= this.time ? "time" : undefined;
  }

  /** From 0 to below 1. */
  progress(iteration: number, seconds: number): number {
    while (this.stageIsOver(iteration, seconds)) this.pace.push(iteration);
    return this.pace.length / STAGES;
  }

  private stageIsOver(iteration: number, seconds: number): boolean {
    const { givenPace } = this;
    const stage = this.pace.length;
    if (givenPace) return stage < givenPace.length && iteration >= givenPace[stage];
    return (
      ((iteration - this.waited) / this.iterations) * STAGES >= stage + 1 || (seconds / this.time) * STAGES >= stage + 1
    );
  }
}

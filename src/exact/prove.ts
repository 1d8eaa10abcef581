import { setImmediate } from "node:timers/promises";
import type { Highs } from "highs";
import { InputError, quote, wholeNumber } from "../model/errors";
import { evaluate, sum } from "../model/evaluate";
import type { Instance } from "../model/instance";
import { createPlan, routeData, type Plan } from "../model/plan";
import { DEFAULT_SEED } from "../model/random";
import { planIn, resultOf, type Result, type StopReason, type TracePoint } from "../model/result";
import { revenueCeiling, travelShares } from "./ceiling";
import { searchDeals } from "./deals";
import { withHighs } from "./highs";
import { Standing, type Work } from "./work";

export interface ProveOptions {
  /** A plan to beat. The better it is, the faster the proof. It may be infeasible. */
  readonly incumbent?: Plan | Result;
  /** Only recorded in the result: the proof draws no random numbers. */
  readonly seed?: number;
  /** In seconds. The default is 120. */
  readonly time?: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (point: TracePoint) => void;
}

const DEFAULT_SECONDS = 120;
/** Seconds between two turns of the event loop, in which an interrupt can arrive. */
const TURN = 0.05;

/** Finds the best plan and proves it best, or proves that there is none. Cut short, it gives its plan and bound so far. */
export async function prove(
  instance: Instance,
  options: ProveOptions = {},
): Promise<Result & { bound: number; optimal: boolean }> {
  const { incumbent, signal, onProgress, time = DEFAULT_SECONDS } = options;
  const seed = wholeNumber("seed", options.seed ?? DEFAULT_SEED, 0);
  if (typeof time !== "number" || !(time >= 0))
    throw new InputError(`time is ${quote(time)}. Give a number of seconds, 0 or more.`);
  const began = performance.now();
  const elapsed = (): number => (performance.now() - began) / 1000;
  const standing = new Standing(instance, incumbent && createPlan(instance, routeData(planIn(incumbent))));
  standing.tighten(revenueCeiling(instance)([], instance.trucks));

  const trace: TracePoint[] = [];
  function record(): void {
    const { profit, feasible } = evaluate(standing.plan);
    const { iterations: iteration, bound } = standing;
    const point = { iteration, seconds: elapsed(), score: profit, profit, feasible, bound };
    trace.push(feasible ? { ...point, best: profit } : point);
    onProgress?.(trace.at(-1)!);
  }

  record();
  const stopped = await withHighs(async (highs): Promise<StopReason> => {
    let nextTurn = 0;
    for (const _ of closeGap(highs, standing)) {
      if (standing.proved) break;
      const [last, now] = [trace.at(-1)!, elapsed()];
      // Points thin out as time passes, so a trace of any length stays small.
      if (standing.profit > (last.best ?? -Infinity) || (standing.bound < last.bound! && now > 1.02 * last.seconds))
        record();
      if (now >= nextTurn) {
        await setImmediate();
        nextTurn = elapsed() + TURN;
      }
      if (signal?.aborted) return "interrupt";
      if (now >= time) return "time";
    }
    return standing.proved ? "proof" : "size";
  });
  record();
  const { plan, bound, iterations } = standing;
  const optimal = standing.proved && bound > -Infinity;
  return resultOf(plan, {
    method: "exact",
    seed,
    iterations,
    seconds: elapsed(),
    stopped,
    trace,
    bound,
    optimal,
  } as const);
}

function* closeGap(highs: Highs, standing: Standing): Work {
  const { instance } = standing;
  const { leg, trip } = yield* travelShares(instance);
  const leastTravel = instance.rules.collect === "all" ? Math.max(sum(leg, Number), sum(trip, Number)) : 0;
  standing.tighten(revenueCeiling(instance)([], instance.trucks) - leastTravel);
  yield* searchDeals(highs, standing, leastTravel);
}

import { setImmediate } from "node:timers/promises";
import type { Highs } from "highs";
import { InputError, quote, wholeNumber } from "../helpers/errors";
import { DEFAULT_SEED } from "../helpers/random";
import { sum } from "../helpers/sum";
import { evaluate } from "../model/evaluate";
import { carriedOver } from "../model/input/plans";
import type { Instance } from "../model/instance";
import { planIn, type Plan } from "../model/plan";
import { resultOf, type Result, type StopReason, type TracePoint } from "../model/runs/result";
import { fixedShares, leastFixedCosts } from "./bounds/fixed-cost-bound";
import { boundBy, relaxationOf, withOneGrade } from "./bounds/relaxations";
import { bestPriceOf, revenueBound } from "./bounds/revenue-bound";
import { travelShares } from "./bounds/travel-bound";
import { branchOnGrades } from "./branch-and-cut/grade-assignment";
import { generateColumns } from "./column-generation/stabilised-loop";
import { Incumbent } from "./incumbent";
import { withHighs } from "./lp/highs";
import { checkProvable, relaxedFeatures } from "./scope";
import { timeSliced, checkTime, type Work } from "./work";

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

export interface Proof extends Result {
  readonly bound: number;
  readonly optimal: boolean;
}

const DEFAULT_SECONDS = 120;
/** Seconds between two turns of the event loop, in which an interrupt can arrive. */
const TURN = 0.05;
/** Up to this many trucks, routes are long and branch and cut gives the better bound by far. */
const SMALL_FLEET = 4;
/** Trucks times farms at which the proof and the bound get equal time. The larger the fleet, the less hope of a proof. */
const EVEN_SPLIT = 300;

/** Finds the best plan and proves it best, or proves that there is none. Cut short, it gives its plan and bound so far. */
export async function prove(instance: Instance, options: ProveOptions = {}): Promise<Proof> {
  const { incumbent, signal, onProgress } = options;
  const seed = wholeNumber("seed", options.seed ?? DEFAULT_SEED, 0);
  const time = checkTime(options.time ?? DEFAULT_SECONDS);
  if (!instance?.farms) throw new InputError(`The instance is ${quote(instance)}. Give what loadInstance returned.`);
  checkProvable(instance);
  if (incumbent !== undefined && !Array.isArray(incumbent?.routes)) {
    throw new InputError(`incumbent is ${quote(incumbent)}. Give a plan, or the result of another run.`);
  }
  const began = performance.now();
  const elapsed = (): number => (performance.now() - began) / 1000;
  const best = new Incumbent(instance, incumbent && carriedOver(instance, planIn(incumbent)));
  best.tighten(revenueBound(instance)([], instance.trucks));

  const trace: TracePoint[] = [];
  function record(): void {
    const { profit, feasible } = evaluate(best.plan);
    const { iterations: iteration, bound } = best;
    const point = { iteration, seconds: elapsed(), score: profit, profit, feasible, bound };
    trace.push(feasible ? { ...point, best: profit } : point);
    onProgress?.(trace.at(-1)!);
  }

  async function run(work: Work<StopReason>): Promise<StopReason> {
    for (let nextTurn = 0; !best.proved;) {
      const [last, now] = [trace.at(-1)!, elapsed()];
      // Points thin out as time passes, so the trace stays small however long the run.
      const lowered = best.bound < last.bound! && now > 1.02 * last.seconds;
      if (lowered || best.profit > (last.best ?? -Infinity)) record();
      if (now >= nextTurn) {
        await setImmediate();
        nextTurn = elapsed() + TURN;
      }
      if (signal?.aborted) return "interrupt";
      if (now >= time) return "time";
      const { done, value } = work.next();
      if (done) return value;
    }
    return "proof";
  }

  record();
  const stopped = await withHighs((highs) => {
    const work = closeGap(highs, best);
    return run(work).finally(() => work.return("interrupt"));
  });
  record();
  const { plan, bound, iterations } = best;
  const optimal = best.proved && bound > -Infinity;
  const relaxed = relaxedFeatures(instance);
  const proof = { stopped, trace, bound, optimal, ...(relaxed.length > 0 && { relaxed }) };
  return resultOf(plan, { method: "exact", seed, iterations, seconds: elapsed(), ...proof });
}

/** It returns only when it can do no more, and says why. */
function* closeGap(highs: Highs, best: Incumbent): Work<StopReason> {
  const { instance } = best;
  const { farms, trucks, rules } = instance;
  const { leastTravel, shares } = yield* quickBounds(best);
  if (relaxedFeatures(instance).length > 0) {
    const relaxation = relaxationOf(instance);
    const solved = relaxation && (yield* boundBy(relaxation, best, (own) => closeGap(highs, own)));
    return solved ? "finished" : "size";
  }
  const byColumns = (own: Incumbent): Work => generateColumns(highs, own, shares);
  yield* timeSliced([
    { work: branchOnGrades(highs, best, leastTravel), share: EVEN_SPLIT },
    {
      // The ng-routes do not count cells, so every one would pass for the best grade.
      work: rules.grading === "mean" ? boundBy(withOneGrade(instance), best, byColumns) : byColumns(best),
      share: trucks.length > SMALL_FLEET ? trucks.length * farms.length : 0,
    },
  ]);
  return "size";
}

/** Bounds that need no linear program. It returns the least travel cost, and each farm's radial share of it. */
function* quickBounds(best: Incumbent): Work<{ leastTravel: number; shares: number[] }> {
  const { instance } = best;
  const { farms, trucks } = instance;
  const { leg, radial } = yield* travelShares(instance);
  const leastTravel = instance.rules.collect === "all" ? Math.max(sum(leg, Number), sum(radial, Number)) : 0;
  best.tighten(revenueBound(instance)([], trucks) - leastTravel - leastFixedCosts(instance)([], trucks));
  const fixed = fixedShares(instance);
  const [near, far] = [leg, radial].map((travel) => travel.map((share, at) => share + fixed[at]));
  for (const shares of [near, far]) {
    best.tighten(sum(farms, (farm) => Math.max(0, bestPriceOf(instance, farm) * farm.litres - shares[farm.node - 1])));
  }
  yield;
  return { leastTravel, shares: far };
}

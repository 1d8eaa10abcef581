import { REPORT_CHOICES } from "../climb/options";
import { Climber, FastClimber } from "../climb/run/climber";
import { restarts } from "../methods/restarts";
import { createPlan } from "../model/input/plans";
import type { Instance } from "../model/instance";
import type { Result } from "../model/runs/result";
import { reaches, withUsualBudget } from "./budget";
import { descriptorOf } from "./built-in";
import { inSlices, replayOf, type Watch } from "./drive";
import { runGenerator } from "./generator";
import type { Job } from "./options";
import { runOwnMethod } from "./own-method";
import { runSearch } from "./search";

/** Runs a heuristic on this thread. */
export function runHere(instance: Instance, job: Job, watch: Watch): Promise<Result> {
  if (job.own) return runOwnMethod(instance, job.own, job, watch);
  if (job.method === "search") return runSearch(instance, job, watch);
  if (job.method === "climb") return runClimbs(instance, job, watch);
  const { generator, usualIterations } = descriptorOf(job.method)!;
  return runGenerator(instance, generator!, withUsualBudget(job, usualIterations?.(instance)), watch);
}

async function runClimbs(instance: Instance, job: Job, watch: Watch): Promise<Result> {
  const { seed, iterations, choices, parameters, time } = job;
  if (parameters.restarts === undefined && time === undefined) {
    const from = job.from && createPlan(instance, job.from);
    return climbOnce(new FastClimber(instance, { ...choices, seed, iterations, from }), job, watch);
  }
  const asReport = { moves: REPORT_CHOICES.moves.map(({ name }) => name), accept: REPORT_CHOICES.accept, ...choices };
  const result = await runGenerator(
    instance,
    restarts,
    { ...job, choices: asReport, parameters: { restarts: Infinity, ...parameters } },
    watch,
  );
  return result.stopped === "finished" ? { ...result, stopped: "local optimum" } : result;
}

/** The report's one climb, which keeps its every step and returns its last plan rather than its best. */
async function climbOnce(climber: Climber, job: Job, watch: Watch): Promise<Result> {
  const reached = (): boolean => climber.latest.feasible && reaches(climber.latest.profit, job.target);
  await inSlices(
    watch,
    () => climber.latest,
    () => {
      if (climber.done || reached()) return true;
      climber.step();
    },
  );
  const climb = climber.result();
  return { ...climb, ...(reached() && { stopped: "target" }), replay: replayOf(job, climb.iterations) };
}

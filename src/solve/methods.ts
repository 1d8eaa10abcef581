import { Climber } from "../climb/climber";
import type { Instance } from "../model/instance";
import { createPlan } from "../model/plan";
import type { Result } from "../model/result";
import { Annealing } from "../methods/annealing";
import { Climbs } from "../methods/climbs";
import { iteratedLocalSearch } from "../methods/ils";
import { baselineMoves } from "../methods/extra-moves";
import { reaches, withUsualBudget } from "./budget";
import { drive, inSlices, replayOf, type Watch } from "./drive";
import type { Job } from "./options";
import { runSearch } from "./search";

/** Runs a heuristic on this thread. */
export function runHere(instance: Instance, job: Job, watch: Watch): Promise<Result> {
  const { method, seed, moves, improvement } = job;
  const from = job.from && createPlan(instance, job.from);
  const farms = instance.farms.length;
  const budgeted = (usual: number): Job => withUsualBudget(job, usual);
  if (method === "search") return runSearch(instance, job, watch);
  const options = { seed, from, improvement, moves };
  if (method === "climb") {
    if (job.restarts === undefined && job.time === undefined) {
      return climbOnce(new Climber(instance, { ...options, iterations: job.iterations }), job, watch);
    }
    const restarts = job.restarts ?? Infinity;
    return drive(new Climbs(instance, options, restarts), { ...job, restarts }, watch);
  }
  options.moves ??= baselineMoves(instance);
  return method === "ils"
    ? drive(iteratedLocalSearch(instance, options), budgeted(10_000), watch)
    : drive(new Annealing(instance, options), budgeted(Math.min(4000 * farms, 2_000_000)), watch);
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

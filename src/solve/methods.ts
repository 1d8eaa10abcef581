import { InputError } from "../model/errors";
import type { Instance } from "../model/instance";
import { createPlan } from "../model/plan";
import type { Result } from "../model/result";
import { Search } from "../search/search";
import { drive, type Watch } from "./drive";
import type { Job } from "./options";

/** Runs a heuristic on this thread. */
export function runHere(instance: Instance, job: Job, watch: Watch): Promise<Result> {
  if (job.method !== "search") throw new InputError(`The method ${job.method} is not built yet.`);
  const from = job.from && createPlan(instance, job.from);
  const usual = Math.min(3000 * instance.farms.length, 2_000_000) * (job.target === undefined ? 1 : 10);
  const iterations = job.iterations ?? (job.time === undefined ? usual : undefined);
  return drive(new Search(instance, job.seed, from), { ...job, iterations }, watch);
}

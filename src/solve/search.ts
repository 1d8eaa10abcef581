import type { Instance } from "../model/instance";
import { createPlan } from "../model/plan";
import type { Result } from "../model/result";
import { Search } from "../search/search";
import { withUsualBudget } from "./budget";
import { drive, type Watch } from "./drive";
import type { Job } from "./options";

/** Runs the default method on this thread. */
export function runSearch(instance: Instance, job: Job, watch: Watch): Promise<Result> {
  const search = new Search(instance, job.seed, job.from && createPlan(instance, job.from));
  return drive(search, withUsualBudget(job, Math.min(2000 * instance.farms.length, 1_000_000)), watch);
}

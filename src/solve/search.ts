import { diagnose } from "../model/diagnosis";
import { createPlan } from "../model/input/plans";
import type { Instance } from "../model/instance";
import type { Result } from "../model/runs/result";
import { BreedingSearch } from "../search/breeding/breeding";
import { Search } from "../search/search";
import { needsWider, WIDER } from "../search/wider/parts";
import { AidedSearch } from "./aided-search";
import { withUsualBudget } from "./budget";
import { drive, type Watch } from "./drive";
import type { Job } from "./options";

/** Runs the default method on this thread. */
export async function runSearch(instance: Instance, job: Job, watch: Watch): Promise<Result> {
  const from = job.from && createPlan(instance, job.from);
  const search = needsWider(instance)
    ? new Search(instance, job.seed, from, WIDER)
    : new BreedingSearch(instance, job.seed, from);
  const budgeted = withUsualBudget(job, Math.min(2000 * instance.farms.length, 1_000_000));
  const usual = job.iterations === undefined && job.time === undefined;
  const aided = new AidedSearch(search, instance, job.seed);
  try {
    return await drive(aided, usual ? { ...budgeted, grace: graceFor(instance) } : budgeted, watch);
  } finally {
    aided.dispose();
  }
}

/** How long a budget that the user did not set may wait for a first feasible plan, in iterations. */
export function graceFor(instance: Instance): number {
  return diagnose(instance).length > 0 ? 0 : Math.min(1000 * instance.farms.length ** 2, 1_000_000);
}

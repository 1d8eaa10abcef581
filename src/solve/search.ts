import { PastDeadline, withDeadline } from "../helpers/deadline";
import { restarts } from "../methods/restarts";
import { diagnose } from "../model/diagnosis";
import { createPlan } from "../model/input/plans";
import type { Instance } from "../model/instance";
import type { Result } from "../model/runs/result";
import { Search } from "../search/search";
import { AidedSearch } from "./aided-search";
import { withUsualBudget } from "./budget";
import { deadlineOf, drive, type Watch } from "./drive";
import { runGenerator } from "./generator";
import type { Job } from "./options";

/** Runs the default method on this thread. */
export async function runSearch(instance: Instance, job: Job, watch: Watch): Promise<Result> {
  const search = startedInTime(instance, job, watch);
  // With no time left, a method on the toolkit returns the plan that it was given, or else the report's start.
  if (!search) return { ...(await runGenerator(instance, restarts, job, watch)), replay: undefined };
  const budgeted = withUsualBudget(job, Math.min(2000 * instance.farms.length, 1_000_000));
  const usual = job.iterations === undefined && job.time === undefined;
  const aided = new AidedSearch(search, instance, job.seed);
  try {
    return await drive(aided, usual ? { ...budgeted, grace: graceFor(instance) } : budgeted, watch);
  } finally {
    aided.dispose();
  }
}

/** The search with its first plan, which takes seconds for thousands of farms. */
function startedInTime(instance: Instance, job: Job, watch: Watch): Search | undefined {
  const from = job.from && createPlan(instance, job.from);
  try {
    return withDeadline(deadlineOf(job, watch), () => new Search(instance, job.seed, from));
  } catch (error) {
    if (error instanceof PastDeadline) return undefined;
    throw error;
  }
}

/** How long a budget that the user did not set may wait for a first feasible plan, in iterations. */
export function graceFor(instance: Instance): number {
  return diagnose(instance).length > 0 ? 0 : Math.min(1000 * instance.farms.length ** 2, 1_000_000);
}

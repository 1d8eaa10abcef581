import { prove } from "../exact/prove";
import type { Instance } from "../model/instance";
import type { Result, TracePoint } from "../model/runs/result";
import { reaches } from "./budget";
import type { Watch } from "./drive";
import type { Job } from "./options";
import { graceFor } from "./search";

const USUAL_SECONDS = 120;
/** The most of the time that goes to the search. */
const SEARCH_SHARE = 1 / 3;
/** The search waits less than usual for a first plan, since the proof may find one too, or show that there is none. */
const GRACE_SHARE = 1 / 10;

type Run = (instance: Instance, job: Job, watch: Watch) => Promise<Result>;

/** A search for a good plan, then the proof. `iterations`, `pace` and `workers` are the search's. */
export async function searchThenProve(instance: Instance, job: Job, watch: Watch, run: Run): Promise<Result> {
  const { clock, signal, onProgress } = watch;
  // A replay must get as far as its original, however long that takes.
  const time = job.time ?? (job.pace ? Infinity : USUAL_SECONDS);
  const iterations = job.iterations ?? 2000 + 4 * instance.farms.length ** 2;
  const grace = job.iterations === undefined ? Math.ceil(GRACE_SHARE * graceFor(instance)) : 0;
  // A replay's target names one plan of the proof's. Another plan within half a cent of it must not end the run.
  const replaying = job.pace !== undefined;
  const arrived = (profit: number): boolean =>
    replaying ? profit >= (job.target ?? Infinity) : reaches(profit, job.target);
  const limits = { iterations, grace, time: time * SEARCH_SHARE, target: replaying ? undefined : job.target };
  const incumbent = await run(instance, { ...job, ...limits, method: "search" }, watch);

  const began = clock();
  const shifted = (point: TracePoint): TracePoint => ({
    ...point,
    iteration: incumbent.iterations + point.iteration,
    seconds: began + point.seconds,
  });
  const atTarget = new AbortController();
  const proof = await prove(instance, {
    incumbent,
    seed: job.seed,
    time: Math.max(0, time - began),
    signal: AbortSignal.any([signal, atTarget.signal]),
    onProgress(point) {
      if (point.feasible && arrived(point.profit)) atTarget.abort();
      onProgress?.(shifted(point));
    },
  });
  // The proof takes the same steps every time, so one that was cut short is replayed as far as its plan.
  const upToThePlan = proof.feasible ? { target: proof.profit } : { method: "search" };
  return {
    ...proof,
    iterations: incumbent.iterations + proof.iterations,
    seconds: clock(),
    stopped: proof.stopped === "interrupt" && !signal.aborted ? "target" : proof.stopped,
    trace: [...incumbent.trace, ...proof.trace.map(shifted)],
    replay: { ...incumbent.replay, method: "exact", ...(proof.stopped !== "proof" && upToThePlan) },
  };
}

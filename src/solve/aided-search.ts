import { withHighs } from "../exact/lp/highs";
import { dive, suitsDiving } from "../exact/packing/diving";
import { diagnose } from "../model/diagnosis";
import { evaluate } from "../model/evaluate";
import type { Instance } from "../model/instance";
import type { Plan } from "../model/plan";
import { routed } from "../search/feasibility/routed";
import type { Search } from "../search/search";
import type { Driven } from "./drive";

/** The iterations that the search has to itself. Its own search for feasibility is quicker on all but the hardest packings. */
const ALONE = { base: 10_000, perFarm: 200 };

/** The search, taking turns with HiGHS on the packing alone once it has gone long without a feasible plan. */
export class AidedSearch implements Driven {
  private iteration = 0;
  /** The iteration of HiGHS's next turn. */
  private due: number;
  private diving?: ReturnType<typeof dive>;

  constructor(
    private readonly search: Search,
    private readonly instance: Instance,
    private readonly seed: number,
  ) {
    this.due = suitsDiving(instance) ? ALONE.base + ALONE.perFarm * instance.farms.length : Infinity;
  }

  get best(): number {
    return this.search.best;
  }

  step(progress: number): void | Promise<void> {
    this.search.step(progress);
    if (++this.iteration === this.due && this.best === -Infinity) return this.aid();
  }

  current(): ReturnType<Search["current"]> {
    return this.search.current();
  }

  stops(): number[] {
    return this.search.stops();
  }

  bestPlan(): Plan {
    return this.search.bestPlan();
  }

  dispose(): void {
    this.diving?.return();
  }

  private async aid(): Promise<void> {
    const { instance, search } = this;
    if (!this.diving && diagnose(instance).length > 0) return;
    const { done, value: loads } = await withHighs((highs) =>
      (this.diving ??= dive(highs, instance, this.seed)).next(),
    );
    // A turn takes about as long as an iteration for each farm, so each side has about half of the time.
    if (!done) this.due += instance.farms.length;
    if (!loads) return;
    const byTruck = instance.trucks.map((truck) => loads.find((load) => load.truck === truck)?.farms ?? []);
    const plan = routed(search.bestPlan(), byTruck);
    if (evaluate(plan).feasible) search.adopt(plan);
  }
}

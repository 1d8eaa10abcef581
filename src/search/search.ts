import { Random } from "../helpers/random";
import { sum } from "../helpers/sum";
import { diagnose } from "../model/diagnosis";
import type { Instance } from "../model/instance";
import type { Plan } from "../model/plan";
import { outranks } from "../model/runs/ranking";
import { Draft } from "./draft";
import { Prices } from "./prices";
import { Recreate } from "./recreate";
import { Repair } from "./repair/repair";
import { cooled, firstRound, nextRound, polishFrom, type Round } from "./rounds";
import type { Solver } from "./solver";
import { TripSet, type Trip } from "./trip";

/** Temperatures, in small changes: at the start of a round, at the start of a polish, and at the end of either. */
const HOT = 3;
const WARM = 0.7;
const COLD = 0.03;
/** A lenient round first prices the regrading of a usual farm at this many small changes, and in full from `until` on. */
const LENIENT = { regrading: 2.5, until: 0.9 };
/** Centres come from a window that slides over the farms, so that the distances in use stay in the cache. */
const WINDOW = { farms: 200, iterationsPerStep: 8 };
/** With no feasible plan after the first round, or this share of the budget, each iteration spends so much on repair. */
const REPAIR = { from: 0.5, effort: 2 };
const ITERATIONS_BETWEEN_COOLINGS = 8;
const ITERATIONS_BETWEEN_RECOUNTS = 4096;

/** What the search is made of. The wider model has its own of each. */
export interface Parts {
  readonly Draft: new (instance: Instance) => Draft;
  prices(draft: Draft, smallChange: number): Prices;
  recreate(draft: Draft, prices: Prices, random: Random): Recreate;
  /** Whether a plan may be mended by packing its trucks anew, with no thought of the roads. */
  suitsRepair(instance: Instance): boolean;
}

const PLAIN: Parts = {
  Draft,
  prices: (draft, smallChange) => new Prices(draft, smallChange),
  recreate: (draft, prices, random) => new Recreate(draft, prices, random),
  suitsRepair: () => true,
};

/** The default method: ruin and recreate under simulated annealing, in rounds that grow longer. */
export class Search implements Solver {
  best = -Infinity;
  protected readonly random: Random;
  protected readonly draft: Draft;
  protected readonly prices: Prices;
  protected readonly recreate: Recreate;
  /** The cost of a small change to a plan, which sets the scale of temperatures and penalties. */
  protected readonly smallChange: number;
  /** The weight of milk at the start of a lenient round. */
  private readonly lenientWeight: number;
  /** The best plan so far. `stale` are the draft's trips that have changed since. */
  private readonly record: { trips: Trip[]; stale: TripSet; profit: number; violation: number };
  protected round: Round;
  /** Whether the search has been too long without a feasible plan. It has a repair if, for all it knows, one exists. */
  private stuck = false;
  private repair?: Repair;
  protected iteration = 0;
  private temperature = 0;

  constructor(
    instance: Instance,
    private readonly seed: number,
    private readonly from?: Plan,
    private readonly parts = PLAIN,
  ) {
    const { trucks, farms, grades } = instance;
    const draft = (this.draft = new parts.Draft(instance));
    const costPerDistance = sum(trucks, (truck) => truck.costPerDistance) / trucks.length;
    this.smallChange = draft.roads.spacing() * costPerDistance || grades[0].price * draft.meanLitres || 1;
    const regrading = ((grades[0].price - grades.at(-1)!.price) / grades.length) * draft.meanLitres;
    // Where farms are optional, milk that counts for less would simply be left behind.
    this.lenientWeight = draft.mustCollect ? Math.min(1, (LENIENT.regrading * this.smallChange) / regrading) : 1;
    this.random = new Random(seed, "search");
    this.prices = parts.prices(draft, this.smallChange);
    this.recreate = parts.recreate(draft, this.prices, this.random);
    const trips = trucks.map((truck) => draft.newTrip(truck));
    this.record = { trips, stale: new TripSet(trucks.length), profit: -Infinity, violation: Infinity };
    this.round = firstRound(farms.length, from !== undefined);
    this.startFrom(from);
  }

  step(progress: number): void {
    const { draft, random } = this;
    if (this.record.violation > 0) this.seekFeasible(progress);
    if (this.iteration % ITERATIONS_BETWEEN_COOLINGS === 0) this.cool(progress);
    if (++this.iteration % ITERATIONS_BETWEEN_RECOUNTS === 0) draft.recount();
    const needed = this.scoreNeeded(this.temperature);
    const farms = draft.hand.length;
    const centre =
      1 +
      ((Math.floor(this.iteration / WINDOW.iterationsPerStep) + random.below(Math.min(farms, WINDOW.farms))) % farms);
    this.attempt(centre, needed);
  }

  current(): ReturnType<Solver["current"]> {
    const { prices } = this;
    return { score: prices.score(1), profit: prices.profit(), feasible: prices.violation() === 0 };
  }

  stops(): number[] {
    return this.draft.stops();
  }

  bestPlan(): Plan {
    return this.draft.planOf(this.record.trips);
  }

  /** Goes on from a plan that was found elsewhere. */
  adopt(plan: Plan, progress: number): void {
    this.round = polishFrom(this.round, this.iteration, progress, this.draft.hand.length);
    this.startFrom(plan);
  }

  /** Drawing the annealing's verdict first lets a hopeless recreate stop early. */
  protected scoreNeeded(temperature: number): number {
    return this.prices.score() + temperature * Math.log(this.random.next());
  }

  protected attempt(centre: number, needed: number): void {
    if (this.recreate.around(centre, needed)) return this.accept();
    this.draft.undo();
    this.prices.appraise();
  }

  protected startFrom(plan?: Plan): void {
    this.prices.weight = 1;
    this.draft.load(plan);
    this.recreate.everywhere();
    this.accept();
  }

  private seekFeasible(progress: number): void {
    if (!this.stuck && (this.round.number > 0 || progress >= REPAIR.from)) {
      this.stuck = true;
      const { instance } = this.draft;
      if (this.parts.suitsRepair(instance) && diagnose(instance).length === 0)
        this.repair = new Repair(this.bestPlan(), this.seed);
    }
    const repaired = this.repair?.advance(REPAIR.effort, this.record.violation);
    if (repaired) this.adopt(repaired, progress);
  }

  private cool(progress: number): void {
    const { iteration } = this;
    if (cooled(this.round, iteration, progress) >= 1) {
      const warm = this.from !== undefined || this.repair !== undefined;
      this.round = nextRound(this.round, iteration, progress, this.draft.hand.length, warm);
      this.startFrom(this.round.kind === "polish" ? this.bestPlan() : undefined);
    }
    const { kind } = this.round;
    const share = cooled(this.round, iteration, progress);
    this.temperature = this.smallChange * (kind === "polish" ? WARM : HOT) ** (1 - share) * COLD ** share;
    if (kind === "lenient") this.prices.weight = this.lenientWeight ** Math.max(0, 1 - share / LENIENT.until);
    this.prices.adapt(this.stuck);
  }

  protected accept(): void {
    const { draft, record } = this;
    for (let index = 0; index < draft.touched.size; index++) record.stale.add(draft.touched.members[index]);
    draft.commit();
    const violation = this.prices.violation();
    const profit = this.prices.profit();
    if (!outranks(violation, profit, record)) return;
    for (let index = 0; index < record.stale.size; index++) {
      const trip = record.stale.members[index];
      record.trips[trip.index].copy(trip);
    }
    record.stale.clear();
    record.violation = violation;
    record.profit = profit;
    if (violation === 0) this.best = profit;
  }
}

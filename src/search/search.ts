import { sum } from "../model/evaluate";
import type { Instance } from "../model/instance";
import type { Plan } from "../model/plan";
import { TOLERANCE } from "../model/plant";
import { Random } from "../model/random";
import { Draft } from "./draft";
import { Prices } from "./prices";
import { Recreate } from "./recreate";
import { ruin } from "./ruin";
import type { Solver } from "./solver";
import { Tour, TourSet } from "./tour";
import { P } from "./tune";

/** The default method: ruin and recreate under simulated annealing, in rounds that grow longer. */
export class Search implements Solver {
  best = -Infinity;
  private readonly random: Random;
  private readonly draft: Draft;
  private readonly prices: Prices;
  private readonly recreate: Recreate;
  /** The cost of a small change to a plan, which sets the scale of temperatures and penalties. */
  private readonly smallChange: number;
  private readonly record: { tours: Tour[]; stale: TourSet; profit: number; violation: number };
  private iteration = 0;
  private round: { start: number; length: number; progress: number };
  private temperature = 0;

  constructor(
    instance: Instance,
    seed: number,
    private readonly from?: Plan,
  ) {
    const { trucks, farms, grades } = instance;
    this.random = new Random(seed, "search");
    this.draft = new Draft(instance);
    const costPerDistance = sum(trucks, (truck) => truck.costPerDistance) / trucks.length;
    this.smallChange = this.draft.roads.spacing() * costPerDistance || grades[0].price * this.draft.meanLitres || 1;
    this.prices = new Prices(this.draft, this.smallChange);
    this.recreate = new Recreate(this.draft, this.prices, this.random);
    const tours = trucks.map((truck) => new Tour(truck));
    this.record = { tours, stale: new TourSet(trucks.length), profit: -Infinity, violation: Infinity };
    this.round = { start: 0, length: P.first * farms.length, progress: 0 };
    this.begin(from);
  }

  step(progress: number): void {
    const { draft, prices, random } = this;
    if (this.iteration % 8 === 0) this.cool(progress);
    if (++this.iteration % 4096 === 0) draft.recount();
    const needed = prices.score() + this.temperature * Math.log(random.next());
    const centre = 1 + random.below(draft.hand.length);
    ruin(draft, centre, random);
    if (this.recreate.around(centre, needed) && prices.score() >= needed) this.accept();
    else draft.undo();
  }

  current(): ReturnType<Solver["current"]> {
    const { prices } = this;
    const { cost, overload } = this.draft.totals;
    const feasible = this.violation() === 0;
    const profit = prices.revenue - cost;
    const penalty = overload * prices.overload.perLitre + prices.shortfall * prices.shortage.perLitre;
    return { score: profit - penalty, profit, feasible };
  }

  bestPlan(): Plan {
    return this.draft.planOf(this.record.tours);
  }

  private begin(plan?: Plan): void {
    this.prices.reset();
    this.prices.firmness = 1;
    this.draft.load(plan);
    this.recreate.everywhere();
    this.accept();
  }

  private cool(progress: number): void {
    if (this.iteration - this.round.start >= this.round.length) {
      const growth = 1 + (this.draft.hand.length / P.grow) ** 2;
      const length = this.round.length * growth;
      const left = (this.iteration * (1 - progress)) / progress;
      this.round = { start: this.iteration, length: length * (1 + growth) > left ? Infinity : length, progress };
      this.begin(this.from && this.bestPlan());
    }
    const { round } = this;
    const cooled = Math.max(
      (this.iteration - round.start) / round.length,
      (progress - round.progress) / (1 - round.progress),
    );
    this.temperature = this.smallChange * P.hot * (P.cold / P.hot) ** cooled;
    this.prices.firmness = Math.min(1, P.firm0 ** (1 - cooled / P.firmAt));
    this.prices.adapt();
  }

  private violation(): number {
    const { overload, stranded } = this.draft.totals;
    this.prices.worth();
    return (overload > TOLERANCE ? overload : 0) + this.prices.shortfall + stranded;
  }

  private accept(): void {
    const { draft, record } = this;
    for (let index = 0; index < draft.touched.size; index++) record.stale.add(draft.touched.members[index]);
    draft.commit();
    const violation = this.violation();
    const profit = this.prices.revenue - draft.totals.cost;
    if (violation > record.violation || (violation === record.violation && profit <= record.profit)) return;
    for (let index = 0; index < record.stale.size; index++) {
      const tour = record.stale.members[index];
      record.tours[tour.index].copy(tour);
    }
    record.stale.clear();
    record.violation = violation;
    record.profit = profit;
    if (violation === 0) this.best = profit;
  }
}

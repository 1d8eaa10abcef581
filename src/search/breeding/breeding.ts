import { TOLERANCE } from "../../model/plant";
import type { Round } from "../rounds";
import { Search } from "../search";
import { cross } from "./crossover";
import { Descent } from "./descent";
import { Garage } from "./garage";
import { beats, Population, type Member } from "./population";
import { LEAST_GAIN } from "./proposal";

/** With fewer trucks there are too few routes to mix, and with fewer farms the rounds find the optimum sooner. */
const FEWEST = { trucks: 5, farms: 30 };
/** The iterations that must be left for each farm: so many, and this share of the number of farms. */
const LEAST_BUDGET = { iterations: 150, ofFarms: 0.5 };
/** Their number, as a multiple of the root of the iterations for each farm, and their share of the budget. */
const FOUNDERS = { number: 0.6, share: 0.12 };
/** A mutation is a short, hot annealing among a few neighbouring farms. Its temperature is in small changes. */
const MUTATION = { share: 0.45, iterations: 12, farms: 20, temperature: 3 };
/** A child descends at each of these factors on the penalties in turn, until it is feasible. */
const SEVERITIES = [0.8, 7, 40, 300];
/** Caution multiplies all severities. It grows after a descent that was lured into breaking rules, and else fades. */
const CAUTION = { growth: 1.03, fading: 0.9997, most: 20 };

/**
 * The search, which leaves its rounds for a population of plans once it has a feasible one, if the instance and the
 * budget are large enough. Its generators yield after each iteration's worth of work, with no farm in hand.
 */
export class BreedingSearch extends Search {
  private readonly descent = new Descent(this.draft, this.prices, this.random, () => this.accept());
  private readonly farms = this.draft.roads.farms.map((farm) => this.draft.roads.stopOf(farm));
  private breeding?: Generator<void>;
  private caution = 1;
  private progress = 0;
  /** The iterations since `progress` last moved, which tell how many are left. */
  private lately = 0;

  override step(progress: number): void {
    if (progress > this.progress) {
      const left = (this.lately * (1 - progress)) / (progress - this.progress);
      [this.progress, this.lately] = [progress, 0];
      if (!this.breeding && this.suitsBreeding(left)) this.breeding = this.breed(left);
    }
    this.lately++;
    if (this.breeding) this.breeding.next();
    else super.step(progress);
  }

  private suitsBreeding(iterations: number): boolean {
    const farms = this.farms.length;
    const large = this.draft.trips.length >= FEWEST.trucks && farms >= FEWEST.farms;
    const long = iterations / farms >= Math.max(LEAST_BUDGET.iterations, LEAST_BUDGET.ofFarms * farms);
    return large && long && this.round.number > 0 && this.best > -Infinity;
  }

  private *breed(iterations: number): Generator<void> {
    const { draft, random, prices, descent, farms } = this;
    const { links } = descent.survey;
    const garage = new Garage(draft);
    const population = new Population(yield* this.founders(iterations));
    const start = this.progress;
    for (;;) {
      population.narrow((this.progress - start) / (1 - start));
      const parent = random.pick(population.members);
      const donor = random.next() < MUTATION.share ? parent : random.pick(population.members);
      const differs = (farm: number): boolean => donor.places[farm] >= 0 && donor.links[farm] !== parent.links[farm];
      const differing = donor === parent ? [] : farms.filter(differs);
      if (differing.length > 0) garage.lay(cross(parent, donor, random.pick(differing), random));
      else draft.lay(parent.routes);
      this.recreate.everywhere();
      this.accept();
      if (differing.length === 0) yield* this.mutate();
      descent.survey.refreshAll();
      // Both parents have descended already, so only what neither has can be improved.
      for (const farm of farms)
        if (links[farm] !== parent.links[farm] && links[farm] !== donor.links[farm]) descent.wake(farm);
      yield* this.descend(parent);
      if (this.tradesMilkForTravel(parent)) {
        // What one part of the plan now blends, another may be able to keep apart.
        farms.filter((farm) => draft.grades[farm] < draft.trips[draft.places[farm]]?.grade).forEach(descent.wake);
        yield* this.descend(parent);
      }
      if (beats({ violation: prices.violation(), profit: prices.profit() }, parent))
        population.offer(this.member(), parent);
      yield;
    }
  }

  /** The best plan so far, and the ends of many short rounds. */
  private *founders(iterations: number): Generator<void, Member[]> {
    const count = Math.round(FOUNDERS.number * Math.sqrt(iterations / this.farms.length));
    const length = Math.ceil((FOUNDERS.share * iterations) / count);
    const founders: Member[] = [];
    while (founders.length < count) {
      if (founders.length === 0) this.startFrom(this.bestPlan());
      else yield* this.shortRound(founders.length % 2 === 0 ? "fresh" : "lenient", length);
      this.descent.survey.refreshAll();
      this.farms.forEach(this.descent.wake);
      yield* this.descend();
      founders.push(this.member());
    }
    return founders;
  }

  private *shortRound(kind: Round["kind"], length: number): Generator<void> {
    const { iteration, progress } = this;
    this.round = { kind, number: this.round.number + 1, iteration, progress, length };
    this.startFrom();
    while (this.iteration < iteration + length) yield super.step(progress);
    this.prices.weight = 1;
  }

  private *mutate(): Generator<void> {
    const { random } = this;
    const nearby = this.draft.roads.neighbours(random.pick(this.farms)).subarray(0, MUTATION.farms);
    for (let left = MUTATION.iterations; left > 0; left--) {
      const temperature = (MUTATION.temperature * this.smallChange * left) / MUTATION.iterations;
      yield this.attempt(random.pick(nearby), this.scoreNeeded(temperature));
    }
    this.prices.adapt(false);
  }

  /** Gives up on a child that falls short of its parent even while it breaks rules. */
  private *descend(parent?: Member): Generator<void> {
    const { prices } = this;
    const needed = parent?.violation === 0 ? parent.profit : -Infinity;
    const violation = prices.violation();
    for (const severity of SEVERITIES) {
      prices.severity = severity * this.caution;
      yield* this.descent.run();
      if (prices.violation() === 0 || prices.score() < needed) break;
    }
    prices.severity = 1;
    // A descent can save a whole drive by overloading other trucks, and has no move that sends one out again.
    const lured = prices.violation() > violation && prices.score() > needed;
    this.caution = lured
      ? Math.min(CAUTION.most, this.caution * CAUTION.growth)
      : Math.max(1, this.caution * CAUTION.fading);
  }

  private tradesMilkForTravel(parent: Member): boolean {
    const { cost, overload } = this.draft.totals;
    const { revenue, shortfall } = this.prices;
    const saves = overload < TOLERANCE && cost < parent.cost - LEAST_GAIN;
    return saves && (shortfall > 0 || revenue < parent.profit + parent.cost - LEAST_GAIN);
  }

  private member(): Member {
    const { draft, prices } = this;
    return {
      routes: draft.trips.map((trip) => trip.farms()),
      places: draft.places.slice(),
      links: this.descent.survey.links.slice(),
      cost: draft.totals.cost,
      profit: prices.profit(),
      violation: prices.violation(),
    };
  }
}

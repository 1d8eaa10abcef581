import { TOLERANCE } from "../../model/plant";
import type { Annealing } from "../annealing";
import { LocalSearch } from "../local-search/local-search";
import { Component, LEAST_GAIN } from "../operators/operator";
import type { RuinRecreate } from "../operators/ruin-recreate";
import type { ProblemData } from "../solution/problem-data";
import type { SearchState } from "../state";
import { cross } from "./crossover";
import { beats, Population, type Member } from "./population";
import { VehicleAssignment } from "./vehicle-assignment";

/** With fewer trucks there are too few routes to mix, and with fewer farms the annealing finds the optimum sooner. */
const FEWEST = { trucks: 5, farms: 30 };
/** The iterations that must be left for each farm: so many, and this share of the number of farms. */
const LEAST_BUDGET = { iterations: 150, ofFarms: 0.5 };
/** Its size, as a multiple of the root of the iterations for each farm, and its share of the budget. */
const INITIAL_POPULATION = { size: 0.6, share: 0.12 };
/** A mutation is a short, hot annealing among a few neighbouring farms. Its temperature is in the cost scale. */
const MUTATION = { share: 0.45, iterations: 12, farms: 20, temperature: 3 };
/** The factor on the penalties of a descent. It grows after one that gained by breaking rules, and else fades. */
const PENALTY_FACTOR = { least: 0.8, most: 16, growth: 1.03, fading: 0.9997 };

/** A steady-state genetic search. Its generators yield after each iteration's worth of work, with no farm unassigned. */
export class GeneticSearch extends Component {
  private readonly localSearch: LocalSearch;
  private readonly farms = Array.from({ length: this.data.farmCount }, (_, at) => at + 1);
  private penaltyFactor = PENALTY_FACTOR.least;

  constructor(
    state: SearchState,
    private readonly ruinRecreate: RuinRecreate,
    private readonly annealing: Annealing,
  ) {
    super(state);
    this.localSearch = new LocalSearch(state, ruinRecreate);
  }

  static appliesTo({ instance, farmCount }: ProblemData, iterations: number): boolean {
    const long = iterations / farmCount >= Math.max(LEAST_BUDGET.iterations, LEAST_BUDGET.ofFarms * farmCount);
    return long && instance.trucks.length >= FEWEST.trucks && farmCount >= FEWEST.farms;
  }

  /** `iterations` is about how many are left. */
  *run(iterations: number): Generator<void> {
    const { solution, evaluator, random, localSearch, farms } = this;
    const { links } = localSearch.cache;
    const assignment = new VehicleAssignment(solution);
    const population = new Population(yield* this.initialPopulation(iterations));
    const start = this.state.progress;
    for (;;) {
      population.narrow((this.state.progress - start) / (1 - start));
      const parent = random.pick(population.members);
      const donor = random.next() < MUTATION.share ? parent : random.pick(population.members);
      const differs = (farm: number): boolean => donor.routeOf[farm] >= 0 && donor.links[farm] !== parent.links[farm];
      const differing = donor === parent ? [] : farms.filter(differs);
      if (differing.length > 0) assignment.load(cross(parent, donor, random.pick(differing), random));
      else solution.load(parent.routes);
      this.ruinRecreate.complete();
      this.state.accept();
      if (differing.length === 0) yield* this.mutate();
      localSearch.cache.refreshAll();
      // Both parents have descended already, so only what neither has can be improved.
      for (const farm of farms) {
        if (links[farm] !== parent.links[farm] && links[farm] !== donor.links[farm]) localSearch.activate(farm);
      }
      yield* this.educate(parent);
      if (this.tradesMilkForTravel(parent)) {
        // What one part of the plan now blends, another may be able to keep apart.
        const blended = (farm: number): boolean =>
          this.data.grades[farm] < solution.routes[solution.routeOf[farm]]?.grade;
        farms.filter(blended).forEach(localSearch.activate);
        yield* this.educate(parent);
      }
      if (beats({ violation: evaluator.violation(), profit: evaluator.profit() }, parent)) {
        population.offer(this.member(), parent);
      }
      yield;
    }
  }

  /** The best plan so far, and the ends of many short rounds. */
  private *initialPopulation(iterations: number): Generator<void, Member[]> {
    const { annealing, localSearch } = this;
    const size = Math.round(INITIAL_POPULATION.size * Math.sqrt(iterations / this.farms.length));
    const length = Math.ceil((INITIAL_POPULATION.share * iterations) / size);
    const members: Member[] = [];
    while (members.length < size) {
      if (members.length === 0) annealing.restart("polish");
      else yield* annealing.wholeRound(members.length % 2 === 0 ? "fresh" : "lenient", length);
      localSearch.cache.refreshAll();
      localSearch.activateAll();
      yield* this.educate();
      members.push(this.member());
    }
    return members;
  }

  private *mutate(): Generator<void> {
    const { data, random } = this;
    const nearby = data.distances.neighbours(random.pick(this.farms)).subarray(0, MUTATION.farms);
    for (let left = MUTATION.iterations; left > 0; left--) {
      const temperature = (MUTATION.temperature * data.costScale * left) / MUTATION.iterations;
      yield this.ruinRecreate.attempt(random.pick(nearby), temperature);
    }
    this.evaluator.updatePenalties(false);
  }

  /** Local search, with repair at higher penalties. It gives up on a child that trails its parent even while it breaks rules. */
  private *educate(parent?: Member): Generator<void> {
    const { evaluator } = this;
    const needed = parent?.violation === 0 ? parent.profit : -Infinity;
    const violation = evaluator.violation();
    yield* this.localSearch.descend(this.penaltyFactor, needed);
    // A descent can save a whole route by overloading other trucks, and has no move that sends one out again.
    const cheated = evaluator.violation() > violation && evaluator.score() > needed;
    const { least, most, growth, fading } = PENALTY_FACTOR;
    this.penaltyFactor = Math.min(most, Math.max(least, this.penaltyFactor * (cheated ? growth : fading)));
  }

  private tradesMilkForTravel(parent: Member): boolean {
    const { evaluator } = this;
    const saves = this.solution.totals.overload < TOLERANCE && evaluator.cost() < parent.cost - LEAST_GAIN;
    return saves && (evaluator.shortfall > 0 || evaluator.revenue < parent.profit + parent.cost - LEAST_GAIN);
  }

  private member(): Member {
    const { solution, evaluator } = this;
    return {
      routes: solution.routes.map((route) => route.record()),
      routeOf: solution.routeOf.slice(),
      links: this.localSearch.cache.links.slice(),
      cost: evaluator.cost(),
      profit: evaluator.profit(),
      violation: evaluator.violation(),
    };
  }
}

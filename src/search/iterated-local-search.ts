import { LocalSearch } from "./local-search/local-search";
import { Component } from "./operators/operator";
import type { RuinRecreate } from "./operators/ruin-recreate";
import type { ProblemData } from "./solution/problem-data";
import type { Route, RouteRecord } from "./solution/route";
import type { SearchState } from "./state";

/** In the cost scale: the temperature at the start and at the end, and that at which a ruin and recreate is kept. */
const TEMPERATURE = { first: 1, last: 0.03, kick: 10 };
/** Each step draws its penalty from this range, in multiples of what it costs to collect a litre. */
const PENALTY = { least: 1, most: 3, first: 16 };
/** The steps for each farm after which it tries again to do without a route. */
const STEPS_BETWEEN_ELIMINATIONS = 0.5;

/**
 * For large instances, where there is time for only one plan: a ruin and recreate, a local search around it, and the
 * rule of simulated annealing (as in FILO, by Accorsi and Vigo, 2021). It moves only between feasible plans.
 */
export class IteratedLocalSearch extends Component {
  private readonly localSearch: LocalSearch;
  /** The routes of the last plan that was kept. */
  private kept: RouteRecord[] = [];

  constructor(
    state: SearchState,
    private readonly ruinRecreate: RuinRecreate,
  ) {
    super(state);
    this.localSearch = new LocalSearch(state, ruinRecreate);
  }

  /** Target grades need the adaptive penalties of the annealing. */
  static appliesTo({ isLarge, gradual }: ProblemData): boolean {
    return isLarge && !gradual;
  }

  /** It goes on from the best plan, and yields after each iteration's worth of work. */
  *run(): Generator<void> {
    const { data, solution, evaluator, state, localSearch } = this;
    this.kept = state.incumbent.routes.map((route) => route.record());
    solution.load(this.kept);
    evaluator.suspendPenalties();
    evaluator.milkWeight = 1;
    evaluator.refresh();
    state.accept();
    localSearch.cache.refreshAll();
    yield* this.step(0, () => localSearch.activateAll(), PENALTY.first);
    const start = state.progress;
    for (let steps = 0; ; steps++) {
      const share = (state.progress - start) / (1 - start);
      const temperature = data.costScale * TEMPERATURE.first ** (1 - share) * TEMPERATURE.last ** share;
      const kick = (): void => this.ruinRecreate.attempt(state.nextCentre(), TEMPERATURE.kick * data.costScale);
      const eliminates = steps % Math.ceil(STEPS_BETWEEN_ELIMINATIONS * data.farmCount) === 0;
      yield* this.step(temperature, eliminates ? () => this.eliminateRoute() : kick);
    }
  }

  private *step(temperature: number, kick: () => void, multiple = this.drawMultiple()): Generator<void> {
    const { data, solution, evaluator, state, localSearch } = this;
    const { accepted } = state;
    const needed = evaluator.score() + temperature * Math.log(this.random.next());
    const costPerLitre = Math.max(evaluator.cost() / data.farmCount, data.costScale / 10) / data.meanLitres;
    const factor = (data.instance.grades[0].price + multiple * costPerLitre) / evaluator.initialPenalty;
    evaluator.penaltyFactor = factor;
    accepted.clear();
    kick();
    accepted.forEach((route) => localSearch.cache.refresh(route, localSearch.activate));
    yield* localSearch.descend(factor, needed, accepted);
    if (evaluator.violation() === 0 && evaluator.score() >= needed) {
      accepted.forEach((route) => (this.kept[route.index] = route.record()));
    } else {
      accepted.forEach((route) => solution.restore(route, this.kept[route.index]));
      accepted.forEach((route) => localSearch.cache.refresh(route));
      evaluator.refresh();
      state.accept();
    }
    yield;
  }

  private drawMultiple(): number {
    return PENALTY.least * (PENALTY.most / PENALTY.least) ** this.random.next();
  }

  /** Overloads other routes with the farms of a light one. Small steps seldom gather enough room to save a whole route. */
  private eliminateRoute(): void {
    const { solution, evaluator, random } = this;
    const used: Route[] = solution.routes.filter(({ size }) => size > 0).sort((a, b) => a.load - b.load);
    if (used.length < 2) return;
    const [light] = used.splice(Math.floor(random.next() ** 2 * Math.min(3, used.length)), 1);
    solution.cut(light, 1, light.size);
    const { penaltyFactor } = evaluator;
    if (random.next() < 0.5) evaluator.penaltyFactor *= 1000;
    this.ruinRecreate.complete(used);
    evaluator.penaltyFactor = penaltyFactor;
    this.state.accept();
  }
}

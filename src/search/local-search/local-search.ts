import { Component, LEAST_GAIN } from "../operators/operator";
import type { RuinRecreate } from "../operators/ruin-recreate";
import type { Route } from "../solution/route";
import type { RouteSet } from "../solution/route-set";
import type { SearchState } from "../state";
import { EdgeExchange } from "./edge-exchange";
import type { NeighbourhoodClass, TryMove } from "./moves";
import { OptionalFarms } from "./optional-farms";
import { RouteCache } from "./route-cache";
import { SwapStar } from "./swap-star";

const NEIGHBOURHOODS: readonly NeighbourhoodClass[] = [EdgeExchange, SwapStar, OptionalFarms];
const PENALTY_MULTIPLES = [1, 9, 50, 375];
/** So many take about as long as one ruin and recreate. */
const FARMS_PER_ITERATION = 3;

/** A first-improvement descent with don't-look bits: a farm is active once its neighbours on its route have changed. */
export class LocalSearch extends Component {
  readonly cache = new RouteCache(this.solution);
  private readonly active: number[] = [];
  private readonly isActive = new Uint8Array(this.data.farmCount + 1);

  constructor(
    state: SearchState,
    private readonly ruinRecreate: RuinRecreate,
  ) {
    super(state);
  }

  readonly activate = (farm: number): void => {
    if (this.isActive[farm]) return;
    this.isActive[farm] = 1;
    this.active.push(farm);
  };

  activateAll(): void {
    for (let farm = 1; farm <= this.data.farmCount; farm++) this.activate(farm);
  }

  /**
   * Descends at ever higher multiples of a penalty factor, until the plan is feasible or its score is under `needed`
   * even while it breaks rules. Only `routes` may be penalised. It yields between iterations.
   */
  *descend(factor: number, needed: number, routes: Pick<RouteSet, "forEach"> = this.solution.routes): Generator<void> {
    const { evaluator } = this;
    for (const multiple of PENALTY_MULTIPLES) {
      evaluator.penaltyFactor = factor * multiple;
      routes.forEach(this.activateIfPenalised);
      for (let visits = 1; this.active.length > 0; visits++) {
        this.visit();
        if (visits % FARMS_PER_ITERATION === 0) yield;
      }
      if (evaluator.violation() === 0 || evaluator.score() < needed) break;
    }
    evaluator.penaltyFactor = 1;
  }

  private readonly activateIfPenalised = (route: Route): void => {
    if (this.evaluator.isPenalised(route)) for (let at = 1; at <= route.size; at++) this.activate(route.stops[at]);
  };

  private visit(): void {
    const { active, neighbourhoods } = this;
    const index = this.random.below(active.length);
    const farm = active[index];
    active[index] = active[active.length - 1];
    active.pop();
    this.isActive[farm] = 0;
    for (let at = 0; at < neighbourhoods.length && this.solution.routeOf[farm] >= 0; at++) {
      if (neighbourhoods[at].improve(farm)) return this.activate(farm);
    }
  }

  private readonly tryMove: TryMove = (route, farms, other, otherFarms = []) => {
    const { solution, evaluator, state } = this;
    const before = evaluator.score();
    solution.assign(route, farms);
    if (other) solution.assign(other, otherFarms);
    evaluator.refresh();
    // A farm is unassigned if its new truck may not carry it.
    const gains = (): boolean => solution.removedCount === 0 && evaluator.score() - before > LEAST_GAIN;
    if (gains()) this.ruinRecreate.improveChanged();
    if (!gains()) {
      state.reject();
      return false;
    }
    const { members, size } = solution.changed;
    for (let index = 0; index < size; index++) this.cache.refresh(members[index], this.activate);
    state.accept();
    return true;
  };

  private readonly neighbourhoods = NEIGHBOURHOODS.filter((kind) => kind.appliesTo?.(this.data) ?? true).map(
    (kind) => new kind(this.state, this.cache, this.tryMove),
  );
}

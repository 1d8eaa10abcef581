import { checkDeadline } from "../../helpers/deadline";
import { TreeRecreate } from "../feasibility/tree-recreate";
import type { Route } from "../solution/route";
import { RouteSet } from "../solution/route-set";
import { UNASSIGNED } from "../solution/working-solution";
import { SubsetExchange } from "./gradual/subset-exchange";
import { TargetGrades } from "./gradual/target-grades";
import { Insertion } from "./insertion";
import { Component, LEAST_GAIN, type OperatorClass } from "./operator";
import { PlantChoice } from "./plant-choice";
import { PointChoice } from "./point-choice";
import { removeAround } from "./removal";
import { StartChoice } from "./start-choice";
import { TruckChoice } from "./truck-choice";

const OPERATORS: readonly OperatorClass[] = [
  PointChoice,
  TargetGrades,
  SubsetExchange,
  PlantChoice,
  TruckChoice,
  StartChoice,
];

/** The most routes that a farm chooses among, and the most neighbours that are asked to find them. */
const NEARBY = { routes: 16, neighbours: 70 };
const IDLE_OFFERED = 2;
/** The shares of fresh starts and of iterations with noise on leaving a farm out. */
const NOISE_SHARE = { starts: 0.7, iterations: 0.08 };
/** Some recreations break a limit only where they must. A slight breach that saves much would else hide the best plan. */
const STRICT = { share: 0.04, shareIfGradual: 0.3, penaltyFactor: 1000 };
/** The share of recreations, times the number of farms, that put some farms anywhere, so that every plan can come about. */
const RANDOM_INSERTIONS = { perFarm: 0.5, chance: 0.6 };

/** One iteration of the annealing, and the completion of any plan with unassigned farms. */
export class RuinRecreate extends Component {
  private readonly operators = OPERATORS.filter((kind) => kind.appliesTo(this.data)).map(
    (kind) => new kind(this.state),
  );
  private readonly trucks = this.operators.find((operator) => operator instanceof TruckChoice);
  private readonly points = this.operators.find((operator) => operator instanceof PointChoice);
  private readonly insertion = new Insertion(this.state, this.trucks, this.points);
  private readonly tree = new TreeRecreate(this.state, this.insertion);
  private readonly mayRise = this.operators.some((operator) => operator.improve) || this.data.plantStops.length > 1;
  private readonly nearby = new RouteSet(this.solution.routes.length);
  private readonly keys = new Float64Array(this.data.farmCount);

  /** Completes the first plan of a round. The order of the routes assigns the trucks afresh. */
  start(): void {
    for (const operator of this.operators) operator.start?.();
    this.complete(this.random.shuffled(this.solution.routes));
  }

  /** Places the unassigned farms, by default on any route or any type of idle truck. */
  complete(routes?: readonly Route[]): void {
    const { solution, nearby } = this;
    this.evaluator.refresh();
    // A whole plan is taken as it was given.
    if (solution.removedCount === 0) return;
    this.points?.reset();
    this.insertion.drawNoise(NOISE_SHARE.starts);
    this.sortRemoved();
    nearby.clear();
    for (const route of routes ?? solution.routes) if (routes || route.size > 0) nearby.add(route);
    for (const route of routes ? [] : solution.idle.spares) nearby.add(route);
    for (let index = 0; index < solution.removedCount; index++) {
      checkDeadline();
      this.place(solution.removed[index], true);
    }
    this.improveChanged();
  }

  /** Ruins and recreates near `centre`. It keeps the outcome if that passes the rule of simulated annealing. */
  attempt(centre: number, temperature: number, byTree = false): void {
    const { evaluator, random, state } = this;
    const { penaltyFactor } = evaluator;
    const score = evaluator.score();
    // Drawing the threshold first lets a recreation stop as soon as it cannot pass.
    const needed = score + temperature * Math.log(random.next());
    const strict = !byTree && random.next() < (this.data.gradual ? STRICT.shareIfGradual : STRICT.share);
    if (strict) evaluator.penaltyFactor *= STRICT.penaltyFactor;
    this.ruin(centre, needed - score);
    const atRandom = random.next() * this.data.farmCount < RANDOM_INSERTIONS.perFarm;
    if (atRandom) this.insertSomeAtRandom();
    const recreated = byTree
      ? this.tree.recreate(this.solution.changed, needed, score)
      : this.recreate(strict || atRandom ? -Infinity : needed);
    evaluator.penaltyFactor = penaltyFactor;
    if (recreated) this.improveChanged();
    if (recreated && (evaluator.score() >= needed || this.beatsIncumbent())) state.accept();
    else state.reject();
  }

  /** Lets each operator make its best choice for each changed route. */
  improveChanged(): void {
    const { changed } = this.solution;
    for (const operator of this.operators) {
      for (let index = 0; index < changed.size && operator.improve; index++) {
        if (changed.members[index].size > 0) operator.improve(changed.members[index]);
      }
    }
  }

  private ruin(centre: number, leastGain: number): void {
    const { solution, nearby, operators } = this;
    let removed = false;
    for (let at = 0; at < operators.length; at++) removed ||= operators[at].remove?.(centre, leastGain) ?? false;
    if (!removed) removeAround(solution, centre, this.random);
    this.gatherRoutes(centre);
    for (let at = 0; at < operators.length; at++) {
      for (let index = 0; index < nearby.size && operators[at].perturb; index++) {
        const route = nearby.members[index];
        if (route.size === 0 || solution.changed.has(route)) operators[at].perturb!(route, centre);
      }
    }
    nearby.addAll(solution.changed);
  }

  /** Gives up, with false, once the score cannot reach `needed`. */
  private recreate(needed: number): boolean {
    const { data, solution, evaluator } = this;
    const { removed } = solution;
    const { distances } = data;
    this.insertion.drawNoise(NOISE_SHARE.iterations);
    this.sortRemoved();
    evaluator.refresh();
    // An unassigned farm already counts for its milk, so inserting it can only gain by a shortcut, a term or a quota.
    let shortcuts = 0;
    for (let index = 0; index < solution.removedCount; index++) shortcuts += distances.shortcut(removed[index]);
    for (let index = 0; index < solution.removedCount; index++) {
      const bounded = !this.mayRise && evaluator.shortfall === 0;
      const mostGain =
        shortcuts * data.highestCostPerDistance + evaluator.mostGainInTerms(solution.removedCount - index);
      if (bounded && evaluator.score() + mostGain < needed) return false;
      shortcuts -= distances.shortcut(removed[index]);
      this.place(removed[index], this.nearby.size === solution.routes.length);
    }
    return true;
  }

  private insertSomeAtRandom(): void {
    const { solution, nearby, random } = this;
    for (const farm of solution.removed.subarray(0, solution.removedCount)) {
      const route = nearby.members[random.below(nearby.size)];
      const drawn = random.next() < RANDOM_INSERTIONS.chance && solution.routeOf[farm] === UNASSIGNED;
      if (drawn && solution.admits(route, farm)) solution.insert(farm, route, random.below(route.size + 1));
    }
  }

  private place(farm: number, spoilsAny: boolean): void {
    const { solution, trucks } = this;
    if (solution.routeOf[farm] !== UNASSIGNED) return;
    const route = this.insertion.place(farm, this.nearby, spoilsAny);
    // One long route may do better as several short ones.
    if (route?.size === 1) this.offerIdle();
    if (!trucks?.upgrades || !route?.overload) return;
    trucks.takeCheapest(route);
    this.nearby.addAll(solution.changed);
    this.evaluator.refresh();
  }

  /** A plan that breaks a limit may outscore the best feasible one, which must not be passed over for that. */
  private beatsIncumbent(): boolean {
    const { evaluator } = this;
    const { profit, violation } = this.state.incumbent;
    const toBeat = violation > 0 ? -Infinity : profit + LEAST_GAIN;
    return evaluator.revenue - evaluator.cost() > toBeat && evaluator.violation() === 0 && evaluator.profit() > toBeat;
  }

  private gatherRoutes(centre: number): void {
    const { nearby, random } = this;
    const { routes, changed, routeOf } = this.solution;
    nearby.clear();
    nearby.addAll(changed);
    if (routes.length <= NEARBY.routes) {
      const first = random.below(routes.length);
      for (let index = 0; index < routes.length; index++) nearby.add(routes[(first + index) % routes.length]);
      return;
    }
    const neighbours = this.data.distances.neighbours(centre);
    const asked = Math.min(neighbours.length, NEARBY.neighbours);
    for (let index = 0; index < asked && nearby.size < NEARBY.routes; index++) {
      const place = routeOf[neighbours[index]];
      if (place >= 0) nearby.add(routes[place]);
    }
    nearby.add(random.pick(routes));
    this.offerIdle();
  }

  private offerIdle(): void {
    const { spares } = this.solution.idle;
    for (let left = Math.min(IDLE_OFFERED, spares.length); left > 0; left--) this.nearby.add(this.random.pick(spares));
  }

  /** In one of five orders: at random, or the largest, farthest, nearest or worst milk first. */
  private sortRemoved(): void {
    const { removed, removedCount } = this.solution;
    const { litres, grades, distances } = this.data;
    const { keys, random } = this;
    const order = random.next();
    for (let index = 0; index < removedCount; index++) {
      const farm = removed[index];
      let key: number;
      if (order < 0.3) key = random.next();
      else if (order < 0.6) key = -litres[farm];
      else if (order < 0.77) key = -distances.between(0, farm);
      else if (order < 0.85) key = distances.between(0, farm);
      else key = random.next() - grades[farm];
      let at = index;
      for (; at > 0 && keys[at - 1] > key; at--) {
        keys[at] = keys[at - 1];
        removed[at] = removed[at - 1];
      }
      keys[at] = key;
      removed[at] = farm;
    }
  }
}

import { truckTypes } from "../../model/fleet/types";
import { excess } from "../../model/plant";
import type { ProblemData } from "../solution/problem-data";
import type { Route } from "../solution/route";
import { RouteTrial } from "../solution/route-terms";
import { LEAST_GAIN, Operator } from "./operator";

/** The shares of ruined routes that take the cheapest truck for what is left, that take any idle one, and that split. */
const SHARE = { cheapest: 0.5, any: 0.1, split: 0.04 };
/** The share of recreations in which no route takes a larger truck. Else greedy insertion would drift to large ones. */
const NO_UPGRADES_SHARE = 0.4;

/** Which truck drives each route, where trucks that set out from the same place differ in cost or in their limits. */
export class TruckChoice extends Operator {
  /** Whether an insertion may move its route to a larger truck. */
  upgrades = true;
  private readonly trial = new RouteTrial();

  static appliesTo({ fleet }: ProblemData): boolean {
    return truckTypes(fleet, "capacity", "compartments", "access", "start", "plants").some((type) => type > 0);
  }

  drawNoise(): void {
    this.upgrades = this.random.next() >= NO_UPGRADES_SHARE;
  }

  override perturb(route: Route): void {
    if (route.size === 0) return;
    const draw = this.random.next();
    if (draw < SHARE.cheapest) return this.takeCheapest(route);
    if (draw < SHARE.cheapest + SHARE.split) return this.split(route);
    const idle = draw > 1 - SHARE.any ? this.random.pick(this.solution.idle.spares) : undefined;
    if (idle && this.suits(idle, route)) this.solution.swapTrucks(route, idle);
  }

  /** Exchanges the route's truck for an idle one, or for that of another changed route, whichever saves most. */
  override improve(route: Route): void {
    const { solution, evaluator } = this;
    const { changed } = solution;
    const own = this.costOf(route, route);
    let best = this.cheapestIdle(route, 0);
    let most = (best ? own - this.costOf(best, route) : 0) + LEAST_GAIN;
    for (let index = 0; index < changed.size; index++) {
      const other = changed.members[index];
      if (this.data.types[other.index] === this.data.types[route.index]) continue;
      const saving = own - this.costOf(other, route) + this.costOf(other, other) - this.costOf(route, other);
      if (saving <= most || !this.suits(other, route) || !this.suits(route, other)) continue;
      most = saving;
      best = other;
    }
    if (!best) return;
    const score = evaluator.score();
    solution.swapTrucks(route, best);
    evaluator.refresh();
    // Other compartments may not keep the milk apart.
    if (evaluator.score() >= score) return;
    solution.swapTrucks(route, best);
    evaluator.refresh();
  }

  /** What it saves to change trucks, if some more litres would overload this one. */
  savingByLarger(route: Route, litres: number): number {
    const idle = route.size > 0 ? this.cheapestIdle(route, litres, route.capacity) : undefined;
    return idle ? this.costOf(route, route, litres) - this.costOf(idle, route, litres) : 0;
  }

  takeCheapest(route: Route): void {
    const idle = this.cheapestIdle(route, 0);
    if (idle) this.solution.swapTrucks(route, idle);
  }

  /** One of two smaller trucks would seldom pay for its first farm alone. */
  private split(route: Route): void {
    const { solution, random } = this;
    const idle = random.pick(solution.idle.spares);
    if (route.size < 2 || !idle || !this.suits(idle, route)) return;
    const farms = route.farms();
    const tail = farms.splice(1 + random.below(route.size - 1));
    solution.redirect(idle, route.plant, route.grade);
    solution.assign(route, farms);
    solution.assign(idle, tail);
    this.takeCheapest(route);
    this.takeCheapest(idle);
  }

  /** The idle truck that would drive the route cheapest with some more litres, if its own would not. */
  private cheapestIdle(route: Route, litres: number, above = -1): Route | undefined {
    const { spares } = this.solution.idle;
    let least = this.costOf(route, route, litres) - LEAST_GAIN;
    let best: Route | undefined;
    for (let index = 0; index < spares.length; index++) {
      const idle = spares[index];
      if (idle.capacity <= above) continue;
      const cost = this.costOf(idle, route, litres);
      if (cost >= least || !this.suits(idle, route)) continue;
      least = cost;
      best = idle;
    }
    return best;
  }

  /** Up to a constant for each route. */
  private costOf(driver: Route, route: Route, litres = 0): number {
    if (route.size === 0) return 0;
    let cost = driver.fixedCost + route.distance * driver.costPerDistance;
    if (route.load + litres > driver.capacity) {
      cost += excess(route.load + litres, driver.capacity) * this.evaluator.deltaPerLitreOver();
    }
    if (route.terms.length === 0 || driver === route) return cost;
    return cost + this.evaluator.deltaTerms(this.trial.of(route, driver.truck));
  }

  /** Whether the truck can drive that very route, with the same kind of tank. */
  private suits(driver: Route, route: Route): boolean {
    const { data } = this;
    if (route.size === 0) return true;
    if (!driver.milk !== !route.milk || driver.stops[0] !== route.stops[0]) return false;
    for (let at = 1; at <= route.size && data.restricted; at++) {
      if (!data.reaches(driver.truck, route.sites[at])) return false;
    }
    return driver.plants.includes(route.plant);
  }
}

import type { ProblemData } from "../solution/problem-data";
import type { Route } from "../solution/route";
import { Operator } from "./operator";

/** The share of ruined routes that move to any other start, and the most starts that a finished one asks. */
const AT_RANDOM = 0.03;
const MOST_ASKED = 4;

/** Where each route sets out from, if the trucks' starts differ. A route is seen as a ring that can be opened anywhere. */
export class StartChoice extends Operator {
  private readonly byStart = [...new Set(this.solution.routes.map(({ stops }) => stops[0]))].map((start) =>
    this.solution.routes.filter(({ stops }) => stops[0] === start),
  );

  static appliesTo({ instance: { trucks } }: ProblemData): boolean {
    return trucks.some(({ start }) => start.node !== trucks[0].start.node);
  }

  override perturb(route: Route): void {
    if (route.size === 0 || this.random.next() >= AT_RANDOM) return;
    const idle = this.random.pick(this.byStart).find(({ size }) => size === 0);
    if (idle) this.handOver(route, idle);
  }

  /** Hands the route to an idle truck of another start, if that is a shorter way round and scores more. */
  override improve(route: Route): void {
    const { solution, evaluator, byStart, random } = this;
    const first = random.below(byStart.length);
    for (let asked = 0; asked < Math.min(byStart.length, MOST_ASKED); asked++) {
      const fleet = byStart[(first + asked) % byStart.length];
      if (fleet[0].stops[0] === route.stops[0]) continue;
      if (this.opened(route, fleet[0], this.bestOpening(route, fleet[0])) >= this.opened(route, route, 1)) continue;
      const idle = fleet.find((other) => other.size === 0 && other.capacity >= route.load);
      if (!idle || !idle.milk !== !route.milk || !route.farms().every((farm) => solution.admits(idle, farm))) continue;
      const [score, record] = [evaluator.score(), route.record()];
      this.handOver(route, idle);
      evaluator.refresh();
      if (evaluator.score() > score) return;
      solution.assign(idle, []);
      solution.restore(route, record);
      evaluator.refresh();
    }
  }

  private handOver(route: Route, idle: Route): void {
    const { solution } = this;
    const [farms, cut] = [route.farms(), this.bestOpening(route, idle) - 1];
    solution.redirect(idle, route.plant, route.grade);
    solution.assign(route, []);
    solution.assign(idle, [...farms.slice(cut), ...farms.slice(0, cut)]);
  }

  /** The position of the farm with which another truck would best begin. */
  private bestOpening(route: Route, driver: Route): number {
    let best = 1;
    let least = Infinity;
    for (let at = 1; at <= route.size; at++) {
      const added = this.opened(route, driver, at);
      if (added >= least) continue;
      least = added;
      best = at;
    }
    return best;
  }

  /** The distance that a truck adds to the ring by opening it before a position. */
  private opened({ sites, size, plant }: Route, driver: Route, at: number): number {
    const { distances, plantStops } = this.data;
    const end = plantStops[driver.plants.includes(plant) ? plant : driver.plant];
    const last = sites[at === 1 ? size : at - 1];
    const ends = distances.between(driver.stops[0], sites[at]) + distances.between(last, end);
    return ends - distances.between(last, sites[at]);
  }
}

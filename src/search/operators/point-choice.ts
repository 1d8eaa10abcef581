import { haulCost, withinReach } from "../../model/variants/points";
import type { ProblemData } from "../solution/problem-data";
import { Operator } from "./operator";
import { MOST_UNASSIGNED } from "./perturbations";

/** A farm is offered so many of its nearest points, besides those at which a route stops already. */
const NEAREST = 3;
/** The shares of ruins that open a point or close one, and the share of openings that pick any point at all. */
const SHARE = { opening: 0.1, closing: 0.05, anyPoint: 0.25 };
/** The share of iterations in which farms haul at random, and the chance of each. It may pay only with a later farm. */
const RANDOM_HAULS = { share: 0.15, chance: 0.3 };
const MOST_REMOVED = 14;
const NO_POINT = 0;

/** Which collection points a farm is offered, and the removals that open and close them. */
export class PointChoice extends Operator {
  /** The point that the next farm within its reach must use. One farm alone would seldom pay for going there. */
  private opening = NO_POINT;
  private closing = NO_POINT;
  private haulsAtRandom = false;
  private readonly nearest: number[][] = [];

  static appliesTo({ hasPoints }: ProblemData): boolean {
    return hasPoints;
  }

  reset(): void {
    this.opening = this.closing = NO_POINT;
    this.haulsAtRandom = false;
  }

  override remove(centre: number): boolean {
    const { solution, random } = this;
    this.reset();
    this.haulsAtRandom = random.next() < RANDOM_HAULS.share;
    const draw = random.next();
    if (draw < SHARE.opening) this.open(centre);
    else if (draw > 1 - SHARE.closing && solution.routeOf[centre] >= 0 && solution.siteOf[centre] !== centre) {
      this.removeUsers((this.closing = solution.siteOf[centre]));
      if (random.next() < 0.5) this.open(centre);
    }
    return solution.removedCount > 0 && random.next() < 0.5;
  }

  /** The point that a farm has to use, or 0. The point that is being opened is forced on one farm only. */
  forcedFor(farm: number): number {
    const { opening, random } = this;
    if (this.haulsAtRandom && random.next() < RANDOM_HAULS.chance) return random.pick(this.nearestTo(farm)) ?? NO_POINT;
    if (opening === NO_POINT || this.costOf(farm, opening) === Infinity) return NO_POINT;
    this.opening = NO_POINT;
    return opening;
  }

  nearestTo(farm: number): readonly number[] {
    const { distances, firstPoint, instance } = this.data;
    return (this.nearest[farm] ??= instance.points
      .map((_, index) => firstPoint + index)
      .filter((point) => withinReach(instance, distances.between(farm, point)))
      .sort((a, b) => distances.between(farm, a) - distances.between(farm, b))
      .slice(0, NEAREST));
  }

  /** Hauling and opening. A point that only this ruin has emptied is offered free, or its farms could never return. */
  costOf(farm: number, point: number): number {
    const { distances, instance, firstPoint } = this.data;
    const { totals, committed } = this.solution;
    const way = distances.between(farm, point);
    if (point === this.closing || !withinReach(instance, way)) return Infinity;
    const open = totals.pointUsers[point - firstPoint] > 0 || committed.totals.pointUsers[point - firstPoint] > 0;
    return haulCost(instance, way) + (open ? 0 : this.data.pointAt(point).openingCost);
  }

  private open(centre: number): void {
    const { data, random } = this;
    const near = this.nearestTo(centre);
    const anywhere = near.length === 0 || random.next() < SHARE.anyPoint;
    this.opening = anywhere ? data.firstPoint + random.below(data.instance.points.length) : random.pick(near);
    const reached = this.costOf(centre, this.opening) < Infinity;
    const farms = data.distances.neighbours(reached && random.next() < 0.5 ? centre : this.opening);
    for (const farm of farms.subarray(0, 1 + random.below(MOST_REMOVED))) this.solution.unassign(farm);
  }

  private removeUsers(point: number): void {
    const { solution } = this;
    const { siteOf, routeOf, totals } = solution;
    if (totals.pointUsers[point - this.data.firstPoint] > MOST_UNASSIGNED) return;
    for (let farm = siteOf.indexOf(point); farm >= 0; farm = siteOf.indexOf(point, farm + 1)) {
      if (routeOf[farm] >= 0) solution.unassign(farm);
    }
  }
}

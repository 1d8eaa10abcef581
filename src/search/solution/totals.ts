import type { ProblemData } from "./problem-data";
import type { Route } from "./route";

/** The sums over the routes from which a score is made. */
export class Totals {
  /** All but the route terms. */
  cost = 0;
  /** Litres over capacity. */
  overload = 0;
  /** The weight, in litres, of the farms that are left out against the rules. */
  uncollected = 0;
  /** Litres at `plant * gradeCount + rank`. Unassigned farms still count, so that a removal does not upset the quotas. */
  readonly delivered: Float64Array;
  readonly terms: Float64Array;
  /** By point: the farms that haul to it. */
  readonly pointUsers: Int32Array;

  constructor(private readonly data: ProblemData) {
    this.delivered = new Float64Array(data.plantStops.length * data.gradeCount);
    this.terms = new Float64Array(data.terms.length);
    this.pointUsers = new Int32Array(data.instance.points.length);
  }

  /** `sign` is 1 to add a route, and -1 to take it off. */
  add(route: Route, sign: number): void {
    const { data, delivered, terms } = this;
    this.cost += sign * route.cost;
    this.overload += sign * route.overload;
    const first = route.plant * data.gradeCount;
    const byRank = route.filling?.delivered;
    if (!byRank) delivered[first + route.grade] += sign * route.load;
    else for (let rank = 0; rank < byRank.length; rank++) delivered[first + rank] += sign * byRank[rank];
    for (let term = 0; term < terms.length; term++) terms[term] += sign * route.terms[term];
    if (data.hasPoints) this.addPoints(route, sign);
  }

  copy(other: Totals): void {
    const { delivered, terms } = this;
    this.cost = other.cost;
    this.overload = other.overload;
    this.uncollected = other.uncollected;
    for (let at = 0; at < delivered.length; at++) delivered[at] = other.delivered[at];
    for (let term = 0; term < terms.length; term++) terms[term] = other.terms[term];
    if (this.data.hasPoints) this.pointUsers.set(other.pointUsers);
  }

  private addPoints({ sites, size }: Route, sign: number): void {
    const { data, pointUsers } = this;
    for (let at = 1; at <= size; at++) {
      if (sites[at] < data.firstPoint) continue;
      const users = (pointUsers[sites[at] - data.firstPoint] += sign);
      if (users === (sign > 0 ? 1 : 0)) this.cost += sign * data.pointAt(sites[at]).openingCost;
    }
  }
}

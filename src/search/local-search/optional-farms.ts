import { excess } from "../../model/plant";
import { Detour, NONE } from "../operators/detour";
import { LEAST_GAIN } from "../operators/operator";
import { NOWHERE } from "../solution/cost-evaluator";
import type { ProblemData } from "../solution/problem-data";
import type { Route } from "../solution/route";
import { changed, Neighbourhood } from "./moves";

/** Farms that are left out are cheap to try, and it takes many to find the one that fills a tank. */
const CANDIDATES = 60;

/** Where farms are optional: a farm is left out, or a neighbour that was left out joins it or replaces it. */
export class OptionalFarms extends Neighbourhood {
  private readonly detour = new Detour();

  static appliesTo({ mustCollect }: ProblemData): boolean {
    return !mustCollect;
  }

  improve(farm: number): boolean {
    const { routes, routeOf } = this.solution;
    const { distances, grades } = this.data;
    const route = routes[routeOf[farm]];
    if (this.replace(route, farm, NONE)) return true;
    const neighbours = distances.neighbours(farm);
    for (let index = 1; index <= CANDIDATES && index < neighbours.length; index++) {
      const joining = neighbours[index];
      if (routeOf[joining] >= 0 || grades[joining] > route.grade) continue;
      if (this.replace(route, NONE, joining) || this.replace(route, farm, joining)) return true;
    }
    return false;
  }

  private replace(route: Route, leaving: number, joining: number): boolean {
    const { evaluator, cache, detour } = this;
    const { litres } = this.data;
    const { load, capacity, costPerDistance } = route;
    const fewer = (leaving === NONE ? 0 : litres[leaving]) - (joining === NONE ? 0 : litres[joining]);
    let gain =
      evaluator.deltaPerLitreOver() * (excess(load, capacity) - excess(load - fewer, capacity)) -
      evaluator.deltaRegrading(route.plant, fewer, route.grade, NOWHERE) -
      LEAST_GAIN;
    if (leaving !== NONE) gain += cache.savings[leaving] * costPerDistance;
    if (gain <= 0) return false;
    const vacated = leaving === NONE ? NONE : cache.positions[leaving];
    const site = joining === NONE ? NONE : this.solution.siteOf[joining];
    if (joining !== NONE && gain <= detour.find(route, site, site, vacated) * costPerDistance) return false;
    if (!this.tryMove(route, changed(route, leaving, joining, joining === NONE ? NONE : detour.after))) return false;
    if (leaving !== NONE) cache.unlink(leaving);
    return true;
  }
}

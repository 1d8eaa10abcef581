import { Detour, NONE } from "../operators/detour";
import { LEAST_GAIN } from "../operators/operator";
import type { Route } from "../solution/route";
import { RouteSet } from "../solution/route-set";
import { changed, Neighbourhood, overloadAfter } from "./moves";

/** A route is nearby if it passes one of the nearest farms: enough to include so many in loads of the same grade. */
const NEIGHBOURS = { alike: 16, most: 40 };
/** The work grows with the square of a route's length, so a long one asks fewer routes, and only near partners. */
const LONG_ROUTE = { farms: 40, partners: 15, alike: 7 };

/**
 * A farm goes to its best place on a route nearby, alone or in exchange for any farm of that route, which also takes its
 * best place (SWAP*, after Vidal, 2022). Neither may spoil a load.
 */
export class SwapStar extends Neighbourhood {
  private readonly asked = new RouteSet(this.solution.routes.length);
  private readonly detour = new Detour();

  improve(farm: number): boolean {
    const { asked } = this;
    const { routes, routeOf } = this.solution;
    const { distances, grades } = this.data;
    const route = routes[routeOf[farm]];
    const neighbours = distances.neighbours(farm);
    asked.clear();
    asked.add(route);
    const wanted = route.size > LONG_ROUTE.farms ? LONG_ROUTE.alike : NEIGHBOURS.alike;
    const most = Math.min(NEIGHBOURS.most, neighbours.length - 1);
    for (let index = 1, alike = 0; index <= most && alike < wanted; index++) {
      if (routeOf[neighbours[index]] < 0) continue;
      const other = routes[routeOf[neighbours[index]]];
      if (other.grade === route.grade) alike++;
      if (asked.has(other) || grades[farm] > other.grade) continue;
      asked.add(other);
      if (this.send(farm, route, other)) return true;
    }
    return false;
  }

  private send(farm: number, route: Route, other: Route): boolean {
    const { detour } = this;
    const { litres, grades, distances } = this.data;
    const { siteOf } = this.solution;
    const { savings, positions } = this.cache;
    const perLitre = this.evaluator.deltaPerLitreOver();
    const [rate, otherRate] = [route.costPerDistance, other.costPerDistance];
    const saved = savings[farm] * rate + perLitre * overloadAfter(route, other, 0) - LEAST_GAIN;
    const added = detour.find(other, siteOf[farm]);
    const { after } = detour;
    if (this.net(saved - added * otherRate, route, other, litres[farm], perLitre) > 0) {
      if (this.tryMove(route, changed(route, farm), other, changed(other, NONE, farm, after))) return true;
    }
    const row = farm * distances.size;
    const reach =
      other.size > LONG_ROUTE.farms
        ? distances.between(farm, distances.neighbours(farm)[LONG_ROUTE.partners])
        : Infinity;
    for (let at = 1; at <= other.size; at++) {
      const partner = other.stops[at];
      if (grades[partner] > route.grade || distances.outward[row + partner] > reach) continue;
      let gain = this.net(saved + savings[partner] * otherRate, route, other, litres[farm] - litres[partner], perLitre);
      if (gain <= 0) continue;
      const beside = after === at || after === at - 1;
      gain -= (beside ? detour.find(other, siteOf[farm], siteOf[farm], at) : added) * otherRate;
      const there = beside ? detour.after : after;
      if (gain <= 0 || gain <= detour.find(route, siteOf[partner], siteOf[partner], positions[farm]) * rate) continue;
      if (this.tryMove(route, changed(route, farm, partner, detour.after), other, changed(other, partner, farm, there)))
        return true;
    }
    return false;
  }

  /** What is left of a gain after both routes' overloads and the revenue lost, once some litres have changed route. */
  private net(gain: number, from: Route, to: Route, litres: number, perLitre: number): number {
    gain -= perLitre * overloadAfter(from, to, litres);
    if (from.grade === to.grade && from.plant === to.plant) return gain;
    // The plant is slow to ask, and milk that goes down a grade can only gain by filling a quota.
    const goesDown = litres * (to.grade - from.grade) >= 0;
    if (gain <= 0 && goesDown && this.evaluator.shortfall === 0) return gain;
    return gain - this.evaluator.deltaDelivery(litres, from.plant, from.grade, to.plant, to.grade);
  }
}

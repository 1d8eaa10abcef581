import { LEAST_GAIN } from "../operators/operator";
import type { Route } from "../solution/route";
import { Neighbourhood, overloadAfter, replaced, stretch } from "./moves";

/** The neighbours in a load of the same grade that are tried, and the most that are asked to find them. */
const NEIGHBOURS = { tried: 8, asked: 40 };
const LONGEST_STRING = 3;

/**
 * 2-opt, 2-opt* and Or-opt: the moves that make a farm follow one of its nearest neighbours, in a load of the same grade. Each cuts the leg
 * behind the farm and the leg ahead of the neighbour, where `direction` (1 or -1) says which way along a route is ahead.
 */
export class EdgeExchange extends Neighbourhood {
  /** The price of a litre over a capacity, in distance. */
  private perLitre = 0;

  improve(farm: number): boolean {
    const { routes, routeOf, siteOf } = this.solution;
    const { distances } = this.data;
    const { positions } = this.cache;
    const route = routes[routeOf[farm]];
    const at = positions[farm];
    const neighbours = distances.neighbours(farm);
    this.perLitre = this.evaluator.deltaPerLitreOver() / (route.costPerDistance || 1);
    const asked = Math.min(NEIGHBOURS.asked, neighbours.length - 1);
    for (let index = 1, tried = 0; index <= asked && tried < NEIGHBOURS.tried; index++) {
      const neighbour = neighbours[index];
      if (routeOf[neighbour] < 0) continue;
      const other = routes[routeOf[neighbour]];
      if (other.grade !== route.grade) continue;
      tried++;
      const otherAt = positions[neighbour];
      const joined = distances.between(siteOf[farm], siteOf[neighbour]) - this.penalty(route, other, 0);
      for (let direction = -1; direction <= 1; direction += 2) {
        if (route.stops[at - direction] === neighbour) continue;
        const behind = legFrom(route, at, -direction);
        for (let otherDirection = -1; otherDirection <= 1; otherDirection += 2) {
          const ahead = legFrom(other, otherAt, otherDirection);
          // A move that gains has a new leg that is shorter than an old one beside it, and is found from there.
          if (joined >= Math.max(behind, ahead) || other.stops[otherAt + otherDirection] === farm) continue;
          const gain = behind + ahead - joined - LEAST_GAIN;
          if (this.moveTail(route, at, direction, other, otherAt, otherDirection, gain)) return true;
          if (this.moveString(route, at, direction, other, otherAt, otherDirection, gain)) return true;
        }
      }
    }
    return false;
  }

  /** The two loose ends are joined too. That reverses a stretch of one route (2-opt), or swaps the tails of two (2-opt*). */
  private moveTail(
    route: Route,
    at: number,
    direction: number,
    other: Route,
    otherAt: number,
    otherDirection: number,
    gain: number,
  ): boolean {
    gain -= this.data.distances.between(route.sites[at - direction], other.sites[otherAt + otherDirection]);
    if (gain <= 0) return false;
    if (route === other) {
      if (direction === otherDirection) return false;
      const [first, count] = [Math.min(at, otherAt) + (otherDirection > 0 ? 1 : 0), Math.abs(at - otherAt)];
      return this.tryMove(route, replaced(route.farms(), first, 1, count, stretch(route, first, 1, count).reverse()));
    }
    const litres =
      this.litresBeyond(route, at - direction, direction) - this.litresBeyond(other, otherAt, otherDirection);
    if (gain <= this.penalty(route, other, litres)) return false;
    const mine = stretch(route, at, direction, direction > 0 ? route.size - at + 1 : at);
    const theirs = stretch(
      other,
      otherAt + otherDirection,
      otherDirection,
      otherDirection > 0 ? other.size - otherAt : otherAt - 1,
    );
    const farms = replaced(route.farms(), at, direction, mine.length, theirs);
    return this.tryMove(
      route,
      farms,
      other,
      replaced(other.farms(), otherAt + otherDirection, otherDirection, theirs.length, mine),
    );
  }

  /** The farm brings a few that follow it, and the gap behind them closes (Or-opt). */
  private moveString(
    route: Route,
    at: number,
    direction: number,
    other: Route,
    otherAt: number,
    otherDirection: number,
    gain: number,
  ): boolean {
    const { distances, litres } = this.data;
    const { stops, sites } = route;
    const neighbour = other.stops[otherAt];
    const next = other.stops[otherAt + otherDirection];
    let moved = 0;
    for (
      let count = 1, last = at;
      count <= LONGEST_STRING && last >= 1 && last <= route.size;
      count++, last += direction
    ) {
      if (stops[last] === neighbour || stops[last] === next) break;
      moved += litres[stops[last]];
      const added =
        distances.between(sites[last], other.sites[otherAt + otherDirection]) +
        distances.between(sites[at - direction], sites[last + direction]);
      if (gain + legFrom(route, last, direction) - added <= this.penalty(route, other, moved)) continue;
      const rest = replaced(route.farms(), at, direction, count, []);
      const host = route === other ? rest : other.farms();
      replaced(
        host,
        host.indexOf(neighbour) + 1 + otherDirection,
        otherDirection,
        0,
        stretch(route, at, direction, count),
      );
      if (route === other ? this.tryMove(route, host) : this.tryMove(route, rest, other, host)) return true;
    }
    return false;
  }

  private penalty(from: Route, to: Route, litres: number): number {
    return from === to ? 0 : this.perLitre * overloadAfter(from, to, litres);
  }

  /** The litres of the farms past a position. */
  private litresBeyond(route: Route, at: number, direction: number): number {
    const last = direction > 0 ? at : at - 1;
    const aboard = last > 0 ? this.cache.aboard[route.stops[last]] : 0;
    return direction > 0 ? route.load - aboard : aboard;
  }
}

function legFrom({ legs }: Route, at: number, direction: number): number {
  return legs[direction > 0 ? at : at - 1];
}

import type { Route } from "../../solution/route";
import { cheapestPosition, Detour } from "../detour";
import { Component } from "../operator";
import type { Duals } from "./duals";

/** So many are drawn for each that is kept. */
const DRAWS_PER_MOVE = 2.5;
/** The chance that a string goes on for one more farm. */
const LONGER = 0.4;
/** The farms come from among so many of the centre's neighbours for each farm of its route. */
const REACH = 4;

/** A string of farms that goes to another route. */
export interface StringMove {
  readonly from: Route;
  readonly to: Route;
  /** Positions in `from`. */
  readonly first: number;
  readonly last: number;
  readonly reversed: boolean;
  readonly litres: number;
  readonly cells: number;
  /** Of the detour, less what `from` saves. */
  readonly cost: number;
  /** What the milk gains by the duals, less the cost. */
  readonly reducedGain: number;
}

export class StringMoves extends Component {
  private readonly detour = new Detour();

  /** At most `wanted`, with the highest reduced gains of a sample. No two share a farm. */
  around(centre: number, wanted: number, duals: Duals): StringMove[] {
    const { random } = this;
    const { routes, routeOf } = this.solution;
    const near = this.data.distances.neighbours(centre).subarray(0, REACH * routes[routeOf[centre]].size);
    const moves: StringMove[] = [];
    for (let drawn = 0; drawn < DRAWS_PER_MOVE * wanted; drawn++) {
      const farm = random.pick(near);
      const from = routeOf[farm];
      const few = routes.length <= REACH;
      const to = few ? (from + 1 + random.below(routes.length - 1)) % routes.length : routeOf[random.pick(near)];
      if (from < 0 || to < 0 || to === from) continue;
      const move = this.draw(farm, routes[to], duals, moves, moves[wanted - 1]?.reducedGain ?? -Infinity);
      if (!move) continue;
      let at = moves.length;
      for (; at > 0 && moves[at - 1].reducedGain < move.reducedGain; at--) moves[at] = moves[at - 1];
      moves[at] = move;
      if (moves.length > wanted) moves.pop();
    }
    return moves;
  }

  apply(moves: readonly StringMove[]): void {
    const { solution } = this;
    const strings = moves.map(({ from, first, last }) => from.farms().slice(first - 1, last));
    for (const farm of strings.flat()) solution.unassign(farm);
    moves.forEach(({ to, reversed }, at) => {
      const farms = reversed ? strings[at].reverse() : strings[at];
      let position = cheapestPosition(to, solution.siteOf[farms[0]], solution.siteOf[farms.at(-1)!]);
      for (const farm of farms) solution.insert(farm, to, position++);
    });
  }

  /** A string that starts at the farm, unless it overlaps one that is kept, or cannot gain `least`. */
  private draw(farm: number, to: Route, duals: Duals, kept: StringMove[], least: number): StringMove | undefined {
    const { data, solution, random } = this;
    const from = solution.routes[solution.routeOf[farm]];
    const { sites, legs, stops } = from;
    const first = from.positionOf(farm);
    let last = first;
    while (last < from.size && random.next() < LONGER) last++;
    for (const other of kept) if (other.from === from && other.first <= last && other.last >= first) return undefined;
    let litres = 0;
    let cells = 0;
    let length = 0;
    for (let at = first; at <= last; at++) {
      if (!solution.admits(to, stops[at])) return undefined;
      litres += data.litres[stops[at]];
      cells += data.cells[stops[at]];
      if (at < last) length += legs[at];
    }
    const worth = duals.worth(to.grade, litres, cells) - duals.worth(from.grade, litres, cells);
    const milk = this.evaluator.milkWeight * worth;
    const saved = legs[first - 1] + length + legs[last] - data.distances.between(sites[first - 1], sites[last + 1]);
    let cost = length * to.costPerDistance - saved * from.costPerDistance;
    if (milk - cost < least) return undefined;
    const reversed = last > first && random.next() < 0.5;
    cost += this.detour.find(to, sites[reversed ? last : first], sites[reversed ? first : last]) * to.costPerDistance;
    return { from, to, first, last, reversed, litres, cells, cost, reducedGain: milk - cost };
  }
}

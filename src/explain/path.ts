// A way from one plan to another by single moves, whatever the climber would say to them.
import { toursByFarm } from "../climb/changes/difference";
import { plainEvaluator } from "../climb/changes/effect";
import { inOrder, NO_TRANSFERS, type FullMove, type Neighbour } from "../climb/move";
import { relocate } from "../climb/moves/relocate";
import { remove } from "../climb/moves/remove";
import { swap } from "../climb/moves/swap";
import { twoOpt } from "../climb/moves/two-opt";
import type { State } from "../climb/state";
import type { Farm } from "../model/instance";
import type { Tour } from "../model/tour";
import { accountOf, type Account } from "./account";
import type { Context } from "./iteration";
import { bringBack } from "./missing-moves";

type Option = readonly [FullMove, Neighbour & Record<string, unknown>];

/** Moves that put a farm on the truck that it has in the goal. */
function* reassignments(state: State, goal: State): Generator<Option> {
  const [here, there] = [toursByFarm(state), toursByFarm(goal)];
  const wantedOn = (farm: Farm): Tour | undefined =>
    there.has(farm) ? state.tours[there.get(farm)!.truck.number - 1] : undefined;
  for (const farm of state.instance.farms) {
    const [from, to] = [here.get(farm), wantedOn(farm)];
    if (from === to) continue;
    const at = from?.farms.indexOf(farm);
    const transfers = [{ farm, from, to }];
    if (!to) yield [remove, { from, at, transfers }];
    for (const position of inOrder(to ? to.farms.length + 1 : 0))
      yield [from ? relocate : bringBack, { farm, from, at, to, position, transfers }];
    for (const [otherAt, other] of (from && to ? to.farms : []).entries()) {
      if (wantedOn(other) !== from) continue;
      yield [
        swap,
        { one: from, at, other: to, otherAt, transfers: [...transfers, { farm: other, from: to, to: from }] },
      ];
    }
  }
}

/** Reversals towards the goal's order: one that adds the goal's next stop always exists, so the path ends. */
function* reorderings(tour: Tour, goal: Tour): Generator<Option> {
  const { farms } = tour;
  if (farms.length !== goal.farms.length || !farms.every((farm) => goal.farms.includes(farm))) return;
  const settled = farms.findIndex((farm, at) => farm !== goal.farms[at]);
  if (settled < 0) return;
  yield [twoOpt, { tour, first: settled, last: farms.indexOf(goal.farms[settled]), transfers: NO_TRANSFERS }];
  const places = [-1, ...farms.map((farm) => goal.farms.indexOf(farm)), farms.length];
  const joined = (a: number, b: number): number => Number(Math.abs(places[a + 1] - places[b + 1]) === 1);
  for (let first = settled; first < farms.length; first++) {
    for (let last = first + 1; last < farms.length; last++) {
      const more =
        joined(first - 1, last) + joined(first, last + 1) - joined(first - 1, first) - joined(last, last + 1);
      if (more > 0) yield [twoOpt, { tour, first, last, transfers: NO_TRANSFERS }];
    }
  }
}

/** At each step, the best-scoring move among those that lead towards the goal. A shallower path may exist. */
export function pathBetween({ state: start, acceptance }: Context, goal: State): (Account & { move: string })[] {
  const path: (Account & { move: string })[] = [];
  for (let state = start; ; state = path.at(-1)!.after) {
    const options = [
      ...reassignments(state, goal),
      ...state.tours.flatMap((tour, index) => [...reorderings(tour, goal.tours[index])]),
    ];
    if (options.length === 0) return path;
    const gains = options.map(([move, neighbour]) => plainEvaluator(state, move).effectOf(neighbour).gain);
    const [move, neighbour] = options[gains.reduce((best, gain, index) => (gain > gains[best] ? index : best), 0)];
    path.push({ ...accountOf(state, move, neighbour, acceptance), move: move.name });
  }
}

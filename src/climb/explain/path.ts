// A way from one plan to another by single moves, whatever the climber would say to them.
import { InputError } from "../../model/errors";
import { canReach, type Farm, type Truck } from "../../model/instance";
import { createPlan, routeData, type Plan } from "../../model/plan";
import { describeRules, sameRules } from "../../model/rules";
import { priceOf } from "../judge";
import { inOrder, type Move, type Neighbour } from "../move";
import { label } from "../moves/label";
import { relocate } from "../moves/relocate";
import { remove } from "../moves/remove";
import { swap } from "../moves/swap";
import { twoOpt } from "../moves/two-opt";
import { State } from "../state";
import type { Tour } from "../tour";
import { accountOf, type Account } from "./account";

/** The one change that a path may need and the report's moves cannot make. */
const insert: Move<{ farm: Farm; to: Tour; position: number }> = {
  name: "insert",
  neighbours: () => [],
  barred: () => ({ rule: "no such move", why: () => "no move of the report brings a farm back" }),
  travel: ({ farm, to, position }) => to.spliceCost(position, 0, farm),
  apply: ({ farm, to, position }) => [to.spliced(position, 0, farm)],
  describe: ({ farm, to }) => `Bring ${label(farm)} back, on truck ${to.truck.number}`,
};

/** Two plans as states of one instance. Trucks that are alike in every way are paired so that fewest farms differ. */
export function alignedStates(first: Plan, second: Plan): { from: State; to: State; renumbered: boolean } {
  const { instance } = first;
  if (!sameRules(instance.rules, second.instance.rules)) {
    const [one, other] = [first, second].map((plan) => describeRules(plan.instance.rules));
    throw new InputError(
      `These plans follow different rules: ${one} and ${other}. Move one with createPlan(instance, routeData(plan)).`,
    );
  }
  const signature = ({ instance: { farms, trucks } }: Plan): string => JSON.stringify([farms, trucks]);
  if (signature(first) !== signature(second))
    throw new InputError("These plans are for different instances. Give two plans for the same one.");
  const from = State.of(first);
  const given = State.of(createPlan(instance, routeData(second)));
  const alike = (a: Truck, b: Truck): boolean =>
    a.capacity === b.capacity &&
    a.costPerDistance === b.costPerDistance &&
    a.start === b.start &&
    instance.farms.every((farm) => canReach(a, farm) === canReach(b, farm));
  const pairs = from.tours.flatMap((here) =>
    given.tours.map((there) => {
      const shared = there.farms.filter((farm) => here.farms.includes(farm)).length;
      return { here, there, overlap: shared + (here.truck === there.truck ? 0.5 : 0) };
    }),
  );
  const paired = new Map<Tour, Tour>();
  const taken = new Set<Tour>();
  for (const { here, there } of pairs.sort((a, b) => b.overlap - a.overlap)) {
    if (paired.has(here) || taken.has(there) || !alike(here.truck, there.truck)) continue;
    paired.set(here, there);
    taken.add(there);
  }
  const to = given.after([...paired].map(([{ truck }, { farms }]) => ({ truck, farms })));
  return {
    from,
    to,
    renumbered: [...paired].some(([here, there]) => here.truck !== there.truck && there.farms.length > 0),
  };
}

export function toursByFarm({ tours }: State): Map<Farm, Tour> {
  return new Map(tours.flatMap((tour) => tour.farms.map((farm) => [farm, tour] as const)));
}

type Option = readonly [Move, Neighbour & Record<string, unknown>];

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
      yield [from ? relocate : insert, { farm, from, at, to, position, transfers }];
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
  yield [twoOpt, { tour, first: settled, last: farms.indexOf(goal.farms[settled]) }];
  const places = [-1, ...farms.map((farm) => goal.farms.indexOf(farm)), farms.length];
  const joined = (a: number, b: number): number => Number(Math.abs(places[a + 1] - places[b + 1]) === 1);
  for (let first = settled; first < farms.length; first++) {
    for (let last = first + 1; last < farms.length; last++) {
      const more =
        joined(first - 1, last) + joined(first, last + 1) - joined(first - 1, first) - joined(last, last + 1);
      if (more > 0) yield [twoOpt, { tour, first, last }];
    }
  }
}

/** At each step, the best-scoring move among those that lead towards the goal. A shallower path may exist. */
export function pathBetween(start: State, goal: State): (Account & { move: string })[] {
  const path: (Account & { move: string })[] = [];
  for (let state = start; ; state = path.at(-1)!.after) {
    const options = [
      ...reassignments(state, goal),
      ...state.tours.flatMap((tour, index) => [...reorderings(tour, goal.tours[index])]),
    ];
    if (options.length === 0) return path;
    const gains = options.map(([move, neighbour]) => priceOf(state, move, neighbour).gain);
    const [move, neighbour] = options[gains.reduce((best, gain, index) => (gain > gains[best] ? index : best), 0)];
    path.push({ ...accountOf(state, move, neighbour), move: move.name });
  }
}

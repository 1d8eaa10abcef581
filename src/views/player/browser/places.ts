// Where a farm could go. Each place is a question that `whyNot` takes, and is found and judged as `whyNot` does it.
import { toursByFarm } from "../../../climb/changes/difference";
import type { Neighbour } from "../../../climb/move";
import type { State } from "../../../climb/state";
import { accountBetween, accountOf, type Account, type Arc } from "../../../explain/account";
import type { Context } from "../../../explain/iteration";
import { findNeighbour } from "../../../explain/question";
import { ranked, type RatedNeighbour } from "../../../explain/survey";
import type { SpeltMove } from "../../../explain/wording";
import { trucksByType } from "../../../model/fleet/types";
import type { Farm, Truck } from "../../../model/instance";
import { movedBy } from "../moments";
import { frameOf, type Frame } from "./reel";

/** A leg of a route, another farm, a truck at home or, with none of these, off the map. */
interface Spot {
  readonly question?: SpeltMove;
  readonly verb: string;
  readonly leg?: Arc;
  readonly onto?: Farm;
  readonly idle?: Truck;
}

export type Place = Spot & RatedNeighbour;

export function isOffMap({ question }: Place): boolean {
  return question !== undefined && "remove" in question;
}

/** One truck of each kind that is at home. Its twins would only repeat it. */
export function idleTrucks({ instance, tours }: State): Truck[] {
  const idle = trucksByType(instance).flatMap(
    (kind) => kind.find(({ number }) => tours[number - 1].farms.length === 0) ?? [],
  );
  return idle.sort((a, b) => a.number - b.number);
}

function* spotsFor({ state }: Context, farm: Farm): Generator<Spot> {
  const home = toursByFarm(state).get(farm);
  const idle = idleTrucks(state);
  for (const tour of state.tours) {
    const { truck, farms } = tour;
    if (farms.length === 0 && !idle.includes(truck)) continue;
    const verb = `${tour === home ? "Within" : "To"} truck ${truck.number}`;
    for (let gap = 0; gap <= farms.length; gap++) {
      const leg = [tour.site(gap - 1), tour.site(gap)] as const;
      if (farms[gap - 1] === farm || farms[gap] === farm) continue;
      const question = { farm: farm.id, truck: truck.number, after: farms[gap - 1]?.id ?? null };
      yield { question, verb, ...(farms.length > 0 ? { leg } : { idle: truck }) };
    }
    for (const onto of home ? farms : []) {
      const pair = [farm.id, onto.id] as const;
      if (tour !== home) yield { question: { swap: pair }, verb: "Swap", onto };
      else if (onto !== farm) yield { question: { reverse: pair }, verb: "Reverse the stretch", onto };
    }
  }
  if (home) yield { question: { remove: farm.id }, verb: "Leave out" };
}

/** Every place for a farm: the allowed ones best first, then the barred ones. */
export function placesFor(context: Context, farm: Farm): Place[] {
  const spots = new Map<Neighbour, Spot>();
  const asked = [...spotsFor(context, farm)].flatMap((spot) => {
    const found = findNeighbour(context, spot.question!);
    if (typeof found === "string") return [];
    spots.set(found.neighbour, spot);
    return found;
  });
  return ranked(context, asked).map((each) => Object.assign(each, spots.get(each.neighbour)!));
}

export function accountAt({ state, acceptance }: Context, { move, neighbour }: Place, dropped = false): Account {
  return accountOf(state, move, neighbour, acceptance, dropped ? "by hand" : "asked");
}

/** The step that a drop makes, whatever the climber would say to it. */
export function dropAt(context: Context, place: Place): Frame {
  const { before, after, change, text } = accountAt(context, place, true);
  const words = place.bar
    ? `${accountBetween(before, after, { change }).text} The climber is barred from it: ${place.bar.why()}.`
    : text;
  const moved = movedBy(context.state, place);
  return frameOf({ state: after, move: place.move.name, sentence: `Your move. ${words}`, moved });
}

// Finds the neighbour that a question is about.
import { toursByFarm } from "../climb/changes/difference";
import { drop } from "../climb/free-moves/drop";
import { exchange } from "../climb/free-moves/exchange";
import { reinsert } from "../climb/free-moves/reinsert";
import { shift } from "../climb/free-moves/shift";
import { inOrder, NO_TRANSFERS, type FullMove, type Neighbour } from "../climb/move";
import { relocate } from "../climb/moves/relocate";
import { remove } from "../climb/moves/remove";
import { swap } from "../climb/moves/swap";
import { twoOpt } from "../climb/moves/two-opt";
import { NAMED_MOVES } from "../climb/options/moves";
import type { State } from "../climb/state";
import { InputError, quote } from "../helpers/errors";
import { findFarm, findTruck } from "../model/input/find";
import type { Farm } from "../model/instance";
import type { Tour } from "../model/tour";
import type { Context } from "./iteration";
import { bringBack, shiftWithin } from "./missing-moves";
import { ranked } from "./survey";
import { FORMS, parseQuestion, type SpeltMove } from "./wording";

/** A move in words, such as "farm 9 to truck 2", or spelt out. */
export type Question = string | SpeltMove;

export interface Asked {
  readonly move: FullMove;
  readonly neighbour: Neighbour;
}

/** A question that names real farms and trucks, but no change that could be made. */
class NoSuchMove extends Error {}

function whereIs(state: State, farm: Farm, supposed?: number): { tour: Tour; at: number } {
  const tour = toursByFarm(state).get(farm);
  if (!tour) throw new NoSuchMove(`farm ${farm.id} is not collected`);
  if (supposed !== undefined && findTruck(state.instance, supposed) !== tour.truck) {
    throw new NoSuchMove(`farm ${farm.id} is on truck ${tour.truck.number}, not on truck ${supposed}`);
  }
  return { tour, at: tour.farms.indexOf(farm) };
}

function pair(state: State, ids: readonly (string | number)[]): ReturnType<typeof whereIs>[] {
  if (ids?.length !== 2) throw new InputError("swap and reverse need a list of two farms.");
  const places = ids.map((id) => findFarm(state.instance, id)).map((farm) => whereIs(state, farm));
  return places.sort((a, b) => a.tour.truck.number - b.tour.truck.number || a.at - b.at);
}

/** The climb's own move for a kind of change, or else the last of those given. */
function moveFor({ moves }: Context, ...choices: FullMove[]): FullMove {
  return choices.find((move) => moves.includes(move)) ?? choices.at(-1)!;
}

/** Every way to put a farm where the question says. */
function placings(context: Context, question: Extract<SpeltMove, { farm: unknown }>): Asked[] {
  const { state } = context;
  const { instance, tours } = state;
  const farm = findFarm(instance, question.farm);
  const named = question.truck === undefined ? undefined : tours[findTruck(instance, question.truck).number - 1];
  const { after, before } = question;
  const besideId = after ?? before ?? undefined;
  const beside = besideId === undefined ? undefined : whereIs(state, findFarm(instance, besideId), question.truck);
  const collected = toursByFarm(state).has(farm) || question.from !== undefined;
  const { tour: from, at } = collected ? whereIs(state, farm, question.from) : { tour: undefined, at: -1 };
  const target = named ?? beside?.tour;
  if (from && !target) throw new NoSuchMove(`farm ${farm.id} is collected already, by truck ${from.truck.number}`);
  return (target ? [target] : tours).flatMap((to) => {
    const end = after === null ? 0 : before === null ? to.farms.length : undefined;
    const position = beside ? beside.at + Number(after !== undefined) : end;
    if (from === to && (position === undefined || position === at || position === at + 1)) {
      throw new NoSuchMove(
        `farm ${farm.id} is ${position === undefined ? `on truck ${to.truck.number}` : "there"} already`,
      );
    }
    const move = !from
      ? moveFor(context, reinsert, bringBack)
      : from === to
        ? moveFor(context, shift, shiftWithin)
        : moveFor(context, shift, relocate);
    const transfers = from === to ? NO_TRANSFERS : [{ farm, from, to }];
    const positions = position === undefined ? inOrder(to.farms.length + 1) : [position];
    return positions.map((each) => ({ move, neighbour: { farm, from, at, to, position: each, transfers } }));
  });
}

function meanings(context: Context, question: SpeltMove): Asked[] {
  const { state } = context;
  const only = (move: FullMove, neighbour: Neighbour & Record<string, unknown>): Asked[] => [{ move, neighbour }];
  if ("remove" in question) {
    const farm = findFarm(state.instance, question.remove);
    const { tour: from, at } = whereIs(state, farm, question.from);
    return only(moveFor(context, drop, remove), { from, at, transfers: [{ farm, from, to: undefined }] });
  }
  if ("swap" in question) {
    const [{ tour: one, at }, { tour: other, at: otherAt }] = pair(state, question.swap);
    if (one === other) throw new NoSuchMove(`both are on truck ${one.truck.number}, and a swap needs two routes`);
    const transfers = [
      { farm: one.farms[at], from: one, to: other },
      { farm: other.farms[otherAt], from: other, to: one },
    ];
    return only(moveFor(context, exchange, swap), { one, at, other, otherAt, transfers });
  }
  if ("reverse" in question) {
    const [a, b] = pair(state, question.reverse);
    if (a.tour !== b.tour || a.at === b.at) throw new NoSuchMove("2-opt needs two different farms of one route");
    return only(twoOpt, { tour: a.tour, first: a.at, last: b.at, transfers: NO_TRANSFERS });
  }
  return placings(context, question);
}

/** Any move, a reader's own too, can be asked about in the words of its description, or of a whole explanation. */
function described({ state, moves }: Context, words: string): Asked | undefined {
  const verb = words.split(" ", 1)[0];
  for (const move of new Set([...moves, ...NAMED_MOVES])) {
    for (const neighbour of move.neighbours(state, inOrder)) {
      const sentence = move.describe(neighbour, state);
      if (words === sentence || `${words} `.startsWith(`${sentence}. `)) return { move, neighbour };
      // The library's moves each begin with one verb, so the rest of their neighbours need not be put in words.
      if (NAMED_MOVES.includes(move) && !sentence.startsWith(`${verb} `)) break;
    }
  }
  return undefined;
}

/** The neighbour that a question means (at its best position, if it names none), or why there is no such neighbour. */
export function findNeighbour(context: Context, question: Question): Asked | string {
  const words = typeof question === "string" ? question.trim().replace(/^Step \d+\. /, "") : undefined;
  const found = words && described(context, words);
  if (found && context.moves.includes(found.move)) return found;
  const spelt =
    words === undefined ? question : parseQuestion(words.replace(/\. (Saves|Adds|Travel stays|Barred:) [^]*/, ""));
  if (typeof spelt !== "object" || !spelt || !["farm", "swap", "reverse", "remove"].some((key) => key in spelt)) {
    if (found) return found;
    throw new InputError(`Cannot tell which move ${quote(question)} means. Ask like this: ${FORMS}.`);
  }
  try {
    return ranked(context, meanings(context, spelt))[0];
  } catch (error) {
    if (error instanceof NoSuchMove) return error.message;
    throw error;
  }
}

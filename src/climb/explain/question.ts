import { InputError, quote } from "../../model/errors";
import { findFarm, findTruck } from "../../model/instance";
import { inOrder, type Move, type Neighbour } from "../move";
import { relocate, type Relocation } from "../moves/relocate";
import { remove, type Removal } from "../moves/remove";
import { swap, type Exchange } from "../moves/swap";
import { twoOpt, type Reversal } from "../moves/two-opt";
import type { State } from "../state";
import type { Tour } from "../tour";
import { survey } from "./survey";

type Id = string | number;

/** A move in words, such as "farm 9 to truck 2", or spelt out. `after: null` is the first stop. */
export type Question =
  | string
  | { readonly farm: Id; readonly truck: number; readonly after?: Id | null }
  | { readonly swap: readonly [Id, Id] }
  | { readonly reverse: readonly [Id, Id] }
  | { readonly remove: Id };

const FORMS = '"farm 9 to truck 2", "farm 9 to truck 2 after farm 5", "swap 3 and 7", "reverse 3 to 7" or "remove 9"';

function parse(words: string): Exclude<Question, string> | undefined {
  const match = (pattern: string): string[] | undefined =>
    new RegExp(`^${pattern.replaceAll(" ", "\\s+").replaceAll("FARM", "(?:farms?\\s+)?(.+?)")}[.?]?$`, "is")
      .exec(words.trim())
      ?.slice(1);
  const [farm, truck, after, first] =
    match("(?:(?:move|relocate) )?FARM to truck (-?\\d+)(?:,? after FARM|,? (first))?") ?? [];
  if (farm) return { farm, truck: Number(truck), after: first ? null : after };
  const swapped = match("swap FARM (?:and|with) FARM");
  if (swapped) return { swap: [swapped[0], swapped[1]] };
  const reversed = match("(?:reverse|2-opt) (?:from )?FARM to FARM");
  if (reversed) return { reverse: [reversed[0], reversed[1]] };
  const removed = match("(?:remove|drop) FARM");
  return removed && { remove: removed[0] };
}

/** A question that names real farms and trucks, but a change that no move of the report makes. */
class NoSuchMove extends Error {}

function whereIs(state: State, id: Id): { tour: Tour; at: number } {
  const farm = findFarm(state.instance, id);
  const tour = state.tours.find(({ farms }) => farms.includes(farm));
  if (!tour) throw new NoSuchMove(`farm ${farm.id} is not collected, and no move of the report brings a farm back`);
  return { tour, at: tour.farms.indexOf(farm) };
}

function pair(state: State, ids: readonly Id[]): ReturnType<typeof whereIs>[] {
  if (ids?.length !== 2) throw new InputError("swap and reverse need a list of two farms.");
  ids.forEach((id) => findFarm(state.instance, id));
  return ids.map((id) => whereIs(state, id)).sort((a, b) => a.tour.truck.number - b.tour.truck.number || a.at - b.at);
}

function matcher(state: State, question: Exclude<Question, string>): [Move, (neighbour: never) => boolean] {
  if ("remove" in question) {
    const { tour, at } = whereIs(state, question.remove);
    return [remove, (each: Removal) => each.from === tour && each.at === at];
  }
  if ("swap" in question) {
    const [a, b] = pair(state, question.swap);
    if (a.tour === b.tour)
      throw new NoSuchMove(`both are on truck ${a.tour.truck.number}, and a swap needs two routes`);
    return [
      swap,
      (each: Exchange) => each.one === a.tour && each.at === a.at && each.other === b.tour && each.otherAt === b.at,
    ];
  }
  if ("reverse" in question) {
    const [a, b] = pair(state, question.reverse);
    if (a.tour !== b.tour || a.at === b.at) throw new NoSuchMove("2-opt needs two different farms of one route");
    return [twoOpt, (each: Reversal) => each.tour === a.tour && each.first === a.at && each.last === b.at];
  }
  const to = state.tours[findTruck(state.instance, question.truck).number - 1];
  const { tour: from, at } = whereIs(state, question.farm);
  if (from === to)
    throw new NoSuchMove(`that farm is on truck ${to.truck.number} already, and relocate needs another route`);
  const { after } = question;
  const position =
    after === undefined ? undefined : after === null ? 0 : to.farms.indexOf(findFarm(state.instance, after)) + 1;
  if (position === 0 && after !== null) throw new NoSuchMove(`truck ${to.truck.number} does not visit farm ${after}`);
  return [
    relocate,
    (each: Relocation) =>
      each.from === from && each.at === at && each.to === to && each.position === (position ?? each.position),
  ];
}

/** The neighbour that a question means (its best position, if it names none), or why there is no such neighbour. */
export function findNeighbour(
  state: State,
  question: Question,
  moves: readonly Move[],
): { move: Move; neighbour: Neighbour } | string {
  if (typeof question === "string") {
    // Any move, a reader's own too, can be asked about in the words of its own description.
    for (const move of moves) {
      for (const neighbour of move.neighbours(state, inOrder)) {
        if (move.describe(neighbour, state) === question) return { move, neighbour };
      }
    }
  }
  const asked = typeof question === "string" ? parse(question) : question;
  if (typeof asked !== "object" || !asked || !["farm", "swap", "reverse", "remove"].some((key) => key in asked)) {
    throw new InputError(`Cannot tell which move ${quote(question)} means. Ask like this: ${FORMS}.`);
  }
  try {
    const [move, wanted] = matcher(state, asked);
    return survey(state, [move], wanted as (neighbour: Neighbour) => boolean)[0];
  } catch (error) {
    if (error instanceof NoSuchMove) return error.message;
    throw error;
  }
}

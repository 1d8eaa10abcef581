// The neighbours of one iteration, met again in the order in which the climb met them.
import { sameOrder } from "../climb/changes/difference";
import { randomOrder } from "../climb/move";
import type { Iteration } from "../climb/run/iteration";
import type { Outcome } from "../climb/scan";
import { State } from "../climb/state";
import { Random } from "../helpers/random";
import { rate, type RatedNeighbour } from "./survey";

export interface Met extends RatedNeighbour {
  readonly taken: boolean;
}

/** It ends where the climb stopped looking, and went on from `after`. Those without a bar number the iteration's `looked`. */
export function* metIn(
  { before, move, acceptance, improvement, draws }: Omit<Iteration, keyof Outcome>,
  after: State,
): Generator<Met> {
  let found = false;
  for (const neighbour of move.neighbours(before, randomOrder(Random.from(draws), move))) {
    const rated = rate({ state: before, acceptance }, move, neighbour);
    const isTaken: boolean =
      !found && rated.reason !== undefined && (improvement === "first" || leadsTo(before, rated, after));
    found ||= isTaken;
    yield { ...rated, taken: isTaken };
    if (found && improvement === "first") return;
  }
}

export function leadsTo(
  before: State,
  { move, neighbour }: Pick<RatedNeighbour, "move" | "neighbour">,
  after: State,
): boolean {
  const { tours } = before.after(move.apply(neighbour, before));
  return tours.every(({ farms }, at) => sameOrder(farms, after.tours[at].farms));
}

/** "barred (quota)", "scores lower", "taken (overload)". */
export function verdictOn({ bar, reason, gain, taken }: Met): string {
  if (bar) return `barred (${bar.rule})`;
  if (reason) return taken ? `taken (${reason})` : "acceptable, but not the best";
  return gain > 0 ? "refused by the rule" : gain < 0 ? "scores lower" : "scores the same";
}

// Changes that a reader may ask about, and that the report's moves cannot make. They are priced all the same.
import { reinsert } from "../climb/free-moves/reinsert";
import { shift } from "../climb/free-moves/shift";
import type { FullMove } from "../climb/move";

const NO_SUCH_MOVE = "no such move";

/** A rule's name, for a label that stands without its reason. */
export function ruleLabel(rule: string): string {
  return rule === NO_SUCH_MOVE ? "not one of the climber's moves" : rule;
}

function missing<Change>(move: FullMove<Change>, name: string, why: string): FullMove<Change> {
  return { ...move, name, barred: () => ({ rule: NO_SUCH_MOVE, why: () => why }) };
}

export const bringBack = missing(reinsert, "insert", "no move of the report brings a farm back");
export const shiftWithin = missing(shift, "shift", "no move of the report shifts a farm within its route");

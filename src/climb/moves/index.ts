import { InputError, oneOf } from "../../model/errors";
import type { Move } from "../move";
import { relocate } from "./relocate";
import { remove } from "./remove";
import { swap } from "./swap";
import { twoOpt } from "./two-opt";

/** The report's four moves. */
export const MOVES: readonly Move[] = Object.freeze([relocate, twoOpt, remove, swap]);

/** Moves, or the names of the report's. */
export type MoveChoice = readonly (Move | string)[];

export function resolveMoves(choice: MoveChoice = MOVES): readonly Move[] {
  if (!Array.isArray(choice) || choice.length === 0) throw new InputError("moves must be a list of at least one move.");
  const known = MOVES.map((move) => move.name);
  const moves = (choice as MoveChoice).map((move, index): Move => {
    if (typeof move === "string") return MOVES[known.indexOf(oneOf("move", move, known))];
    const missing = (["name", "neighbours", "travel", "apply", "describe"] as const).find((part) => !move?.[part]);
    if (missing)
      throw new InputError(
        `Move ${index + 1} has no ${missing}. A move needs name, neighbours, travel, apply and describe.`,
      );
    return move;
  });
  const twin = moves.find((move, index) => moves.findIndex(({ name }) => name === move.name) < index);
  if (twin) throw new InputError(`Two moves are called "${twin.name}". Give each its own name.`);
  return moves;
}

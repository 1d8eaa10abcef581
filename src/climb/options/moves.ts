import { InputError, oneOf, quote } from "../../helpers/errors";
import { FREE_MOVES } from "../free-moves";
import type { FullMove, Move } from "../move";
import { relocate } from "../moves/relocate";
import { remove } from "../moves/remove";
import { swap } from "../moves/swap";
import { twoOpt } from "../moves/two-opt";
import { describeChange } from "../wording/changes";

/** The report's four moves. */
export const REPORT_MOVES: readonly FullMove[] = Object.freeze([relocate, twoOpt, remove, swap]);

/** The moves that can be asked for by name. */
export const NAMED_MOVES: readonly FullMove[] = [...new Set([...REPORT_MOVES, ...FREE_MOVES])];

/** Moves, or the names of the library's. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each move has neighbours of its own design
export type MoveChoice = readonly (Move<any> | string)[];

export function resolveMoves(choice: MoveChoice = REPORT_MOVES): readonly FullMove[] {
  if (!Array.isArray(choice) || choice.length === 0) throw new InputError("moves must be a list of at least one move.");
  const moves = (choice as MoveChoice).map((move, index) =>
    typeof move === "string" ? moveNamed(move) : filledIn(move, index + 1),
  );
  const twin = moves.find((move, index) => moves.findIndex(({ name }) => name === move.name) < index);
  if (twin) throw new InputError(`Two moves are called "${twin.name}". Give each its own name.`);
  return moves;
}

const originals = new WeakMap<FullMove, Move>();

/** A move as its author wrote it, before anything was filled in. */
export function asGiven(move: FullMove): Move {
  return originals.get(move) ?? move;
}

function moveNamed(name: string): FullMove {
  const known = NAMED_MOVES.map((move) => move.name);
  return NAMED_MOVES[known.indexOf(oneOf("move", name, known))];
}

function filledIn(move: Move, number: number): FullMove {
  const missing = (["neighbours", "apply"] as const).find((part) => typeof move?.[part] !== "function");
  if (missing) {
    const name = move?.name ? quote(move.name) : number;
    throw new InputError(
      `Move ${name} has no ${missing}. A move is an object with the functions neighbours and apply.`,
    );
  }
  if (move.name && move.describe) return move as FullMove;
  const full: FullMove = {
    ...move,
    name: move.name || `move ${number}`,
    neighbours: move.neighbours.bind(move),
    apply: move.apply.bind(move),
    barred: move.barred?.bind(move),
    travel: move.travel?.bind(move),
    describe: move.describe?.bind(move) ?? ((neighbour, state) => describeChange(state, move.apply(neighbour, state))),
  };
  originals.set(full, move);
  return full;
}

// Moves without the report's conditions. They may empty a route, lower a load's grade or overload a truck: the score decides.
import type { Instance } from "../../model/instance";
import type { FullMove } from "../move";
import { twoOpt } from "../moves/two-opt";
import { drop } from "./drop";
import { exchange } from "./exchange";
import { merge } from "./merge";
import { reinsert } from "./reinsert";
import { shift } from "./shift";
import { tradeTrucks } from "./trade-trucks";

export const FREE_MOVES: readonly FullMove[] = [shift, twoOpt, exchange, tradeTrucks, merge, drop, reinsert];

/** Those that the instance's rules leave any use for. */
export function freeMovesFor({ rules }: Instance): readonly FullMove[] {
  return FREE_MOVES.filter((move) => rules.collect === "optional" || (move !== drop && move !== reinsert));
}

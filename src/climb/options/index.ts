import { oneOf } from "../../helpers/errors";
import type { FullMove } from "../move";
import { REPORT_PENALTIES, type Penalties } from "../score";
import { resolveAccept, type Accept } from "./accept";
import type { Improvement } from "./improvement";
import { REPORT_MOVES, resolveMoves, type MoveChoice } from "./moves";
import { resolvePenalties } from "./penalties";
import { resolveStart, type Start } from "./starts";

/** How to start, to move, to score and to choose. A climb's defaults are the report's. */
export interface ClimbChoices {
  /** "report", "nearest", "scattered", or `(instance, random) => plan`. */
  start?: Start;
  /** Moves, or the names of the library's. */
  moves?: MoveChoice;
  /** What the score takes off for a litre over capacity, and for one under quota. Default 1 each. */
  penalties?: Partial<Penalties>;
  /** "report", "score", or `({ gain, repairs, iteration, luck }) => boolean`. */
  accept?: Accept;
  /** Take the "first" acceptable neighbour, or the "best". */
  improvement?: Improvement;
}

export interface Choices {
  readonly start: Start;
  readonly moves: readonly FullMove[];
  readonly penalties: Penalties;
  readonly accept: Accept;
  readonly improvement: Improvement;
}

export const REPORT_CHOICES: Choices = {
  start: "report",
  moves: REPORT_MOVES,
  penalties: REPORT_PENALTIES,
  accept: "report",
  improvement: "first",
};

export const CHOICE_NAMES = Object.keys(REPORT_CHOICES) as (keyof Choices)[];

export function resolveChoices(given: ClimbChoices, base: Choices = REPORT_CHOICES): Choices {
  return {
    start: resolveStart(given.start ?? base.start),
    moves: given.moves === undefined ? base.moves : resolveMoves(given.moves),
    penalties: given.penalties === undefined ? base.penalties : resolvePenalties(given.penalties, base.penalties),
    accept: resolveAccept(given.accept ?? base.accept),
    improvement: oneOf("improvement", given.improvement ?? base.improvement, ["first", "best"]),
  };
}

import type { Reason } from "../climb/acceptance";
import { plainEvaluator } from "../climb/changes/effect";
import { inOrder, type Bar, type FullMove, type Neighbour } from "../climb/move";
import type { Context } from "./iteration";

/** `repair` is acceptable although its score is no higher. `worse` is not acceptable, as with an equal score. */
export type Standing = "better" | "repair" | "worse" | "barred";

export interface RatedNeighbour {
  readonly move: FullMove;
  readonly neighbour: Neighbour;
  readonly standing: Standing;
  /** The change in score. For a barred neighbour, what it would have been. */
  readonly gain: number;
  readonly bar?: Bar;
  /** Set if it is allowed and acceptable. */
  readonly reason?: Reason;
}

function standingOf(bar: Bar | undefined, reason: Reason | undefined): Standing {
  return bar ? "barred" : reason === "score" ? "better" : reason ? "repair" : "worse";
}

export function isAcceptable({ standing }: RatedNeighbour): boolean {
  return standing === "better" || standing === "repair";
}

/** One neighbour as `scan` sees it, and what it would be worth even if it is barred. */
export function rate(
  { state, acceptance }: Pick<Context, "state" | "acceptance">,
  move: FullMove,
  neighbour: Neighbour,
): RatedNeighbour {
  const evaluator = plainEvaluator(state, move);
  const bar = evaluator.barOf(neighbour);
  const { gain, repairs } = evaluator.effectOf(neighbour);
  const reason = bar ? undefined : acceptance.reason(gain, repairs);
  return { move, neighbour, standing: standingOf(bar, reason), gain, bar, reason };
}

/** The allowed ones best first, then the barred ones. */
export function ranked(
  context: Context,
  neighbours: Iterable<Pick<RatedNeighbour, "move" | "neighbour">>,
): RatedNeighbour[] {
  const rated = Array.from(neighbours, ({ move, neighbour }) => rate(context, move, neighbour));
  return rated.sort((a, b) => Number(Boolean(a.bar)) - Number(Boolean(b.bar)) || b.gain - a.gain);
}

/** Every neighbour of every move, ranked. */
export function survey(context: Context): RatedNeighbour[] {
  const { state, moves } = context;
  const all = moves.flatMap((move) =>
    Array.from(move.neighbours(state, inOrder), (neighbour) => ({ move, neighbour })),
  );
  return ranked(context, all);
}

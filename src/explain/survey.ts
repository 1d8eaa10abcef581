import type { Reason } from "../climb/acceptance";
import type { Judge } from "../climb/judge";
import { judgeOf } from "../climb/judges";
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
}

function standingOf(bar: Bar | undefined, reason: Reason | undefined): Standing {
  return bar ? "barred" : reason === "score" ? "better" : reason ? "repair" : "worse";
}

export function isAcceptable({ standing }: RatedNeighbour): boolean {
  return standing === "better" || standing === "repair";
}

/** Some neighbours as the climber's judge sees them: the allowed ones best first, then the barred ones. */
export function ranked(
  { state, acceptance }: Context,
  neighbours: Iterable<Pick<RatedNeighbour, "move" | "neighbour">>,
): RatedNeighbour[] {
  const judges = new Map<FullMove, Judge>();
  const rated = Array.from(neighbours, ({ move, neighbour }): RatedNeighbour => {
    if (!judges.has(move)) judges.set(move, judgeOf(state, move, acceptance));
    const { bar, reason, gain } = judges.get(move)!.verdict(neighbour);
    return { move, neighbour, standing: standingOf(bar, reason), gain, bar };
  });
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

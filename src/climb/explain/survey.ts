import type { Reason } from "../acceptance";
import type { Judge } from "../judge";
import { judgeOf } from "../judges";
import { inOrder, type Bar, type FullMove, type Neighbour } from "../move";
import type { Standpoint } from "./turn";

/** `repair` is acceptable although its score is no higher. `worse` is not acceptable, as with an equal score. */
export type Standing = "better" | "repair" | "worse" | "barred";

export interface Sighting {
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

export function isAcceptable({ standing }: Sighting): boolean {
  return standing === "better" || standing === "repair";
}

/** Some neighbours as the climber's judge sees them: the allowed ones best first, then the barred ones. */
export function ranked(
  { state, acceptance }: Standpoint,
  neighbours: Iterable<Pick<Sighting, "move" | "neighbour">>,
): Sighting[] {
  const judges = new Map<FullMove, Judge>();
  const sightings = Array.from(neighbours, ({ move, neighbour }): Sighting => {
    if (!judges.has(move)) judges.set(move, judgeOf(state, move, acceptance));
    const { bar, reason, gain } = judges.get(move)!.verdict(neighbour);
    return { move, neighbour, standing: standingOf(bar, reason), gain, bar };
  });
  return sightings.sort((a, b) => Number(Boolean(a.bar)) - Number(Boolean(b.bar)) || b.gain - a.gain);
}

/** Every neighbour of every move, ranked. */
export function survey(standpoint: Standpoint): Sighting[] {
  const { state, moves } = standpoint;
  const all = moves.flatMap((move) =>
    Array.from(move.neighbours(state, inOrder), (neighbour) => ({ move, neighbour })),
  );
  return ranked(standpoint, all);
}

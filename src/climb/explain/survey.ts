import { Judge, priceOf, type Reason } from "../judge";
import { inOrder, type Bar, type Move, type Neighbour } from "../move";
import type { State } from "../state";

/** `repair` is acceptable although its score is no higher. `worse` includes an equal score. */
export type Standing = "better" | "repair" | "worse" | "barred";

export interface Sighting {
  readonly move: Move;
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

/** Every neighbour of a state as the climber's judge sees it: the allowed ones best first, then the barred ones. */
export function survey(
  state: State,
  moves: readonly Move[],
  wanted: (neighbour: Neighbour) => boolean = () => true,
): Sighting[] {
  const sightings: Sighting[] = [];
  for (const move of moves) {
    const judge = new Judge(state, move);
    for (const neighbour of move.neighbours(state, inOrder)) {
      if (!wanted(neighbour)) continue;
      const verdict = judge.verdict(neighbour);
      const { gain } = verdict.bar ? priceOf(state, move, neighbour) : verdict;
      sightings.push({ move, neighbour, standing: standingOf(verdict.bar, verdict.reason), gain, bar: verdict.bar });
    }
  }
  return sightings.sort((a, b) => Number(Boolean(a.bar)) - Number(Boolean(b.bar)) || b.gain - a.gain);
}

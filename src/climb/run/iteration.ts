import type { Draws, Random } from "../../helpers/random";
import type { Acceptance } from "../acceptance";
import { hillClimbing, type Stop } from "../loop";
import { randomOrder, type FullMove } from "../move";
import type { Choices } from "../options";
import { acceptanceAt } from "../options/accept";
import type { Improvement } from "../options/improvement";
import type { Outcome } from "../scan";
import { State } from "../state";
import type { Path } from "./path";

/** One try of one move, with all that is needed to go through its neighbours again. */
export interface Iteration extends Outcome {
  readonly before: State;
  readonly move: FullMove;
  readonly acceptance: Acceptance;
  readonly improvement: Improvement;
  /** Where the random numbers stood when it began. */
  readonly draws: Draws;
}

interface Climbing {
  readonly path: Path;
  readonly choices: Choices;
  readonly random: Random;
  readonly limit: number;
  /** For the `luck` of a rule of the user's own. */
  readonly seed: number;
}

/** The loop of section 6.3, under a climb's choices. */
export function iterationsFrom(
  start: State,
  { path, choices, random, limit, seed }: Climbing,
): Generator<{ tried: Iteration; stop?: Stop }, State> {
  const { moves, accept, improvement } = choices;
  return hillClimbing(start, moves, limit, random, (before, move, iteration) => {
    const [acceptance, draws] = [acceptanceAt(accept, seed, iteration), random.save()];
    const { looked, taken } = path.scan(before, move, randomOrder(random, move), acceptance, improvement);
    return { looked, taken, before, move, acceptance, improvement, draws };
  });
}

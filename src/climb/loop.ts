// Section 6.3, the report's hillClimbing. Every climb runs this loop: whole, step by step, or inside a method.
import type { Random } from "../helpers/random";
import type { FullMove } from "./move";
import type { Outcome } from "./scan";
import type { State } from "./state";

export type Stop = "local optimum" | "iterations";

/** It yields after each try of a move, with why the climb stops if that was the last. `tryMove` calls `scan`. */
export function* hillClimbing<Tried extends Outcome>(
  start: State,
  moves: readonly FullMove[],
  K: number,
  random: Random,
  tryMove: (state: State, move: FullMove, iteration: number) => Tried,
): Generator<{ tried: Tried; stop?: Stop }, State> {
  // 2: begin with the start
  let state = start;
  // 3, 10: put the moves in random order
  let untried = random.shuffled(moves);
  // 6: until K iterations are spent, or no move improves the plan
  for (let iteration = 1; iteration <= K && untried.length > 0; iteration++) {
    // 10-13: try the next move, which is one iteration
    const tried = tryMove(state, untried.shift()!, iteration);
    // 14-16: after a success, begin again with all the moves in a new order
    if (tried.taken) {
      state = tried.taken.after;
      untried = random.shuffled(moves);
    }
    yield { tried, stop: untried.length === 0 ? "local optimum" : iteration === K ? "iterations" : undefined };
  }
  // 20: return the last plan
  return state;
}

import { InputError, wholeNumber } from "../../model/errors";
import type { Climb, Step } from "../climber";
import type { Move, Neighbour } from "../move";
import type { State } from "../state";

export function checkClimb(climb: Climb): void {
  if (Array.isArray(climb?.history)) return;
  throw new InputError("This needs a climb: give it what hillClimb(instance) or a Climber's result() returned.");
}

/** What the climber faced at one iteration, and what it took. */
export function turnOf(
  climb: Climb,
  iteration: number,
): { step: Step; before: State; move: Move; neighbour?: Neighbour } {
  checkClimb(climb);
  if (climb.iterations === 0) throw new InputError("This climb has made no step yet.");
  const step = climb.trace[wholeNumber("The step", iteration, 1, climb.iterations)];
  const move = climb.moves.find(({ name }) => name === step.move)!;
  return { step, before: climb.history[iteration - 1].state, move, neighbour: climb.history[iteration].neighbour };
}

import { Judge, type MilkChange } from "../climb/judge";
import type { Move, Neighbour } from "../climb/move";
import type { State } from "../climb/state";
import type { Random } from "../model/random";
import { outranks } from "../model/violation";

/** Of two states, the less violated or else the more profitable. The second wins a tie. */
export function better(one: State, other: State): State {
  return outranks(one.violation, one.profit, other) ? one : other;
}

export interface Proposal {
  readonly travel: number;
  readonly milk: MilkChange;
  readonly gain: number;
  take(): State;
}

/** A random neighbour by a random move, unless the move has none or this one is barred. */
export function propose(state: State, moves: readonly Move[], random: Random): Proposal | undefined {
  const move = random.pick(moves);
  const [neighbour]: Iterable<Neighbour> = move.neighbours(state, (size) => (size > 0 ? [random.below(size)] : []));
  const verdict = neighbour && new Judge(state, move).verdict(neighbour);
  if (!verdict || verdict.bar) return undefined;
  const { travel, milk, gain } = verdict;
  return { travel, milk, gain, take: () => state.after(move.apply(neighbour, state)) };
}

import type { FullMove } from "../../../climb/move";
import { Climber, FastClimber, type Climb } from "../../../climb/run/climber";
import type { State } from "../../../climb/state";
import { accountBetween } from "../../../explain/account";
import { metIn, type Met } from "../../../explain/examined";
import { iterationOf } from "../../../explain/iteration";
import { movedBetween, stateWith } from "../../../explain/steps";
import { amount } from "../../../helpers/words";
import { momentOfClimb, type Moment } from "../moments";
import type { Bench } from "./bench";
import { frameOf, type Frame } from "./reel";

/** The report's rule can go round in circles on an infeasible plan, so even "finish" needs a limit. */
export function mostIterations(farms: number): number {
  return Math.max(1000, 50 * farms);
}

/** A climber mends what no move could before it starts, which the reader should see as a step. */
function mending(given: State, climb: Climb): Frame[] {
  const state = stateWith(given, climb.start);
  const moved = movedBetween(given, state);
  // It also fills all compartments anew, which is worth a step only if it changes the score.
  if (moved.length === 0 && Math.abs(state.score - given.score) < 1e-6) return [];
  const what = moved.length > 0 ? "mends what no move could" : "gives the compartments the filling that is worth most";
  const sentence = `The climber first ${what}. ${accountBetween(given, state).text}`;
  return [frameOf({ state, sentence, moved })];
}

function frameAt(climb: Climb, iteration: number): Frame {
  const { score, feasible, move, accepted } = climb.trace[iteration];
  const cut = iteration === climb.iterations && climb.stopped === "iterations";
  const moment = (): Moment => {
    const { state, sentence, moved } = momentOfClimb(climb, iteration);
    const ending = cut ? ` The climb stops here, at its limit of ${amount(iteration)} iterations.` : "";
    return { state, move, moved, sentence: sentence + ending };
  };
  const met = (): Met[] => [...metIn(iterationOf(climb, iteration), climb.history[iteration].state)];
  return { score, feasible, move, changed: accepted !== undefined, moment, met };
}

/** The library's climber, run from the plan on show. Steps in a row belong to one climb, so they equal `hillClimb`'s. */
export class Climbing {
  private climber: Climber | undefined;
  private moves: readonly FullMove[] = [];
  /** The step that the climber has reached, and those of the last call. */
  private tip: Frame | undefined;
  private added: Frame[] = [];

  constructor(private readonly bench: Bench) {}

  /** Whether the plan on show is where a climb with these moves has got to. */
  isAt(moves: readonly FullMove[]): boolean {
    const same = moves.length === this.moves.length && moves.every((move, at) => move === this.moves[at]);
    return same && this.tip === this.bench.frame;
  }

  isStuck(moves: readonly FullMove[]): boolean {
    return this.isAt(moves) && this.climber!.done && this.climber!.result().stopped === "local optimum";
  }

  /** One iteration, and more for as long as `goOn` says. With `amend` they join the last call's. True at the end. */
  advance(moves: readonly FullMove[], goOn = (): boolean => false, amend = false): boolean {
    const { state, reel, accept } = this.bench;
    const { instance, penalties } = state;
    if (!amend) this.added = [];
    if (!this.climber || !this.isAt(moves) || this.climber.done) {
      const { seed, improvement } = reel.climbing;
      const options = { seed, improvement, accept, moves, penalties };
      const iterations = mostIterations(instance.farms.length);
      this.climber = new FastClimber(instance, { ...options, iterations, from: state.plan() });
      this.moves = moves;
      this.added.push(...mending(state, this.climber.result()));
    }
    const { climber } = this;
    const first = climber.latest.iteration + 1;
    do climber.step();
    while (!climber.done && goOn());
    const climb = climber.result();
    for (let iteration = first; iteration <= climb.iterations; iteration++) this.added.push(frameAt(climb, iteration));
    this.tip = this.added.at(-1);
    this.bench.add(this.added, amend);
    return climber.done;
  }
}

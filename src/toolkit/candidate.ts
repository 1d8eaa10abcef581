import type { Repair } from "../climb/acceptance";
import { farmsMoved } from "../climb/changes/difference";
import type { Effect } from "../climb/changes/effect";
import type { Bar, FullMove, Neighbour } from "../climb/move";
import type { State } from "../climb/state";
import type { Farm } from "../model/instance";
import type { Plan } from "../model/plan";
import { ScoredPlan } from "./plans";

/** A neighbour of a plan, with its effect. Its plan is made only if it is asked for. */
export interface Candidate {
  /** The name of its move. */
  readonly move: string;
  /** The change in score. */
  readonly gain: number;
  /** The change in travel cost. */
  readonly travel: number;
  /** The change in litres over capacity and under quota. Overtime and broken constraints count as litres over. */
  readonly violation: number;
  /** Set if it shrinks a truck's overload or overtime without adding to another's, or brings a short quota closer. */
  readonly repairs: Repair | undefined;
  /** The name of the rule that forbids it, if one does. */
  readonly bar: string | undefined;
  /** The farms that it moves. */
  readonly farms: readonly Farm[];
  /** What it changes, in words. */
  readonly change: string;
  /** The plan that it leads to. */
  readonly plan: Plan;
}

export class ScoredNeighbour implements Candidate {
  readonly move: string;
  readonly gain: number;
  readonly travel: number;
  readonly violation: number;
  readonly repairs: Repair | undefined;
  readonly bar: string | undefined;
  readonly #before: State;
  readonly #move: FullMove;
  readonly #neighbour: Neighbour;
  #plan: Plan | undefined;

  constructor(before: State, move: FullMove, neighbour: Neighbour, effect: Effect, bar?: Bar) {
    this.move = move.name;
    this.gain = effect.gain;
    this.travel = effect.travel;
    this.violation = effect.overload + effect.shortfall;
    this.repairs = effect.repairs;
    this.bar = bar?.rule;
    this.#before = before;
    this.#move = move;
    this.#neighbour = neighbour;
  }

  get farms(): readonly Farm[] {
    const [before, move, neighbour] = [this.#before, this.#move, this.#neighbour];
    if (move.farms) return move.farms(neighbour, before);
    const { transfers } = neighbour;
    return transfers?.length ? transfers.map(({ farm }) => farm) : farmsMoved(before, move.apply(neighbour, before));
  }

  get change(): string {
    return this.#move.describe(this.#neighbour, this.#before);
  }

  get plan(): Plan {
    const [before, move, neighbour] = [this.#before, this.#move, this.#neighbour];
    return (this.#plan ??= new ScoredPlan(before.after(move.apply(neighbour, before)), { before, move, neighbour }));
  }
}

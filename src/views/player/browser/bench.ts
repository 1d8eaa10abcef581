import type { FullMove } from "../../../climb/move";
import { acceptanceAt } from "../../../climb/options/accept";
import { REPORT_MOVES, resolveMoves } from "../../../climb/options/moves";
import { beyondMoves } from "../../../climb/options/scope";
import { State } from "../../../climb/state";
import type { Context } from "../../../explain/iteration";
import { list } from "../../../helpers/words";
import { createPlan } from "../../../model/input/plans";
import type { Instance } from "../../../model/instance";
import { frozenRoute } from "../../../model/plan";
import type { Moment } from "../moments";
import { revivedMove, type PackedCode } from "./own-code";
import { replay, type Frame, type Reel } from "./reel";

/** The steps on show: the recorded run up to `fork`, then the reader's own. */
interface Line {
  readonly frames: readonly Frame[];
  readonly at: number;
  readonly fork?: number;
}

/** The same routes with other quotas, prices or capacities. A truck whose capacity has changed is filled anew. */
export function stateOn(instance: Instance, state: State): State {
  if (instance === state.instance) return state;
  const routes = state.tours.map((tour, at) =>
    tour.truck.capacity === instance.trucks[at].capacity ? frozenRoute(tour) : { truck: tour.truck, farms: tour.farms },
  );
  return State.of(createPlan(instance, routes), state.penalties);
}

/** What the reader has done to a run, with undo. It knows nothing of the page. */
export class Bench {
  readonly recorded: readonly Frame[];
  readonly accept: "report" | "score";
  /** The moves that judge a drop and that the climber tries. */
  moves: readonly FullMove[];
  /** The run's moves that cannot run here, and a sentence for each such constraint or cost. */
  readonly missingMoves: readonly PackedCode[];
  private readonly missingExtensions: readonly string[];
  line: Line;
  moment: Moment;
  private readonly past: Line[] = [];
  private future: Line[] = [];
  private readonly listeners: (() => void)[] = [];

  constructor(readonly reel: Reel) {
    const { moves, accept } = reel.climbing;
    const made = moves.map((move) => (typeof move === "string" ? resolveMoves([move])[0] : revivedMove(move)));
    const usable = made.filter((move) => typeof move !== "string");
    this.missingMoves = made.flatMap((why, at) =>
      typeof why === "string" ? { ...(moves[at] as PackedCode), why } : [],
    );
    this.moves = usable.length > 0 ? usable : REPORT_MOVES;
    this.accept = accept === "own" ? "report" : accept;
    const { frames, missing } = replay(reel, usable);
    [this.recorded, this.missingExtensions] = [frames, missing];
    this.line = { frames: this.recorded, at: 0 };
    this.moment = this.frame.moment();
  }

  /** Why the reader can only watch, if that is so. */
  get locked(): string | undefined {
    if (this.missingExtensions.length > 0) {
      const remedy = "What a function needs can travel in its parameters.";
      return ["Editing is off, and the figures are those of the run.", ...this.missingExtensions, remedy].join(" ");
    }
    const features = beyondMoves(this.state.instance);
    if (features.length === 0) return undefined;
    return `Editing is off: this instance has ${list(features)}, which the climber's moves cannot handle.`;
  }

  get frame(): Frame {
    return this.line.frames[this.line.at];
  }

  get state(): State {
    return this.moment.state;
  }

  get context(): Context {
    return { state: this.state, moves: this.moves, acceptance: acceptanceAt(this.accept, this.reel.climbing.seed, 0) };
  }

  /** The plan before this step, if the step changed it. */
  get before(): State | undefined {
    const state = this.frame.changed ? this.line.frames[this.line.at - 1]?.moment().state : undefined;
    return state?.instance === this.state.instance ? state : undefined;
  }

  /** The recorded plan that the reader began from, once this one is their own. */
  get origin(): State | undefined {
    const { at, fork = Infinity } = this.line;
    return at > fork ? this.recorded[fork].moment().state : undefined;
  }

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  seek(step: number): void {
    this.show({ ...this.line, at: Math.max(0, Math.min(this.line.frames.length - 1, step)) });
  }

  /** Goes on from the step on show. With `amend`, these steps replace those of the last call, and one undo serves both. */
  add(added: readonly Frame[], amend = false): void {
    if (!amend) this.past.push(this.line);
    const { frames, at, fork = at } = this.past.at(-1)!;
    this.future = [];
    this.show({ frames: frames.slice(0, at + 1).concat(added), at: at + added.length, fork: Math.min(fork, at) });
  }

  undo(): void {
    if (!this.canUndo) return;
    this.future.push(this.line);
    this.show(this.past.pop()!);
  }

  redo(): void {
    if (!this.canRedo) return;
    this.past.push(this.line);
    this.show(this.future.pop()!);
  }

  /** Back to the recorded run, where the reader left it. This too can be undone. */
  restore(): void {
    const { fork } = this.line;
    if (fork === undefined) return;
    this.past.push(this.line);
    this.future = [];
    this.show({ frames: this.recorded, at: fork });
  }

  useMoves(moves: readonly FullMove[]): void {
    this.moves = moves;
    this.show(this.line);
  }

  private show(line: Line): void {
    this.line = line;
    this.moment = this.frame.moment();
    for (const listener of this.listeners) listener();
  }
}

// Everything in this folder runs in the browser. It asks the library's model and climber, and has no rule of its own.
import type { Acceptance } from "../../../climb/acceptance";
import { acceptanceAt } from "../../../climb/options/accept";
import type { Improvement } from "../../../climb/options/improvement";
import { resolveMoves } from "../../../climb/options/moves";
import type { Penalties } from "../../../climb/score";
import { State } from "../../../climb/state";
import { metIn, type Met } from "../../../explain/examined";
import { stateWith } from "../../../explain/steps";
import { planOf } from "../../../model/plan";
import { planAt } from "../../../model/runs/snapshot";
import type { Filling } from "../../../model/variants/compartments/filling";
import type { Moment } from "../moments";
import { unpackInstance, type PackedInstance } from "../packing";

/** A truck's stops, as a snapshot lists them, from position `at`: `count` of them give way to `nodes`. */
export type Edit = [truck: number, at: number, count: number, nodes: number[], filling?: Filling];

export type Scene = [
  move: number,
  score: number,
  feasible: 0 | 1,
  sentence: string,
  edits: Edit[],
  iteration: number,
  moved: number[],
  /** For a try that the page can repeat: where the random numbers stood, each times 2^32 but for the carry. */
  draws?: number[],
];

/** A run as a page stores it: changes, not whole plans. */
export interface Reel {
  title: string;
  instance: PackedInstance;
  /** Where to draw each site, by node, from the top left. */
  map: { x: number[]; y: number[]; note: string };
  /** How the run climbed. Of what was written in a cell, only the names can travel. */
  climbing: {
    seed: number;
    improvement: Improvement;
    penalties: Penalties;
    accept: Acceptance["kind"];
    moves: string[];
    ownMoves: string[];
  };
  /** The names that the scenes refer to. */
  moves: string[];
  /** The first is the start, and its move is -1. */
  scenes: Scene[];
}

/** A step of a run. The curve and the jumps need every step's outline; the rest is made when the step is shown. */
export interface Frame {
  readonly score: number;
  readonly feasible: boolean;
  readonly move?: string;
  /** Whether it changed anything. */
  readonly changed: boolean;
  moment(): Moment;
  /** For an iteration of a climb: its neighbours, in the order in which they were met. */
  met?(before: State): Met[];
}

export function frameOf(moment: Moment): Frame {
  const { score, feasible } = moment.state;
  return { score, feasible, move: moment.move, changed: true, moment: () => moment };
}

export function replay(reel: Reel): Frame[] {
  const instance = unpackInstance(reel.instance);
  const farmsAt = (nodes: number[]): Moment["moved"] => nodes.map((node) => instance.farms[node - 1]);
  let latest = State.of(planOf(instance, []), reel.climbing.penalties);
  let trucks = instance.trucks.map((): { stops: number[]; filling?: Filling } => ({ stops: [] }));
  return reel.scenes.map(([moveNumber, score, feasible, sentence, edits, iteration, moved, draws]) => {
    // Steps share the routes that they leave alone.
    const own = (trucks = edits.length > 0 ? trucks.slice() : trucks);
    for (const [truck, at, count, nodes, filling] of edits)
      own[truck] = { stops: own[truck].stops.toSpliced(at, count, ...nodes), filling };
    const move = reel.moves[moveNumber];
    const moment = (): Moment => {
      const plan = planAt(instance, { stops: own.flatMap(({ stops }) => [...stops, 0]) });
      const routes = plan.routes.map((route) => ({ ...route, compartments: own[route.truck.number - 1].filling }));
      latest = stateWith(latest, { instance, routes });
      return { iteration, state: latest, move, sentence, moved: farmsAt(moved) };
    };
    const met = (before: State): Met[] => {
      const { accept, improvement, seed } = reel.climbing;
      const acceptance = acceptanceAt(accept as "report" | "score", seed, iteration);
      const [s0, s1, s2] = draws!.map((whole) => whole / 2 ** 32);
      const tried = {
        before,
        move: resolveMoves([move])[0],
        acceptance,
        improvement,
        draws: [s0, s1, s2, draws![3]] as const,
      };
      return [...metIn(tried, moment().state)];
    };
    return { score, feasible: feasible === 1, move, changed: edits.length > 0, moment, met: draws && met };
  });
}

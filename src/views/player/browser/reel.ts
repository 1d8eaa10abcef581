// Everything in this folder runs in the browser. It asks the library's model and climber, and has no rule of its own.
import type { Acceptance } from "../../../climb/acceptance";
import type { FullMove } from "../../../climb/move";
import { acceptanceAt } from "../../../climb/options/accept";
import type { Improvement } from "../../../climb/options/improvement";
import type { Penalties } from "../../../climb/score";
import { State } from "../../../climb/state";
import { metIn, type Met } from "../../../explain/examined";
import { stateWith } from "../../../explain/steps";
import type { Instance } from "../../../model/instance";
import { planOf } from "../../../model/plan";
import { planAt } from "../../../model/runs/snapshot";
import type { Filling } from "../../../model/variants/compartments/filling";
import { withExtensions } from "../../../model/variants/extensions/definitions";
import type { Moment } from "../moments";
import { unpackInstance, type PackedInstance } from "../packing";
import { asRecorded, revived, type PackedCode, type PackedExtension } from "./own-code";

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
  /** It is on a saved page of its own, and not in a notebook. */
  readonly onOwnPage?: boolean;
  title: string;
  instance: PackedInstance;
  extensions: PackedExtension[];
  /** Where to draw each site, by node, from the top left. */
  map: { x: number[]; y: number[]; note: string };
  /** How the run climbed. The library's moves go by name. A rule of acceptance of one's own stays behind. */
  climbing: {
    seed: number;
    improvement: Improvement;
    penalties: Penalties;
    accept: Acceptance["kind"];
    moves: (string | PackedCode)[];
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

/** The steps that a page's functions are checked on, spread over the run. */
const CHECKED_STEPS = 12;

/** The run's steps, with the extensions that can run here. For each of the others, `missing` has a sentence. */
export function replay(reel: Reel, moves: readonly FullMove[]): { frames: Frame[]; missing: string[] } {
  const plain = unpackInstance(reel.instance);
  const recorded = framesOn(withExtensions(plain, reel.extensions.map(asRecorded)), reel, moves);
  if (reel.extensions.length === 0) return { frames: recorded, missing: [] };
  const stride = Math.ceil(recorded.length / CHECKED_STEPS);
  const checked = recorded.filter((_, at) => at % stride === 0 || at === recorded.length - 1);
  const { extensions, missing } = revived(
    reel.extensions,
    checked.map((frame) => frame.moment().state),
  );
  return { frames: framesOn(withExtensions(plain, extensions), reel, missing.length > 0 ? [] : moves), missing };
}

/** A step's neighbours can be met again if its move is among `moves`. */
function framesOn(instance: Instance, reel: Reel, moves: readonly FullMove[]): Frame[] {
  const farmsAt = (nodes: number[]): Moment["moved"] => nodes.map((node) => instance.farms[node - 1]);
  let latest = State.of(planOf(instance, []), reel.climbing.penalties);
  let trucks = instance.trucks.map((): { stops: number[]; filling?: Filling } => ({ stops: [] }));
  return reel.scenes.map(([moveNumber, score, feasible, sentence, edits, iteration, moved, draws]) => {
    // Steps share the routes that they leave alone.
    const own = (trucks = edits.length > 0 ? trucks.slice() : trucks);
    for (const [truck, at, count, nodes, filling] of edits)
      own[truck] = { stops: own[truck].stops.toSpliced(at, count, ...nodes), filling };
    const move = reel.moves[moveNumber];
    const repeatable = draws && moves.find(({ name }) => name === move);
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
        move: repeatable!,
        acceptance,
        improvement,
        draws: [s0, s1, s2, draws![3]] as const,
      };
      return [...metIn(tried, moment().state)];
    };
    return { score, feasible: feasible === 1, move, changed: edits.length > 0, moment, met: repeatable && met };
  });
}

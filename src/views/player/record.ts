import type { Climb } from "../../climb";
import { stretchOf, toursOnlyIn } from "../../climb/changes/difference";
import { NAMED_MOVES } from "../../climb/options/moves";
import type { State } from "../../climb/state";
import { isClimb, contextOf } from "../../explain/iteration";
import { DEFAULT_SEED } from "../../helpers/random";
import type { Instance } from "../../model/instance";
import { planIn, type Plan, type Route } from "../../model/plan";
import type { Result } from "../../model/runs/result";
import { stopsOf } from "../../model/runs/snapshot";
import { LAID_OUT, positionsOf } from "../positions";
import { rulesName } from "../summary";
import type { Edit, Reel, Scene } from "./browser/reel";
import { momentOfClimb, momentsOfRun, type Moment } from "./moments";
import { packExtensions, packMove } from "./own-code";
import { packInstance } from "./packing";

/** The longer side of the map, in the whole units that a page stores. */
const SIDE = 100_000;

/** The shortest stretch of a route that has to be rewritten. */
function editOf(before: Route | undefined, after: Route): Edit {
  const [was, is] = [before ? stopsOf([before]) : [0], stopsOf([after])];
  const { head, tail } = stretchOf(was.slice(0, -1), is.slice(0, -1));
  const edit: Edit = [after.truck.number - 1, head, was.length - 1 - head - tail, is.slice(head, -1 - tail)];
  if (after.compartments) edit[4] = after.compartments;
  return edit;
}

function sceneOf(moment: Moment, before: State | undefined, moves: readonly string[]): Scene {
  const { iteration, state, move, sentence, moved, tried } = moment;
  const changed = before ? toursOnlyIn(state, before) : state.tours;
  const edits = changed.map((tour) => editOf(before?.tours[tour.truck.number - 1], tour));
  const [score, nodes] = [Number(state.score.toFixed(2)), moved.map((farm) => farm.node)];
  const scene: Scene = [moves.indexOf(move!), score, state.feasible ? 1 : 0, sentence, edits, iteration!, nodes];
  if (tried && tried.acceptance.kind !== "own") {
    scene[7] = tried.draws.map((draw, at) => (at < 3 ? draw * 2 ** 32 : draw));
  }
  return scene;
}

/** "Hill climbing on valley". */
export function titleOf(subject: Plan | Result): string {
  const what = isClimb(subject)
    ? "Hill climbing on"
    : "method" in subject
      ? `The method ${subject.method} on`
      : "A plan for";
  return `${what} ${planIn(subject).instance.name}`;
}

function mapOf(instance: Instance): Reel["map"] {
  const { x, y, stretch, kind } = positionsOf(instance);
  const [left, top] = [Math.min(...x), Math.max(...y)];
  const scale = SIDE / (Math.max(Math.max(...x) - left, (top - Math.min(...y)) * stretch) || 1);
  return {
    x: x.map((each) => Math.round((each - left) * scale)),
    y: y.map((each) => Math.round((top - each) * stretch * scale)),
    note: kind === "laid out" ? LAID_OUT : "",
  };
}

function climbingOf(subject: Plan | Result): Reel["climbing"] {
  const { state, moves, acceptance } = contextOf(subject);
  const { seed = DEFAULT_SEED, improvement = "first" } = subject as Partial<Climb>;
  const { penalties } = state;
  const packed = moves.map((move) => (NAMED_MOVES.includes(move) ? move.name : packMove(move)));
  return { seed, improvement, penalties, accept: acceptance.kind, moves: packed };
}

export function reelOf(subject: Plan | Result): Reel {
  const moments = isClimb(subject)
    ? subject.history.map((_, iteration) => momentOfClimb(subject, iteration))
    : momentsOfRun(subject);
  const { instance } = moments[0].state;
  const moves = isClimb(subject)
    ? subject.moves.map(({ name }) => name)
    : [...new Set(moments.flatMap(({ move }) => move ?? []))];
  return {
    title: `${titleOf(subject)}${"seed" in subject ? `, seed ${subject.seed}` : ""}, under ${rulesName(instance.rules)}`,
    instance: packInstance(instance),
    extensions: packExtensions(moments.map(({ state }) => state)),
    map: mapOf(instance),
    climbing: climbingOf(subject),
    moves,
    scenes: moments.map((moment, at) => sceneOf(moment, moments[at - 1]?.state, moves)),
  };
}

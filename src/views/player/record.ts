import type { Climb } from "../../climb";
import { stateWith, stretchOf, toursOnlyIn } from "../../climb/difference";
import { accountBetween, accountOf } from "../../climb/explain/account";
import { isClimb, standpointOf, turnOf } from "../../climb/explain/turn";
import type { State } from "../../climb/state";
import type { Tour } from "../../climb/tour";
import type { Farm, Instance } from "../../model/instance";
import { planIn, type Plan } from "../../model/plan";
import type { Result } from "../../model/result";
import { planAt } from "../../model/snapshot";
import { amount, count } from "../../model/words";
import { gradeColour } from "../figure";
import { LAID_OUT, positionsOf } from "../positions";
import { planSummary, rulesName } from "../summary";
import type { Edit, Reel, Scene } from "./browser/reel";

const [WIDTH, TALLEST, MARGIN] = [1000, 900, 50];

/** The shortest stretch of a route that has to be rewritten. */
function editOf(was: readonly Farm[], { truck, farms, load, grade }: Tour): Edit {
  const { head, tail } = stretchOf(was, farms);
  const nodes = farms.slice(head, farms.length - tail).map((farm) => farm.node);
  return [truck.number - 1, head, was.length - head - tail, nodes, load, grade?.rank ?? -1];
}

/** One step of the player, before it is packed as a scene. */
interface Moment {
  readonly iteration: number;
  readonly state: State;
  readonly move?: string;
  readonly sentence: string;
}

function startOf(state: State, iteration: number): Moment {
  return {
    iteration,
    state,
    sentence: `The ${iteration === 0 ? "start" : "first plan"}. ${planSummary(state.plan())}`,
  };
}

function momentsOfClimb(climb: Climb): Moment[] {
  return climb.history.map(({ state }, iteration) => {
    if (iteration === 0) return startOf(state, 0);
    const { step, state: before, acceptance, move, neighbour } = turnOf(climb, iteration);
    const sentence =
      neighbour === undefined
        ? `Tried ${move.name}: ${count(step.looked, "allowed neighbour")}, none acceptable.`
        : accountOf(before, move, neighbour, acceptance, true).text;
    const stuck = iteration === climb.iterations && climb.stopped === "local optimum";
    return {
      iteration,
      state,
      move: move.name,
      sentence: sentence + (stuck ? " Every move has failed in a row: a local optimum." : ""),
    };
  });
}

/** Any other run is played by its snapshots, and ends with the plan that it returned. */
function momentsOfRun(run: Plan | Result): Moment[] {
  const last = standpointOf(run).state;
  const { snapshots = [], iterations } = run as Partial<Result>;
  if (snapshots.length === 0) return [{ iteration: iterations ?? 0, state: last, sentence: planSummary(planIn(run)) }];
  const moments: Moment[] = [];
  for (const snapshot of snapshots) {
    const { iteration, move, change } = snapshot;
    const before = moments.at(-1);
    const state = stateWith(before?.state ?? last, planAt(last.instance, snapshot));
    if (!before) moments.push(startOf(state, iteration));
    else {
      const span =
        iteration > before.iteration + 1
          ? `Over iterations ${amount(before.iteration + 1)} to ${amount(iteration)}: `
          : "";
      const words =
        state === before.state ? "The plan stays as it is." : accountBetween(before.state, state, change).text;
      moments.push({ iteration, state, move, sentence: span + words });
    }
  }
  const end = moments.at(-1)!;
  const best = stateWith(end.state, planIn(run));
  if (best === end.state) return moments;
  return [
    ...moments,
    {
      iteration: end.iteration,
      state: best,
      sentence: `The best plan that the run found. ${planSummary(planIn(run))}`,
    },
  ];
}

function sceneOf(
  { iteration, state, move, sentence }: Moment,
  before: State | undefined,
  moves: readonly string[],
): Scene {
  const changed = before ? toursOnlyIn(state, before) : state.tours;
  const edits = changed.map((tour) => editOf(before?.tours[tour.truck.number - 1].farms ?? [], tour));
  return [moves.indexOf(move!), Number(state.score.toFixed(2)), state.feasible ? 1 : 0, sentence, edits, iteration];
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

function mapOf(instance: Instance): Pick<Reel, "sites" | "height" | "note"> {
  const { x, y, stretch, kind } = positionsOf(instance);
  const [left, top] = [Math.min(...x), Math.max(...y)];
  const [across, down] = [Math.max(...x) - left, (top - Math.min(...y)) * stretch];
  const scale = 1 / (Math.max(across / (WIDTH - 2 * MARGIN), down / (TALLEST - 2 * MARGIN)) || 1);
  const sites = instance.sites.map(({ id, node }): Reel["sites"][number] => {
    const farm = instance.farms[node - 1];
    const place = [
      (WIDTH - across * scale) / 2 + (x[node] - left) * scale,
      MARGIN + (top - y[node]) * stretch * scale,
    ].map(Math.round);
    return [id, place[0], place[1], farm?.grade.rank ?? -1, farm?.litres ?? 0];
  });
  return { sites, height: Math.round(down * scale + 2 * MARGIN), note: kind === "laid out" ? LAID_OUT : "" };
}

export function reelOf(subject: Plan | Result): Reel {
  const moments = isClimb(subject) ? momentsOfClimb(subject) : momentsOfRun(subject);
  const { instance } = moments[0].state;
  const moves = isClimb(subject)
    ? subject.moves.map(({ name }) => name)
    : [...new Set(moments.flatMap(({ move }) => move ?? []))];
  return {
    version: 1,
    title: `${titleOf(subject)}${"seed" in subject ? `, seed ${subject.seed}` : ""}, under ${rulesName(instance.rules)}`,
    ...mapOf(instance),
    grades: instance.grades.map((grade) => [grade.name, gradeColour(grade)]),
    trucks: instance.trucks.map(({ capacity, start }) => [capacity, start.node]),
    moves,
    scenes: moments.map((moment, at) => sceneOf(moment, moments[at - 1]?.state, moves)),
  };
}

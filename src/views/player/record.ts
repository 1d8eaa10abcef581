import type { Climb } from "../../climb";
import { accountOf, toursOnlyIn } from "../../climb/explain/account";
import { checkClimb, turnOf } from "../../climb/explain/turn";
import type { Tour } from "../../climb/tour";
import type { Farm, Instance } from "../../model/instance";
import { count } from "../../model/words";
import { gradeColour } from "../figure";
import { LAID_OUT, positionsOf } from "../positions";
import { planSummary, rulesName } from "../summary";
import type { Edit, Reel, Scene } from "./browser/reel";

const [WIDTH, TALLEST, MARGIN] = [1000, 900, 50];

/** The shortest stretch of a route that has to be rewritten. */
function editOf(was: readonly Farm[], { truck, farms, load, grade }: Tour): Edit {
  const common = Math.min(was.length, farms.length);
  let [head, tail] = [0, 0];
  while (head < common && was[head] === farms[head]) head++;
  while (head + tail < common && was.at(-1 - tail) === farms.at(-1 - tail)) tail++;
  const nodes = farms.slice(head, farms.length - tail).map((farm) => farm.node);
  return [truck.number - 1, head, was.length - head - tail, nodes, load, grade?.rank ?? -1];
}

function sceneOf(climb: Climb, iteration: number): Scene {
  const { state } = climb.history[iteration];
  const standing = [Number(state.score.toFixed(2)), state.feasible ? 1 : 0] as const;
  if (iteration === 0) {
    return [-1, ...standing, `The start. ${planSummary(climb.start)}`, state.tours.map((tour) => editOf([], tour))];
  }
  const { step, before, move, neighbour } = turnOf(climb, iteration);
  const sentence = neighbour
    ? accountOf(before, move, neighbour, true).text
    : `Tried ${move.name}: ${count(step.looked, "allowed neighbour")}, none acceptable.`;
  const ending =
    iteration === climb.iterations && climb.stopped === "local optimum"
      ? " Every move has failed in a row: a local optimum."
      : "";
  const edits = toursOnlyIn(state, before).map((tour) => editOf(before.tours[tour.truck.number - 1].farms, tour));
  return [climb.moves.indexOf(move), ...standing, sentence + ending, edits];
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

export function reelOf(climb: Climb): Reel {
  checkClimb(climb);
  const { instance } = climb.plan;
  return {
    version: 1,
    title: `Hill climbing on ${instance.name}, seed ${climb.seed}, under ${rulesName(instance.rules)}`,
    ...mapOf(instance),
    grades: instance.grades.map((grade) => [grade.name, gradeColour(grade)]),
    trucks: instance.trucks.map(({ capacity, start }) => [capacity, start.node]),
    moves: climb.moves.map(({ name }) => name),
    scenes: climb.trace.map((_, iteration) => sceneOf(climb, iteration)),
  };
}

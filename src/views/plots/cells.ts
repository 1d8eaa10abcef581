import { InputError, quote } from "../../helpers/errors";
import { sum } from "../../helpers/sum";
import { amount, list, litres } from "../../helpers/words";
import { evaluate, type EvaluatedRoute } from "../../model/evaluate";
import { findTruck } from "../../model/input/find";
import type { Instance } from "../../model/instance";
import { planIn, type Plan } from "../../model/plan";
import type { Result } from "../../model/runs/result";
import { axis, figure, gradeColour, INK, plotText, trimmed, type Attributes, type Figure } from "../figure";
import { cellsText } from "../speller";
import { verdictOf } from "../summary";
import { tanksAlong } from "../tanks";

export interface CellsOptions {
  /** The numbers of the trucks to draw. By default, all that drive. */
  trucks?: readonly number[];
}

/** Past these sizes, marks and labels would run into each other. */
const MOST_MARKED_STOPS = 100;
const MOST_NAMED_TRUCKS = 6;

function chosen(instance: Instance, routes: readonly EvaluatedRoute[], numbers: unknown): readonly EvaluatedRoute[] {
  if (numbers === undefined) return routes;
  if (!Array.isArray(numbers)) throw new InputError(`trucks is ${quote(numbers)}. List their numbers, such as [1, 3].`);
  const trucks = numbers.map((number) => findTruck(instance, number).number);
  return routes.filter(({ truck }) => trucks.includes(truck.number));
}

function limitLines({ grades }: Instance, end: number): Attributes[] {
  return grades.slice(0, -1).map((grade) => ({
    ...{ type: "scatter", mode: "lines", x: [0, end], y: [grade.maxCells, grade.maxCells], hoverinfo: "name" },
    name: plotText(`Limit of ${grade.name}: ${amount(grade.maxCells!)}`),
    line: { color: gradeColour(grade), width: 2, dash: "dash" },
  }));
}

/**
 * Each load's count of cells against the grades' limits, stop by stop. A farm is as wide as its litres and as high as
 * its count, so the load's count is the mean height of the farms so far.
 */
export function plotCells(subject: Plan | Result, options: CellsOptions = {}): Figure {
  const plan = planIn(subject);
  const { instance } = plan;
  if (instance.rules.grading !== "mean") {
    throw new InputError(
      `plotCells needs loads that are graded by their counts of cells, but ${instance.name} grades them by their worst ` +
        'farm. Use plotLoads, or withRules(instance, { grading: "mean" }).',
    );
  }
  const evaluation = evaluate(plan);
  const routes = chosen(instance, evaluation.routes, options.trucks);
  const milk = sum(routes, (route) => route.load) || 1;
  // A small load still needs room for its label.
  const slots = routes.map(({ load }) => Math.max(load, (0.6 * milk) / routes.length) + (0.15 * milk) / routes.length);
  const middles = slots.map((slot, at) => sum(slots.slice(0, at), (each) => each) + slot / 2);
  const loads = routes.map((route, index) =>
    tanksAlong(instance, route).map(([tank], at) => {
      const right = middles[index] - route.load / 2 + tank.litres;
      return { truck: route.truck.number, farm: route.farms[at], tank, right };
    }),
  );
  const stops = loads.flat();
  const few = stops.length <= MOST_MARKED_STOPS;
  const farms = instance.grades.map((grade) => {
    const own = stops.filter(({ farm }) => farm.grade.rank === grade.rank);
    return {
      type: "bar",
      name: plotText(`Farms of grade ${grade.name}`),
      x: own.map(({ farm, right }) => trimmed(right - farm.litres / 2)),
      y: own.map(({ farm }) => farm.cells),
      width: own.map(({ farm }) => farm.litres),
      marker: { color: gradeColour(grade), opacity: 0.65, line: { color: "white", width: few ? 0.5 : 0 } },
      hovertext: own.map(({ farm }) => plotText(`Farm ${farm.id}: ${litres(farm.litres)} at ${amount(farm.cells!)}`)),
      hoverinfo: "text",
    };
  });
  const along = <Value>(value: (stop: (typeof stops)[number]) => Value): (Value | null)[] =>
    loads.flatMap((load) => [...load.map(value), null]);
  const mean = {
    ...{ type: "scatter", mode: few ? "lines+markers" : "lines", name: "The load so far" },
    x: along(({ right }) => trimmed(right)),
    y: along(({ tank }) => trimmed(tank.cells!)),
    line: { color: INK, width: few ? 2 : 1 },
    marker: { size: 5 },
    hovertext: along(({ truck, farm, tank }) =>
      plotText(
        `Truck ${truck} after farm ${farm.id}: ${litres(tank.litres)} of ${tank.grade!.name} at ${cellsText(instance, tank)}`,
      ),
    ),
    hoverinfo: "text",
  };
  const ends = loads.map((load) => load.at(-1)!);
  const delivered = {
    ...{ type: "scatter", mode: "markers", name: "As delivered", hoverinfo: "skip" },
    x: ends.map(({ right }) => trimmed(right)),
    y: ends.map(({ tank }) => trimmed(tank.cells!)),
    marker: { size: routes.length <= 20 ? 10 : 5, color: "white", line: { color: INK, width: 2 } },
  };
  const ticktext = ends.map(({ truck, tank }) =>
    routes.length > MOST_NAMED_TRUCKS
      ? String(truck)
      : [`Truck ${truck}`, litres(tank.litres), `${tank.grade!.name} at ${cellsText(instance, tank)}`]
          .map(plotText)
          .join("<br>"),
  );
  const end = trimmed(sum(slots, (slot) => slot));
  const ticks = { tickvals: middles.map(trimmed), ticktext, tickangle: 0, showticklabels: routes.length <= 30 };
  const layout = {
    height: 440,
    barmode: "overlay",
    xaxis: axis("Each truck's farms in driving order, as wide as their litres", { showgrid: false, ...ticks }),
    yaxis: axis("Count of somatic cells", { rangemode: "tozero" }),
    legend: { traceorder: "normal" },
  };
  const data = [...farms, ...limitLines(instance, end), mean, delivered];
  const idle = options.trucks?.filter((number) => !routes.some(({ truck }) => truck.number === number)) ?? [];
  const note =
    idle.length > 0
      ? `; at home: ${list(
          idle.map((number) => `truck ${number}`),
          6,
        )}`
      : "";
  return figure("Counts of cells, stop by stop", data, layout, verdictOf(plan, evaluation) + note);
}

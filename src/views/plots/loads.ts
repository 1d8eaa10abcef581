import { evaluate, type EvaluatedRoute } from "../../model/evaluate";
import type { Instance, Truck } from "../../model/instance";
import { planIn, type Plan } from "../../model/plan";
import { excess } from "../../model/plant";
import type { Result } from "../../model/runs/result";
import {
  ALERT,
  axis,
  cycle,
  figure,
  gradeColour,
  INK,
  plotText,
  trimmed,
  type Attributes,
  type Figure,
} from "../figure";
import { cellsText } from "../speller";
import { verdictOf } from "../summary";
import { filledTanks, gradesText, type FilledTank } from "../tanks";

const PATTERNS = ["", "/", ".", "x", "-", "|"];
const MOST_NAMED_TRUCKS = 7;
const MOST_NAMED_TANKS = 40;

/** The middle and the width of a tank's bar. Compartments stand side by side. */
function placeOf({ number, compartments }: Truck, at: number): { x: number; width: number } {
  if (!compartments) return { x: number, width: 0.6 };
  const width = 0.78 / compartments.length;
  return { x: trimmed(number - 0.39 + (at + 0.5) * width), width: trimmed(width) };
}

/** A line over a single tank, and a box around each compartment. */
function outlineOf(truck: Truck): (number | null)[][] {
  const { number, capacity, compartments } = truck;
  const gap = [null, null];
  if (!compartments) return [[number - 0.4, capacity], [number + 0.4, capacity], gap];
  return compartments.flatMap((size, at) => {
    const { x, width } = placeOf(truck, at);
    const [left, right] = [trimmed(x - width / 2), trimmed(x + width / 2)];
    return [[left, 0], [left, size], [right, size], [right, 0], gap];
  });
}

function tickOf(instance: Instance, truck: Truck, route: EvaluatedRoute | undefined): string {
  if (!route) return `${truck.number}<br>at home`;
  const { tanks, plant } = route;
  const lines = [
    String(truck.number),
    truck.compartments ? gradesText(tanks) : `delivers ${gradesText(tanks)}`,
    ...(tanks[0].cells === undefined ? [] : [`count ${cellsText(instance, tanks[0])}`]),
    ...(plant ? [`to ${plant.id}`] : []),
  ];
  return lines.map(plotText).join("<br>");
}

/** The grade that each tank delivers, where its colours do not tell or the truck's label cannot. */
function gradeLabels({ trucks, rules }: Instance, tanks: readonly (FilledTank & { x: number })[]): Attributes[] {
  const needed =
    rules.grading === "mean" ? trucks.length > MOST_NAMED_TRUCKS : trucks.some((each) => each.compartments);
  if (!needed || tanks.length > MOST_NAMED_TANKS) return [];
  return [
    {
      ...{ type: "scatter", mode: "text", textposition: "top center", showlegend: false, hoverinfo: "skip" },
      x: tanks.map(({ x }) => x),
      y: tanks.map(({ capacity, litres }) => Math.max(capacity, litres)),
      text: tanks.map(({ grade }) => plotText(grade?.name ?? "")),
      cliponaxis: false,
    },
  ];
}

/** Each tank's load, split by the grade that it had at the farm, against its capacity. */
export function plotLoads(subject: Plan | Result): Figure {
  const plan = planIn(subject);
  const { instance } = plan;
  const { trucks, grades } = instance;
  const evaluation = evaluate(plan);
  const { routes } = evaluation;
  const divided = trucks.some((truck) => truck.compartments);
  const tanks = routes.flatMap((route) =>
    filledTanks(instance, route).map((tank, at) => ({ ...tank, ...placeOf(route.truck, at) })),
  );
  const milk = grades.map((grade) => ({
    type: "bar",
    name: plotText(`Milk of grade ${grade.name}`),
    x: tanks.map(({ x }) => x),
    y: tanks.map(({ milk }) => milk[grade.rank]),
    width: divided ? tanks.map(({ width }) => width) : 0.6,
    marker: {
      color: gradeColour(grade),
      pattern: { shape: cycle(PATTERNS, grade.rank), bgcolor: gradeColour(grade), fgcolor: "white", solidity: 0.15 },
    },
    ...(divided && { hovertemplate: "%{y:,} L" }),
  }));
  const outline = trucks.flatMap(outlineOf);
  const capacities = {
    type: "scatter",
    mode: "lines",
    name: "Capacity",
    x: outline.map(([x]) => x),
    y: outline.map(([, y]) => y),
    line: { color: INK, width: !divided ? 2.5 : trucks.length <= 20 ? 1.5 : 0.5 },
  };
  const overloaded = tanks.filter(({ litres, capacity }) => excess(litres, capacity) > 0);
  const warnings = {
    type: "scatter",
    mode: "markers",
    name: "Over capacity",
    x: overloaded.map(({ x }) => x),
    y: overloaded.map(({ litres }) => litres),
    marker: { color: ALERT, symbol: "x", size: 12 },
  };
  const tickvals = trucks.map((truck) => truck.number);
  const ticktext = trucks.map((truck) =>
    tickOf(
      instance,
      truck,
      routes.find((each) => each.truck === truck),
    ),
  );
  const labels = gradeLabels(instance, tanks);
  const ticks =
    trucks.length <= MOST_NAMED_TRUCKS
      ? { tickvals, ticktext }
      : labels.length > 0 && trucks.length <= 20 && { tickvals };
  const xaxis = axis("Truck", { showgrid: false, ...ticks });
  const yaxis = axis("Litres", divided ? { rangemode: "nonnegative" } : {});
  const layout = { height: 360, barmode: "stack", xaxis, yaxis, legend: { traceorder: "normal" } };
  const data = [...milk, capacities, warnings, ...labels];
  const title = divided ? "Loads against capacity, by compartment" : "Loads against capacity";
  return figure(title, data, layout, verdictOf(plan, evaluation));
}

import { evaluate, sum } from "../../model/evaluate";
import type { Plan } from "../../model/plan";
import { excess } from "../../model/plant";
import { planIn, type Result } from "../../model/result";
import { ALERT, axis, cycle, figure, gradeColour, INK, plotText, type Figure } from "../figure";
import { verdictOf } from "../summary";

const PATTERNS = ["", "/", ".", "x", "-", "|"];

/** Each truck's load, split by the grade that it had at the farm, against the truck's capacity. */
export function plotLoads(subject: Plan | Result): Figure {
  const plan = planIn(subject);
  const { trucks, grades } = plan.instance;
  const evaluation = evaluate(plan);
  const { routes } = evaluation;
  const numbers = trucks.map((truck) => truck.number);
  const milk = grades.map((grade) => ({
    type: "bar",
    name: plotText(`Milk of grade ${grade.name}`),
    x: routes.map((route) => route.truck.number),
    y: routes.map(({ farms }) => sum(farms, (farm) => (farm.grade.rank === grade.rank ? farm.litres : 0))),
    width: 0.6,
    marker: {
      color: gradeColour(grade),
      pattern: { shape: cycle(PATTERNS, grade.rank), bgcolor: gradeColour(grade), fgcolor: "white", solidity: 0.15 },
    },
  }));
  const capacities = {
    type: "scatter",
    mode: "lines",
    name: "Capacity",
    x: numbers.flatMap((number) => [number - 0.4, number + 0.4, null]),
    y: trucks.flatMap(({ capacity }) => [capacity, capacity, null]),
    line: { color: INK, width: 2.5 },
  };
  const overloaded = routes.filter((route) => excess(route.load, route.truck.capacity) > 0);
  const warnings = {
    type: "scatter",
    mode: "markers",
    name: "Over capacity",
    x: overloaded.map((route) => route.truck.number),
    y: overloaded.map((route) => route.load),
    marker: { color: ALERT, symbol: "x", size: 12 },
  };
  const ticktext = trucks.map((truck) => {
    const route = routes.find((each) => each.truck === truck);
    return `${truck.number}<br>${route ? plotText(`delivers ${route.grade.name}`) : "at home"}`;
  });
  const xaxis = axis("Truck", { showgrid: false, ...(trucks.length <= 7 && { tickvals: numbers, ticktext }) });
  const layout = { height: 360, barmode: "stack", xaxis, yaxis: axis("Litres"), legend: { traceorder: "normal" } };
  return figure("Loads against capacity", [...milk, capacities, warnings], layout, verdictOf(plan, evaluation));
}

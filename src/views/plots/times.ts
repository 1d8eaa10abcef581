import { amount } from "../../helpers/words";
import { evaluate } from "../../model/evaluate";
import { planIn, type Plan } from "../../model/plan";
import type { Result } from "../../model/runs/result";
import { arrivalsOf, overtimeOf } from "../../model/variants/times";
import { ALERT, axis, figure, INK, plotText, trimmed, type Figure } from "../figure";
import { briefly } from "../speller";
import { verdictOf } from "../summary";

/** Past this many routes, the rows are too thin for labels. */
const MOST_LABELS = 30;

/** Each truck's day: when it drives, when it loads, and when it reaches its plant, against its limit. */
export function plotTimes(subject: Plan | Result): Figure {
  const plan = planIn(subject);
  const { instance } = plan;
  const evaluation = evaluate(plan);
  const { routes } = evaluation;
  const rows = routes.map((route, row) => ({ ...route, row }));
  const labelled = routes.length <= MOST_LABELS;
  const bar = { type: "bar", orientation: "h", hoverinfo: "text" };
  const driving = {
    ...{ ...bar, name: "Driving", width: 0.56, marker: { color: "#DADADA" } },
    x: rows.map(({ time }) => trimmed(time)),
    y: rows.map(({ row }) => row),
    hovertext: rows.map(({ truck, time }) => `Truck ${truck.number} takes ${briefly(time, [truck.maxTime])}`),
  };
  const stops = rows.flatMap((route) => {
    const arrivals = arrivalsOf(instance, route);
    return route.farms.map((farm, at) => ({
      row: route.row,
      farm,
      point: route.pickups?.get(farm),
      from: arrivals[at + 1],
    }));
  });
  const longest = Math.max(0, ...routes.map(({ time, truck }) => Math.max(time, truck.maxTime ?? 0)));
  const loading = [false, true].map((atPoint) => {
    const own = stops.filter(({ point }) => Boolean(point) === atPoint);
    const marker = { color: atPoint ? "#8E6BE8" : "#555555", line: { color: "#DADADA", width: labelled ? 0.5 : 0 } };
    return {
      ...{ ...bar, name: `Loading at a ${atPoint ? "point" : "farm"}`, width: atPoint ? 0.8 : 0.56, marker },
      base: own.map(({ from }) => trimmed(from)),
      // A stop that takes no time still shows, as a hairline.
      x: own.map(({ farm }) => farm.serviceTime ?? trimmed(longest / 300)),
      y: own.map(({ row }) => row),
      hovertext: own.map(({ farm, point, from }) =>
        plotText(`Farm ${farm.id}${point ? ` at ${point.id}` : ""}: loading begins at ${briefly(from)}`),
      ),
    };
  });
  const limited = rows.filter(({ truck }) => truck.maxTime !== undefined);
  const allowed = [...new Set(limited.map(({ truck }) => truck.maxTime!))];
  const name = allowed.length === 1 ? `Limit: ${amount(allowed[0])}` : "Limit";
  const limits = {
    ...{ type: "scatter", mode: "lines", name, line: { color: INK, width: 2.5 }, hoverinfo: "x+name" },
    x: limited.flatMap(({ truck }) => [truck.maxTime, truck.maxTime, null]),
    y: limited.flatMap(({ row }) => [row - 0.5, row + 0.5, null]),
  };
  const late = rows.filter(({ truck, time }) => overtimeOf(truck, time) > 0);
  const warnings = {
    ...{ type: "scatter", mode: "markers", name: "Over its limit", hoverinfo: "x+name" },
    x: late.map(({ time }) => trimmed(time)),
    y: late.map(({ row }) => row),
    marker: { color: ALERT, symbol: "x", size: labelled ? 12 : 6 },
  };
  const ticked = rows.filter(({ row }) => row % Math.ceil(rows.length / MOST_LABELS) === 0);
  const ticktext = ticked.map(({ truck, plant, time }) =>
    plotText(
      labelled
        ? `Truck ${truck.number}${plant ? ` to ${plant.id}` : ""}: ${briefly(time, [truck.maxTime])}`
        : String(truck.number),
    ),
  );
  const ticks = { tickvals: ticked.map(({ row }) => row), ticktext, range: [Math.max(1, rows.length) - 0.4, -0.6] };
  const layout = {
    height: Math.max(300, Math.min(720, 140 + 28 * rows.length)),
    barmode: "overlay",
    xaxis: axis("Time since leaving (time units)", { range: [0, trimmed(1.04 * longest) || 1] }),
    yaxis: axis(labelled ? "" : "Truck", { showgrid: false, ...ticks }),
    legend: { traceorder: "normal" },
  };
  const data = [driving, ...loading, limits, warnings].filter(({ x }) => x.length > 0);
  const title = limited.length > 0 ? "Route times against their limits" : "Route times";
  return figure(title, data, layout, verdictOf(plan, evaluation));
}

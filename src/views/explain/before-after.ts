import { toursByFarm, toursOnlyIn } from "../../climb/changes/difference";
import type { State } from "../../climb/state";
import { arcsOnlyIn, legsOf, type Arc } from "../../explain/account";
import { movedBetween } from "../../explain/steps";
import { soleGrade } from "../../explain/variants/shares";
import { money } from "../../helpers/words";
import type { Farm } from "../../model/instance";
import { ALERT, figure, plotText, type Attributes, type Figure } from "../figure";
import { arcTraces, at, mapAxes, siteTraces, uncollectedTraces } from "../plots/map";
import { haulTraces } from "../plots/points";
import { LAID_OUT, positionsOf } from "../positions";
import { standingOf } from "../summary";
import { loadColour } from "./load-colour";

/** No grade has this colour, and labels stay legible on it. */
const ADDED = "#8E6BE8";
/** With no outline, which would run through the farm's label. */
const HALO = { size: 30, color: "rgba(255,205,0,0.55)", line: { width: 0 } };

function panel(state: State, other: State, name: string, line: Attributes, moved: readonly Farm[]): Attributes[] {
  const { instance } = state;
  const differing = arcsOnlyIn(state, other);
  const stays = ([from, to]: Arc): boolean => !differing.some(([a, b]) => a === from && b === to);
  const changed = toursOnlyIn(state, other);
  const routes = [...instance.grades, undefined].flatMap((grade) =>
    [false, true].flatMap((touched) => {
      const tours = state.tours.filter(
        (tour) => soleGrade(state, tour) === grade && changed.includes(tour) === touched,
      );
      const arcs = tours.flatMap((tour) => legsOf(instance, tour)).filter(stays);
      const look = { line: { color: loadColour(grade), width: 1.6 }, opacity: touched ? 1 : 0.3, showlegend: false };
      return arcs.length > 0 ? arcTraces(instance, arcs, look) : [];
    }),
  );
  const collected = toursByFarm(state);
  const note = (farm: Farm): string =>
    collected.has(farm) ? `, truck ${collected.get(farm)!.truck.number}` : ", not collected";
  return [
    ...haulTraces(instance, state.tours).map((trace) => ({ ...trace, name: "Hauls" })),
    ...routes,
    ...arcTraces(instance, differing, { name, line }),
    { ...at(instance, moved), mode: "markers", name: "Farms moved", marker: HALO, hoverinfo: "skip" },
    // The panels share one legend, so it cannot count the points of either.
    ...siteTraces(instance, { note, routes: state.tours, pixels: 270 }).map((trace) => ({
      ...trace,
      name: trace.name.replace(/ points \(\d+\)$/, " points"),
    })),
    ...uncollectedTraces(
      instance,
      instance.farms.filter((farm) => !collected.has(farm)),
    ).map((trace) => ({ ...trace, name: "Uncollected" })),
  ];
}

/** Two maps side by side: the arcs that go are dotted on the first, and those that come are bold on the second. */
export function plotBeforeAfter(title: string, before: State, after: State, captions = ["Before", "After"]): Figure {
  const moved = movedBetween(before, after);
  const left = panel(before, after, "Arcs removed", { color: ALERT, width: 3, dash: "dot" }, moved);
  const right = panel(after, before, "Arcs added", { color: ADDED, width: 3 }, moved).map((trace) => ({
    ...trace,
    xaxis: "x2",
    yaxis: "y2",
  }));
  const named = new Set<string>();
  const data = [...left, ...right].map((trace: Attributes) => {
    const showlegend = trace.showlegend !== false && trace.x.length > 0 && !named.has(trace.name);
    if (showlegend) named.add(trace.name);
    return { ...trace, showlegend, legendrank: trace.mode === "lines" ? 1 : 2 };
  });
  const { scaleratio } = mapAxes(before.instance).yaxis;
  const bare = {
    showticklabels: false,
    showgrid: false,
    zeroline: false,
    showline: true,
    mirror: true,
    linecolor: "#DDDDDD",
  };
  const caption = (state: State, side: number): Attributes => ({
    text: plotText(`${captions[side]}: score ${money(state.score)}${state.feasible ? "" : `, ${standingOf(state)}`}`),
    ...{ xref: "paper", yref: "paper", x: side * 0.51, y: 1, xanchor: "left", yanchor: "bottom", showarrow: false },
  });
  const laidOut = positionsOf(before.instance).kind === "laid out";
  const layout = {
    height: 430,
    margin: { l: 10, r: 10, t: laidOut ? 90 : 72, b: 40 },
    xaxis: { ...bare, domain: [0, 0.49] },
    yaxis: { ...bare, scaleanchor: "x", scaleratio },
    xaxis2: { ...bare, domain: [0.51, 1], anchor: "y2" },
    yaxis2: { ...bare, anchor: "x2", scaleanchor: "x2", scaleratio },
    annotations: [before, after].map(caption),
    legend: { orientation: "h", y: -0.02, yanchor: "top", traceorder: "normal" },
  };
  return figure(title, data, layout, laidOut ? LAID_OUT : undefined);
}

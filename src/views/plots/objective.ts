import type { Step } from "../../climb";
import { InputError, oneOf } from "../../helpers/errors";
import { money } from "../../helpers/words";
import { sameRules } from "../../model/input/rules";
import type { Result, TracePoint } from "../../model/runs/result";
import {
  ALERT,
  axis,
  cycle,
  DASHES,
  figure,
  INK,
  MUTED,
  plotText,
  translucent,
  trimmed,
  type Attributes,
  type Figure,
} from "../figure";
import { rulesName, verdictOf } from "../summary";
import { withValuePanels } from "./values";

/** Moves and methods have colours of their own, so that they are never taken for grades. */
const COLOURS = ["#332288", "#44AA99", "#882255", "#999933", "#AA4499", "#88CCEE"];
const SYMBOLS = ["triangle-right", "circle", "x", "diamond", "star", "cross"];

export function moveMarker(index: number): Attributes {
  return { color: cycle(COLOURS, index), symbol: cycle(SYMBOLS, index), size: 7 };
}

export interface ObjectiveOptions {
  /** What runs along the horizontal axis. Default: iterations for one run, seconds for several methods. */
  by?: "iteration" | "seconds";
  /** Which of the numbers that the method recorded get a panel below. Default: all. */
  values?: readonly string[];
}

type Along = (point: TracePoint) => number;

/** Shades each stretch along which the plan is infeasible. */
export function infeasibleShapes(xs: readonly number[], feasible: readonly boolean[]): Attributes[] {
  const shapes: Attributes[] = [];
  for (const [index, x] of xs.entries()) {
    if (feasible[index]) continue;
    if (index === 0 || feasible[index - 1]) {
      const look = { fillcolor: translucent(ALERT, 0.13), line: { width: 0 }, layer: "below" };
      shapes.push({
        type: "rect",
        yref: "paper",
        y0: 0,
        y1: 1,
        x0: x,
        ...look,
        name: "Infeasible",
        showlegend: shapes.length === 0,
      });
    }
    shapes.at(-1)!.x1 = xs[index + 1] ?? x;
  }
  return shapes;
}

function curve(
  points: readonly TracePoint[],
  along: Along,
  field: "score" | "profit" | "best" | "bound",
  look: Attributes,
): Attributes {
  const known = points.filter((point) => Number.isFinite(point[field]));
  // The curve is a staircase, so only its corners are needed.
  const corners = known.filter((point, at) => at === known.length - 1 || point[field] !== known[at - 1]?.[field]);
  const y = corners.map((point) => trimmed(point[field]!));
  return { type: "scatter", mode: "lines", x: corners.map(along), y, ...look, line: { shape: "hv", ...look.line } };
}

function climbCurves(steps: readonly Step[], moves: readonly string[], along: Along): Attributes[] {
  const marks = moves.map((move, index) => {
    const taken = steps.filter((step) => step.move === move && step.accepted);
    return {
      type: "scatter",
      mode: "markers",
      name: plotText(`${move} (${taken.length})`),
      x: taken.map(along),
      y: taken.map((step) => trimmed(step.score)),
      marker: moveMarker(index),
      hovertext: taken.map((step) => `${step.iteration}: ${plotText(step.change!)}<br>Score ${money(step.score)}`),
      hoverinfo: "text",
    };
  });
  const penalised = steps.some((step) => step.score < step.profit);
  return [
    ...(penalised
      ? [curve(steps, along, "profit", { name: "Profit", line: { color: MUTED, width: 1.5, dash: "dot" } })]
      : []),
    curve(steps, along, "score", { name: "Score", line: { color: INK, width: 1.5 }, hoverinfo: "skip" }),
    ...marks,
  ];
}

/** A run's first plans can be far worse than the rest, and would flatten all that follows. */
function focus(traces: readonly (readonly TracePoint[])[]): Attributes {
  const bests = traces.map((trace) => trace.flatMap((point) => point.best ?? [])).filter((values) => values.length > 0);
  if (bests.length === 0) return {};
  const bounds = traces.flatMap((trace) => trace.flatMap(({ bound }) => (Number.isFinite(bound) ? [bound!] : [])));
  const scores =
    traces.length === 1
      ? traces[0]
          .map((point) => point.score)
          .filter(Number.isFinite)
          .sort((a, b) => a - b)
      : [];
  const lows = [
    ...bests.map((values) => values[Math.floor(values.length / 10)]),
    scores[Math.floor(scores.length / 8)] ?? Infinity,
  ];
  const [low, high] = [Math.min(...lows), Math.max(...bests.map((values) => values.at(-1)!), ...bounds)];
  return high > low ? { range: [low - 0.3 * (high - low), high + 0.1 * (high - low)] } : {};
}

function plotRun(run: Result, along: Along, xaxis: Attributes): Figure {
  const { trace, plan } = run;
  const title = `${run.method} on ${plan.instance.name}, seed ${run.seed}: profit ${money(run.profit)}`;
  if (trace.length > 0 && trace.every((point) => "move" in point)) {
    const steps = trace as readonly Step[];
    const moves = [...new Set(["relocate", "2-opt", "remove", "swap", ...steps.slice(1).map((step) => step.move)])];
    const shapes = infeasibleShapes(
      steps.map(along),
      steps.map((step) => step.feasible),
    );
    const layout = { xaxis, yaxis: axis("Score (money units)"), shapes };
    return figure(title, climbCurves(steps, moves, along), layout, verdictOf(plan, run));
  }
  const infeasible = trace.filter((point) => !point.feasible);
  const data = [
    curve(trace, along, "score", { name: "Current score", line: { color: MUTED, width: 1, shape: "linear" } }),
    curve(infeasible, along, "score", {
      name: "Infeasible",
      mode: "markers",
      marker: { color: ALERT, symbol: "x", size: 4 },
    }),
    curve(trace, along, "best", { name: "Best feasible profit", line: { color: COLOURS[0], width: 2.5 } }),
    curve(trace, along, "bound", { name: "Upper bound", line: { color: COLOURS[2], width: 2, dash: "dash" } }),
  ].filter(({ x }) => x.length > 0);
  return figure(title, data, { xaxis, yaxis: axis("Score (money units)", focus([trace])) }, verdictOf(plan, run));
}

/** The objective over a run, a climb's marked by move; or the best profits of several runs side by side. */
export function plotObjective(runs: Result | readonly Result[], options: ObjectiveOptions = {}): Figure {
  const all = [runs].flat();
  if (all.length === 0) throw new InputError("plotObjective was given an empty list. Give it at least one run.");
  const { instance } = all[0].plan;
  if (!all.every(({ plan }) => sameRules(plan.instance.rules, instance.rules))) {
    throw new InputError(
      "These runs follow different rules, so their profits cannot be compared. Plot each by itself.",
    );
  }
  const oneMethod = all.every((run) => run.method === all[0].method);
  const by = oneOf("by", options.by ?? (oneMethod ? "iteration" : "seconds"), ["iteration", "seconds"]);
  const along: Along = (point) => trimmed(point[by]);
  const xaxis = axis(by === "seconds" ? "Time (s)" : "Iteration");
  const lines = all.map(({ trace, method, seed }, index) => {
    const line = { color: cycle(COLOURS, index), dash: cycle(DASHES, index), width: 2 };
    return { trace, name: plotText(`${method}, seed ${seed}`), line };
  });
  if (all.length === 1) return withValuePanels(plotRun(all[0], along, xaxis), lines, along, options.values);
  const data = lines.map(({ trace, ...look }) => curve(trace, along, "best", look));
  const yaxis = axis("Best feasible profit (money units)", focus(all.map((run) => run.trace)));
  const race = figure(`Runs on ${instance.name}`, data, { xaxis, yaxis }, `Under ${rulesName(instance.rules)}`);
  return withValuePanels(race, lines, along, options.values);
}

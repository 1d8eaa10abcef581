import { InputError, oneOf, quote } from "../../helpers/errors";
import { count } from "../../helpers/words";
import { gapAt, momentWithin, samplesOf, type Clock } from "../../study/analysis";
import type { Experiment, ExperimentInstance } from "../../study/experiment";
import { largest, quantile } from "../../study/statistics";
import type { ExperimentRun } from "../../study/trial";
import { axis, figure, plotText, translucent, trimmed, type Attributes, type Figure } from "../figure";
import { drawnGap, gapAxis, LEGEND, lineOf, referenceName, scopeOf } from "./style";

const MOMENTS = 80;
const MOST_STEPS = 300;
/** A logarithmic axis has no zero, so whatever happens sooner is drawn here. */
const EARLIEST = { seconds: 1e-4, iterations: 1 };

export interface CurveOptions {
  /** Default "seconds". An iteration is a different amount of work in each method. */
  axis?: Clock;
}

export interface TargetOptions extends CurveOptions {
  /** The target, in percent below the reference. Default 0. */
  gap?: number;
}

interface Curves {
  readonly clock: Clock;
  readonly first: number;
  readonly last: number;
  readonly methods: { method: string; runs: [ExperimentRun, ExperimentInstance][] }[];
  readonly scope: string;
}

function curvesOf(experiment: Experiment, options: CurveOptions): Curves {
  const samples = samplesOf(experiment);
  const clock = oneOf("axis", options.axis ?? "seconds", ["seconds", "iterations"]);
  const uncounted = new Set(experiment.runs.flatMap((run) => (Number.isNaN(run[clock]) ? run.method : [])));
  const counted = experiment.runs.filter((run) => !uncounted.has(run.method));
  const starts = counted.flatMap((run) => run.progress[clock].slice(0, 1));
  const first = Math.max(EARLIEST[clock], quantile(starts, 0) || 0);
  const last = Math.max(first, largest(counted.map((run) => run[clock])) || 0);
  const methods = experiment.methods
    .filter((method) => !uncounted.has(method))
    .map((method) => ({
      method,
      runs: samples
        .filter((sample) => sample.method === method)
        .flatMap(({ runs, instance }) => runs.map((run): [ExperimentRun, ExperimentInstance] => [run, instance])),
    }));
  const hidden = uncounted.size > 0 ? ` Not shown, for lack of iterations: ${[...uncounted].join(", ")}.` : "";
  return { clock, first, last, methods, scope: scopeOf(experiment) + hidden };
}

function clockAxis({ clock, first, last }: Curves): Attributes {
  const title = clock === "seconds" ? "Time (s, logarithmic)" : "Iterations (logarithmic)";
  return axis(title, {
    type: "log",
    ...(last / first > 100 ? { dtick: 1 } : { dtick: "D2", minorloglabels: "complete" }),
  });
}

interface Point {
  readonly x: number;
  readonly y: number;
}

function curve(method: string, points: readonly Point[], look: Attributes): Attributes {
  const [name, x, y] = [plotText(method), points.map((point) => point.x), points.map((point) => point.y)];
  return { type: "scatter", mode: "lines", name, legendgroup: name, x, y, ...look };
}

/** Each method's median gap so far, in a band from the first to the third quartile of its runs. */
export function plotConvergence(experiment: Experiment, options: CurveOptions = {}): Figure {
  const curves = curvesOf(experiment, options);
  const { clock, first, last } = curves;
  const moments = Array.from({ length: MOMENTS }, (_, at) => first * (last / first) ** (at / MOMENTS)).concat(last);
  // Where half of a method's runs fail it has no median, so the others are drawn, and the legend says so.
  const drawn = curves.methods.map(({ method, runs }) => {
    const feasible = runs.filter(([run]) => run.feasible);
    if (2 * feasible.length > runs.length) return { runs, name: method };
    const which =
      feasible.length > 0 ? `its ${count(feasible.length, "feasible run")} of ${runs.length}` : "no feasible run";
    return { runs: feasible, name: `${method} (${which})` };
  });
  const quartiles = drawn.map(({ runs }) => {
    const gaps = moments.map((moment) => runs.map(([run, instance]) => gapAt(run, instance, clock, moment)));
    return [0.25, 0.5, 0.75].map((share) => gaps.map((atMoment) => drawnGap(quantile(atMoment, share), true)));
  });
  // A run with no feasible plan yet has an infinite gap. A band that holds such runs reaches the top.
  const top = 1.5 * Math.max(1, ...quartiles.flat(2).filter(Number.isFinite));
  const pointsOf = (gaps: readonly number[]): Point[] =>
    gaps.flatMap((y, at) => (Number.isFinite(y) ? [{ x: trimmed(moments[at]), y }] : []));
  const traces = curves.methods.map(({ method }, index) => {
    const [low, median, high] = quartiles[index];
    const roof = high.map((gap, at) => (Number.isFinite(low[at]) ? Math.min(gap, top) : NaN));
    const line = lineOf(experiment, method);
    const fill = { fill: "toself", fillcolor: translucent(line.color, 0.15), line: { width: 0 }, hoverinfo: "skip" };
    const [{ name }, points] = [drawn[index], pointsOf(median)];
    return {
      band: curve(name, [...pointsOf(low), ...pointsOf(roof).reverse()], { ...fill, showlegend: false }),
      // Plotly leaves a trace with no points out of the legend.
      median: curve(name, points, {
        line,
        ...(points.length === 0 && { x: [null], y: [null] }),
        ...(points.length === 1 && { mode: "lines+markers" }),
      }),
    };
  });
  const yaxis = gapAxis(experiment, true);
  yaxis.autorangeoptions = { maxallowed: Math.log10(top) };
  const data = [...traces.map(({ band }) => band), ...traces.map(({ median }) => median)];
  const layout = { xaxis: clockAxis(curves), yaxis, showlegend: true, legend: LEGEND };
  return figure("How the gap closes", data, layout, `Median and middle half of ${curves.scope}`);
}

/** The share of each method's runs, infeasible ones included, that have reached a target by each moment. */
export function plotTimeToTarget(experiment: Experiment, options: TargetOptions = {}): Figure {
  const curves = curvesOf(experiment, options);
  const { clock, first, last } = curves;
  const { gap = 0 } = options;
  if (!(Number.isFinite(gap) && gap >= 0))
    throw new InputError(`gap is ${quote(gap)}. Give a percentage of 0 or more.`);
  const data = curves.methods.map(({ method, runs }) => {
    const reached = runs
      .map(([run, instance]) => Math.max(first, momentWithin(run, instance, clock, gap)))
      .filter(Number.isFinite)
      .sort((a, b) => a - b);
    const stride = Math.ceil(reached.length / MOST_STEPS);
    const step = (moment: number, done: number): Point => ({
      x: trimmed(moment),
      y: trimmed((100 * done) / (runs.length || 1)),
    });
    const rises = reached.map((moment, index) => step(moment, index + 1)).filter((_, index) => index % stride === 0);
    const line = { ...lineOf(experiment, method), shape: "hv" };
    return curve(method, [step(first, 0), ...rises, step(last, reached.length)], { line });
  });
  const target = `${gap > 0 ? `within ${gap}% of` : "at"} ${referenceName(experiment)}`;
  const yaxis = axis(`Runs ${target} (%)`, { range: [-2, 102] });
  const layout = { xaxis: clockAxis(curves), yaxis, showlegend: true, legend: LEGEND };
  return figure("Time to target", data, layout, curves.scope);
}

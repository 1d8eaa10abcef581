import { InputError, oneOf } from "../../helpers/errors";
import { list } from "../../helpers/words";
import { overallGap, samplesOf, type Sample } from "../../study/analysis";
import { selectRuns, type Experiment } from "../../study/experiment";
import type { MethodParameters } from "../../study/manifest";
import { namesIn, parametersIn } from "../../study/rows";
import { mean, percent } from "../../study/statistics";
import { axis, figure, INK, plotText, trimmed, type Attributes, type Figure } from "../figure";
import { speller } from "../speller";
import { referenceName, scopeOf } from "./style";
import { meanRecorded } from "./summary";

export interface GridOptions {
  /** Two parameters. By default, the first two that vary. */
  x?: string;
  y?: string;
  /** "gap" (the default), "profit", "feasible", "seconds", "iterations", or a number that the method recorded. */
  value?: string;
  /** The name of the grid, if the experiment has several. */
  method?: string;
}

/** Light to dark, so that it survives printing in grey. */
const SHADES = [
  [0, "#F4F9FC"],
  [1, "#0B5C94"],
];

interface Measure {
  readonly title: string;
  of(samples: readonly Sample[]): number;
}

function measuresOf(experiment: Experiment): Record<string, Measure> {
  const runsOf = (samples: readonly Sample[]): Sample["runs"] => samples.flatMap(({ runs }) => runs);
  const ended = (samples: readonly Sample[]): Sample["runs"] => runsOf(samples).filter((run) => !run.error);
  const recorded = namesIn(experiment.runs).map((name): [string, Measure] => [
    name,
    { title: `Mean of ${name}`, of: (samples) => meanRecorded(runsOf(samples), name) },
  ]);
  return {
    gap: { title: `Mean gap to ${referenceName(experiment)} (%)`, of: (samples) => overallGap(samples).gap },
    profit: {
      title: "Mean profit",
      of: (samples) => mean(runsOf(samples).flatMap((run) => (run.feasible ? run.profit : []))),
    },
    feasible: { title: "Feasible runs (%)", of: (samples) => percent(runsOf(samples), (run) => run.feasible) },
    seconds: { title: "Mean time (s)", of: (samples) => mean(ended(samples).map((run) => run.seconds)) },
    iterations: { title: "Mean iterations", of: (samples) => mean(ended(samples).map((run) => run.iterations)) },
    ...Object.fromEntries(recorded),
  };
}

function gridIn(experiment: Experiment, method?: string): { name: string; points: MethodParameters[] } {
  const settings = [...parametersIn(experiment).values()];
  const names = [...new Set(settings.flatMap(({ grid }) => grid ?? []))];
  if (names.length === 0) {
    throw new InputError(
      "This experiment has no grid. Give a method one: { method, grid: { alpha: [1, 2], rho: [0.1, 0.5] } }.",
    );
  }
  const name = oneOf("The option method", method ?? (names.length === 1 ? names[0] : undefined), names);
  return { name, points: settings.filter(({ grid }) => grid === name) };
}

/** A heat map of a grid: how its method did for each two values of two parameters. */
export function plotGrid(experiment: Experiment, options: GridOptions = {}): Figure {
  const { name, points } = gridIn(experiment, options.method);
  const valuesOf = (parameter: string): unknown[] => [...new Set(points.map(({ values }) => values[parameter]))];
  const varied = namesIn(points).filter((parameter) => valuesOf(parameter).length > 1);
  const choices = [...new Set([...varied, ...namesIn(points)])];
  if (choices.length < 2) throw new InputError(`The grid of ${name} has only one parameter. Draw it with plotGaps.`);
  const x = oneOf("x", options.x ?? choices.find((each) => each !== options.y), choices);
  const others = choices.filter((each) => each !== x);
  const y = oneOf("y", options.y ?? others[0], others);
  const ofGrid = selectRuns(experiment, { methods: points.map(({ method }) => method) });
  const [samples, measures] = [samplesOf(ofGrid), measuresOf(ofGrid)];
  const measure = measures[oneOf("value", options.value ?? "gap", Object.keys(measures))];

  const cells = valuesOf(y).map((up) =>
    valuesOf(x).map((across) => {
      const here = points.filter(({ values }) => values[x] === across && values[y] === up).map(({ method }) => method);
      return samples.filter(({ method }) => here.includes(method));
    }),
  );
  const z = cells.map((row) => row.map(measure.of));
  const ticks = (parameter: string): Attributes => ({
    tickvals: valuesOf(parameter).map((_, at) => at),
    ticktext: valuesOf(parameter).map((value) => plotText(String(value))),
    ...{ showgrid: false, showline: false },
  });
  const heatmap = {
    ...{ type: "heatmap", colorscale: SHADES, xgap: 2, ygap: 2, hoverinfo: "z" },
    z: z.map((row) => row.map((value) => (Number.isFinite(value) ? trimmed(value) : null))),
    colorbar: {
      title: { text: plotText(measure.title), side: "right" },
      ticksuffix: "  ",
      thickness: 14,
      outlinewidth: 0,
    },
  };
  const layout = { xaxis: axis(x, ticks(x)), yaxis: axis(y, ticks(y)), annotations: labelsOf(cells, z) };
  const pooled = varied.filter((each) => each !== x && each !== y);
  const subtitle = scopeOf(ofGrid) + (pooled.length > 0 ? ` Averaged over ${list(pooled)}.` : "");
  return figure(`The grid of ${name}`, [heatmap], layout, subtitle);
}

/** Each cell's value. A mean of the feasible runs alone would flatter a setting that often fails, so that is said. */
function labelsOf(cells: readonly (readonly Sample[][])[], z: readonly (readonly number[])[]): Attributes[] {
  const known = z.flat().filter(Number.isFinite);
  const [spell, middle] = [speller("", known), (Math.min(...known) + Math.max(...known)) / 2];
  return cells.flatMap((row, y) =>
    row.map((samples, x) => {
      const [runs, feasible] = [samples.flatMap((each) => each.runs), samples.flatMap((each) => each.feasible)];
      const failures = feasible.length < runs.length ? `${feasible.length} of ${runs.length} feasible` : "";
      const text = [plotText(spell(z[y][x])), failures].filter(Boolean).join("<br>");
      return { x, y, text, showarrow: false, font: { color: z[y][x] > middle ? "white" : INK } };
    }),
  );
}

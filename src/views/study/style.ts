import { count } from "../../helpers/words";
import { commonRules, type Experiment } from "../../study/experiment";
import { axis, cycle, DASHES, PALETTE, trimmed, type Attributes } from "../figure";

/** Under the plot, where long names have room. */
export const LEGEND = { orientation: "h", x: 0, yref: "container", y: 0, yanchor: "bottom", traceorder: "normal" };

/** A method keeps its colour and its dashes in every figure, whichever others are selected. */
export function lineOf({ manifest }: Experiment, method: string): { color: string; dash: string } {
  const index = manifest.methods.findIndex(({ name }) => name === method);
  return { color: cycle(PALETTE, index), dash: cycle(DASHES, index) };
}

/** "the optimum", unless some gap is measured from less. */
export function referenceName({ instances }: Experiment): string {
  const kinds = new Set(instances.flatMap(({ reference }) => reference?.kind ?? []));
  if (kinds.has("best found") || kinds.size === 0) return "the best found";
  if (kinds.has("paper")) return "the paper's profit";
  return kinds.has("best known") ? "the best known" : "the optimum";
}

/** A logarithmic axis has no zero, so smaller gaps are drawn at this one. */
const SMALLEST_GAP = 0.001;
const GAP_TICKS = [SMALLEST_GAP, 0.01, 0.1, 1, 10, 100, 1000];

export function drawnGap(gap: number, logarithmic: boolean): number {
  return trimmed(logarithmic ? Math.max(gap, SMALLEST_GAP) : gap);
}

export function gapAxis(experiment: Experiment, logarithmic: boolean): Attributes {
  const title = `Gap to ${referenceName(experiment)}`;
  if (!logarithmic) return axis(`${title} (%)`, { autorangeoptions: { include: [0] } });
  return axis(`${title} (%, logarithmic)`, {
    type: "log",
    // Not autorangeoptions.include, with which Plotly cuts the top off a logarithmic axis.
    range: [Math.log10(0.7 * SMALLEST_GAP), null],
    autorange: "max",
    tickvals: GAP_TICKS,
    ticktext: GAP_TICKS.map((gap) => (gap === SMALLEST_GAP ? `≤ ${gap}` : String(gap))),
  });
}

export function scopeOf(experiment: Experiment): string {
  const { instances, runs } = experiment;
  const where = instances.length === 1 ? instances[0].name : count(instances.length, "instance");
  return `${count(runs.length, "run")} on ${where}. Rules: ${commonRules(experiment)}.${unfinishedNote(experiment)}`;
}

export function unfinishedNote({ missing }: Experiment): string {
  return missing > 0 ? ` UNFINISHED: ${count(missing, "run")} to do.` : "";
}

export const INSTANCE_AXIS: Attributes = { type: "category", showgrid: false };

import { count } from "../../model/words";
import { commonRules, type Experiment } from "../../study/experiment";
import { cycle, DASHES, PALETTE, type Attributes } from "../figure";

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
  return kinds.has("best known") ? "the best known" : "the optimum";
}

export function scopeOf(experiment: Experiment): string {
  const { instances, runs } = experiment;
  const where = instances.length === 1 ? instances[0].name : count(instances.length, "instance");
  return `${count(runs.length, "run")} on ${where}. Rules: ${commonRules(experiment)}.`;
}

export const INSTANCE_AXIS: Attributes = { type: "category", showgrid: false };

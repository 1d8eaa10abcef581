import { knownAbout } from "../../catalogue/optima";
import { amount, count } from "../../helpers/words";
import { samplesOf } from "../../study/analysis";
import { commonRules, gapOf, type Experiment } from "../../study/experiment";
import { axis, figure, INK, plotText, translucent, type Attributes, type Figure } from "../figure";
import { drawnGap, gapAxis, INSTANCE_AXIS, LEGEND, lineOf, scopeOf } from "./style";

export interface GapOptions {
  /** A logarithmic axis, which shows small and large gaps together. Default false. */
  log?: boolean;
}

/** Box plots of how far the feasible runs end below the reference: by instance, or by method if there is only one. */
export function plotGaps(experiment: Experiment, { log = false }: GapOptions = {}): Figure {
  const samples = samplesOf(experiment);
  const { instances, methods, runs } = experiment;
  const alone = instances.length === 1;
  const boxes = methods.map((method): Attributes => {
    const own = samples.filter((sample) => sample.method === method);
    const { color } = lineOf(experiment, method);
    return {
      type: "box",
      name: plotText(method),
      x: own.flatMap(({ instance, gaps }) => gaps.map(() => plotText(alone ? method : instance.name))),
      y: own.flatMap(({ gaps }) => gaps.map((gap) => drawnGap(gap, log))),
      line: { color, width: 1.5 },
      fillcolor: translucent(color, 0.3),
      marker: { color, size: 4 },
      showlegend: !alone,
    };
  });
  const unfit = runs.filter((run) => !run.feasible).length;
  const hidden =
    unfit > 0 ? ` Not shown: ${amount(unfit)} of ${count(runs.length, "run")}, with no feasible plan.` : "";
  const categoryarray = (alone ? methods : instances.map(({ name }) => name)).map(plotText);
  const layout = {
    boxmode: alone || methods.length === 1 ? "overlay" : "group",
    xaxis: axis(alone ? "Method" : "Instance", { ...INSTANCE_AXIS, categoryarray }),
    yaxis: gapAxis(experiment, log),
    ...(!alone && { legend: LEGEND }),
  };
  const marks = alone ? [] : printedInReport(experiment, log);
  return figure("Where the runs end", [...boxes, ...marks], layout, scopeOf(experiment) + hidden);
}

function printedInReport(experiment: Experiment, log: boolean): Attributes[] {
  const points = experiment.instances.flatMap((instance) => {
    const profit = knownAbout(instance.checksum)?.printed;
    return profit ? [{ name: plotText(instance.name), gap: gapOf({ feasible: true, profit }, instance) }] : [];
  });
  if (points.length === 0 || commonRules(experiment) !== "report") return [];
  const [x, y] = [points.map(({ name }) => name), points.map(({ gap }) => drawnGap(gap, log))];
  const marker = { symbol: "diamond", size: 8, color: INK };
  return [{ type: "scatter", mode: "markers", name: "the best run that the report prints", x, y, marker }];
}

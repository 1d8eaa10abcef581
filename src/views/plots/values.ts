// The numbers that a method recorded, each in a panel under its objective.
import { InputError, oneOf } from "../../helpers/errors";
import type { TracePoint } from "../../model/runs/result";
import { namesIn } from "../../study/rows";
import { axis, trimmed, type Attributes, type Figure } from "../figure";

const PIXELS = { objective: 260, panel: 110, between: 20, frame: 130 };

export interface Recorder {
  readonly trace: readonly TracePoint[];
  readonly name: string;
  readonly line: Attributes;
}

export function withValuePanels(
  { data, layout }: Figure,
  runs: readonly Recorder[],
  along: (point: TracePoint) => number,
  wanted?: readonly string[],
): Figure {
  const recorded = namesIn(runs.flatMap(({ trace }) => trace));
  if (recorded.length === 0 && wanted?.length) {
    throw new InputError("These runs recorded no values. Let the method call record({ name: value }).");
  }
  const names = wanted ? [wanted].flat().map((name) => oneOf("A recorded value", name, recorded)) : recorded;
  if (names.length === 0) return { data, layout };
  const stride = PIXELS.panel + PIXELS.between;
  const height = PIXELS.objective + stride * names.length;
  const curves = names.flatMap((value, panel) =>
    runs.map(({ trace, name, line }) => {
      const known = trace.filter(({ values }) => Number.isFinite(values?.[value]));
      const [x, y] = [known.map(along), known.map(({ values }) => trimmed(values![value]))];
      const mode = known.length > 1 ? "lines" : "markers";
      return { type: "scatter", mode, x, y, yaxis: `y${panel + 2}`, name, line, showlegend: false };
    }),
  );
  const axes = names.map((value, panel) => {
    const bottom = stride * (names.length - 1 - panel);
    return [
      `yaxis${panel + 2}`,
      axis(value, { domain: [bottom / height, (bottom + PIXELS.panel) / height], nticks: 5 }),
    ];
  });
  return {
    data: [...data, ...curves],
    layout: {
      ...layout,
      height: height + PIXELS.frame,
      xaxis: { ...layout.xaxis, anchor: `y${names.length + 1}` },
      yaxis: { ...layout.yaxis, domain: [1 - PIXELS.objective / height, 1] },
      ...Object.fromEntries(axes),
    },
  };
}

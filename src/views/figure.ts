import type { Grade } from "../model/instance";
import { isSeries } from "./series";

/** Attributes of a Plotly trace or layout. They are loosely typed so that a cell can change any of them. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Attributes = Record<string, any>;

/** A Plotly figure as plain data. */
export interface Figure {
  data: Attributes[];
  layout: Attributes;
}

/** Okabe and Ito's colours, which colour-blind readers can tell apart. */
export const PALETTE = ["#009E73", "#E69F00", "#0072B2", "#CC79A7", "#56B4E9", "#7A5C00", "#555555"] as const;
export const SYMBOLS = ["circle", "square", "diamond", "triangle-up", "pentagon", "hexagon", "triangle-down"] as const;
export const DASHES = ["solid", "dash", "dot", "dashdot", "longdash"] as const;
/** Whatever is wrong: overloads, shortfalls, uncollected farms. */
export const ALERT = "#C8321E";
export const INK = "#222222";
export const MUTED = "#9A9A9A";

export function cycle<Item>(items: readonly Item[], index: number): Item {
  return items[index % items.length];
}

export function gradeColour(grade: Grade): string {
  return cycle(PALETTE, grade.rank);
}

export function translucent(colour: string, opacity: number): string {
  return `rgba(${[1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16))},${opacity})`;
}

/** Plotly reads tags and entities in every label, so users' text must pass through here. */
export function plotText(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

/** Shortens a number for a figure's data, where more digits would only swell the notebook. */
export function trimmed(value: number): number {
  return Number(value.toPrecision(8));
}

/** An axis with its title, which is plain text. */
export function axis(title: string, more: Attributes = {}): Attributes {
  const look = { gridcolor: "#ECECEC", linecolor: MUTED, showline: true, zeroline: false, automargin: true };
  return {
    title: { text: plotText(title), standoff: 8 },
    ...look,
    exponentformat: "none",
    separatethousands: true,
    ...more,
  };
}

/** A figure in the house style. The title and the subtitle are plain text. */
export function figure(title: string, data: Attributes[], layout: Attributes = {}, subtitle?: string): Figure {
  const under = subtitle ? { subtitle: { text: plotText(subtitle), font: { size: 12, color: "#555555" } } } : {};
  return {
    data,
    layout: {
      title: { text: plotText(title), font: { size: 15 }, x: 0.01, xanchor: "left", ...under },
      width: 760,
      height: 420,
      margin: { l: 64, r: 20, t: subtitle ? 72 : 52, b: 52 },
      font: { family: "Arial, Helvetica, 'DejaVu Sans', sans-serif", size: 12, color: INK },
      paper_bgcolor: "white",
      plot_bgcolor: "white",
      colorway: [...PALETTE],
      hovermode: "closest",
      ...layout,
    },
  };
}

const TRACE_FIELDS = ["x", "y", "z", "r", "values", "labels"];

/** Without a layout, only traces that hold something to draw tell a figure from any other `{ data }`. */
export function isFigure(value: unknown): value is Figure {
  const { data, layout } = (value ?? {}) as Partial<Figure>;
  if (!Array.isArray(data)) return false;
  const isTrace = (trace: Attributes): boolean =>
    TRACE_FIELDS.some((field) => typeof trace?.[field] === "object") ||
    (typeof trace?.type === "string" && Object.keys(value as object).length === 1);
  return typeof layout === "object" || (data.length > 0 && data.every(isTrace));
}

/** A figure as plain JSON that Plotly draws as it was meant, in the house style where it has none of its own. */
export function completed({ data, layout }: Figure): Figure {
  function plain(this: Attributes, key: string, value: unknown): unknown {
    // Plotly ignores a title that is a string, though most examples on the web have one.
    if (key === "title" && typeof value === "string") return { text: value };
    if (isSeries(this[key])) return this[key].values;
    return ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
  }
  const given: Figure = JSON.parse(JSON.stringify({ data, layout: layout ?? {} }, plain));
  const { title, width, height, paper_bgcolor, plot_bgcolor, ...house } = figure("", []).layout;
  const [xaxis, yaxis] = [axis(""), axis("")].map((look) => ({ ...look, separatethousands: false }));
  // A template gives way to each single attribute of the figure's own.
  const template = { layout: { ...house, title, xaxis, yaxis, paper_bgcolor, plot_bgcolor } };
  return { data: given.data, layout: { width, height, ...(!given.layout.colorway && { template }), ...given.layout } };
}

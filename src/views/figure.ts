import type { Grade } from "../model/instance";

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

export function isFigure(value: unknown): value is Figure {
  const candidate = value as Partial<Figure> | undefined;
  return Array.isArray(candidate?.data) && typeof candidate.layout === "object";
}

import { InputError, quote } from "../helpers/errors";
import { latexTable } from "../views/export/latex";
import { latexText } from "../views/export/latex-text";
import { isFigure, type Figure } from "../views/figure";
import { isFrame, type DataFrame } from "../views/frame";
import { escapeHtml, NO_MATHS, type ShownTable } from "../views/html";
import { isSeries } from "../views/series";
import { shownLanguage } from "./front-matter";
import type { Output } from "./outputs";

/** A table or a figure that `show` displays with a number and a caption. */
export interface Captioned {
  readonly caption: string;
  readonly label?: string;
  readonly subject: DataFrame | Figure;
}

export type CaptionKind = "Table" | "Figure";

/** Kept in the metadata of a caption's output, so that a page can join it to its subject and count again. */
export interface CaptionNote {
  readonly kind: CaptionKind;
  readonly text: string;
  readonly label?: string;
}

type Words = Omit<CaptionNote, "kind">;

/** Gives a table or a figure a number and a caption. With the label "fig-gaps", a write-up's prose can say `@fig-gaps`. */
export function caption(subject: DataFrame | Figure, text: string, label?: string): Captioned {
  if (!isFrame(subject) && !isSeries(subject) && !isFigure(subject)) {
    throw new InputError(`caption was given ${quote(subject)}. Give a table or a figure first, and then the text.`);
  }
  if (typeof text !== "string") throw new InputError(`The caption is ${quote(text)}. Give some text.`);
  if (label === undefined) return { caption: text, subject };
  const prefix = isFigure(subject) ? "fig" : "tbl";
  if (typeof label === "string" && new RegExp(`^${prefix}[-:][\\p{L}\\d_]+([-:.][\\p{L}\\d_]+)*$`, "u").test(label))
    return { caption: text, label, subject };
  throw new InputError(
    `The label is ${quote(label)}. Give one like "${prefix}-gaps": "${prefix}-", and then letters, digits and hyphens.`,
  );
}

/** The cell that holds each number. A cell that is run again gives its numbers back, and so gets the same ones. */
const holders: Record<CaptionKind, (string | undefined)[]> = { Table: [], Figure: [] };
let cell = "";
let free: Record<CaptionKind, number[]> = { Table: [], Figure: [] };

export function forgetCaptions(cellId: string): void {
  const held = (kind: CaptionKind): number[] => holders[kind].flatMap((each, at) => (each === cellId ? at + 1 : []));
  [cell, free] = [cellId, { Table: held("Table"), Figure: held("Figure") }];
}

/** In LaTeX, a caption and its subject share a box, which no page break can split. */
const BOX = { open: "\\par\\medskip\\noindent\\begin{minipage}{\\linewidth}", close: "\\end{minipage}\\par\\medskip" };

/** Takes back the blank lines that Jupyter's template leaves under a figure. */
const UNDER_FIGURE = "\\par\\vspace{-2\\baselineskip}";

function captionOutput(note: CaptionNote, inLatex: (caption: string) => string): Output {
  const { kind, text } = note;
  const number = free[kind].shift() ?? holders[kind].push(cell);
  const heading = `${shownLanguage().text(kind)} ${number}.`;
  return {
    text: `${heading} ${text}`,
    metadata: { milkrun: { caption: note } },
    rich: () => ({
      "text/html": `<p class="${NO_MATHS}" style="max-width:52em"><b>${heading}</b> ${escapeHtml(text)}</p>`,
      "text/latex": inLatex(`\\centering\\textbf{${heading}} ${latexText(text)}\\par`),
    }),
  };
}

export function captionedFigure(figure: Output, words: Words): Output[] {
  const opening: Output = {
    text: "",
    rich: () => ({ "text/html": "<span></span>", "text/latex": BOX.open }),
    unseen: true,
  };
  return [
    opening,
    figure,
    captionOutput({ kind: "Figure", ...words }, (caption) => UNDER_FIGURE + caption + BOX.close),
  ];
}

export function captionedTable(
  table: Output,
  { rows: [headings, ...rows], numeric }: ShownTable,
  words: Words,
): Output[] {
  const columns = headings.map((heading, at) => ({ heading, numeric: numeric[at], cells: rows.map((row) => row[at]) }));
  // A long table comes in pieces. Only the first shares the caption's box, so that the others can go on over the page.
  const latex = (): string => `${latexTable(columns)}\\par`.replace(/\\par(\\medskip|$)/, () => BOX.close);
  return [
    captionOutput({ kind: "Table", ...words }, (caption) => `${BOX.open}${caption}\\smallskip`),
    { ...table, rich: () => ({ ...table.rich!(), "text/latex": latex() }) },
  ];
}

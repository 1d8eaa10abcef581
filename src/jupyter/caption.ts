import { InputError, quote } from "../helpers/errors";
import { latexText } from "../views/export/latex-text";
import { isFigure, type Figure } from "../views/figure";
import { isFrame, type DataFrame } from "../views/frame";
import { escapeHtml, NO_MATHS } from "../views/html";
import { isSeries } from "../views/series";
import type { Output } from "./outputs";

/** A table or a figure that `show` displays with a number and a caption. */
export interface Captioned {
  readonly caption: string;
  readonly subject: DataFrame | Figure;
}

export type CaptionKind = "Table" | "Figure";

/** Kept in the metadata of a caption's output, so that a page can join it to its subject and count again. */
export interface CaptionNote {
  readonly kind: CaptionKind;
  readonly text: string;
}

/** Gives a table or a figure a number and a caption: in the notebook, in its page, and in Jupyter's LaTeX. */
export function caption(subject: DataFrame | Figure, text: string): Captioned {
  if (!isFrame(subject) && !isSeries(subject) && !isFigure(subject)) {
    throw new InputError(`caption was given ${quote(subject)}. Give a table or a figure first, and then the text.`);
  }
  if (typeof text !== "string") throw new InputError(`The caption is ${quote(text)}. Give some text.`);
  return { caption: text, subject };
}

/** The cell that holds each number. A cell that is run again gives its numbers back, and so gets the same ones. */
const holders: Record<CaptionKind, (string | undefined)[]> = { Table: [], Figure: [] };
let cell = "";
let free: Record<CaptionKind, number[]> = { Table: [], Figure: [] };

export function forgetCaptions(cellId: string): void {
  const held = (kind: CaptionKind): number[] => holders[kind].flatMap((each, at) => (each === cellId ? at + 1 : []));
  [cell, free] = [cellId, { Table: held("Table"), Figure: held("Figure") }];
}

export function captionHtml({ kind, text }: CaptionNote, number: number): string {
  return `<b>${kind} ${number}.</b> ${escapeHtml(text)}`;
}

/** In LaTeX, a caption and its subject share a box, which no page break can split. */
const BOX = { open: "\\par\\medskip\\noindent\\begin{minipage}{\\linewidth}", close: "\\end{minipage}\\par\\medskip" };

/** Takes back the blank lines that Jupyter's template leaves under a figure. */
const UNDER_FIGURE = "\\par\\vspace{-2\\baselineskip}";

function captionOutput(note: CaptionNote, inLatex: (caption: string) => string): Output {
  const { kind, text } = note;
  const number = free[kind].shift() ?? holders[kind].push(cell);
  return {
    text: `${kind} ${number}. ${text}`,
    metadata: { milkrun: { caption: note } },
    rich: () => ({
      "text/html": `<p class="${NO_MATHS}" style="max-width:52em">${captionHtml(note, number)}</p>`,
      "text/latex": inLatex(`\\centering\\textbf{${kind} ${number}.} ${latexText(text)}\\par`),
    }),
  };
}

export function captionedFigure(figure: Output, text: string): Output[] {
  const opening: Output = {
    text: "",
    rich: () => ({ "text/html": "<span></span>", "text/latex": BOX.open }),
    unseen: true,
  };
  return [opening, figure, captionOutput({ kind: "Figure", text }, (caption) => UNDER_FIGURE + caption + BOX.close)];
}

export function captionedTable(table: Output, latex: () => string, text: string): Output[] {
  return [
    captionOutput({ kind: "Table", text }, (caption) => `${BOX.open}${caption}\\smallskip`),
    { ...table, rich: () => ({ ...table.rich!(), "text/latex": latex() + BOX.close }) },
  ];
}

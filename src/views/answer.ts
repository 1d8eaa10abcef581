import type { Figure } from "./figure";
import type { DataFrame } from "./frame";

/** An answer in plain words, with a table and a picture. `show` displays all three. */
export interface Answer {
  readonly text: string;
  readonly table: DataFrame;
  readonly figure: Figure;
}

/** Adds a table and a figure to findings. They are made on first use, so a script that wants neither needs no danfo. */
export function answer<Findings extends { readonly text: string }>(
  findings: Findings,
  makeTable: () => DataFrame,
  makeFigure: () => Figure,
): Findings & Answer {
  let table: DataFrame | undefined;
  let figure: Figure | undefined;
  return {
    ...findings,
    get table() {
      return (table ??= makeTable());
    },
    get figure() {
      return (figure ??= makeFigure());
    },
  };
}

// What differs between a page, a PDF, LaTeX and Word. pandoc's writers do the rest.
import type { TableFit } from "../views/export/fit";
import type { Draft } from "./draft";
import type { Files } from "./pandoc";
import type { Element, Tree } from "./tree";

export type Kind = "Figure" | "Table" | "Equation" | "Algorithm" | "Section";

/** Something that prose can refer to. */
export interface Numbered {
  readonly kind: Kind;
  readonly number: string;
  /** Empty if it has none. */
  readonly label: string;
}

/** A picture's file. */
export interface ImageFile {
  readonly ending: string;
  readonly bytes: Uint8Array;
}

/** Converts the finished tree, with its citations. */
export type Convert = (
  tree: Tree,
  options: Record<string, unknown>,
  files?: Files,
) => Promise<{ text: string; bytes?: Uint8Array }>;

export interface Format {
  /** A page keeps HTML as it is, with its live figures and players. */
  readonly isPage?: boolean;
  /** The kinds that it numbers by itself, and how it refers to one. */
  readonly counters?: { readonly kinds: readonly Kind[]; reference(label: string): Element };
  /** The endings of the pictures that it takes, beside SVG. */
  readonly images: readonly string[];
  /** For a format that cannot take SVG as it is. */
  fromSvg?(svg: string): Promise<ImageFile>;
  /** A displayed formula with its number. */
  equation(tex: string, numbered: Numbered, ownNumber: boolean): Element[];
  /** It gives columns equal widths unless it is told theirs. */
  readonly needsWidths?: boolean;
  /** Sets a table in a size, and lets a long one run over pages. */
  aroundTable?(table: Element, size: TableFit["size"], isLong: boolean): Element[];
  readonly pageBreak: Element;
  /** Places the figures that are still floating. */
  readonly floatBarrier?: Element;
  /** The files to write, by path. */
  write(tree: Tree, draft: Draft, convert: Convert, path: string): Promise<Files>;
}

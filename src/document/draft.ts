// What a document gathers as its cells are read: numbers, pictures and warnings.
import { Language } from "../views/language";
import type { Format, ImageFile, Kind, Numbered } from "./format";
import { strong, words, type Element } from "./tree";

/** What a label begins with, as in Quarto. */
export const PREFIXES: Readonly<Record<Kind, string>> = {
  Figure: "fig",
  Table: "tbl",
  Equation: "eq",
  Algorithm: "alg",
  Section: "sec",
};

export class Draft {
  /** The one that is being read, from 1. */
  cell = 1;
  /** The prose of each cell. */
  sources: readonly string[] = [];
  readonly language: Language;
  readonly labels = new Map<string, Numbered>();
  /** By the names that the tree has for them. */
  readonly images = new Map<string, ImageFile>();
  private readonly warned = new Map<string, number>();
  private readonly counts = new Map<Kind, number>();

  constructor(
    readonly format: Format,
    /** Where the notebook is. */
    readonly folder: string,
    readonly lang = "en",
  ) {
    this.language = new Language(lang);
  }

  warn(problem: string, cell = this.cell): void {
    this.warned.set(cell > 0 ? `Cell ${cell}: ${problem}` : problem, cell);
  }

  /** For what a later tool finds fault with: names the cell that holds that text. */
  warnAbout(text: string | undefined, problem: string): void {
    const start = text?.trim().split("\n")[0].slice(0, 40);
    this.warn(problem, start ? this.sources.findIndex((source) => source.includes(start)) + 1 : 0);
  }

  warnings(): string[] {
    return [...this.warned].sort(([, one], [, other]) => one - other).map(([warning]) => warning);
  }

  /** Gives a thing the next number of its kind, unless it brings its own. */
  count(kind: Kind, label = "", own?: string): Numbered {
    if (own === undefined) this.counts.set(kind, (this.counts.get(kind) ?? 0) + 1);
    const isTaken = this.labels.has(label);
    if (isTaken) this.warn(`the label ${label} is used twice, and references go to the first. Rename one.`);
    const numbered = { kind, number: own ?? String(this.counts.get(kind)), label: isTaken ? "" : label };
    if (numbered.label) this.labels.set(label, numbered);
    return numbered;
  }

  /** "Figure 2. The farms." */
  caption({ kind, number }: Numbered, text: readonly Element[]): Element[] {
    if (this.format.counters?.kinds.includes(kind)) return text.length > 0 ? [...text] : words("\u00a0");
    return [strong(words(`${this.language.text(kind)} ${number}.`)), { t: "Space" }, ...text];
  }

  /** Gives the name by which the tree refers to it. */
  addImage(file: ImageFile): string {
    const name = `figure-${this.images.size + 1}${file.ending}`;
    this.images.set(name, file);
    return name;
  }
}

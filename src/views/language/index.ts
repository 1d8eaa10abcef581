// Tables and figures are made in English, which is what code reads. A dictionary translates them as they are shown.
import type { Attributes, Figure } from "../figure";
import type { ShownTable } from "../html";
import { SPANISH } from "./spanish";

export interface Dictionary {
  /** The decimal mark, and then the separator of thousands. */
  readonly separators: string;
  /**
   * By their English. `{}` stands for a name, which stays; `{#}` for a number; `{*}` for words that are looked up in turn;
   * `[farm|farms]` for the singular or the plural. A translation has `{}` and `[|]` in the same order.
   */
  readonly phrases: Readonly<Record<string, string>>;
}

const DICTIONARIES: Readonly<Record<string, Dictionary>> = { es: SPANISH };
export const LANGUAGES = ["en", ...Object.keys(DICTIONARIES)];

const NUMBER = String.raw`[-+−]?\d+(?:,\d{3})*(?:\.\d+)?(?:e[-+]\d+)?`;
const ONLY_A_NUMBER = new RegExp(`^[<>≤] ?${NUMBER}$|^${NUMBER}$`);
const SLOT = /\{[#*]?\}|\[[^|\]]*\|[^\]]*\]/g;
/** Columns whose cells are the library's words. In any other, text is a user's name. */
const WORDED = [
  "kind",
  "gap to",
  "reference_kind",
  "stopped",
  "item",
  "value",
  "outcome",
  "favours",
  "unfinished",
  "rules",
  "compartments",
  "start",
];

interface Pattern {
  readonly english: RegExp;
  readonly slots: readonly string[];
  readonly translation: string;
}

function patternOf([english, translation]: [string, string]): Pattern {
  const literal = (text: string): string => text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
  const slots = english.match(SLOT) ?? [];
  const groups = slots.map((slot) => (slot === "{#}" ? NUMBER : slot[0] === "{" ? ".+?" : slot.slice(1, -1)));
  const source = english.split(SLOT).map((text, at) => literal(text) + (at < slots.length ? `(${groups[at]})` : ""));
  return { english: new RegExp(`^${source.join("")}$`), slots, translation };
}

/** "es" for "es-CL". */
export function primarySubtag(tag: string): string {
  return tag.toLowerCase().split("-")[0];
}

export class Language {
  /** Of the dictionary that is applied: "en" for a language that has none. */
  readonly code: string;
  private readonly dictionary?: Dictionary;
  private readonly patterns: Pattern[];

  /** A tag such as "es" or "es-CL". */
  constructor(tag = "en") {
    const code = primarySubtag(tag);
    this.code = LANGUAGES.includes(code) ? code : "en";
    this.dictionary = DICTIONARIES[this.code];
    this.patterns = Object.entries(this.dictionary?.phrases ?? {})
      .map(patternOf)
      .filter(({ slots }) => slots.length > 0);
  }

  private readonly number = (text: string): string =>
    text.replace(/[.,]/g, (mark) => this.dictionary!.separators[mark === "." ? 0 : 1]);

  /** What the dictionary lacks stays as it is. */
  readonly text = (english: string): string => {
    const { dictionary } = this;
    if (!dictionary) return english;
    if (Object.hasOwn(dictionary.phrases, english)) return dictionary.phrases[english];
    if (ONLY_A_NUMBER.test(english)) return this.number(english);
    if (english.includes("<br>")) return english.split("<br>").map(this.text).join("<br>");
    const pattern = this.patterns.find((each) => each.english.test(english));
    if (!pattern) return english;
    const [, ...found] = pattern.english.exec(english)!;
    const filled = (opening: string): [string, string][] =>
      pattern.slots.flatMap((slot, at) => (slot[0] === opening ? [[slot, found[at]]] : []));
    const [values, forms] = [filled("{"), filled("[")];
    return pattern.translation.replace(SLOT, (own) => {
      const [slot, text] = (own[0] === "[" ? forms : values).shift()!;
      if (own[0] === "[") return own.slice(1, -1).split("|")[slot.slice(1, -1).split("|").indexOf(text)];
      return slot === "{#}" ? this.number(text) : slot === "{*}" ? this.text(text) : text;
    });
  };

  table(shown: ShownTable): ShownTable {
    if (!this.dictionary) return shown;
    const [headings, ...rows] = shown.rows;
    const translators = headings.map((heading, at) => {
      if (shown.numeric[at]) return (cell: string) => (ONLY_A_NUMBER.test(cell) ? this.number(cell) : cell);
      const isYesOrNo = rows.every((row) => /^(yes|no|…|)$/.test(row[at]));
      return isYesOrNo || WORDED.includes(heading) ? this.text : String;
    });
    const body = rows.map((row) => row.map((cell, at) => translators[at](cell)));
    return { ...shown, rows: [headings.map(this.text), ...body], note: this.text(shown.note) };
  }

  /** Titles, legends, ticks and notes. Data, and the names of sites on a map, are left alone. */
  figure({ data, layout }: Figure): Figure {
    if (!this.dictionary) return { data, layout };
    const words = (value: unknown): unknown =>
      typeof value === "string" ? this.text(value) : Array.isArray(value) ? value.map(words) : value;
    const translated = (part: unknown, labels: readonly string[]): unknown => {
      if (Array.isArray(part)) return part.map((each) => translated(each, labels));
      if (typeof part !== "object" || part === null) return part;
      const fields = Object.entries(part).map(([key, value]) => [
        key,
        labels.includes(key) ? words(value) : translated(value, ["text", "name", "ticktext", "label"]),
      ]);
      return Object.fromEntries(fields);
    };
    return {
      data: data.map((trace) => translated(trace, trace.type === "bar" ? ["name", "text"] : ["name"]) as Attributes),
      layout: { separators: this.dictionary.separators, ...(translated(layout, []) as Attributes) },
    };
  }
}

// What follows an @: a reference to something numbered, or a work of the bibliography, which pandoc's citeproc then sets.
import { extname } from "node:path";
import { didYouMean } from "../helpers/spelling";
import { PREFIXES, type Draft } from "./draft";
import type { Numbered } from "./format";
import { pandoc } from "./pandoc";
import { readBeside } from "./settings";
import { attributes, rewrite, strong, textOf, words, type Element } from "./tree";

const READERS: Readonly<Record<string, string>> = { ".json": "csljson", ".ris": "ris" };
const LABEL = new RegExp(`^(${Object.values(PREFIXES).join("|")})[-:]`, "i");

interface Citation {
  readonly citationId: string;
  readonly citationMode: Element;
  readonly citationPrefix: Element[];
  readonly citationSuffix: Element[];
}

export interface Work {
  readonly id: string;
}

/** As CSL JSON. */
export async function readWorks(names: readonly string[], draft: Draft): Promise<Work[]> {
  const works: Work[] = [];
  for (const name of names) {
    const options = {
      from: READERS[extname(name).toLowerCase()] ?? "biblatex",
      to: "csljson",
      metadata: { lang: draft.lang },
    };
    const text = readBeside(draft, name);
    works.push(...JSON.parse((await pandoc(`${name} cannot be read as a bibliography`, options, text)).text));
  }
  return works;
}

export class Citations {
  /** Whether any work has been cited. */
  any = false;
  private readonly keys: string[];

  constructor(
    works: readonly Work[],
    private readonly anchors: ReadonlySet<string>,
    private readonly draft: Draft,
  ) {
    this.keys = works.map(({ id }) => String(id));
  }

  resolved<Part>(part: Part): Part {
    return rewrite(part, (element) => {
      if (element.t === "Cite") return this.cite(element);
      const [, text, [target = ""] = []] = element.t === "Link" ? element.c : [];
      if (!target.startsWith("#") || this.anchors.has(target.slice(1))) return;
      // Jupyter makes the anchor of a heading without lowering its case.
      if (this.anchors.has(target.slice(1).toLowerCase()))
        return [{ t: "Link", c: [attributes(), text, [target.toLowerCase(), ""]] }];
      this.draft.warn(`the link to ${target} leads nowhere. Give the label of a heading, a figure or a table.`);
      return text;
    });
  }

  /** Quarto capitalises a reference by its label, as in `@Fig-gaps`. */
  private labelled({ citationId: key }: Citation): Numbered | undefined {
    const { labels } = this.draft;
    return this.keys.includes(key) ? undefined : (labels.get(key) ?? labels.get(key[0].toLowerCase() + key.slice(1)));
  }

  private cite(element: Element): Element[] {
    const [citations, written]: [Citation[], Element[]] = element.c;
    const isWork = ({ citationId }: Citation): boolean => citationId === "*" || this.keys.includes(citationId);
    const unknown = citations.filter((each) => !isWork(each) && !this.labelled(each));
    // With no bibliography, a bare @name is a name.
    const isText = this.keys.length === 0 && textOf(written).startsWith("@") && !LABEL.test(citations[0].citationId);
    if (unknown.length > 0 && isText) return written;
    for (const { citationId } of unknown) this.draft.warn(this.lacking(citationId));
    const works = citations.filter(isWork);
    this.any ||= works.length > 0;
    const parts = [
      ...citations.flatMap((each) => (this.labelled(each) ? [this.reference(each, this.labelled(each)!)] : [])),
      ...(works.length > 0 ? [[{ t: "Cite", c: [works, written] }]] : []),
      ...unknown.map(({ citationId }) =>
        textOf(written).startsWith("@") && !LABEL.test(citationId) ? written : [strong(words(`@${citationId}?`))],
      ),
    ];
    return parts.flatMap((part, at) => [...words(at > 0 ? ", " : ""), ...part]);
  }

  private lacking(key: string): string {
    if (LABEL.test(key))
      return `@${key} refers to nothing that has a number.${didYouMean(key, [...this.draft.labels.keys()]) || " Give something that label."}`;
    if (this.keys.length === 0)
      return `@${key} cannot be cited. Name a .bib file in the front matter, as in bibliography: refs.bib.`;
    return `@${key} is not in the bibliography.${didYouMean(key, this.keys) || " Add it there, or write \\@ for a plain @."}`;
  }

  /** "Figure 2", or for `[-@fig-gaps]` the number alone. */
  private reference(
    { citationMode, citationPrefix, citationSuffix }: Citation,
    { kind, number, label }: Numbered,
  ): Element[] {
    const { format, language } = this.draft;
    const link = format.counters?.kinds.includes(kind)
      ? format.counters.reference(label)
      : { t: "Link", c: [attributes(), words(number), [`#${label}`, ""]] };
    const name = citationMode.t === "SuppressAuthor" ? "" : `${language.text(kind)}\u00a0`;
    return [...citationPrefix, ...words((citationPrefix.length > 0 ? " " : "") + name), link, ...citationSuffix];
  }
}

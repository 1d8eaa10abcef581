// Headings: the title, the numbers of sections, the abstract and the place of the references.
import type { Draft } from "./draft";
import { attributes, div, textOf, words, type Element } from "./tree";

const ABSTRACT = /^(abstract|resumen)$/i;
const REFERENCES = /^(references|bibliography|referencias|bibliograf[ií]a)$/i;
const DEEPEST_NUMBERED = 3;
/** The id at which pandoc puts the list. */
const LIST = "refs";

const isHeading = ({ t }: Element): boolean => t === "Header";

/** A notebook with no title in front matter has it as its only heading of the first level, at its start. */
export function takeTitle(cells: Element[][]): Element[] | undefined {
  const first = cells.find((blocks) => blocks.length > 0);
  const tops = cells.flat().filter((block) => isHeading(block) && block.c[0] === 1);
  return tops.length === 1 && first![0] === tops[0] ? first!.shift()!.c[2] : undefined;
}

export class Sections {
  private readonly top: number;
  private counts: number[] = [];

  constructor(
    blocks: readonly Element[],
    private readonly numbering: boolean,
    private readonly draft: Draft,
  ) {
    this.top = Math.min(...blocks.filter(isHeading).map(({ c }) => c[0]));
  }

  /** With its number, and with the level 1 if it is of the highest that the notebook has. */
  heading({ c: [given, [id, classes, pairs], inlines] }: Element): Element {
    const { draft } = this;
    const level = Math.max(1, given - this.top + 1);
    const isPlain = [ABSTRACT, REFERENCES].some((name) => name.test(textOf(inlines))) || classes.includes("unnumbered");
    const isNumbered = this.numbering && !isPlain && level <= DEEPEST_NUMBERED;
    if (!isNumbered) return { t: "Header", c: [level, [id, ["unnumbered"], pairs], inlines] };
    this.counts = Array.from({ length: level }, (_, at) => (this.counts[at] ?? 0) + Number(at === level - 1));
    const { number, label } = draft.count("Section", id, this.counts.join("."));
    const prefix = draft.format.counters ? [] : words(`${number}\u2003`);
    return { t: "Header", c: [level, [label, [], pairs], [...prefix, ...inlines]] };
  }
}

/** From the heading to the next one. */
function sectionNamed(name: RegExp, blocks: readonly Element[]): [start: number, end: number] | undefined {
  const start = blocks.findIndex((block) => isHeading(block) && name.test(textOf(block.c[2])));
  const end = blocks.findIndex((block, at) => at > start && isHeading(block));
  return start < 0 ? undefined : [start, end < 0 ? blocks.length : end];
}

/** A first section called "Abstract" goes into the title block. Unlike that of the front matter, cells can write in it. */
export function takeAbstract(blocks: Element[]): Element[] | undefined {
  const [start, end] = sectionNamed(ABSTRACT, blocks) ?? [-1, -1];
  return start >= 0 && start === blocks.findIndex(isHeading) ? blocks.splice(start, end - start).slice(1) : undefined;
}

/** Under the heading "References", which is added at the end if there is none. */
export function placeReferences(blocks: Element[], draft: Draft): void {
  if (blocks.some(({ t, c }) => t === "Div" && c[0][0] === LIST)) return;
  const [start = blocks.length, end] = sectionNamed(REFERENCES, blocks) ?? [];
  const heading = {
    t: "Header",
    c: [1, attributes("list-of-references", "unnumbered"), words(draft.language.text("References"))],
  };
  blocks.splice(end ?? blocks.length, 0, ...(end === undefined ? [heading] : []), div(attributes(LIST), []));
  if (draft.format.floatBarrier) blocks.splice(start, 0, draft.format.floatBarrier);
}

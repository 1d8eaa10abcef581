// pandoc's syntax tree, in its JSON form: https://hackage.haskell.org/package/pandoc-types

/** A block, an inline or a value of the metadata. The shape of `c` goes by the constructor `t`. */
export interface Element {
  readonly t: string;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- each use takes it apart as its constructor has it
  readonly c?: any;
}

export interface Tree {
  readonly "pandoc-api-version": readonly number[];
  readonly meta: Readonly<Record<string, Element>>;
  readonly blocks: readonly Element[];
}

export type Attributes = [id: string, classes: string[], pairs: [string, string][]];
type Content = readonly Element[];

export const attributes = (id = "", ...classes: string[]): Attributes => [id, classes, []];
export const raw = (format: string, text: string): Element => ({ t: "RawBlock", c: [format, text] });
export const rawInline = (format: string, text: string): Element => ({ t: "RawInline", c: [format, text] });
export const paragraph = (content: Content): Element => ({ t: "Para", c: content });
export const plain = (content: Content): Element => ({ t: "Plain", c: content });
export const strong = (content: Content): Element => ({ t: "Strong", c: content });
export const div = (own: Attributes, content: Content): Element => ({ t: "Div", c: [own, content] });
export const codeBlock = (code: string, ...classes: string[]): Element => ({
  t: "CodeBlock",
  c: [attributes("", ...classes), code],
});
export const maths = (tex: string, displayed: boolean): Element => ({
  t: "Math",
  c: [{ t: displayed ? "DisplayMath" : "InlineMath" }, tex],
});

/** Text that every writer escapes, whatever it holds. */
export function words(text: string): Element[] {
  const parts = text.replace(/\p{Cc}/gu, " ").split(/( +)/);
  return parts.filter(Boolean).map((part) => (part[0] === " " ? { t: "Space" } : { t: "Str", c: part }));
}

/** Top down. What `replace` gives takes the element's place; if it gives nothing, the element's parts are visited. */
export function rewrite<Part>(part: Part, replace: (element: Element) => Content | void): Part {
  if (Array.isArray(part))
    return part.flatMap((each) => (each?.t && replace(each)) || [rewrite(each, replace)]) as Part;
  if (typeof part !== "object" || part === null) return part;
  return Object.fromEntries(Object.entries(part).map(([key, each]) => [key, rewrite(each, replace)])) as Part;
}

export function textOf(part: unknown): string {
  let text = "";
  rewrite([part], ({ t, c }) => {
    if (t === "Str" || t === "MetaString") text += c;
    else if (["Code", "Math"].includes(t)) text += c[1];
    else if (["Space", "SoftBreak", "LineBreak"].includes(t)) text += " ";
    else if (t === "Note") return [];
  });
  return text;
}

export interface Cells {
  /** The headings come first. */
  readonly rows: readonly (readonly Content[])[];
  readonly alignments: readonly Element[];
  /** As shares of the line. */
  readonly widths?: readonly number[];
}

/** A heading that stands alone spans the table. */
export function table(
  { rows: [headings, ...body], alignments, widths }: Cells,
  caption: Content = [],
  id = "",
): Element {
  const rowOf = (cells: readonly Content[], span = 1, side = "AlignDefault"): unknown => [
    attributes(),
    cells.map((blocks) => [attributes(), { t: side }, 1, span, blocks]),
  ];
  const head = headings.length < alignments.length ? rowOf(headings, alignments.length, "AlignLeft") : rowOf(headings);
  const columns = alignments.map((side, at) => [
    side,
    widths ? { t: "ColWidth", c: widths[at] } : { t: "ColWidthDefault" },
  ]);
  const bodies = [[attributes(), 0, [], body.map((cells) => rowOf(cells))]];
  const title = [null, caption.length > 0 ? [plain(caption)] : []];
  return { t: "Table", c: [attributes(id), title, columns, [attributes(), [head]], bodies, [attributes(), []]] };
}

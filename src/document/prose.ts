// Markdown as Jupyter shows it, with pandoc's citations, footnotes and attributes.
import { randomUUID } from "node:crypto";
import type { Draft } from "./draft";
import { parse } from "./pandoc";
import { maths, paragraph, rewrite, words, type Element, type Tree } from "./tree";

export const MARKDOWN = [
  "markdown+lists_without_preceding_blankline+autolink_bare_uris+tex_math_single_backslash+gfm_auto_identifiers",
  "-blank_before_header-blank_before_blockquote-yaml_metadata_block-pandoc_title_block-implicit_figures",
  // In Jupyter these are text or rules, and "C. Soto" begins no list.
  "-simple_tables-multiline_tables-fancy_lists-example_lists-subscript-superscript-native_divs-native_spans-raw_attribute",
].join("");

const FORMULA =
  /^\\begin\{(equation|align|gather|eqnarray|multline|flalign|displaymath|\w*matrix|array|cases|aligned)\*?\}/;
const TAGS =
  "a abbr b big blockquote br center cite code dd del details div dl dt em font h1 h2 h3 h4 h5 h6 hr i img ins kbd li mark ol p pre q s " +
  "small span strike strong style sub summary sup tbody td tfoot th thead tr tt u ul var caption figure figcaption";
/** On paper these would lose their meaning. */
const FOR_BROWSERS = "audio canvas embed iframe object script svg table video";

/** All at once, so that a footnote, a link or a macro may be defined in another cell. */
export async function parseCells(sources: readonly string[]): Promise<{ tree: Tree; cells: Element[][] }> {
  const mark = `<!--${randomUUID()}-->`;
  const tree = await parse(
    "The notebook's text",
    MARKDOWN,
    sources.map((source) => `${mark}\n\n${source}\n\n`).join(""),
  );
  const cells: Element[][] = [];
  for (const block of tree.blocks) {
    if (block.t === "RawBlock" && block.c[1] === mark) cells.push([]);
    else cells.at(-1)!.push(block);
  }
  if (cells.length === sources.length) return { tree, cells };
  // A fence that some cell leaves open has swallowed a mark.
  cells.length = 0;
  for (const source of sources) cells.push([...(await parse("The notebook's text", MARKDOWN, source)).blocks]);
  return { tree, cells };
}

function fromTex(tex: string, draft: Draft): Element[] {
  if (FORMULA.test(tex)) return [maths(tex, true)];
  if (/^\\(re)?newcommand/.test(tex)) return [];
  const [, command, keys, space = ""] = /^\\(ref|eqref|cite[pt]?)\{([^}]+)\}(\s*)$/.exec(tex) ?? [];
  if (!command) {
    if (tex.startsWith("\\begin"))
      draft.warn(`${/^.*?\}/.exec(tex)} is shown as text. Of LaTeX, only formulas are typeset.`);
    return words(tex);
  }
  // As pandoc reads [-@key], @key and [@key].
  const mode = command.endsWith("ref") ? "SuppressAuthor" : command === "citet" ? "AuthorInText" : "NormalCitation";
  const rest = {
    citationPrefix: [],
    citationSuffix: [],
    citationMode: { t: mode },
    citationNoteNum: 0,
    citationHash: 0,
  };
  const citations = keys.split(",").map((key) => ({ citationId: key.trim(), ...rest }));
  const cite = { t: "Cite", c: [citations, words(tex)] };
  return [...(command === "eqref" ? [...words("("), cite, ...words(")")] : [cite]), ...words(space)];
}

/** Undefined for a tag that stays, to be kept by a page and dropped by the other formats. */
function fromHtml(html: string, draft: Draft): Element[] | undefined {
  const tag = /^<\/?([^\s/>]+)/.exec(html)?.[1].toLowerCase() ?? "";
  const field = (name: string): string | undefined =>
    new RegExp(`\\s${name}=["']?((?<=")[^"]*|(?<=')[^']*|[^\\s>]+)`, "i").exec(html)?.[1];
  if (tag === "img") {
    const width = field("width");
    return [
      {
        t: "Image",
        c: [["", [], width ? [["width", width]] : []], words(field("alt") ?? ""), [field("src") ?? "", ""]],
      },
    ];
  }
  if (tag === "br") return [{ t: "LineBreak" }];
  if (tag.startsWith("!") || TAGS.split(" ").includes(tag)) return undefined;
  // Such as a name in angle brackets.
  if (!FOR_BROWSERS.split(" ").includes(tag)) return words(html);
  if (!draft.format.isPage)
    draft.warn(`HTML's <${tag}> shows only in a page. Write it in Markdown, or save it as a picture.`);
}

/** Turns the LaTeX and the HTML among Markdown into what every format has, since a writer would drop them in silence. */
export function withoutRaw<Part>(part: Part, draft: Draft): Part {
  return rewrite(part, ({ t, c }) => {
    if (t === "Str" && /\[\^[^\]]+\]/.test(c))
      draft.warn(`the footnote ${/\[\^[^\]]+\]/.exec(c)} has no text. Add a line that begins with it and a colon.`);
    if (t !== "RawInline" && t !== "RawBlock") return;
    if (t === "RawBlock" && /^\\(newpage|clearpage|pagebreak)$/.test(c[1])) return [draft.format.pageBreak];
    const inlines = c[0] === "html" ? fromHtml(c[1], draft) : fromTex(c[1], draft);
    return inlines && t === "RawBlock" && inlines.length > 0 ? [paragraph(inlines)] : inlines;
  });
}

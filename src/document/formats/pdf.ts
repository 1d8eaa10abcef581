// PDF by way of Typst, in the look of LaTeX's article.
import { createRequire } from "node:module";
import { join } from "node:path";
import { InputError } from "../../helpers/errors";
import { primarySubtag } from "../../views/language";
import { fontFiles } from "../../views/picture/raster";
import type { Format } from "../format";
import { toolFile } from "../tools";
import { maths, raw, rawInline, rewrite, textOf, type Element } from "../tree";

/** Typst, with pandoc's variables between dollar signs. Captions and headings come with their numbers. */
const TEMPLATE = String.raw`
#let horizontalrule = align(center, line(length: 50%, stroke: .4pt))
#set document(title: sys.inputs.title)
#set page(paper: sys.inputs.paper, margin: 25mm, numbering: "1")
#set text(font: "New Computer Modern", size: 11pt, lang: sys.inputs.lang)
#set par(justify: true, leading: .58em, spacing: .58em, first-line-indent: 1.5em)
#set list(indent: 1em, spacing: .8em)
#set enum(indent: 1em, spacing: .8em)
#show selector.or(list, enum, terms): set block(spacing: 1em)
#show heading: set block(above: 1.6em, below: 1em)
#show heading: set par(justify: false)
#show heading.where(level: 1): set text(size: 14.4pt)
#show heading.where(level: 2): set text(size: 12pt)
#show math.equation.where(block: true): set block(spacing: 1.1em)
#show quote.where(block: true): set pad(x: 2.5em)
#show quote.where(block: true): set block(above: 1em, below: 1em)
#show raw.where(block: true): set text(size: 8pt)
#show raw.where(block: true): set par(justify: false)
#show raw.where(block: true): block.with(width: 100%, spacing: 1.4em, inset: (left: 8pt, y: 3pt), stroke: (left: 1pt + luma(200)))
#set figure(numbering: none, gap: .8em)
#show figure: set block(spacing: 1.5em)
#show figure.caption: it => block(sticky: it.position == top, spacing: 0pt, align(left, text(size: 10pt, it.body)))
$if(floats)$#show figure.where(kind: image): set figure(placement: bottom)$endif$
#show figure.where(kind: table): set figure.caption(position: top)
#show figure.where(kind: table): set block(breakable: true)
#set table(stroke: none)
#set table.hline(stroke: .4pt)
#set table.cell(breakable: false)
#show table: set par(justify: false)
#show table: set text(hyphenate: false)
#show table: it => block(spacing: 0pt, stroke: (y: .8pt), inset: (y: 2pt), it)
#show <refs>: set block(spacing: .9em)
#show <refs>: set par(first-line-indent: 0pt, hanging-indent: 1.5em)

$if(title)$
#align(center, block(above: 2em, below: 2.4em)[
  #set par(justify: false, first-line-indent: 0pt, spacing: 1.4em)
  #v(1.5em)
  #text(size: 17.3pt, hyphenate: false)[$title$]

  $if(subtitle)$#text(size: 14.4pt)[$subtitle$]$endif$

  #set text(size: 12pt)
  $for(author)$#box(inset: (x: 1em))[$author$] $endfor$

  $if(date)$#[$date$]$endif$
])
$endif$
$if(abstract)$
#block(inset: (x: 2.5em), below: 2em, width: 100%)[
  #set text(size: 10pt)
  #align(center, block(below: 1em, strong[$abstract-title$]))

$abstract$
]
$endif$
$if(toc)$#outline(title: [$toc-title$], depth: 2)$endif$

$body$
`;

/** What milkrun uses of the compiler. */
interface Compiler {
  mapShadow(path: string, content: Buffer): void;
  compile(source: object): { result: object | null; takeError(): { shortDiagnostics: { message: string }[] } | null };
  pdf(document: object): Buffer;
}

const typst = (text: string): Element => raw("typst", text);

/** Where pandoc 3.9 writes wrong Typst. */
function mended({ t, c }: Element): Element[] | undefined {
  // At the start of a cell or a note, these would begin a heading or a list.
  if (t === "Str" && /^(=+|[-+/]|\d+\.)$/.test(c)) return [rawInline("typst", `#"${c}";`)];
  // It rounds these two spaces to whole ems.
  const spaces: Record<string, string> = { "\\;": "\\:", "\\!": "" };
  if (t === "Math") return [{ t, c: [c[0], c[1].replace(/\\./g, (command: string) => spaces[command] ?? command)] }];
}

export const PDF: Format = {
  images: [".png", ".jpg", ".gif", ".webp", ".pdf"],
  floatBarrier: typst("#place.flush()"),
  pageBreak: typst("#pagebreak(weak: true)"),
  equation: (tex, { number, label }) => [
    rawInline("typst", `#[#set math.equation(numbering: _ => ${JSON.stringify(`(${number})`)});`),
    maths(tex, true),
    rawInline("typst", `${label && `#label(${JSON.stringify(label)})`}];`),
  ],
  aroundTable: (table, { points, between }, isLong) => [
    typst(
      `#block(width: 100%, spacing: 1.5em, breakable: ${isLong})[#set text(size: ${points}pt);#set table(inset: (x: ${between / 2}pt, y: 3.3pt))`,
    ),
    table,
    typst("]"),
  ],

  async write(tree, draft, convert, path) {
    const options = {
      to: "typst-citations",
      template: "article.typ",
      wrap: "none",
      "syntax-highlighting": "idiomatic",
    };
    const { text } = await convert(rewrite(tree, mended), options, { "article.typ": TEMPLATE });
    const file = await toolFile("Typst");
    // The compiler may read files under its workspace, so that is a folder with nothing of the user's in it.
    const workspace = join(file, "..");
    const { NodeCompiler } = createRequire(__filename)(file);
    const compiler: Compiler = NodeCompiler.create({ workspace, fontArgs: [{ fontBlobs: fontFiles() }] });
    for (const [name, { bytes }] of draft.images) compiler.mapShadow(join(workspace, name), Buffer.from(bytes));
    const paper = textOf(tree.meta.papersize) === "letter" ? "us-letter" : "a4";
    const inputs = { paper, lang: primarySubtag(draft.lang), title: textOf(tree.meta.pagetitle) };
    const compiled = compiler.compile({ mainFileContent: text, inputs });
    if (compiled.result) return { [path]: compiler.pdf(compiled.result) };
    const faults = compiled.takeError()?.shortDiagnostics.map(({ message }) => message.split(", hints:")[0]) ?? [];
    throw new InputError(
      `Typst could not set ${path}: ${faults.join("; ")}. Simplify that formula, or save that picture again.`,
    );
  },
};

// A .tex file for pdflatex, XeLaTeX or LuaLaTeX, with its figures in a folder beside it. LaTeX does the numbering.
import { basename, dirname, extname, join } from "node:path";
import { latexSize } from "../../views/export/latex";
import { latexText } from "../../views/export/latex-text";
import { pdfOf } from "../../views/picture/pdf";
import { fullPng } from "../../views/picture/raster";
import type { Draft } from "../draft";
import type { Format } from "../format";
import { raw, rawInline, rewrite, textOf } from "../tree";

const DPI = 300;
/** pdflatex knows the letters up to here. */
const LAST_LATIN = 0x17f;

/** As pandoc spells the labels of figures, tables and sections. */
function labelOf(label: string): string {
  return label.replace(/[^\w+=:;.-]/gu, (letter) => `ux${letter.codePointAt(0)!.toString(16)}`);
}

function preamble(text: string, { language }: Draft): string {
  const signs = [...new Set(text)].filter((sign) => sign.codePointAt(0)! > LAST_LATIN && latexText(sign) !== sign);
  const declared = signs.map((sign) => {
    const spelt = latexText(sign).replace(/^\$(.*)\$$/, "\\ensuremath{$1}");
    return `  \\DeclareUnicodeCharacter{${sign.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}}{${spelt}}`;
  });
  return [
    "\\usepackage[labelfont=bf,labelsep=period,font=small]{caption}",
    // A figure that floats onto the page of a longtable pushes its rows off the paper.
    "\\usepackage{float}\\floatplacement{figure}{H}",
    // babel calls a table "Cuadro".
    `\\AtBeginDocument{\\captionsetup[table]{name=${language.text("Table")}}}`,
    // It would also put a space before each % in a name.
    "\\AtBeginDocument{\\ifdefined\\spanishplainpercent\\spanishplainpercent\\fi}",
    "\\IfFileExists{fvextra.sty}{\\usepackage{fvextra}\\RecustomVerbatimEnvironment{verbatim}{Verbatim}{breaklines,fontsize=\\footnotesize}}{}",
    ...(declared.length > 0 ? ["\\ifPDFTeX", ...declared, "\\fi"] : []),
  ].join("\n");
}

export const LATEX: Format = {
  counters: {
    kinds: ["Figure", "Table", "Equation", "Section"],
    reference: (label) => rawInline("latex", `\\ref{${labelOf(label)}}`),
  },
  images: [".png", ".jpg", ".pdf"],
  pageBreak: raw("latex", "\\newpage"),
  fromSvg: async (svg) =>
    svg.includes('viewBox="0 0 ')
      ? { ending: ".pdf", bytes: await pdfOf(svg) }
      : { ending: ".png", bytes: await fullPng(svg, DPI) },
  equation(tex, { number, label }, ownNumber) {
    const marks = `${ownNumber ? `\\tag{${number}}` : ""}${label && `\\label{${labelOf(label)}}`}`;
    return [rawInline("latex", `\\begin{equation}${marks}\n${tex}\n\\end{equation}`)];
  },
  aroundTable: (table, size) => [raw("latex", `\\begingroup${latexSize(size)}`), table, raw("latex", "\\endgroup")],

  async write(tree, draft, convert, path) {
    // LaTeX cannot take every name of a file.
    const folder = `${basename(path, extname(path)).replace(/[^\w-]/g, "_")}-figures`;
    const placed = rewrite(tree, ({ t, c }) =>
      t === "Image" ? [{ t, c: [c[0], [], [`${folder}/${c[2][0]}`, ""]] }] : undefined,
    );
    const variables = {
      geometry: "margin=25mm",
      papersize: textOf(tree.meta.papersize) || "a4",
      indent: true,
    };
    const options = {
      to: "latex",
      "number-sections": true,
      "syntax-highlighting": "none",
      "include-in-header": ["preamble.tex"],
      variables,
    };
    const { text } = await convert(placed, options, { "preamble.tex": preamble(JSON.stringify(tree), draft) });
    const figures = [...draft.images].map(([name, { bytes }]) => [join(dirname(path), folder, name), bytes]);
    return { ...Object.fromEntries(figures), [path]: text };
  },
};

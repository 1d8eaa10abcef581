import { loadPackage } from "../../system/package";
import { fullPng } from "../../views/picture/raster";
import type { Format } from "../format";
import { attributes, maths, raw } from "../tree";

const DPI = 200;
const STYLES = "word/styles.xml";
const FONT = '<w:rFonts w:ascii="Times New Roman" w:hAnsi="Times New Roman" w:cs="Times New Roman"/>';
const RULES = ["top", "bottom"]
  .map((side) => `<w:${side} w:val="single" w:sz="8" w:space="0" w:color="auto"/>`)
  .join("");

/** pandoc's styles are Word's own. These are an article's: black serif type, and ruled tables of 8 points. */
function withArticleStyles(docx: Uint8Array): Uint8Array {
  const { unzipSync, zipSync } = loadPackage<typeof import("fflate")>("fflate");
  const files = unzipSync(docx);
  const styles = String(Buffer.from(files[STYLES])).replace(
    /<w:style [^>]*w:styleId="Table"[^]*?<\/w:style>/,
    (style) =>
      style
        .replace("<w:tblPr>", '<w:rPr><w:sz w:val="16"/></w:rPr>$&')
        .replace("<w:tblCellMar>", `<w:tblBorders>${RULES}</w:tblBorders>$&`)
        .replaceAll('w:w="108"', 'w:w="60"'),
  );
  const serif = styles.replace(/<w:rFonts [^>]*Theme[^>]*>/g, FONT).replace(/<w:color [^>]*themeColor[^>]*>/g, "");
  return zipSync({ ...files, [STYLES]: Buffer.from(serif) });
}

export const WORD: Format = {
  images: [".png", ".jpg", ".gif"],
  pageBreak: raw("openxml", '<w:p><w:r><w:br w:type="page"/></w:r></w:p>'),
  fromSvg: async (svg) => ({ ending: ".png", bytes: await fullPng(svg, DPI) }),
  equation: (tex, { number, label }) => [
    { t: "Span", c: [attributes(label), []] },
    maths(`${tex}\n\\qquad\\text{(${number})}`, true),
    // Or the next formula would share its line.
    { t: "Span", c: [attributes(), []] },
  ],
  needsWidths: true,
  // Word joins two tables that have no paragraph between them.
  aroundTable: (table) => [table, raw("openxml", '<w:p><w:pPr><w:spacing w:after="0"/></w:pPr></w:p>')],

  async write(tree, draft, convert, path) {
    const images = Object.fromEntries([...draft.images].map(([name, { bytes }]) => [name, bytes]));
    const { bytes } = await convert(tree, { to: "docx", "output-file": "document.docx" }, images);
    return { [path]: withArticleStyles(bytes!) };
  },
};

import { loadPackage } from "../../system/package";
import { fullPng } from "../../views/picture/raster";
import type { Format } from "../format";
import { attributes, maths, raw } from "../tree";

const DPI = 200;
const STYLES = "word/styles.xml";
const RULES = ["top", "bottom"]
  .map((side) => `<w:${side} w:val="single" w:sz="8" w:space="0" w:color="auto"/>`)
  .join("");

/** pandoc's tables have the size of the text, and no rules. Theirs here are 8 points, which the columns' widths allow for. */
function withSmallTables(docx: Uint8Array): Uint8Array {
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
  return zipSync({ ...files, [STYLES]: Buffer.from(styles) });
}

export const WORD: Format = {
  images: [".png", ".jpg", ".gif"],
  pageBreak: raw("openxml", '<w:p><w:r><w:br w:type="page"/></w:r></w:p>'),
  fromSvg: async (svg) => ({ ending: ".png", bytes: await fullPng(svg, DPI) }),
  equation: (tex, { number, label }) => [
    { t: "Span", c: [attributes(label), []] },
    maths(`${tex}\n\\qquad\\text{(${number})}`, true),
  ],

  async write(tree, draft, convert, path) {
    const images = Object.fromEntries([...draft.images].map(([name, { bytes }]) => [name, bytes]));
    const { bytes } = await convert(tree, { to: "docx", "output-file": "document.docx" }, images);
    return { [path]: withSmallTables(bytes!) };
  },
};

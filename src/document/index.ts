// A notebook as a finished document. pandoc reads its prose, the outputs join that tree, and a format writes it.
import { basename, dirname, extname } from "node:path";
import { PLOTLY_TYPE } from "../jupyter/figure-output";
import { frontMatterOf, languageTagOf } from "../jupyter/front-matter";
import { isExported, joined, type Notebook, type NotebookCell } from "../jupyter/notebook";
import { writeWhole } from "../system/files";
import { drawLater } from "../views/picture";
import { Citations, readWorks } from "./citations";
import { Draft } from "./draft";
import { withEquations } from "./equations";
import type { Convert, Format } from "./format";
import { LATEX } from "./formats/latex";
import { PAGE } from "./formats/page";
import { PDF } from "./formats/pdf";
import { WORD } from "./formats/word";
import { outputBlocks } from "./outputs";
import { pandoc } from "./pandoc";
import { figureBlock, withImages } from "./pictures";
import { parseCells, withoutRaw } from "./prose";
import { algorithm } from "./pseudocode";
import { placeReferences, Sections, takeAbstract, takeTitle } from "./sections";
import { metaText, NO_SETTINGS, readBeside, readSettings } from "./settings";
import { proseTable } from "./tables";
import { codeBlock, rewrite, type Element } from "./tree";

const FORMATS: Readonly<Record<string, Format>> = {
  ".html": PAGE,
  ".htm": PAGE,
  ".pdf": PDF,
  ".docx": WORD,
  ".tex": LATEX,
};

export function isDocument(path: string): boolean {
  return Object.hasOwn(FORMATS, extname(path).toLowerCase());
}

/** Gives its number to each thing that has one, from the top down. */
function numbered(blocks: Element[], sections: Sections, draft: Draft): Element[] {
  return rewrite(blocks, (block) => {
    const { t, c } = block;
    if (t === "Header") return [sections.heading(block)];
    if (t === "Table") return proseTable(block, draft);
    if (t === "CodeBlock" && c[0][1].includes("pseudocode")) return algorithm(c[1], draft, c[0][0]);
    if (t !== "Para" && t !== "Plain") return;
    const [[label = "", ...others] = [], text, target] = c.length === 1 && c[0].t === "Image" ? c[0].c : [];
    if (label) return [figureBlock({ t: "Image", c: [["", ...others], text, target] }, draft, { text, label })];
    return [{ t, c: withEquations(c, draft) }];
  });
}

function anchorsIn(blocks: readonly Element[], draft: Draft): Set<string> {
  const anchors = new Set(draft.labels.keys());
  rewrite(blocks, ({ t, c }) => {
    if (t === "Header") anchors.add(c[1][0]);
    if (t === "Div" || t === "Span") anchors.add(c[0][0]);
    if (draft.format.isPage && t.startsWith("Raw")) anchors.add(/ (?:id|name)="([^"]+)/.exec(c[1])?.[1] ?? "");
  });
  return anchors;
}

/** Writes the notebook that is at `path` as `target`, in the format of its ending. Gives what its author should know. */
export async function writeDocument(
  notebook: Notebook,
  path: string,
  target: string,
  hideCode = false,
): Promise<string[]> {
  const draft = new Draft(FORMATS[extname(target).toLowerCase()], dirname(path), languageTagOf(notebook));
  const outputs = notebook.cells.flatMap((cell) => cell.outputs ?? []);
  // Plotly starts on its thread while pandoc starts on this one.
  if (!draft.format.isPage && outputs.some((output) => "data" in output && PLOTLY_TYPE in output.data)) {
    void drawLater({ data: [], layout: {} }, "svg");
  }
  const front = frontMatterOf(notebook);
  const settings = front ? await readSettings(front.yaml, draft) : NO_SETTINGS;
  const cells = notebook.cells.map((cell, at): NotebookCell =>
    at === 0 && front ? { ...cell, cell_type: "markdown", source: front.rest } : cell,
  );
  const sources = cells.map((cell) => (cell.cell_type === "markdown" && isExported(cell) ? joined(cell.source) : ""));
  const { tree, cells: prose } = await parseCells(sources);
  const heading = settings.meta.title ? undefined : takeTitle(prose);
  const sections = new Sections(prose.flat(), settings.numberSections, draft);

  const read: Element[][] = [];
  for (const [at, cell] of cells.entries()) {
    draft.cell = at + 1;
    const finish = async (blocks: readonly Element[]): Promise<Element[]> =>
      numbered(await withImages(withoutRaw([...blocks], draft), cell, draft), sections, draft);
    const [source, isCode] = [joined(cell.source), cell.cell_type === "code"];
    if (cell.cell_type === "markdown" || !isExported(cell)) read.push(await finish(prose[at]));
    else {
      const listing =
        source.trim() && !(isCode && hideCode) ? [codeBlock(source, ...(isCode ? ["typescript"] : []))] : [];
      read.push([...listing, ...(await outputBlocks(cell.outputs ?? [], draft, finish))]);
    }
  }

  const works = await readWorks(settings.bibliographies, draft);
  const citations = new Citations(works, anchorsIn(read.flat(), draft), draft);
  draft.cell = 1;
  const meta: Record<string, Element> = citations.resolved(
    withoutRaw({ ...settings.meta, ...(heading && { title: { t: "MetaInlines", c: heading } }) }, draft),
  );
  const blocks = read.flatMap((own, at) => ((draft.cell = at + 1), citations.resolved(own)));
  const abstract = front && !meta.abstract ? takeAbstract(blocks) : undefined;
  if (citations.any) placeReferences(blocks, draft);
  const labels = {
    lang: draft.lang,
    "abstract-title": draft.language.text("Abstract"),
    "toc-title": draft.language.text("Contents"),
  };
  Object.assign(meta, abstract && { abstract: { t: "MetaBlocks", c: abstract } }, {
    ...Object.fromEntries(Object.entries(labels).map(([field, text]) => [field, metaText(text)])),
    pagetitle: meta.title ?? metaText(basename(path, ".ipynb")),
    // In a report, figures float as in LaTeX. Among code they stay with their cells.
    floats: { t: "MetaBool", c: hideCode },
    "link-citations": { t: "MetaBool", c: true },
  });

  const cited = {
    "works.json": JSON.stringify(works),
    ...(settings.csl && { "style.csl": readBeside(draft, settings.csl) }),
  };
  const citing = citations.any && {
    citeproc: true,
    bibliography: ["works.json"],
    ...(settings.csl && { csl: "style.csl" }),
  };
  const convert: Convert = async (whole, options, files) => {
    const all = { from: "json", standalone: true, "table-of-contents": settings.toc, ...citing, ...options };
    const converted = await pandoc(`pandoc could not write ${target}`, all, JSON.stringify(whole), {
      ...cited,
      ...files,
    });
    for (const { pretty, contents } of converted.warnings) draft.warnAbout(contents, pretty.replace(/\s+/g, " "));
    return converted;
  };
  draft.sources = sources;
  const files = await draft.format.write({ ...tree, meta, blocks }, draft, convert, target);
  for (const [name, content] of Object.entries(files)) writeWhole(name, content);
  return draft.warnings();
}

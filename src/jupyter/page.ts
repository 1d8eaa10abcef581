// A notebook as one HTML file that needs nothing else.
import { existsSync } from "node:fs";
import { basename, dirname, extname, resolve } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { readBytes } from "../system/files";
import { resolvePackage } from "../system/package";
import { escapeHtml, pageHtml, pictureHtml } from "../views/html";
import { captionHtml, type CaptionKind, type CaptionNote } from "./caption";
import { highlighted, loadMarkdown, mathsStyle, type RenderMarkdown } from "./markdown";
import { isExported, joined, type CellOutput, type Notebook, type NotebookCell, type Text } from "./notebook";

const STYLE = `
:root { color-scheme: light }
pre { font-size: 13px; line-height: 1.4; white-space: pre-wrap; overflow-wrap: anywhere; margin: .6em 0 }
pre.code { background: #f5f6f7; border-left: 3px solid #c9ced4; padding: .6em .9em }
.hljs-keyword, .hljs-literal { color: #882255 } .hljs-string { color: #116633 } .hljs-number { color: #0055aa }
.hljs-comment { color: #666; font-style: italic }
.output { margin: .8em 0 } img { max-width: 100% } .katex-display { overflow: auto hidden; padding: .2em 0 }
figure { margin: 1.4em 0 } figure .output { margin: 0 } figcaption { font-size: .92em; margin: .3em 0 }
@page { margin: 18mm 16mm }
@media print {
  body { font-size: 10.5pt; padding: 0 } table { font-size: 8.5pt } pre { font-size: 8.5pt }
  h1, h2, h3, figcaption:first-child { break-after: avoid } figure, tr, pre.code, .milkrun-figure, .milkrun-player { break-inside: avoid }
  div { overflow: visible !important }
  .milkrun-live > div { display: none !important } .milkrun-live > img { display: block !important }
}`;

type Counts = Record<CaptionKind, number>;

const IMAGE_TYPES: Record<string, string> = {
  ".png": "png",
  ".jpg": "jpeg",
  ".jpeg": "jpeg",
  ".gif": "gif",
  ".svg": "svg+xml",
};

/** What `runExperimentLive` leaves once all is done. The line of a stopped experiment stays, as a warning. */
const FINISHED = /^([\d,]+) of \1 runs? done$/;

/** As a terminal would leave it: a line that was written over keeps only its last state. */
function plain(text: string): string {
  const settled = stripVTControlCharacters(text).replace(/[^\r\n]*\r(?=[^\r\n])/g, "");
  return `<pre>${escapeHtml(settled)}</pre>`;
}

function isProgress(output: CellOutput): boolean {
  return "data" in output && FINISHED.test(joined((output.data["text/plain"] as Text) ?? ""));
}

function outputHtml(output: CellOutput, markdown: (text: string) => string): string {
  if (output.output_type === "stream") return plain(joined(output.text));
  if (output.output_type === "error") return plain(output.traceback.join("\n"));
  const forms: Record<string, (content: string) => string> = {
    "text/html": (html) => html,
    "text/markdown": markdown,
    "text/latex": markdown,
    "image/svg+xml": (svg) => pictureHtml(svg, "Figure"),
    "image/png": (base64) => `<img alt="Figure" src="data:image/png;base64,${escapeHtml(base64)}">`,
    "image/jpeg": (base64) => `<img alt="Figure" src="data:image/jpeg;base64,${escapeHtml(base64)}">`,
    "text/plain": plain,
  };
  const type = Object.keys(forms).find((each) => each in output.data);
  return type ? forms[type](joined(output.data[type] as Text)) : "";
}

/** An image of a Markdown cell as a data URL: an attachment, or a file beside the notebook. */
function embedImage(source: string, cell: NotebookCell, folder: string): string | undefined {
  if (source.startsWith("data:")) return source;
  const [attached] = Object.entries(cell.attachments?.[source.replace(/^attachment:/, "")] ?? {});
  if (attached) return `data:${attached[0]};base64,${joined(attached[1])}`;
  const path = resolve(folder, source.replaceAll("%20", " "));
  const type = IMAGE_TYPES[extname(path).toLowerCase()];
  return type && existsSync(path) ? `data:image/${type};base64,${readBytes(path).toString("base64")}` : undefined;
}

/** Joins each caption to its table or figure, and numbers them down the page. */
function outputsHtml(outputs: CellOutput[], markdown: (text: string) => string, counts: Counts): string {
  const noteAt = (at: number): CaptionNote | undefined => {
    const output = outputs[at];
    return output && "data" in output ? output.metadata?.milkrun?.caption : undefined;
  };
  const pieces = outputs.map((output, at) => {
    if (noteAt(at) || isProgress(output)) return "";
    const html = `<div class="output">${outputHtml(output, markdown)}</div>`;
    const [above, below] = [noteAt(at - 1), noteAt(at + 1)];
    const caption = (note: CaptionNote): string => `<figcaption>${captionHtml(note, ++counts[note.kind])}</figcaption>`;
    if (above?.kind === "Table") return `<figure>${caption(above)}${html}</figure>`;
    return below?.kind === "Figure" ? `<figure>${html}${caption(below)}</figure>` : html;
  });
  return pieces.join("\n");
}

function cellHtml(
  cell: NotebookCell,
  folder: string,
  render: RenderMarkdown,
  hideCode: boolean,
  counts: Counts,
): string {
  const markdown = (text: string): string => render(text, (source) => embedImage(source, cell, folder));
  const source = joined(cell.source);
  if (cell.cell_type === "markdown") return markdown(source);
  if (cell.cell_type === "raw") return plain(source);
  const code = hideCode || source.trim() === "" ? "" : `<pre class="code">${highlighted(source)}</pre>`;
  return code + outputsHtml(cell.outputs ?? [], markdown, counts);
}

export async function notebookPage(
  notebook: Notebook,
  path: string,
  { hideCode = false }: { hideCode?: boolean },
): Promise<string> {
  const render = await loadMarkdown();
  const counts = { Table: 0, Figure: 0 };
  const cells = notebook.cells.filter(isExported);
  const body = cells.map((cell) => cellHtml(cell, dirname(path), render, hideCode, counts)).join("\n");
  const prose = cells.filter((cell) => cell.cell_type === "markdown").map((cell) => joined(cell.source));
  const title = /^# (.+)/m.exec(prose.join("\n"))?.[1] ?? basename(path, ".ipynb");
  const head = [`<style>${STYLE}</style>`];
  if (body.includes('class="katex')) head.push(`<style>${mathsStyle()}</style>`);
  if (body.includes('class="milkrun-figure')) {
    const plotly = String(readBytes(resolvePackage("plotly.js-dist")));
    head.push(`<script>${plotly.replace(/<(?=\/?script|!--)/gi, "\\x3C")}</script>`);
  }
  return pageHtml(title, body, head.join("\n"));
}

// What a code cell has shown, as blocks of a document.
import { stripVTControlCharacters } from "node:util";
import type { CaptionNote } from "../jupyter/caption";
import { figureBundle, PLOTLY_TYPE, titleOf } from "../jupyter/figure-output";
import { joined, type CellOutput, type OutputNote, type Text } from "../jupyter/notebook";
import type { Bundle } from "../jupyter/protocol";
import { completed, type Figure } from "../views/figure";
import { escapeHtml, tableHtml, tableInHtml } from "../views/html";
import { Language } from "../views/language";
import { drawNow } from "../views/picture";
import { sizeOf } from "../views/picture/pdf";
import type { Draft } from "./draft";
import type { ImageFile } from "./format";
import { parse } from "./pandoc";
import { embed, figureBlock, fileOfType, forPrint, IMAGE_TYPES, printedWidth } from "./pictures";
import { MARKDOWN } from "./prose";
import { outputTable, type Title } from "./tables";
import { codeBlock, raw, words, type Element } from "./tree";

/** What `runExperimentLive` leaves once all is done. The line of a stopped experiment stays, as a warning. */
const FINISHED = /^([\d,]+) of \1 runs? done$/;

/** Finishes blocks that pandoc has read, as those of the prose are. */
type Finish = (blocks: readonly Element[]) => Promise<Element[]>;

interface Shown {
  readonly data: Bundle;
  readonly note: OutputNote;
  readonly caption?: CaptionNote;
}

const formOf = (data: Bundle, type: string): string | undefined =>
  type in data ? joined(data[type] as Text) : undefined;
const titleFrom = (caption?: CaptionNote): Title | undefined =>
  caption && { text: words(caption.text), label: caption.label };

/** As a terminal would leave it: a line that was written over keeps only its last state. */
function printed(text: string): Element[] {
  const settled = stripVTControlCharacters(text).replace(/[^\r\n]*\r(?=[^\r\n])/g, "");
  return settled.trim() ? [codeBlock(settled.replace(/[^\P{Cc}\n\t]/gu, "").trimEnd())] : [];
}

/** What is left to translate of an output. */
function languageFor({ note: { lang = "en" } }: Shown, draft: Draft): Language {
  if (lang === "en") return draft.language;
  if (lang !== draft.language.code)
    draft.warn(`it was run with lang: ${lang}. Save the notebook, and run all cells again.`);
  return new Language();
}

function onPage(html: string, { caption }: Shown, draft: Draft): Element[] {
  const output = `<div class="output">${html}</div>`;
  if (!caption) return [raw("html", output)];
  const { kind, number, label } = draft.count(caption.kind, caption.label);
  const title = `<figcaption><b>${draft.language.text(kind)} ${number}.</b> ${escapeHtml(caption.text)}</figcaption>`;
  const id = label && ` id="${escapeHtml(label)}"`;
  return [raw("html", `<figure${id}>${kind === "Table" ? title + output : output + title}</figure>`)];
}

async function imageBlocks(
  file: ImageFile,
  { caption }: Shown,
  draft: Draft,
  description = "",
  width?: string,
): Promise<Element[]> {
  const source = await embed(file, draft, "its picture");
  const image = { t: "Image", c: [["", [], width ? [["width", width]] : []], words(description), [source, ""]] };
  return source ? [figureBlock(image, draft, titleFrom(caption))] : [];
}

function svgBlocks(svg: string, shown: Shown, draft: Draft, description: string): Promise<Element[]> {
  return imageBlocks(
    { ending: ".svg", bytes: Buffer.from(svg) },
    shown,
    draft,
    description,
    printedWidth(...sizeOf(svg)),
  );
}

async function figureBlocks(saved: Figure, shown: Shown, draft: Draft): Promise<Element[]> {
  const language = languageFor(shown, draft);
  const [figure, html] = [language.figure(saved), formOf(shown.data, "text/html")];
  const { isPage } = draft.format;
  if (isPage && language.code === "en" && html?.includes("<img")) return onPage(html, shown, draft);
  const picture = drawNow(isPage ? figure : forPrint(figure, shown.caption !== undefined), "svg");
  if ("error" in picture) draft.warn(`its figure cannot be drawn${isPage ? " for printing" : ""}: ${picture.error}.`);
  if (isPage) return onPage(figureBundle(figure, picture)["text/html"] as string, shown, draft);
  if ("svg" in picture) return svgBlocks(picture.svg, shown, draft, titleOf(figure));
  return [figureBlock({ t: "Emph", c: words(`[${titleOf(figure)}]`) }, draft, titleFrom(shown.caption))];
}

async function shownBlocks(shown: Shown, draft: Draft, finish: Finish): Promise<Element[]> {
  const { data, note, caption } = shown;
  const [html, text = ""] = [formOf(data, "text/html"), formOf(data, "text/plain")];
  if (PLOTLY_TYPE in data) return figureBlocks(completed(data[PLOTLY_TYPE] as Figure), shown, draft);
  const saved = html === undefined ? undefined : tableInHtml(html);
  const table = saved && languageFor(shown, draft).table(saved);
  if (draft.format.isPage && html !== undefined) return onPage(table ? tableHtml(table) : html, shown, draft);
  if (table) return outputTable(table, draft, titleFrom(caption));
  if (note.code) return [codeBlock(text, "typescript")];
  const still = /^<div class="milkrun-player[^>]*><img [^>]*base64,([^"]+)/.exec(html ?? "")?.[1];
  if (still) return svgBlocks(String(Buffer.from(still, "base64")), shown, draft, text);
  const imageType = Object.values(IMAGE_TYPES).find((type) => type in data);
  if (imageType) return imageBlocks(fileOfType(imageType, formOf(data, imageType)!), shown, draft);
  if (html !== undefined) {
    if (/<(script|canvas|iframe|video)\b/i.test(html))
      draft.warn("a part of its output needs a browser, and shows only in a page.");
    return finish((await parse(`Cell ${draft.cell}`, "html-native_divs-native_spans", html)).blocks);
  }
  const markdown = formOf(data, "text/markdown") ?? formOf(data, "text/latex");
  if (markdown !== undefined) return finish((await parse(`Cell ${draft.cell}`, MARKDOWN, markdown)).blocks);
  if (!("text/plain" in data)) draft.warn(`its output of the type ${Object.keys(data).join(", ")} cannot be shown.`);
  return printed(text);
}

/** A caption is an output of its own: above its table, or below its figure. */
export async function outputBlocks(outputs: readonly CellOutput[], draft: Draft, finish: Finish): Promise<Element[]> {
  const notes = outputs.map((output) => ("data" in output && output.metadata?.milkrun) || {});
  const blocks: Element[] = [];
  for (const [at, output] of outputs.entries()) {
    if (output.output_type === "stream") blocks.push(...printed(joined(output.text)));
    else if (output.output_type === "error") blocks.push(...printed(output.traceback.join("\n")));
    else if (!notes[at].caption && !FINISHED.test(formOf(output.data, "text/plain") ?? "")) {
      const [above, below] = [notes[at - 1]?.caption, notes[at + 1]?.caption];
      const caption = above?.kind === "Table" ? above : below?.kind === "Figure" ? below : undefined;
      blocks.push(...(await shownBlocks({ data: output.data, note: notes[at], caption }, draft, finish)));
    }
  }
  return blocks;
}

// Figures and images, as files of the document.
import { existsSync } from "node:fs";
import { extname, resolve } from "node:path";
import { joined, type NotebookCell } from "../jupyter/notebook";
import { isFolder, readBytes } from "../system/files";
import type { Figure } from "../views/figure";
import type { Draft } from "./draft";
import type { ImageFile } from "./format";
import type { Title } from "./tables";
import { attributes, paragraph, plain, rewrite, words, type Element } from "./tree";

export const IMAGE_TYPES: Readonly<Record<string, string>> = {
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".jpg": "image/jpeg",
  ".jpeg": "image/jpeg",
  ".gif": "image/gif",
  ".webp": "image/webp",
};

/** A figure of this many pixels fills the line, and its labels then come out at 8 points. */
const LINE_PIXELS = 660;
const PAGE_PIXELS = 840;
/** Lower than this, a long title of an axis would not fit. */
const LEAST_HEIGHT = 420;
const SHRINK = LINE_PIXELS / 760;
const SIGNATURES: Readonly<Record<string, string>> = {
  ".png": "\x89PNG",
  ".jpg": "\xff\xd8",
  ".gif": "GIF8",
  ".pdf": "%PDF",
};

/** Laid out for a page. A caption replaces the title, but not the line under it, which names the rules. */
export function forPrint({ data, layout }: Figure, hasCaption: boolean): Figure {
  const scale = layout.width > LINE_PIXELS ? SHRINK : 1;
  const small = {
    ...layout,
    width: Math.round(scale * layout.width),
    height: Math.round(Math.max(scale * layout.height, Math.min(layout.height, LEAST_HEIGHT))),
  };
  if (!hasCaption || !layout.title?.text) return { data, layout: small };
  const { subtitle } = layout.title;
  const saved = subtitle ? 34 : 30;
  const title = subtitle && {
    ...subtitle,
    x: 0.01,
    xanchor: "left",
    yref: "container",
    y: 1,
    yanchor: "top",
    pad: { t: 6 },
  };
  const margin = { ...layout.margin, t: Math.max(12, (layout.margin?.t ?? 52) - saved) };
  return { data, layout: { ...small, title, margin, height: small.height - saved } };
}

/** As a share of the line, so that the figure fits on a page. */
export function printedWidth(width: number, height: number): string {
  return `${Math.round(100 * Math.min(1, width / LINE_PIXELS, (width * PAGE_PIXELS) / height / LINE_PIXELS))}%`;
}

export function fileOfType(type: string, content: string): ImageFile {
  const ending = Object.keys(IMAGE_TYPES).find((each) => IMAGE_TYPES[each] === type) ?? type;
  return { ending, bytes: Buffer.from(content, /^\s*</.test(content) ? "utf8" : "base64") };
}

/** The source for an Image, or undefined after a warning. */
export async function embed(
  { ending: named, bytes }: ImageFile,
  draft: Draft,
  name: string,
): Promise<string | undefined> {
  const { format } = draft;
  const content = Buffer.from(bytes);
  const signed = Object.keys(SIGNATURES).find((each) => content.toString("latin1", 0, 4).startsWith(SIGNATURES[each]));
  const ending = signed ?? named;
  const isSound = signed !== undefined || (named === ".svg" ? content.includes("<svg") : !SIGNATURES[named]);
  if (!isSound || (ending !== ".svg" && !format.images.includes(ending))) {
    draft.warn(
      `${name} is ${isSound ? "of a kind that this format cannot show" : "damaged"}. Give a PNG, a JPEG or an SVG.`,
    );
    return undefined;
  }
  if (format.isPage) return `data:${IMAGE_TYPES[ending]};base64,${content.toString("base64")}`;
  try {
    return draft.addImage((ending === ".svg" && (await format.fromSvg?.(String(content)))) || { ending, bytes });
  } catch (error) {
    draft.warn(`${name} cannot be drawn: ${(error as Error).message}. Give a PNG.`);
  }
}

/** An attachment of the cell, data, or a file beside the notebook. */
function find(source: string, cell: NotebookCell, folder: string): ImageFile | undefined {
  const [, type, data] = /^data:([^;,]+);base64,(.*)$/s.exec(source) ?? [];
  if (type) return fileOfType(type, data);
  const name = source.replace(/(%[\da-f]{2})+/gi, (bytes) => Buffer.from(bytes.replaceAll("%", ""), "hex").toString());
  const [attached] = Object.entries(cell.attachments?.[name.replace(/^attachment:/, "")] ?? {});
  if (attached) return fileOfType(attached[0], joined(attached[1]));
  const path = resolve(folder, name);
  return existsSync(path) && !isFolder(path)
    ? { ending: extname(path).toLowerCase(), bytes: readBytes(path) }
    : undefined;
}

/** Takes in the images of some prose. One from the web would be a request, so it becomes a link. */
export async function withImages(blocks: Element[], cell: NotebookCell, draft: Draft): Promise<Element[]> {
  const sources = new Map<string, string | undefined>();
  rewrite(blocks, ({ t, c }) => void (t === "Image" && sources.set(c[2][0], undefined)));
  for (const source of sources.keys()) {
    const [file, name] = [find(source, cell, draft.folder), `the image ${source.slice(0, 80)}`];
    if (file) sources.set(source, await embed(file, draft, name));
    else draft.warn(`${name} is no file here, so it becomes a link. Save it beside the notebook.`);
  }
  return rewrite(blocks, ({ t, c }) => {
    if (t !== "Image") return;
    const [own, description, [source]] = c;
    if (sources.get(source)) return [{ t, c: [own, description, [sources.get(source), ""]] }];
    return [{ t: "Link", c: [attributes(), description.length > 0 ? description : words(source), [source, ""]] }];
  });
}

export function figureBlock(content: Element, draft: Draft, title?: Title): Element {
  if (!title) return paragraph([content]);
  const numbered = draft.count("Figure", title.label);
  return {
    t: "Figure",
    c: [attributes(numbered.label), [null, [plain(draft.caption(numbered, title.text))]], [plain([content])]],
  };
}

import { buffer } from "node:stream/consumers";
import { loadPackage, resolvePackage } from "../../system/package";

export const PIXELS_PER_INCH = 96;
const POINTS_PER_INCH = 72;

/** A font that comes with the packages, so that a figure looks the same on every machine. */
export function fontFile(bold = false, italic = false): string {
  const face = `${bold ? "Bold" : ""}${italic ? "Oblique" : ""}`;
  return resolvePackage(`dejavu-fonts-ttf/ttf/DejaVuSans${face && `-${face}`}.ttf`);
}

/** The font that every reader of PDF has, so that none need be stored. It covers Latin-1. */
function standardFont(bold = false, italic = false): string {
  const face = `${bold ? "Bold" : ""}${italic ? "Oblique" : ""}`;
  return `Helvetica${face && `-${face}`}`;
}

export function sizeOf(svg: string): [width: number, height: number] {
  const [, width, height] = /viewBox="0 0 (\S+) (\S+?)"/.exec(svg)!;
  return [Number(width), Number(height)];
}

/** svg-to-pdfkit makes a soft mask of each clip path, at 600 bytes apiece. An inner `svg` clips for next to nothing. */
function withViewports(svg: string): string {
  const viewports = new Map<string, string>();
  for (const [, id, rectangle] of svg.matchAll(/<clipPath id="([^"]+)"><rect([^>]*)\/><\/clipPath>/g)) {
    const [x, y, width, height] = ["x", "y", "width", "height"].map(
      (name) => new RegExp(` ${name}="([^"]*)"`).exec(rectangle)?.[1] ?? 0,
    );
    viewports.set(
      id,
      `<svg x="${x}" y="${y}" width="${width}" height="${height}" viewBox="${x} ${y} ${width} ${height}">`,
    );
  }
  const closings: string[] = [];
  return svg.replace(/<\/g>|<(g|path)\b[^>]*>/g, (tag, name?: string) => {
    if (!name) return closings.pop()!;
    const [clip, id] = / clip-path="url\(#([^)]+)\)"/.exec(tag) ?? [];
    const viewport = viewports.get(id!);
    if (tag.endsWith("/>"))
      return viewport && !tag.includes(" transform=") ? `${viewport}${tag.replace(clip!, "")}</svg>` : tag;
    if (name !== "g") return tag;
    closings.push(viewport ? "</svg></g>" : "</g>");
    return viewport ? tag.replace(clip!, "") + viewport : tag;
  });
}

/** The same SVG gives the same bytes. A `lean` PDF holds no font unless its text needs one. */
export function pdfOf(svg: string, lean = false): Promise<Buffer> {
  const plain = svg.replaceAll("−", "–");
  const isLatin = lean && !/[^\n -~\xa0-\xff–—‘’“”…€]/.test(plain);
  const fontOf = isLatin ? standardFont : fontFile;
  const [width, height] = sizeOf(svg).map((pixels) => (pixels * POINTS_PER_INCH) / PIXELS_PER_INCH);
  const Document = loadPackage<typeof import("pdfkit")>("pdfkit");
  const info = { CreationDate: new Date(0) };
  const document = new Document({ size: [width, height], margin: 0, font: fontOf(), info });
  const fontCallback = (_family: string, bold: boolean, italic: boolean): string => fontOf(bold, italic);
  const draw = loadPackage<typeof import("svg-to-pdfkit")>("svg-to-pdfkit");
  draw(document, withViewports(isLatin ? plain : svg), 0, 0, { width, height, fontCallback });
  document.end();
  return buffer(document);
}

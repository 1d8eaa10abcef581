import { extname } from "node:path";
import { gzipSync } from "node:zlib";
import { InputError, oneOf, quote, wholeNumber } from "../../helpers/errors";
import { checkWritable, readBytes, writeWhole } from "../../system/files";
import { loadPackage, resolvePackage } from "../../system/package";
import { isFigure, type Figure } from "../figure";
import { figureSvg } from "../picture";
import { fontFile, pdfOf, PIXELS_PER_INCH, sizeOf } from "../picture/pdf";

const MOST_DOTS = 100_000_000;

export interface SaveFigureOptions {
  /** In pixels, at 96 to the inch. By default, the figure's own. */
  width?: number;
  height?: number;
  /** For PNG. Default 300. */
  dpi?: number;
  /** False leaves the title out, for a figure that will have a caption. */
  title?: boolean;
}

type Resvg = typeof import("@resvg/resvg-wasm");
let resvgStarted: Promise<void> | undefined;

async function png(svg: string, dpi: number): Promise<Uint8Array> {
  const zoom = dpi / PIXELS_PER_INCH;
  const [width, height] = sizeOf(svg);
  if (width * height * zoom ** 2 > MOST_DOTS)
    throw new InputError("That PNG would be too large. Lower its size or dpi.");
  const { initWasm, Resvg } = loadPackage<Resvg>("@resvg/resvg-wasm");
  await (resvgStarted ??= initWasm(readBytes(resolvePackage("@resvg/resvg-wasm/index_bg.wasm"))));
  const fontBuffers = [fontFile(), fontFile(true), fontFile(false, true), fontFile(true, true)].map(readBytes);
  const font = { fontBuffers, defaultFontFamily: "DejaVu Sans", sansSerifFamily: "DejaVu Sans" };
  const painter = new Resvg(svg, { font, fitTo: { mode: "zoom", value: zoom } });
  const image = painter.render();
  try {
    return withResolution(image.asPng(), dpi);
  } finally {
    image.free();
    painter.free();
  }
}

/** Without a pHYs chunk, LaTeX and word processors would place the picture at several times its size. */
function withResolution(image: Uint8Array, dpi: number): Uint8Array {
  const afterHeader = 33;
  const dotsPerMetre = Math.round(dpi / 0.0254);
  const chunk = Buffer.alloc(21);
  chunk.writeUInt32BE(9, 0);
  chunk.write("pHYs", 4);
  chunk.writeUInt32BE(dotsPerMetre, 8);
  chunk.writeUInt32BE(dotsPerMetre, 12);
  chunk.writeUInt8(1, 16);
  // PNG uses the checksum that gzip puts in its trailer. zlib offers it directly only from Node 20.15.
  const zipped = gzipSync(chunk.subarray(4, 17));
  chunk.writeUInt32BE(zipped.readUInt32LE(zipped.length - 8), 17);
  return Buffer.concat([image.subarray(0, afterHeader), chunk, image.subarray(afterHeader)]);
}

/** Writes a figure as SVG, PNG or PDF, by the ending of the path. It needs no browser. */
export async function saveFigure(
  figure: Pick<Figure, "data"> & Partial<Figure>,
  path: string,
  options: SaveFigureOptions = {},
): Promise<void> {
  if (!isFigure(figure)) throw new InputError(`The figure is ${quote(figure)}. Give a Plotly { data, layout }.`);
  const ending = oneOf(`The ending of ${path}`, extname(String(path)).toLowerCase(), [".svg", ".png", ".pdf"]);
  const layout = { ...figure.layout };
  for (const option of Object.keys(options)) oneOf("A figure's option", option, ["width", "height", "dpi", "title"]);
  for (const side of ["width", "height"] as const) {
    if (options[side] !== undefined) layout[side] = wholeNumber(side, options[side], 100, 10_000);
  }
  if (options.title === false) Object.assign(layout, { title: undefined, margin: { ...layout.margin, t: 16 } });
  const dpi = wholeNumber("dpi", options.dpi ?? 300, 30, 2400);
  checkWritable(path);
  const svg = figureSvg({ data: figure.data, layout });
  writeWhole(path, ending === ".svg" ? svg : await (ending === ".png" ? png(svg, dpi) : pdfOf(svg)));
}

import { extname } from "node:path";
import { InputError, oneOf, quote, wholeNumber } from "../../helpers/errors";
import { checkWritable, writeWhole } from "../../system/files";
import { isFigure, type Figure } from "../figure";
import { drawn } from "../picture";
import { pdfOf, PIXELS_PER_INCH, sizeOf } from "../picture/pdf";
import { fullPng } from "../picture/raster";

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

function png(svg: string, dpi: number): Promise<Uint8Array> {
  const [width, height] = sizeOf(svg);
  if (width * height * (dpi / PIXELS_PER_INCH) ** 2 <= MOST_DOTS) return fullPng(svg, dpi);
  throw new InputError("That PNG would be too large. Lower its size or dpi.");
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
  const { svg } = drawn({ data: figure.data, layout }, "svg");
  writeWhole(path, ending === ".svg" ? svg : await (ending === ".png" ? png(svg, dpi) : pdfOf(svg)));
}

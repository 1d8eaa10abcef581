// SVG as pixels, by resvg.
import { readBytes } from "../../system/files";
import { loadPackage, resolvePackage } from "../../system/package";
import { fontFile, PIXELS_PER_INCH } from "./pdf";
import { pngOf, withResolution, type Bitmap } from "./png";

type Resvg = typeof import("@resvg/resvg-wasm");
type Rendered = ReturnType<InstanceType<Resvg["Resvg"]>["render"]>;

export type Palette = number[][];

/** What milkrun uses of gifenc, which has no types. */
interface Gifenc {
  quantize(rgba: Uint8Array, colours: number): Palette;
  applyPalette(rgba: Uint8Array, palette: Palette): Uint8Array;
  GIFEncoder(): {
    writeFrame(indices: Uint8Array, width: number, height: number, options: object): void;
    finish(): void;
    bytes(): Uint8Array;
  };
}

/** A notebook's PNG is a third copy of its figure, so it is kept small. */
const SMALL = { dpi: PIXELS_PER_INCH, colours: 32 };

let started: Promise<void> | undefined;
let fonts: Buffer[] | undefined;

export function gifenc(): Gifenc {
  return loadPackage("gifenc");
}

export function fontFiles(): Buffer[] {
  return (fonts ??= [fontFile(), fontFile(true), fontFile(false, true), fontFile(true, true)].map(readBytes));
}

async function render<Form>(
  svg: string,
  dpi: number,
  take: (image: Rendered) => Form,
  background?: string,
): Promise<Form> {
  const { initWasm, Resvg } = loadPackage<Resvg>("@resvg/resvg-wasm");
  await (started ??= initWasm(readBytes(resolvePackage("@resvg/resvg-wasm/index_bg.wasm"))));
  const font = { fontBuffers: fontFiles(), defaultFontFamily: "DejaVu Sans", sansSerifFamily: "DejaVu Sans" };
  const painter = new Resvg(svg, { font, background, fitTo: { mode: "zoom", value: dpi / PIXELS_PER_INCH } });
  const image = painter.render();
  try {
    return take(image);
  } finally {
    image.free();
    painter.free();
  }
}

export function fullPng(svg: string, dpi: number): Promise<Buffer> {
  return render(svg, dpi, (image) => withResolution(image.asPng(), dpi));
}

export function bitmapOf(svg: string, dpi: number): Promise<Bitmap> {
  return render(svg, dpi, ({ width, height, pixels }) => ({ width, height, data: pixels }), "white");
}

export async function smallPng(svg: string): Promise<Buffer> {
  const bitmap = await bitmapOf(svg, SMALL.dpi);
  const palette = gifenc().quantize(bitmap.data, SMALL.colours);
  return withResolution(pngOf({ ...bitmap, data: gifenc().applyPalette(bitmap.data, palette) }, palette), SMALL.dpi);
}

// Writes pixels as PNG.
import { deflateSync, gzipSync } from "node:zlib";

export interface Bitmap {
  readonly width: number;
  readonly height: number;
  /** Red, green, blue and alpha of each pixel; or, with a palette, its index. */
  readonly data: Uint8Array;
}

const SIGNATURE = Buffer.from("89504e470d0a1a0a", "hex");
const AFTER_HEADER = 33;
const COLOUR_TYPES = { indexed: 3, rgba: 6 };

function words(...values: number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, at) => bytes.writeUInt32BE(value, 4 * at));
  return bytes;
}

function chunk(type: string, ...parts: Uint8Array[]): Buffer {
  const body = Buffer.concat([Buffer.from(type), ...parts]);
  // PNG uses the checksum that gzip puts in its trailer. zlib offers it directly only from Node 20.15.
  const zipped = gzipSync(body, { level: 0 });
  return Buffer.concat([words(body.length - 4), body, words(zipped.readUInt32LE(zipped.length - 8))]);
}

export function pngOf({ width, height, data }: Bitmap, palette?: readonly (readonly number[])[]): Buffer {
  const stride = data.length / height;
  // Each row begins with its filter, 0 for none.
  const rows = Buffer.alloc(data.length + height);
  for (let y = 0; y < height; y++) rows.set(data.subarray(y * stride, (y + 1) * stride), y * (stride + 1) + 1);
  return Buffer.concat([
    SIGNATURE,
    chunk("IHDR", words(width, height), Buffer.from([8, COLOUR_TYPES[palette ? "indexed" : "rgba"], 0, 0, 0])),
    ...(palette ? [chunk("PLTE", Buffer.from(palette.flat()))] : []),
    chunk("IDAT", deflateSync(rows, { level: 8 })),
    chunk("IEND"),
  ]);
}

/** Without a pHYs chunk, LaTeX and word processors would place the picture at several times its size. */
export function withResolution(png: Uint8Array, dpi: number): Buffer {
  const dotsPerMetre = Math.round(dpi / 0.0254);
  const resolution = chunk("pHYs", words(dotsPerMetre, dotsPerMetre), Buffer.from([1]));
  return Buffer.concat([png.subarray(0, AFTER_HEADER), resolution, png.subarray(AFTER_HEADER)]);
}

// A workbook is a zip archive. This unpacks one within the limits, whatever it declares.
import type * as Fflate from "fflate";
import type { InputError } from "../../helpers/errors";
import { loadPackage } from "../../system/package";
import { checkLimit, LimitError, MEGABYTE } from "../shared/limits";
import { checkTableSize, faultOf } from "./sheet";

/** Deflate swells at most a thousandfold, so a slice of this size unpacks to about 2 MB at most. */
const SLICE = 2048;
/** Real sheets unpack to between 5 and 30 times their size. */
const MOST_SWELLING = 100;

export function isZip(bytes: Buffer): boolean {
  return bytes.toString("latin1", 0, 4) === "PK\x03\x04";
}

/** Unpacks the XML parts a slice at a time, so that whoever listens can stop it by throwing. */
function unpack(bytes: Buffer, listen: (part: string) => (chunk: Uint8Array, consumed: number) => void): void {
  const { Unzip, UnzipInflate } = loadPackage<typeof Fflate>("fflate");
  let consumed = 0;
  let failure: unknown;
  const unzip = new Unzip((part) => {
    if (!/\.(xml|rels)$/i.test(part.name)) return;
    const hear = listen(part.name);
    part.ondata = (error, chunk) => {
      try {
        if (error) throw error;
        hear(chunk, consumed);
      } catch (thrown) {
        failure ??= thrown;
      }
    };
    part.start();
  });
  unzip.register(UnzipInflate);
  while (consumed < bytes.length) {
    unzip.push(bytes.subarray(consumed, (consumed += SLICE)), consumed >= bytes.length);
    if (failure) throw failure;
  }
}

/**
 * Refuses a workbook past the limits while keeping none of it. Declared sizes can refuse one, but never clear it.
 * Returns the parts that hold too large a table, each with its complaint: the instance may not need them.
 */
export function checkUnpackedSize(bytes: Buffer, file: string, whole: boolean): Map<string, InputError> {
  let [declared, unpacked] = [0, 0];
  const tally = ({ originalSize }: Fflate.UnzipFileInfo): false => {
    checkLimit("MB in an unpacked workbook", (declared += originalSize) / MEGABYTE, file);
    return false;
  };
  if (whole) loadPackage<typeof Fflate>("fflate").unzipSync(bytes, { filter: tally });
  const oversize = new Map<string, InputError>();
  unpack(bytes, (part) => {
    let [rows, values] = [0, 0];
    return (chunk, consumed) => {
      checkLimit("MB in an unpacked workbook", (unpacked += chunk.length) / MEGABYTE, file);
      if (unpacked > 2 * MEGABYTE + MOST_SWELLING * consumed) {
        throw new LimitError(
          `${file} unpacks to over ${MOST_SWELLING} times its size, the limit for a workbook. Save the tables in a new one.`,
        );
      }
      if (oversize.has(part)) return;
      const xml = Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length).toString("latin1");
      const fault = faultOf(() => {
        for (const [tag] of xml.matchAll(/<\/(?:v|is|row)>/g)) {
          if (tag !== "</row>") values++;
          else [rows, values] = [rows + Math.min(1, values), 0];
          // The end of a row may be cut in two by the end of a slice.
          checkTableSize(rows, rows < 2 ? values : 0, file);
        }
      });
      if (fault) oversize.set(part, fault);
    };
  });
  return oversize;
}

/** The XML parts by name. Those to `skip` come as empty sheets. */
export function unpackParts(bytes: Buffer, skip: ReadonlyMap<string, unknown>): Map<string, Buffer> {
  const parts = new Map<string, Uint8Array[]>();
  unpack(bytes, (name) => {
    const chunks = parts.set(name, skip.has(name) ? [Buffer.from("<worksheet></worksheet>")] : []).get(name)!;
    return (chunk) => skip.has(name) || chunks.push(chunk);
  });
  return new Map([...parts].map(([name, chunks]) => [name, Buffer.concat(chunks)]));
}

/** SheetJS gets a new archive of the very parts that were measured, so that no other can hide in the file. */
export function repacked(parts: Map<string, Buffer>): Buffer {
  const archive = loadPackage<typeof Fflate>("fflate").zipSync(Object.fromEntries(parts), { level: 0 });
  return Buffer.from(archive.buffer, archive.byteOffset, archive.length);
}

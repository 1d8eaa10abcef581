import type * as Xlsx from "@e965/xlsx";
import type * as Fflate from "fflate";
import { InputError, quote } from "../../model/errors";
import { loadPackage } from "../../system/package";
import { checkLimit, LimitError, MEGABYTE } from "../shared/limits";
import { cellOf, checkTableSize, filled, type Cell, type Sheet, type SheetRow, type Tables } from "./sheet";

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

/** Refuses a workbook past the limits while keeping none of it. Declared sizes can refuse one, but never clear it. */
function checkUnpackedSize(bytes: Buffer, file: string, whole: boolean): void {
  let [declared, unpacked] = [0, 0];
  const tally = ({ originalSize }: Fflate.UnzipFileInfo): false => {
    checkLimit("MB in an unpacked workbook", (declared += originalSize) / MEGABYTE, file);
    return false;
  };
  if (whole) loadPackage<typeof Fflate>("fflate").unzipSync(bytes, { filter: tally });
  unpack(bytes, () => {
    let [rows, values] = [0, 0];
    return (chunk, consumed) => {
      checkLimit("MB in an unpacked workbook", (unpacked += chunk.length) / MEGABYTE, file);
      if (unpacked > 2 * MEGABYTE + MOST_SWELLING * consumed) {
        throw new LimitError(
          `${file} unpacks to over ${MOST_SWELLING} times its size, the limit for a workbook. Save the tables in a new one.`,
        );
      }
      const xml = Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length).toString("latin1");
      for (const [tag] of xml.matchAll(/<\/(?:v|is|row)>/g)) {
        if (tag !== "</row>") values++;
        else [rows, values] = [rows + Math.min(1, values), 0];
        // The end of a row may be cut in two by the end of a slice.
        checkTableSize(rows, rows < 2 ? values : 0, file);
      }
    };
  });
}

/** SheetJS gets a new archive of the very parts that were measured, so that no other can hide in the file. */
function repacked(bytes: Buffer): Uint8Array {
  const parts = new Map<string, Uint8Array[]>();
  unpack(bytes, (name) => {
    const chunks = parts.set(name, []).get(name)!;
    return (chunk) => chunks.push(chunk);
  });
  if (![...parts.keys()].some((name) => /(^|\/)workbook\.xml$/i.test(name))) throw new Error("it holds no workbook");
  const files = Object.fromEntries([...parts].map(([name, chunks]) => [name, Buffer.concat(chunks)]));
  return loadPackage<typeof Fflate>("fflate").zipSync(files, { level: 0 });
}

function cellFromWorkbook({ t: type, v: value, w: shown }: Xlsx.CellObject): Cell {
  // A date or an error is kept as it is shown, so that it is never taken for a number.
  return cellOf(type === "e" || type === "d" ? (shown ?? "#ERROR") : value);
}

/** The sheets of an xlsx workbook. Given only the head of the file, it checks the limits and returns none. */
export function readWorkbook(bytes: Buffer, file: string, whole: boolean): Sheet[] {
  let book: Xlsx.WorkBook;
  try {
    checkUnpackedSize(bytes, file, whole);
    if (!whole) return [];
    const archive = repacked(bytes);
    const options = { dense: true, cellDates: true, cellFormula: false, cellHTML: false };
    book = loadPackage<typeof Xlsx>("@e965/xlsx").read(
      Buffer.from(archive.buffer, archive.byteOffset, archive.length),
      options,
    );
  } catch (error) {
    if (error instanceof InputError) throw error;
    const problem = "is damaged, or is no xlsx workbook. Save it again as xlsx, or unzip it if it holds CSV files.";
    throw new InputError(`${file} ${problem}`, { cause: error });
  }
  return book.SheetNames.map((name) => {
    const source = `${file}, sheet ${quote(name)}`;
    // SheetJS gives up on a damaged sheet without a word.
    if (!book.Sheets[name]) throw new InputError(`${source} is damaged. Save the workbook again.`);
    // Rows and cells are sparse: one may stand a million places after the last.
    const rows = Object.entries(book.Sheets[name]["!data"] ?? []).map(([index, row]): SheetRow => {
      const cells: Cell[] = [];
      for (const [column, cell] of Object.entries(row)) {
        const value = cellFromWorkbook(cell);
        if (value === undefined) continue;
        checkTableSize(0, Number(column), source);
        cells[Number(column)] = value;
      }
      return { number: Number(index) + 1, cells: Array.from(cells) };
    });
    return { name, source, rows: rows.filter(filled), placeOf: (row: SheetRow) => `${source}, row ${row.number}` };
  });
}

export function workbookBytes(tables: Tables): Buffer {
  const { utils, write } = loadPackage<typeof Xlsx>("@e965/xlsx");
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(tables)) {
    const sheet = utils.aoa_to_sheet(rows, { dense: true });
    const widthOf = (column: number): number =>
      Math.max(...rows.slice(0, 50).map((row) => String(row[column] ?? "").length));
    sheet["!cols"] = rows[0].map((_, column) => ({ wch: Math.min(110, 2 + widthOf(column)) }));
    utils.book_append_sheet(book, sheet, name);
  }
  return write(book, { type: "buffer", bookType: "xlsx", compression: true, bookSST: true });
}

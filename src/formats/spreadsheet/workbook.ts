import { posix } from "node:path";
import type * as Xlsx from "@e965/xlsx";
import { InputError, quote } from "../../helpers/errors";
import { loadPackage } from "../../system/package";
import { checkUnpackedSize, repacked, unpackParts } from "./archive";
import { rowsOf } from "./marks";
import { columnLetters, faultOf, type Sheet, type SheetRow, type Tables } from "./sheet";

type Parts = Map<string, Buffer>;

function partNamed(parts: Parts, pattern: RegExp): string | undefined {
  const name = [...parts.keys()].find((each) => pattern.test(each));
  return name && parts.get(name)!.toString("latin1");
}

/** The name of the part that holds each sheet, by the id of its relationship. */
function sheetParts(parts: Parts): Map<string | undefined, string | undefined> {
  const tags = partNamed(parts, /(^|\/)workbook\.xml\.rels$/i)?.match(/<[^<>]*\bTarget=[^<>]*>/g) ?? [];
  const byFile = new Map([...parts.keys()].map((name) => [posix.basename(name), name]));
  const attribute = (tag: string, name: string): string | undefined =>
    new RegExp(`\\s${name}=["']([^"']*)`).exec(tag)?.[1];
  return new Map(tags.map((tag) => [attribute(tag, "Id"), byFile.get(posix.basename(attribute(tag, "Target") ?? ""))]));
}

/** SheetJS tells of hidden rows only along with every style, at a cost that the file dictates. */
function hiddenRows(part: Buffer | undefined): Set<number> {
  const hidden = new Set<number>();
  if (!part?.includes("hidden=")) return hidden;
  let number = 0;
  for (const [tag] of part.toString("latin1").matchAll(/<(?:\w+:)?row\b[^<>]*>/g)) {
    number = Number(/\sr=["'](\d+)/.exec(tag)?.[1] ?? number + 1);
    if (/\shidden=["'](1|true)/.test(tag)) hidden.add(number);
  }
  return hidden;
}

/**
 * Whether a formula's stored 0 can be believed. Libraries that write workbooks store 0 for every formula, and most ask
 * for a calculation on opening. Excel leaves its chain of calculation, and any program leaves other results.
 */
function wasCalculated(book: Xlsx.WorkBook, parts: Parts): boolean {
  if (/fullCalcOnLoad=["'](1|true)/.test(partNamed(parts, /(^|\/)workbook\.xml$/i)!)) return false;
  const hasResult = (row: Xlsx.CellObject[]): boolean => Object.values(row).some(({ f, v }) => f && v && v !== "0");
  return (
    partNamed(parts, /calcChain\.xml$/i) !== undefined ||
    Object.values(book.Sheets).some((sheet) => Object.values(sheet?.["!data"] ?? []).some(hasResult))
  );
}

/** The sheets of an xlsx workbook. Given only the head of the file, it checks the limits and returns none. */
export function readWorkbook(bytes: Buffer, file: string, whole: boolean): Sheet[] {
  const xlsx = (): typeof Xlsx => loadPackage<typeof Xlsx>("@e965/xlsx");
  let [book, parts, oversize]: [Xlsx.WorkBook?, Parts?, Map<string, InputError>?] = [];
  try {
    oversize = checkUnpackedSize(bytes, file, whole);
    if (!whole) return [];
    parts = unpackParts(bytes, oversize);
    if (!partNamed(parts, /(^|\/)workbook\.xml$/i))
      throw [...oversize.values()][0] ?? new Error("it holds no workbook");
    book = xlsx().read(repacked(parts), {
      dense: true,
      cellNF: true,
      sheetStubs: true,
      cellHTML: false,
    });
  } catch (error) {
    if (error instanceof InputError) throw error;
    const problem = "is damaged, or is no xlsx workbook. Save it again as xlsx, or unzip it if it holds CSV files.";
    throw new InputError(`${file} ${problem}`, { cause: error });
  }
  const [partOf, calculated] = [sheetParts(parts), wasCalculated(book, parts)];
  return book.SheetNames.map((name, index): Sheet => {
    const source = `${file}, sheet ${quote(name)}`;
    const { id, Hidden: hidden } = (book.Workbook?.Sheets?.[index] ?? {}) as Xlsx.SheetProps & { id?: string };
    const part = partOf.get(id) ?? "";
    let rows: SheetRow[] = [];
    const fault = faultOf(() => {
      if (oversize.has(part)) throw new InputError(oversize.get(part)!.message.replace(file, () => source));
      // SheetJS gives up on a damaged sheet without a word.
      if (!book.Sheets[name]) throw new InputError(`${source} is damaged. Save the workbook again.`);
      rows = rowsOf(book.Sheets[name], source, hiddenRows(parts.get(part)), calculated);
    });
    const placeOf = ({ number }: SheetRow, column?: number): string =>
      `${source}, row ${number}${column === undefined ? "" : ` (cell ${columnLetters(column)}${number})`}`;
    return { name, source, rows, hidden: Boolean(hidden), fault, placeOf };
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

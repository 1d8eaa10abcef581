import { parse as parsePath } from "node:path";
import type Papa from "papaparse";
import { loadPackage } from "../../system/package";
import { knownHeaders } from "./match";
import { checkLimit } from "../shared/limits";
import { spell } from "../shared/numbers";
import { cellOf, checkTableSize, filled, type Cell, type Sheet, type SheetRow } from "./sheet";
import { HEADER_DEPTH } from "./header";
import { failOnLine, lineAt, onLine } from "../shared/text";

/** A spreadsheet would run text that starts so as a formula. An apostrophe before it keeps it text. */
const FORMULA = /^'*[=+\-@\t\r]/;

function csvCell(value: unknown): string {
  if (value === undefined || value === null || Number.isNaN(value)) return "";
  if (typeof value === "number") return spell(value);
  const text = FORMULA.test(String(value)) ? `'${value}` : String(value);
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Rows as CSV, each ending in a newline: numbers at full precision, and text quoted and safe from being run. */
export function csvText(rows: readonly (readonly unknown[])[]): string {
  return rows.map((row) => `${row.map(csvCell).join(",")}\n`).join("");
}

/** The same for a file. Excel needs a byte-order mark to read UTF-8, and plain ASCII is spared one. */
export function csvFile(rows: readonly (readonly unknown[])[]): string {
  const text = csvText(rows);
  return /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text;
}

/** In order of preference: a file of semicolons is often full of decimal commas. */
const DELIMITERS = ["\t", ";", "|", ","];

/** The delimiter that brings out the most known headers, or else that splits the most lines. */
function detectDelimiter(text: string): { delimiter: string; headers: number } {
  const { parse } = loadPackage<typeof Papa>("papaparse");
  const head = text.slice(0, 65_536);
  const declared = /^"?sep=([\t;|,])/i.exec(head)?.[1];
  const trials = (declared ? [declared] : DELIMITERS).map((delimiter) => {
    const rows = parse<string[]>(head, { delimiter, newline: "\n", preview: 2 * HEADER_DEPTH }).data;
    return {
      delimiter,
      headers: Math.max(0, ...rows.map(knownHeaders)),
      split: rows.filter((row) => row.length > 1).length,
    };
  });
  // One known word may be no more than a title.
  const strength = ({ headers }: { headers: number }): number => (headers > 1 ? headers : 0);
  return trials.sort((a, b) => strength(b) - strength(a) || b.split - a.split)[0];
}

export function isCsv(head: string): boolean {
  return detectDelimiter(head).headers > 1;
}

function cellFromCsv(text: string): Cell {
  return cellOf(text[0] === "'" && FORMULA.test(text) ? text.slice(1) : text);
}

/** People type a space after the comma, but a quote counts only at the very start of its cell. */
function tightenQuotes(text: string, delimiter: string): string {
  if (!text.includes(' "')) return text;
  const quoted = new RegExp(`(^|[${delimiter}]) *("[^"]*(?:""[^"]*){0,1000}")`, "gm");
  return text.replace(quoted, "$1$2");
}

export function readCsv(written: string, file: string): Sheet {
  const { delimiter } = detectDelimiter(written);
  const text = tightenQuotes(written, delimiter);
  const rows: SheetRow[] = [];
  let [start, number] = [0, 1];
  loadPackage<typeof Papa>("papaparse").parse<string[]>(text, {
    delimiter,
    newline: "\n",
    fastMode: false,
    step({ data, errors, meta }) {
      if (errors.length > 0) {
        failOnLine(
          file,
          number,
          'a quote is not closed. Put quotes around a whole value, and double any inside it ("").',
        );
      }
      const row = { number, cells: data.map(cellFromCsv) };
      const width = filled(row);
      if (width > 0 && !(number === 1 && /^"?sep=/i.test(text))) rows.push(row);
      checkTableSize(rows.length, width, file);
      checkLimit("rows in a table, empty ones included", number, file);
      number += lineAt(text.slice(start, meta.cursor), Infinity) - 1;
      start = meta.cursor;
    },
  });
  return {
    name: parsePath(file).name,
    source: file,
    rows,
    delimiter,
    placeOf: (row, column) => onLine(file, row.number) + (column === undefined ? "" : `, column ${column + 1}`),
  };
}

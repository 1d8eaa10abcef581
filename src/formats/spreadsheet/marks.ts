// The cells of a worksheet as its author sees them: with their formats, their formulas and what is merged.
import type * as Xlsx from "@e965/xlsx";
import { cellOf, checkTableSize, type Cell, type Mark, type SheetRow } from "./sheet";

interface Row extends SheetRow {
  cells: Cell[];
  marks?: Map<number, Mark>;
}

/** What a number format adds to the digits. */
interface Format {
  readonly suffix?: string;
  readonly shrunk?: boolean;
  readonly padded?: boolean;
  /** The number counts days. It is a length of time, with or without seconds, or else a date or a time of day. */
  readonly days?: "h:mm" | "h:mm:ss" | "date";
}

/** Fills and padding, a currency, a colour or condition, quoted or escaped text, and any other character. */
const FORMAT_PARTS = /[_*].|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|"([^"]*)"|\\(.)|(General|E[+-]|.)/gi;

function daysIn(format: string): Format["days"] {
  const codes = format.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General/gi, "").split(";")[0];
  // Letters beside digits are a unit that was typed without quotes.
  if (/[0#?]/.test(codes.replace(/s[.,]0+/i, "s")) || !/[dmyhs]/i.test(codes)) return undefined;
  // A format of hours is also a common way to show degrees, minutes and seconds.
  if (/[dy]|mmm|[ap]\/?[mp]/i.test(codes) || /[°º]/.test(format) || !/[hs[]/i.test(codes)) return "date";
  return /h/i.test(codes) && !/s/i.test(codes) ? "h:mm" : "h:mm:ss";
}

function readFormat(format: string): Format {
  const days = daysIn(format);
  if (days) return { days };
  let [digits, words] = ["", ""];
  for (const [, currency, quoted, escaped, other] of format.matchAll(FORMAT_PARTS)) {
    if (other === ";") break;
    if (other && /^([0#?.,@]|General|E[+-])$/i.test(other)) [digits, words] = [digits + other, `${words} `];
    // Whatever a currency is called, it is money.
    else words += currency ? (/^([€£]|[A-Z]{3})$/.test(currency) ? currency : "$") : (quoted ?? escaped ?? other ?? "");
  }
  const shrunk = /[0#],+(\.[0#]+)?$/.test(digits);
  const suffix = /[\p{L}\p{Sc}%°]/u.test(words) && !shrunk ? words.trim() : undefined;
  return { suffix, shrunk, padded: /^00+$/.test(digits) };
}

function markOf(cell: Xlsx.CellObject, format: Format | undefined, calculated: boolean): Mark | undefined {
  const { f: formula, v: value, t: type, w: shown } = cell;
  const { suffix, shrunk, padded, days } = format ?? {};
  if (!formula && !suffix && !shrunk && !padded && !days) return undefined;
  const uncalculated = Boolean(formula) && (type === "z" || (!calculated && (!value || value === "0")));
  return { formula, uncalculated, suffix, shrunk, shown: suffix || padded || days ? shown?.trim() : undefined };
}

function clockText(days: number, withSeconds: boolean): string {
  const seconds = Math.round(days * 86_400);
  const rest = [Math.floor(seconds / 60) % 60, ...(withSeconds || seconds % 60 > 0 ? [seconds % 60] : [])];
  return [Math.floor(seconds / 3600), ...rest.map((part) => `${part}`.padStart(2, "0"))].join(":");
}

function valueOf({ t: type, v: value, w: shown }: Xlsx.CellObject, days: Format["days"]): Cell {
  if (type === "z") return undefined;
  if (days && days !== "date" && Number(value) >= 0) return clockText(Number(value), days === "h:mm:ss");
  // A date or an error is kept as it is shown, so that it is never taken for a number.
  return cellOf(type === "e" || days ? (shown ?? "#ERROR") : value);
}

/** A cell that is merged down counts for each row that it covers. */
function applyMerges(rows: Row[], merges: readonly Xlsx.Range[]): void {
  const indexOf = new Map(rows.map(({ number }, index) => [number - 1, index]));
  for (const { s: first, e: last } of merges) {
    const top = rows[indexOf.get(first.r) ?? -1];
    if (top?.cells[first.c] === undefined) continue;
    const mark = { ...top.marks?.get(first.c), span: Math.min(last.c - first.c + 1, 200) };
    (top.marks ??= new Map()).set(first.c, mark);
    for (let index = indexOf.get(first.r)! + 1; rows[index]?.number <= last.r + 1; index++) {
      const row = rows[index];
      if (row.marks?.get(first.c)?.mergedFrom) break;
      while (row.cells.length < first.c) row.cells.push(undefined);
      row.cells[first.c] = top.cells[first.c];
      (row.marks ??= new Map()).set(first.c, { ...mark, mergedFrom: top.number });
    }
  }
}

export function rowsOf(sheet: Xlsx.WorkSheet, source: string, hidden: Set<number>, calculated: boolean): SheetRow[] {
  const formats = new Map<unknown, Format>();
  const formatOf = ({ t: type, z: format }: Xlsx.CellObject): Format | undefined => {
    if (type !== "n" || typeof format !== "string") return undefined;
    return formats.get(format) ?? formats.set(format, readFormat(format)).get(format);
  };
  const rows: Row[] = [];
  // Rows and cells are sparse: one may stand a million places after the last.
  for (const [index, cells] of Object.entries(sheet["!data"] ?? [])) {
    const row: Row = { number: Number(index) + 1, cells: [], hidden: hidden.has(Number(index) + 1) };
    for (const [column, cell] of Object.entries(cells)) {
      const format = formatOf(cell);
      const mark = markOf(cell, format, calculated);
      const value = mark?.uncalculated ? `=${cell.f}` : valueOf(cell, format?.days);
      if (value === undefined) continue;
      checkTableSize(0, Number(column), source);
      row.cells[Number(column)] = value;
      if (mark) (row.marks ??= new Map()).set(Number(column), mark);
    }
    if (row.cells.length > 0) rows.push(Object.assign(row, { cells: Array.from(row.cells) }));
  }
  applyMerges(rows, sheet["!merges"] ?? []);
  return rows;
}

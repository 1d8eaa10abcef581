// A truck's compartments as people give them: a list of sizes, a count of equal ones, or a column for each.
import { InputError, quote } from "../../helpers/errors";
import { MOST_COMPARTMENTS } from "../../model/variants/compartments/filling";
import { Scaled } from "../shared/numbers";
import { isUnreadable, undress, writtenIn, type Amount, type AmountReader } from "./amounts";
import { membersIn } from "./series";
import { folded, isNothing, roughly, type SheetRow } from "./sheet";
import type { Table } from "./table";

/** Without a space after it, a comma separates only where it cannot be a decimal mark or a thousands separator. */
const SEPARATOR = /[;+|/\n]|,\s|(?<=\d{4}),(?=\d{4})|(?<=\d ?l?)\s(?=\d{4})|\s(?:and|y)\s/i;
/** A whole cell such as "1200,800" or "900 600". No tank holds 900,600, and no one gives a thousandth of a litre. */
const BARE_LIST = /^[1-9]\d{2,}([, ][1-9]\d{2,})+(\s*\p{L}+)?$/u;
const COUNT_FIRST = /^(?<times>[1-9]\d?)(?:\s*[x×*]\s*|\s+(?:of|de)\s+)(?<size>.+)$/i;
const COUNT_LAST = /^(?<size>.+?)\s*[x×*]\s*(?<times>[1-9]\d?)$/i;

/** The amounts in a cell such as "5000; 4000", "5000 + 4000" or "3 x 3000 L". */
export function readSizes(reader: AmountReader, row: SheetRow, column: number, beside = ""): Amount[] | undefined {
  const cell = row.cells[column];
  if (isNothing(cell) || folded(cell) === "no") return undefined;
  if (typeof cell === "number" || row.marks?.get(column)?.uncalculated) return [reader.read(row, column, beside)];
  // A DataFrame writes a list in brackets.
  const text = cell!.replace(/^[[(](.*)[\])]$/s, "$1");
  const parts = text.split(BARE_LIST.test(text) ? /[, ](?=\d)/ : SEPARATOR);
  const items = parts
    .map((part) => part.trim())
    .filter((part) => part !== "")
    .flatMap((part) => {
      const { times = "1", size = part } = (COUNT_FIRST.exec(part) ?? COUNT_LAST.exec(part))?.groups ?? {};
      return new Array<string>(Number(times)).fill(size);
    });
  // In "5 + 4 m³", the unit is that of both.
  const shared = undress(items.at(-1) ?? "")?.words ?? "";
  return items.map((item) => reader.read(row, column, undress(item)?.words ? beside : `${shared} ${beside}`, item));
}

/** Completes each truck's `sizes` from numbered columns, or from a bare count of compartments. */
export function settleCompartments({ entries, header }: Table, onNote: (note: string) => void): void {
  let noted = false;
  for (const truck of entries) {
    const { place, sizes, amounts, row } = truck;
    if (sizes?.some(isUnreadable)) {
      throw new InputError(
        `${place}: compartments is ${quote(row!.cells[header.columns.get("compartments")!.index])}. ` +
          'Give their sizes, as in "5000; 4000" or "3 x 4000", or leave it empty for one tank.',
      );
    }
    const numbered = membersIn(truck, "compartment").sort(([a], [b]) => Number(a) - Number(b));
    const capacity = writtenIn(amounts.capacity);
    // No compartment is this small, so such a number alone counts them.
    const times = sizes?.length === 1 && /^\d+$/.test(`${sizes[0]}`) ? Number(sizes[0]) : Infinity;
    const isCount = times <= MOST_COMPARTMENTS && times !== roughly(capacity);
    if (numbered.length > 0) {
      if (sizes && !isCount)
        throw new InputError(`${place}: the compartments are given twice. Keep the list or the numbered columns.`);
      truck.sizes = numbered.map(([, size]) => size);
    } else if (isCount && times <= 1) truck.sizes = undefined;
    else if (isCount) {
      if (capacity === undefined)
        throw new InputError(`${place}: capacity is missing. Give it, or the size of each compartment.`);
      const factor = amounts.capacity instanceof Scaled ? amounts.capacity.factor : 1;
      truck.sizes = new Array<Amount>(times).fill(new Scaled(capacity, factor / times));
      if (!noted)
        onNote(`${place}: ${times} compartments are taken to be equal. If they are not, list their sizes: 5000; 4000.`);
      noted = true;
    } else if (sizes?.length === 1 && capacity === undefined && /[.,]\d|\d{6}/.test(`${writtenIn(sizes[0])}`)) {
      // A spreadsheet program makes one number of a typed "1200,800".
      onNote(
        `${place}: warning: ${quote(writtenIn(sizes[0]))} is read as one tank. If it lists several, put semicolons between them.`,
      );
    }
  }
}

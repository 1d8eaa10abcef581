// In a CSV file, an unquoted 3,500 or 0,45 is two cells, and the second may land where nothing is looking.
import { quote } from "../../helpers/errors";
import { count } from "../../helpers/words";
import { factorOf, QUANTITIES } from "../shared/units";
import type { Header } from "./header";
import { failIn, folded, type Sheet, type SheetRow } from "./sheet";

const REMARKS = /^$|\b(notes?|notas?|comments?|comentarios?|remarks?|obs|observacion(es)?|description|descripcion)\b/;
const REMEDY = "Put quotes around any value that holds a comma";
/** Fewer litres than this are no farm's milk and no truck's tank. */
const TOO_FEW_LITRES = 100;

export function checkSpills(sheet: Sheet, header: Header, rows: SheetRow[], onNote: (note: string) => void): void {
  if (!sheet.delimiter) return;
  const width = header.labels.length;
  const long = rows.find(({ cells }) => cells.slice(width).some((cell) => cell !== undefined));
  if (long) {
    const problem = `this row has ${count(long.cells.length, "cell")}, but the header has ${width}. ${REMEDY}.`;
    failIn(sheet, long, undefined, problem);
  }
  if (sheet.delimiter !== ",") return;
  const columns = [...header.columns.values()];
  for (const { field, index, spec, unit } of columns.filter(({ spec }) => spec.quantity)) {
    const next = columns.find((column) => column.index === index + 1);
    const isWordy = (cell: unknown): boolean => /\p{L}/u.test(String(cell ?? ""));
    const holdsText =
      !next && (REMARKS.test(folded(header.labels[index + 1])) || rows.some(({ cells }) => isWordy(cells[index + 1])));
    let warned = 0;
    for (const row of rows) {
      const [whole, rest] = [String(row.cells[index]), String(row.cells[index + 1])];
      if (!/^[-\p{Sc}]?\d+$/u.test(whole) || !/^\d+(\.\d+)?( ?[lL])?$/.test(rest)) continue;
      const thousands = /^\D?[1-9]\d{0,2}$/.test(whole) && /^\d{3}(?!\d)/.test(rest);
      const tooSmall =
        spec.quantity === QUANTITIES.volume
          ? thousands && Number(whole) * factorOf(unit) < TOO_FEW_LITRES
          : spec.quantity!.of === "money" && /^\D?0$/.test(whole);
      // A comma too many also lengthens the row, if only by an empty cell.
      const shifted = row.cells.length > width && (!next || (thousands && spec.quantity === QUANTITIES.volume));
      const sure =
        shifted ||
        (next
          ? thousands && next.spec.quantity && rest[0] === "0" && field !== "x"
          : tooSmall || (thousands && holdsText));
      const found = `${field} is ${whole} and the next cell is ${rest}, which looks like ${quote(`${whole},${rest}`)} cut in two.`;
      if (sure) failIn(sheet, row, index, `${found} ${REMEDY}. If they are two values, write ${whole}.0.`);
      const doubtful = holdsText || (tooSmall && field === "capacity");
      if (doubtful && warned++ < 3) onNote(`${sheet.placeOf(row, index)}: warning: ${found} ${REMEDY}.`);
    }
  }
}

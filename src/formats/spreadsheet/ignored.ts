// What is said of the columns that are not read, and of a cost whose header leaves room for doubt.
import { quote } from "../../helpers/errors";
import { list } from "../../helpers/words";
import type { Hints } from "../shared/hints";
import { wordsOf } from "../shared/units";
import { undress } from "./amounts";
import { DEFAULTS, spoken, type TableKind } from "./columns";
import type { Header } from "./header";
import { IGNORE } from "./meanings";
import { spareColumns } from "./series";
import { columnLetters, isNothing, type Sheet, type SheetRow } from "./sheet";

export interface Notes {
  onNote(note: string): void;
  /** Absent for a table whose messages offer no option. */
  readonly hints?: Hints;
}

function holdsNumbers(rows: readonly SheetRow[], index: number): boolean {
  const cells = rows.map((row) => row.cells[index]).filter((cell) => !isNothing(cell));
  const numbers = cells.filter(
    (cell) => typeof cell === "number" || /^\d+:\d\d/.test(cell!) || (/^\P{L}*\d/u.test(cell!) && undress(cell!)),
  );
  return 2 * numbers.length > cells.length;
}

/** `heeded` are the columns that count although they are no field's, or that have a note of their own. */
export function noteIgnoredColumns(
  sheet: Sheet,
  kind: TableKind,
  header: Header,
  rows: SheetRow[],
  heeded: number[],
  { onNote, hints }: Notes,
): void {
  const spare = spareColumns(header).filter(([index, label]) => !heeded.includes(index) && label !== IGNORE);
  const unheaded = new Set<number>();
  for (const { cells } of rows) {
    cells.forEach((cell, index) => cell !== undefined && header.labels[index] === undefined && unheaded.add(index));
  }
  const ignored = [
    ...spare.map(([, label]) => quote(label)),
    ...[...unheaded].map((index) => `column ${sheet.delimiter ? index + 1 : columnLetters(index)} (no header)`),
  ];
  if (ignored.length === 0) return;
  const sentence = `${sheet.source}: these columns are ignored: ${list(ignored, 12)}`;
  const numeric = spare.find(([index]) => holdsNumbers(rows, index));
  const defaults = Object.entries(DEFAULTS[kind] ?? {}).filter(([field]) => !header.columns.has(field));
  if (!hints || !numeric || defaults.length === 0) return onNote(`${sentence}.`);
  const taken = defaults.map(([field, value]) => `${spoken(field)} (${value})`);
  onNote(
    `${sentence}, while these fields take their defaults: ${list(taken)}. ` +
      `To say what a header means, give ${hints.columns(numeric[1], spoken(defaults[0][0]))}.`,
  );
}

/** A bare "cost" may be for a day as well, and fuel may be in litres or a part of the cost. */
export function noteGuessedCost(
  sheet: Sheet,
  { columns, rows }: Header,
  isPerDistance: boolean,
  { onNote, hints }: Notes,
): void {
  const { label, index } = columns.get("costPerDistance")!;
  const words = wordsOf(label);
  const saysPer = isPerDistance || words.some((word) => /^(per|por|\/|distanc\w+)$/.test(word));
  if (!hints || (saysPer && !words.includes("fuel"))) return;
  onNote(
    `${sheet.placeOf(rows.at(-1)!, index)}: warning: ${quote(label)} is taken for the money that a truck costs per unit of distance. ` +
      `If it is something else, say what, as in ${hints.columns(label, "fixed cost")}, or "${IGNORE}".`,
  );
}

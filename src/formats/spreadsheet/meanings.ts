// The option `columns`: the user says what a header or a sheet's name means, and it is read as if it were written so.
import { InputError, quote } from "../../helpers/errors";
import { list } from "../../helpers/words";
import type { ReadOptions } from "../shared/options";
import { isOtherUnit, wordsOf } from "../shared/units";
import { COLUMNS, SHEET_NAMES, spoken, type TableKind } from "./columns";
import { HEADER_DEPTH, isValue } from "./header";
import { bracketsOf, keyOf, matchColumns } from "./match";
import { memberHeaded } from "./series";
import { folded, type Cell, type Sheet } from "./sheet";

export const IGNORE = "ignore";
const KINDS = Object.keys(COLUMNS) as TableKind[];

const isSame = (one: Cell, other: Cell): boolean =>
  folded(one).replace(/\s+/g, " ") === folded(other).replace(/\s+/g, " ");
const namesSheet = (meaning: string): boolean =>
  [...Object.values(SHEET_NAMES).flat(), "distances"].includes(keyOf(meaning));
const namesColumn = (meaning: string): boolean =>
  meaning === IGNORE || KINDS.some((kind) => matchColumns(kind, [meaning]).size > 0 || memberHeaded(kind, meaning));

/** A unit in the header's brackets still holds, unless the meaning has its own. */
function headerFor(header: string, meaning: string, { hints }: ReadOptions): string {
  // It must hold no word that could be taken for a field or a unit.
  if (meaning === IGNORE) return IGNORE;
  if (bracketsOf(meaning)) return meaning;
  const unit = wordsOf(header.replace(bracketsOf(header), "")).find(isOtherUnit);
  if (unit && !wordsOf(meaning).includes(unit)) {
    throw new InputError(
      `${quote(header)} speaks of a unit that ${quote(meaning)} leaves out. Give ${hints.columns(header, `${meaning} (${unit})`)}.`,
    );
  }
  return `${meaning} ${bracketsOf(header)}`.trim();
}

/** The same sheet if it has no such header. That is sought in the original, so that two headers can change places. */
function withHeader(sheet: Sheet, original: Sheet, header: string, meaning: string, options: ReadOptions): Sheet {
  // A row that holds a number is no header.
  const at = original.rows
    .slice(0, HEADER_DEPTH)
    .findIndex(
      ({ cells }) =>
        cells.some((cell) => isSame(cell, header)) && !cells.some((cell) => isValue(cell) && !isSame(cell, header)),
    );
  if (at < 0) return sheet;
  const cells = original.rows[at].cells.map((cell, column) =>
    isSame(cell, header) ? headerFor(String(cell), meaning, options) : sheet.rows[at].cells[column],
  );
  return { ...sheet, rows: sheet.rows.with(at, { ...sheet.rows[at], cells }) };
}

export function withMeanings(sheets: readonly Sheet[], source: string, options: ReadOptions): readonly Sheet[] {
  let current = sheets;
  for (const [key, meaning] of Object.entries(options.columns ?? {})) {
    if (!namesColumn(meaning) && !namesSheet(meaning)) {
      const fields = new Set([COLUMNS.farms, COLUMNS.trucks, COLUMNS.grades].flatMap(Object.keys).map(spoken));
      throw new InputError(
        `${quote(key)} is said to mean ${quote(meaning)}, which milkrun does not read. Give "${IGNORE}", a sheet's name, or one of ${list([...fields], 40)}.`,
      );
    }
    const before = current;
    current = before.map((sheet, at) => {
      const { name } = sheets[at];
      if (isSame(name, key) && namesSheet(meaning))
        return { ...sheet, name: `${meaning} ${bracketsOf(meaning) ? "" : bracketsOf(name)}`.trim() };
      // "Fleet!Cost" is the header of one sheet only.
      const header = isSame(key.slice(0, name.length + 1), `${name}!`) ? key.slice(name.length + 1) : key;
      return namesColumn(meaning) ? withHeader(sheet, sheets[at], header, meaning, options) : sheet;
    });
    if (current.every((sheet, at) => sheet === before[at])) {
      throw new InputError(
        `${source} has no header or sheet ${quote(key)} that could mean ${quote(meaning)}. Copy it as it stands in the file.`,
      );
    }
  }
  return current;
}

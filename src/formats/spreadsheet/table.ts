import { InputError, quote } from "../../model/errors";
import { count, list } from "../../model/words";
import { COLUMNS, keyOf, matchColumns, NEEDED, SHEET_NAMES, type TableKind } from "./columns";
import { filled, type Cell, type Sheet, type SheetRow } from "./sheet";

/** How far down a header may stand, below a title and remarks. */
export const HEADER_DEPTH = 25;

const UNIT = /^(\(\D*\)|\[\D*\]|l|km|m|kg|°|\$|-)$/i;

/** A row of a table, by field. */
export interface Entry {
  readonly place: string;
  readonly fields: Record<string, Cell>;
}

export type SheetKind = keyof typeof SHEET_NAMES;

function findHeader(sheet: Sheet, kind: TableKind): { row: SheetRow; columns: Map<string, number> } | undefined {
  const candidates = sheet.rows.slice(0, HEADER_DEPTH).map((row) => ({ row, columns: matchColumns(kind, row.cells) }));
  const most = Math.max(1, ...candidates.map(({ columns }) => columns.size));
  return candidates.find(({ columns }) => columns.size === most);
}

export function kindByName({ name }: Sheet): SheetKind | undefined {
  return (Object.keys(SHEET_NAMES) as SheetKind[]).find((kind) => SHEET_NAMES[kind].includes(keyOf(name)));
}

export function kindByHeader(sheet: Sheet): TableKind | undefined {
  return (["farms", "grades", "trucks", "settings"] as const).find((kind) => {
    const header = findHeader(sheet, kind);
    return header && NEEDED[kind].every((field) => header.columns.has(field));
  });
}

/** The rows below a sheet's header, whatever the order and the language of its columns. */
export function readTable(sheet: Sheet, kind: TableKind, onNote: (note: string) => void): Entry[] {
  const header = findHeader(sheet, kind);
  const absent = NEEDED[kind].find((field) => !header?.columns.has(field));
  if (!header || absent) {
    const field = absent ?? "id";
    const names = (COLUMNS[kind] as Record<string, string[]>)[field].slice(0, 3).map(quote);
    const place = header ? sheet.placeOf(header.row) : sheet.source;
    throw new InputError(`${place}: the ${kind} have no column for ${field}. Head one ${names.join(" or ")}.`);
  }
  const { row: top, columns } = header;
  const keys = top.cells.map(keyOf);
  const used = [...columns.values()];
  const twice = used.find((column) => keys.lastIndexOf(keys[column]) !== column);
  if (twice !== undefined) {
    throw new InputError(`${sheet.placeOf(top)}: two columns are headed ${quote(top.cells[twice])}. Keep one.`);
  }
  const ignored = top.cells.filter((cell, column) => cell !== undefined && !used.includes(column)).map(quote);
  if (ignored.length > 0) onNote(`${sheet.source}: these columns are ignored: ${list(ignored, 12)}.`);

  const isRemark = (row: SheetRow): boolean => filled(row) === 1 && String(row.cells[0]).startsWith("#");
  const repeatsHeader = ({ cells }: SheetRow): boolean => used.every((column) => cells[column] === top.cells[column]);
  const givesUnits = ({ cells }: SheetRow): boolean =>
    cells.every((cell) => cell === undefined || UNIT.test(String(cell)));
  return sheet.rows
    .filter((row) => row.number > top.number && !isRemark(row) && !repeatsHeader(row))
    .filter((row, index) => index > 0 || !givesUnits(row))
    .map((row) => {
      const place = sheet.placeOf(row);
      if (sheet.delimited && row.cells.slice(top.cells.length).some((cell) => cell !== undefined)) {
        throw new InputError(
          `${place}: this row has ${count(row.cells.length, "cell")}, but the header has ${top.cells.length}. ` +
            "Put quotes around any value that holds a comma.",
        );
      }
      return { place, fields: Object.fromEntries([...columns].map(([field, column]) => [field, row.cells[column]])) };
    })
    .filter(({ fields }) => Object.values(fields).some((cell) => cell !== undefined));
}

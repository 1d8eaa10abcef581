import { checkFarms, checkLimit } from "../shared/limits";
import { fold } from "../shared/text";

/** Text is trimmed, and an empty cell is undefined. */
export type Cell = string | number | undefined;

export interface SheetRow {
  /** As the user sees it: a line of a file, or a row of a workbook. */
  readonly number: number;
  readonly cells: readonly Cell[];
}

/** A grid of cells from a CSV file, a workbook or a DataFrame. It has no empty rows. */
export interface Sheet {
  readonly name: string;
  /** Names the sheet in a message. */
  readonly source: string;
  readonly rows: readonly SheetRow[];
  /** In delimited text, a cell past the header's last shows that the row has shifted. */
  readonly delimited?: boolean;
  placeOf(row: SheetRow): string;
}

/** What the writers make: rows of cells, by the name of their sheet. */
export type Tables = Record<string, Cell[][]>;

export function cellOf(value: unknown): Cell {
  if (value === undefined || value === null || Number.isNaN(value)) return undefined;
  if (typeof value === "number") return value;
  return (Array.isArray(value) ? value.join("; ") || "none" : String(value)).trim() || undefined;
}

export function textOf(cell: Cell): string | undefined {
  return cell === undefined ? undefined : String(cell);
}

export function folded(cell: Cell): string {
  return fold(String(cell ?? ""));
}

export function filled({ cells }: SheetRow): number {
  return cells.reduce((total: number, cell) => total + (cell === undefined ? 0 : 1), 0);
}

/** Only a distance matrix is wide. Besides the farms, it has a column for the labels and one for the plant. */
export function checkTableSize(rows: number, columns: number, place: string): void {
  checkLimit("rows in a table", rows, place);
  checkFarms(columns - 2, true, place);
}

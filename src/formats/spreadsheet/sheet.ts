import { InputError } from "../../helpers/errors";
import { checkFarms, checkLimit } from "../shared/limits";
import { spellingOf } from "../shared/numbers";
import { fold } from "../shared/text";

/** Text is trimmed, and an empty cell is undefined. */
export type Cell = string | number | undefined;

/** What a workbook knows of a cell besides its value. */
export interface Mark {
  /** As its format displays it, where that adds zeros or words, or makes a time of it. */
  readonly shown?: string;
  /** The words and signs that its format adds, such as "m³" or "%". */
  readonly suffix?: string;
  /** Its format shows it in thousands. */
  readonly shrunk?: boolean;
  readonly formula?: string;
  /** No program has worked its formula out. */
  readonly uncalculated?: boolean;
  /** The number of the row above whose merged cell covers it. */
  readonly mergedFrom?: number;
  /** How many columns its merged cell covers. */
  readonly span?: number;
}

export interface SheetRow {
  /** As the user sees it: a line of a file, or a row of a workbook. */
  readonly number: number;
  readonly cells: readonly Cell[];
  /** By column. */
  readonly marks?: ReadonlyMap<number, Mark>;
  readonly hidden?: boolean;
}

/** A grid of cells from a CSV file, a workbook or a DataFrame. It has no empty rows. */
export interface Sheet {
  readonly name: string;
  /** Names the sheet in a message. */
  readonly source: string;
  readonly rows: readonly SheetRow[];
  /** In delimited text, a value that holds the delimiter shifts its row. */
  readonly delimiter?: string;
  readonly hidden?: boolean;
  /** It was built by a program, not typed by hand. */
  readonly inMemory?: boolean;
  /** Why it could not be read whole. That matters only if it turns out to be needed. */
  readonly fault?: InputError;
  placeOf(row: SheetRow, column?: number): string;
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

const NOTHING = /^([-–—.]+|<?na>?|n[./][ad]\.?|nan|null|none|nil|s[./][di]\.?|no aplica|sin datos?)$/i;

/** Empty, or one of the ways in which people and programs say so. */
export function isNothing(cell: Cell): boolean {
  return cell === undefined || (typeof cell === "string" && NOTHING.test(cell));
}

/** A cell as its author sees it, for ids and names. */
export function shownIn(row: SheetRow, column: number): Cell {
  return row.marks?.get(column)?.shown ?? row.cells[column];
}

export function filled({ cells }: SheetRow): number {
  return cells.reduce((total: number, cell) => total + (cell === undefined ? 0 : 1), 0);
}

/** "A" for column 0, "AA" for 26. */
export function columnLetters(column: number): string {
  return (column < 26 ? "" : columnLetters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
}

export function failIn(sheet: Sheet, row: SheetRow, column: number | undefined, problem: string): never {
  throw new InputError(`${sheet.placeOf(row, column)}: ${problem}`);
}

/** Only a distance matrix is wide. Besides the farms, it has a column for the labels and one for the plant. */
export function checkTableSize(rows: number, columns: number, place: string): void {
  checkLimit("rows in a table", rows, place);
  checkFarms(columns - 2, true, place);
}

/** The complaint that an action makes, if any. */
export function faultOf(action: () => void): InputError | undefined {
  try {
    action();
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** A number before its decimal mark is known, for a rough check. The smaller reading is taken. */
export function roughly(value: unknown): number {
  if (typeof value !== "string") return typeof value === "number" ? value : 0;
  const spelling = spellingOf(value) ?? { value: 0 };
  return spelling.value === undefined ? Math.min(spelling.point, spelling.comma) : spelling.value;
}

import { gridOf, hasColumns, type Frame } from "../../formats/shared/grid";
import { InputError, quote, wholeNumber } from "../../helpers/errors";

export interface TableData extends Frame {
  readonly index?: readonly (string | number)[];
}

export interface TableOptions {
  caption?: string;
  /** For every column of fractions, or for columns by name. By default each gets what its values need. */
  decimals?: number | Readonly<Record<string, number>>;
}

/** A column as print shows it. An empty cell has no value. */
export interface Column {
  readonly heading: string;
  readonly numeric: boolean;
  readonly cells: readonly string[];
}

/** The headings, then the rows. Row labels, such as those of `describe()`, become the first column. */
export function labelledGrid(table: TableData): unknown[][] {
  if (!hasColumns(table)) {
    throw new InputError(`The table is ${quote(table)}. Give a DataFrame, or { columns, values }.`);
  }
  const grid = gridOf(table);
  const ragged = grid.findIndex((row) => row.length !== table.columns.length);
  if (ragged > 0) throw new InputError(`Row ${ragged} of the table needs one value for each column.`);
  const labelled = table.index?.some((label) => typeof label === "string");
  return labelled ? grid.map((row, at) => [table.index![at - 1] ?? "", ...row]) : grid;
}

function isBlank(value: unknown): boolean {
  return value === undefined || value === null || value === "" || Number.isNaN(value);
}

export function columnsOf(table: TableData, { decimals = {} }: TableOptions): Column[] {
  const [headings, ...rows] = labelledGrid(table);
  const unknown = Object.keys(decimals).find((name) => !headings.includes(name));
  if (unknown) throw new InputError(`There is no column ${quote(unknown)}. The columns are: ${headings.join(", ")}.`);
  return headings.map(String).map((heading, at) => {
    const values = rows.map((row) => row[at]);
    const numbers = values.filter((value): value is number => Number.isFinite(value));
    const forFractions = numbers.every(Number.isInteger) ? undefined : (decimals as number);
    const asked = typeof decimals === "object" ? new Map(Object.entries(decimals)).get(heading) : forFractions;
    const largest = numbers.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    const places = asked === undefined ? placesFor(numbers, largest) : wholeNumber("decimals", asked, 0, 20);
    const spell = (value: unknown): string => {
      if (isBlank(value)) return "";
      if (typeof value === "boolean") return value ? "yes" : "no";
      if (typeof value !== "number") return String(value).replace(/[\s\p{Cc}]+/gu, " ");
      if (!Number.isFinite(value)) return value > 0 ? "∞" : "-∞";
      // Among small values, such as p-values, the smallest must not be printed as zero.
      const vanishes = value !== 0 && Number(value.toFixed(places)) === 0;
      if (vanishes && asked === undefined && largest <= 1) return value.toExponential(1);
      return (vanishes ? 0 : value).toFixed(places);
    };
    const numeric = values.every((value) => typeof value === "number" || isBlank(value));
    return { heading, numeric, cells: values.map(spell) };
  });
}

/** Cents for money, more places for a column of small values, and never more than the values have. */
function placesFor(numbers: readonly number[], largest: number): number {
  const most = largest >= 10 ? 2 : Math.min(6, Math.max(3, 1 - Math.floor(Math.log10(largest))));
  let places = 0;
  while (places < most && numbers.some((value) => Number(value.toFixed(places)) !== value)) places++;
  return places;
}

export function widthOf(texts: readonly string[]): number {
  return texts.reduce((widest, text) => Math.max(widest, text.length), 0);
}

/** Pads each column to one width and turns the columns into rows, so that the source reads as a table too. */
export function aligned(columns: readonly Column[]): string[][] {
  const padded = columns.map(({ heading, numeric, cells }) => {
    const width = Math.max(3, widthOf([heading, ...cells]));
    return [heading, ...cells].map((text) => (numeric ? text.padStart(width) : text.padEnd(width)));
  });
  return (padded[0] ?? []).map((_, row) => padded.map((column) => column[row]));
}

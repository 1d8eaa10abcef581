import { frame, type Cell, type DataFrame } from "./frame";

export type Columns<Row> = Record<string, (row: Row) => Cell>;

/** A table without danfo, which a saved page must do without. */
export interface Cells {
  readonly columns: string[];
  readonly values: Cell[][];
}

/** From one function for each column. Optional columns that are empty in every row are left out. */
export function cellsOf<Row>(rows: readonly Row[], columns: Columns<Row>, optional: readonly string[] = []): Cells {
  const kept = Object.entries(columns).filter(
    ([name, cell]) => !optional.includes(name) || rows.some((row) => cell(row) !== undefined),
  );
  return { columns: kept.map(([name]) => name), values: rows.map((row) => kept.map(([, cell]) => cell(row))) };
}

export function framed({ columns, values }: Cells): DataFrame {
  return frame(columns, values);
}

export function tabulate<Row>(rows: readonly Row[], columns: Columns<Row>, optional?: readonly string[]): DataFrame {
  return framed(cellsOf(rows, columns, optional));
}

import { InputError, oneOf, quote } from "../../helpers/errors";
import { isRecord } from "../../helpers/objects";
import type { Instance } from "../../model/instance";
import { finishReading } from "../shared/finish";
import { gridOf, hasColumns, type Frame } from "../shared/grid";
import { readOptions, type LoadOptions } from "../shared/options";
import { readSheets } from "./read";
import { cellOf, filled, type Sheet } from "./sheet";

/** A DataFrame, a list of objects, or a list of rows with the header first. */
export type Table = Frame | readonly object[];

/** The tables of a spreadsheet, with the same columns. */
export interface InstanceTables {
  name?: string;
  farms: Table;
  trucks?: Table;
  grades?: Table;
  distances?: Table;
  plants?: Table;
  points?: Table;
  settings?: Table;
}

function rowsOf(name: string, table: Table): unknown[][] {
  if (hasColumns(table)) return gridOf(table);
  if (Array.isArray(table) && table.every(Array.isArray)) return table;
  if (!Array.isArray(table) || !table.every(isRecord)) {
    throw new InputError(`${name} is ${quote(table)}. Give a DataFrame, a list of objects or a list of rows.`);
  }
  const columns = [...new Set(table.flatMap(Object.keys))];
  return [columns, ...table.map((row) => columns.map((column) => row[column]))];
}

function sheetOf(name: string, table: Table): Sheet {
  const grid = rowsOf(name, table);
  // Rows are named by their index in what was given, where a header may not count.
  const first = grid === table ? 0 : -1;
  const rows = grid.map((row, index) => ({ number: first + index, cells: Array.from(row, cellOf) })).filter(filled);
  return {
    name,
    source: name,
    rows,
    inMemory: true,
    placeOf: ({ number }) => (number < 0 ? name : `${name}[${number}]`),
  };
}

/** An instance from DataFrames or lists, read as the sheets of a workbook would be. */
export function instanceFromTables(tables: InstanceTables, options: LoadOptions = {}): Instance {
  const settings = readOptions(options);
  if (!isRecord(tables)) throw new InputError(`The tables are ${quote(tables)}. Give { farms, trucks, grades }.`);
  const { name, ...given } = tables;
  const sheets = Object.entries(given)
    .filter(([, table]) => table !== undefined)
    .map(([kind, table]) =>
      sheetOf(
        oneOf("A table", kind, ["farms", "trucks", "grades", "distances", "plants", "points", "settings", "name"]),
        table as Table,
      ),
    );
  return finishReading(readSheets(sheets, "The data", settings), name ?? "instance", settings);
}

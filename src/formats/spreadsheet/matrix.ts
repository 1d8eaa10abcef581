import { InputError, quote } from "../../model/errors";
import { count } from "../../model/words";
import { spellingOf } from "../shared/numbers";
import { filled, type Cell, type Sheet, type SheetRow } from "./sheet";
import { nameFinder } from "../shared/text";

export interface Matrix {
  /** In the order of the ids asked for. */
  readonly distances: Cell[][];
  placeOf(from: number, to?: number): string;
}

const isNumber = (cell: Cell): boolean => typeof cell === "number" || spellingOf(cell ?? "") !== undefined;
const firstFilled = ({ cells }: SheetRow): number => cells.findIndex((cell) => cell !== undefined);

export function looksLikeMatrix({ rows }: Sheet, sites: number): boolean {
  return rows.length >= sites && rows.at(-1)!.cells.filter(isNumber).length >= Math.max(2, sites - 1);
}

/**
 * A square of distances, from the row's site to the column's. With the sites' ids along its top and side it may be in
 * any order. Without them it is in the order of `listed`.
 */
export function readMatrix(sheet: Sheet, ids: string[], listed: string[]): Matrix {
  const fail = (row: SheetRow | undefined, problem: string): never => {
    throw new InputError(`${row ? sheet.placeOf(row) : sheet.source}: ${problem}`);
  };
  const isTitle = (row: SheetRow): boolean => filled(row) === 1 && !row.cells.some(isNumber);
  const rows = sheet.rows.filter((row) => !isTitle(row));
  if (rows.length < 2)
    fail(rows[0], `the distance matrix needs a row and a column for each of the ${ids.length} sites.`);
  const find = nameFinder(ids);
  const idOf = (cell: Cell): string | undefined => (cell === undefined ? undefined : find(String(cell)));
  const headed = rows.length > ids.length || rows[0].cells.some((cell) => !isNumber(cell) && idOf(cell));
  const body = headed ? rows.slice(1) : rows;
  const left = Math.min(...body.map(firstFilled));
  // A DataFrame has the ids along its top only.
  const sided = headed && !(idOf(rows[0].cells[left]) && filled(rows[0]) === body.length);

  const indexOf = (labels: Cell[], what: string, rowOf: (index: number) => SheetRow): number[] => {
    const places = new Map<string, number>();
    labels.map(idOf).forEach((id, index) => {
      if (id === undefined) return;
      if (places.has(id)) fail(rowOf(index), `the distance matrix has a second ${what} for ${quote(id)}. Keep one.`);
      places.set(id, index);
    });
    const remedy = `Give a row and a column for each of the ${ids.length} sites, labelled with its id.`;
    return ids.map(
      (id) => places.get(id) ?? fail(rows[0], `the distance matrix has no ${what} for ${quote(id)}. ${remedy}`),
    );
  };
  if (!sided && !headed && body.length !== ids.length) {
    fail(
      rows[0],
      `the distance matrix has ${count(body.length, "row")}, but there are ${ids.length} sites. Give one for each.`,
    );
  }
  const first = sided ? left + 1 : left;
  const top = headed ? rows[0].cells.slice(first) : listed;
  const columns = indexOf(top, "column", () => rows[0]);
  const ordered = indexOf(sided ? body.map(({ cells }) => cells[left]) : top, "row", (index) => body[index]).map(
    (index) => body[index],
  );
  const distances = ordered.map((row, from) => {
    if (row.cells.slice(first + top.length).some((cell) => cell !== undefined)) {
      fail(row, `this row has more distances than the matrix has columns. Give ${top.length}.`);
    }
    return columns.map((column, to) => {
      const cell = row.cells[first + column];
      return from === to && !isNumber(cell) ? 0 : cell;
    });
  });
  return {
    distances,
    placeOf: (from, to) => sheet.placeOf(ordered[from]) + (to === undefined ? "" : `, to ${ids[to]}`),
  };
}

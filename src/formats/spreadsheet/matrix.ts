// A square or a triangle of distances, from the row's site to the column's.
import { InputError, quote } from "../../helpers/errors";
import { count, list } from "../../helpers/words";
import { spellingOf } from "../shared/numbers";
import { nameFinder } from "../shared/text";
import { agreed, fits, isStated, QUANTITIES, unitOf, unitProblem, wordsOf, type Unit } from "../shared/units";
import { AmountReader, undress, type Amount } from "./amounts";
import type { Distances, SiteIds } from "./distances";
import { HEADER_DEPTH } from "./header";
import { bracketsOf } from "./match";
import { filled, isNothing, shownIn, type Cell, type Sheet, type SheetRow } from "./sheet";
import { noteRows } from "./table";

/** The corner of the matrices that milkrun writes, whose zeros are meant. */
export const CORNER = "from \\ to";

/** Where each site's row and column stand. A triangle may do without one of each. */
interface Layout {
  readonly rows: Map<string, SheetRow>;
  readonly columns: Map<string, number>;
  /** The first column past the distances. */
  readonly end: number;
  /** Titles and the corner, which may give the unit. */
  readonly captions: string[];
  /** Labels that are no sites. */
  readonly spare: Cell[];
}

const isNumber = (cell: Cell): boolean => typeof cell === "number" || spellingOf(cell ?? "") !== undefined;
const firstFilled = ({ cells }: SheetRow): number => cells.findIndex((cell) => cell !== undefined);
const lastFilled = ({ cells }: SheetRow): number => cells.findLastIndex((cell) => cell !== undefined);

function fail(sheet: Sheet, row: SheetRow | undefined, problem: string): never {
  throw new InputError(`${row ? sheet.placeOf(row) : sheet.source}: ${problem}`);
}

/** With the sites' ids along its top, its side or its diagonal, it may be in any order. Without, it follows `listed`. */
function layoutOf(sheet: Sheet, { ids, listed }: SiteIds): Layout {
  const find = nameFinder(ids);
  const idAt = (row: SheetRow, column: number): string | undefined =>
    row.cells[column] === undefined
      ? undefined
      : (find(String(shownIn(row, column))) ?? find(String(row.cells[column])));
  const isProse = (row: SheetRow, index: number): boolean =>
    (index < HEADER_DEPTH || filled(row) === 1) &&
    row.cells.every(
      (cell, column) => !isNumber(cell) && !idAt(row, column) && !/^\d/.test(undress(`${cell}`) ? `${cell}` : ""),
    );
  const prose = new Set(sheet.rows.filter(isProse));
  const rows = sheet.rows.filter((row) => !prose.has(row));
  if (rows.length === 0)
    fail(sheet, undefined, `the distance matrix needs a row and a column for each of the ${ids.length} sites.`);
  const captions = [...prose].map(({ cells }) => cells.join(" "));
  const spare: Cell[] = [];
  const indexed = <Place>(
    what: string,
    labels: [id: string | undefined, label: Cell, row: SheetRow, Place][],
  ): Map<string, Place> => {
    const places = new Map<string, Place>();
    for (const [id, label, row, place] of labels) {
      if (id === undefined) spare.push(label);
      else if (places.has(id)) fail(sheet, row, `the distance matrix has a second ${what} for ${quote(id)}. Keep one.`);
      else places.set(id, place);
    }
    return places;
  };
  const rowsBy = (body: SheetRow[], columnOf: (row: SheetRow) => number): Map<string, SheetRow> =>
    indexed(
      "row",
      body.map((row) => [idAt(row, columnOf(row)), row.cells[columnOf(row)], row, row]),
    );
  const inOrder = <Place>(order: string[], placeOf: (index: number) => Place | undefined): Map<string, Place> =>
    new Map(order.flatMap((id, index) => (placeOf(index) === undefined ? [] : [[id, placeOf(index)!]])));

  const [top, ...body] = rows;
  const left = Math.min(...rows.map(firstFilled));
  // A road atlas has the names down the diagonal.
  if (
    rows.length === ids.length &&
    rows.every((row, index) => idAt(row, left + index) && !isNumber(row.cells[left + index]))
  ) {
    const byId = rowsBy(rows, (row) => left + rows.indexOf(row));
    return {
      rows: byId,
      columns: inOrder([...byId.keys()], (index) => left + index),
      end: left + ids.length,
      captions,
      spare,
    };
  }
  // A label such as "From" may be merged down the side, to the left of the ids.
  const side =
    [left, left + 1].find(
      (column) => 2 * body.filter((row) => idAt(row, column)).length >= Math.min(body.length, ids.length - 1),
    ) ?? left;
  const sideIds = new Set(body.map((row) => idAt(row, side)).filter((id) => id !== undefined));
  const hasSide = sideIds.size >= ids.length - 1 && sideIds.size > 0;
  const after = top.cells.flatMap((cell, column) => (column > side && cell !== undefined ? column : []));
  const headed =
    after.some((column) => !isNumber(top.cells[column]) && idAt(top, column)) ||
    (rows.length > ids.length && after.some((column) => idAt(top, column))) ||
    (hasSide && !isNumber(top.cells[side]) && !idAt(top, side) && after.every((column) => idAt(top, column)));
  if (headed) {
    // A DataFrame has the ids along its top only.
    const sided = !(idAt(top, left) && filled(top) === body.length);
    const first = sided ? side + 1 : left;
    const labelled = top.cells.flatMap((cell, column) => (column >= first && cell !== undefined ? column : []));
    const columns = indexed(
      "column",
      labelled.map((column) => [idAt(top, column), top.cells[column], top, column]),
    );
    const byId = sided
      ? rowsBy(body, () => side)
      : new Map([...columns].map(([id, column]) => [id, body[labelled.indexOf(column)]]));
    captions.push(top.cells.slice(0, first).join(" ").trim());
    return { rows: byId, columns, end: top.cells.length, captions, spare };
  }
  const width = Math.max(...rows.map(lastFilled)) + 1 - left;
  if (rows.every((row) => idAt(row, left)) && (width > ids.length || rows.some((row) => !isNumber(row.cells[left])))) {
    const byId = rowsBy(rows, () => left);
    return {
      rows: byId,
      columns: inOrder([...byId.keys()], (index) => left + 1 + index),
      end: left + 1 + ids.length,
      captions,
      spare,
    };
  }
  // A bare triangle without its diagonal lacks its first row, or its last row and first column.
  const short = rows.length === ids.length - 1 && width === ids.length - 1;
  const lower = short && rows.every((row, index) => filled(row) === index + 1);
  const upper = short && !lower && rows.every((row, index) => firstFilled(row) === left + index);
  if (rows.length !== ids.length && !lower && !upper) {
    fail(
      sheet,
      top,
      `the distance matrix has ${count(rows.length, "row")}, but there are ${ids.length} sites. Give one for each.`,
    );
  }
  const start =
    upper || (rows.length === ids.length && width < ids.length && firstFilled(top) === left && filled(top) === width)
      ? left - 1
      : left;
  return {
    rows: inOrder(listed, (index) => rows[lower ? index - 1 : index]),
    columns: inOrder(listed, (index) => start + index),
    end: start + ids.length,
    captions,
    spare,
  };
}

/** The unit that the sheet's name, its titles and its corner give. */
function unitOfMatrix(sheet: Sheet, named: Unit, captions: string[]): Unit {
  const { length } = QUANTITIES;
  const units = captions.map((caption) => {
    const words = wordsOf(caption.slice(0, 300)).filter((word) => !unitOf([word], length).unknown);
    // In prose, "y", "o" or "por" are no units, and a date is no multiple.
    const telling = words.filter(
      (word) => /^(m|\p{L}{2,})$/u.test(word) && !/^(por|per|cada|sur|south|west|oeste)$/.test(word),
    );
    const unit = unitOf(telling, length);
    const bracketed = wordsOf(bracketsOf(caption));
    if (isStated(unit))
      return unitOf(
        telling.filter((word) => !unitOf([word], length).misfit),
        length,
      );
    return bracketed.length === 1 && !unit.misfit ? unitOf(bracketed, length) : unit;
  });
  return [named, ...units].reduce((known, unit) => {
    if (!fits(unit)) fail(sheet, undefined, `${unitProblem(unit, "distance", length)}.`);
    return agreed(known, unit) ?? fail(sheet, undefined, "it names two units of distance. Keep one.");
  }, {});
}

export function readMatrix(sheet: Sheet, sites: SiteIds, named: Unit, onNote: (note: string) => void): Distances {
  const { ids } = sites;
  const layout = layoutOf(sheet, sites);
  const [rows, columns] = [ids.map((id) => layout.rows.get(id)), ids.map((id) => layout.columns.get(id))];
  const reader = new AmountReader(sheet, "distance", QUANTITIES.length, {
    label: "",
    unit: unitOfMatrix(sheet, named, layout.captions),
  });
  const given = rows.map((row, from) => {
    if (row?.cells.slice(layout.end).some((cell) => cell !== undefined)) {
      fail(sheet, row, `this row has more distances than the matrix has columns. Give ${layout.columns.size}.`);
    }
    return columns.map((column, to): Amount => {
      if (from === to) return 0;
      return !row || column === undefined || /^x$/i.test(row.cells[column] as string)
        ? undefined
        : reader.read(row, column);
    });
  });
  const remedy = `Give a row and a column for each of the ${ids.length} sites, labelled with its id.`;
  const mirrored = mirror(given, layout.captions.includes(CORNER));
  for (const [what, places] of [
    ["column", columns],
    ["row", rows],
  ] as const) {
    const absent = ids.find(
      (_, node) =>
        places[node] === undefined && (given[node].includes(undefined) || given.some((row) => row[node] === undefined)),
    );
    if (absent !== undefined)
      fail(sheet, sheet.rows[0], `the distance matrix has no ${what} for ${quote(absent)}. ${remedy}`);
  }
  if (mirrored > 0) onNote(`${sheet.source}: ${count(mirrored, "pair")} given one way only, taken to be as far back.`);
  const spare = [...new Set(layout.spare.filter((label) => !isNothing(label)).map(quote))];
  if (spare.length > 0) onNote(`${sheet.source}: these are no sites, and are ignored: ${list(spare, 6)}.`);
  if (reader.note) onNote(`${sheet.source}: ${reader.note}`);
  noteRows(
    sheet,
    [...layout.rows.values()].filter(({ hidden }) => hidden),
    "hidden, but read like the others",
    onNote,
  );
  const { conversion, stated } = reader;
  return {
    rows: given,
    reader,
    account: {
      table: "distances",
      sheet: sheet.name,
      rows: layout.rows.size,
      form: mirrored > 0 ? "a triangle" : "a matrix",
      columns: stated.length > 0 ? [{ header: "distance", field: "distance", unit: "km", conversion }] : [],
    },
    placeOf: (from, to) =>
      (rows[from] ? sheet.placeOf(rows[from]) : sheet.source) + (to === undefined ? "" : `, to ${ids[to]}`),
  };
}

/** Fills the gaps from across the diagonal, unless the pairs given both ways show that the way matters. */
function mirror(matrix: Amount[][], zerosAreMeant: boolean): number {
  const written = (value: Amount): unknown => (typeof value === "object" ? value.written : value);
  const isZero = (value: Amount): boolean => /^0([.,]0*)?$/.test(`${written(value)}`);
  const everyPair = (test: (below: Amount, above: Amount) => boolean): boolean =>
    matrix.every((row, from) => row.every((value, to) => to >= from || test(value, matrix[to][from])));
  // The empty half of a triangle may be filled with zeros, in whatever order its sites stand.
  const zeroFilled = !zerosAreMeant && everyPair((below, above) => isZero(below) || isZero(above));
  const isGap = (value: Amount): boolean => value === undefined || (zeroFilled && isZero(value));
  if (!everyPair((below, above) => isGap(below) || isGap(above) || written(below) === written(above))) return 0;
  let mirrored = 0;
  for (const [from, row] of matrix.entries()) {
    for (let to = 0; to < row.length; to++) {
      if (!isGap(row[to]) || isGap(matrix[to][from])) continue;
      row[to] = matrix[to][from];
      mirrored++;
    }
  }
  return mirrored;
}

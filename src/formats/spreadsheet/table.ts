import { InputError, quote } from "../../helpers/errors";
import { list } from "../../helpers/words";
import type { TableAccount } from "../shared/reading";
import { factorOf, fits, isStated, QUANTITIES, unitInProse, unitProblem, wordsOf } from "../shared/units";
import { AmountReader, checkCalculated, type Amount } from "./amounts";
import { COLUMNS, spoken, STAND_INS, type ColumnSpec, type TableKind } from "./columns";
import { readSizes } from "./compartments";
import { absentFrom, findHeader, type Header } from "./header";
import { noteGuessedCost, noteIgnoredColumns, type Notes } from "./ignored";
import { keyOf, type Column } from "./match";
import { addSeries } from "./series";
import { failIn, filled, folded, isNothing, shownIn, type Cell, type Sheet, type SheetRow } from "./sheet";
import { checkSpills } from "./spill";
import { withoutTotals } from "./totals";

/** A row of a table, by field. Fields of text are cells. */
export interface Entry {
  readonly place: string;
  readonly fields: Record<string, Cell>;
  readonly amounts: Record<string, Amount>;
  /** The amounts in a cell of compartments. */
  sizes?: Amount[];
  /** Absent if it comes from an option. */
  readonly row?: SheetRow;
}

export interface Table {
  readonly sheet: Sheet;
  readonly header: Header;
  readonly entries: Entry[];
  /** By field. They know the units that were met. */
  readonly readers: ReadonlyMap<string, AmountReader>;
  readonly account: TableAccount;
}

type OnNote = (note: string) => void;

const UNIT_HEADER = /^(units?|unidad(es)?|uom|unidaddemedida|unitofmeasure|currency|moneda)$/;
const FOOTNOTE = /^(#|\*|(notes?|notas?|source|fuente|obs\w*|updated|actualizado)\b.*[:.])/;
const HEADING = /^(zone|zona|sector|region|area|route|ruta|district|comuna)\b|:|(\S+ ){3}/;

/** The rows below a sheet's header, whatever the order, the language and the units of its columns. */
export function readTable(sheet: Sheet, kind: TableKind, notes: Notes, isData?: (label: string) => boolean): Table {
  const { onNote } = notes;
  if (sheet.fault) throw sheet.fault;
  const header = checkedHeader(sheet, kind, notes.hints);
  const warned = dropDoubtful(sheet, header, onNote);
  addSeries(sheet, kind, header);
  const last = header.rows.at(-1)!.number;
  const below = sheet.rows.filter((row) => row.number > last && !repeats(row, header));
  const unitColumns = findUnitColumns(header, below);
  const remarks = new Set(below.filter((row) => isRemark(row, header, kind)));
  const body = below.filter((row) => !remarks.has(row));
  checkSpills(sheet, header, body, onNote);
  checkUnitsInProse(sheet, header, [...sheet.rows.filter((row) => row.number < header.rows[0].number), ...remarks]);
  noteIgnoredColumns(sheet, kind, header, body, [...warned, ...unitColumns.values()].flat(), notes);

  const columns = [...header.columns.values()];
  const holdsData = (row: SheetRow): boolean => {
    const own = columns.filter(({ index }) => row.cells[index] !== undefined);
    // A record whose name is merged over two rows is one record.
    const continues =
      own.every(({ index }) => row.marks?.get(index)?.mergedFrom) && own.some(({ spec }) => spec.naming);
    return own.length > 0 && !continues;
  };
  const rows = withoutTotals(sheet, kind, header, body.filter(holdsData), onNote, isData);
  const passedOver = below.filter((row) => remarks.has(row) || !holdsData(row));
  noteRows(sheet, passedOver, "no data of this table, and left out", onNote);
  const hidden = rows.filter((row) => row.hidden);
  noteRows(sheet, hidden, "hidden, but read like the others. Delete what should not count", onNote);

  const readers = new Map(
    columns
      .filter(({ spec }) => spec.quantity)
      .map((column) => [column.field, new AmountReader(sheet, spoken(column.field), column.spec.quantity!, column)]),
  );
  const entries = rows.map((row): Entry => {
    const entry: Entry = { place: sheet.placeOf(row), fields: {}, amounts: {}, row };
    for (const column of columns) {
      const { field, index } = column;
      checkMerged(sheet, row, column);
      const beside = unitColumns.get(field)?.map((at) => (isNothing(row.cells[at]) ? "" : row.cells[at]));
      if (field === "compartments") entry.sizes = readSizes(readers.get(field)!, row, index, beside?.join(" "));
      else if (readers.has(field)) entry.amounts[field] = readers.get(field)!.read(row, index, beside?.join(" "));
      else {
        checkCalculated(sheet, row, index, field);
        entry.fields[field] = shownIn(row, index);
      }
    }
    return entry;
  });
  for (const { note } of readers.values()) if (note) onNote(`${sheet.source}: ${note}`);
  for (const column of columns) noteGuesses(sheet, rows, column, onNote);
  const costs = readers.get("costPerDistance");
  if (costs?.units.size)
    noteGuessedCost(
      sheet,
      header,
      costs.stated.some(({ bottom }) => bottom),
      notes,
    );

  const account = columns.map(({ field, label, spec }) => {
    const { stated = [], conversion } = readers.get(field) ?? {};
    const isPlain =
      spec.quantity?.of === "count" ||
      ([spec.quantity?.of, spec.quantity?.per].some((side) => /length|time|cells/.test(`${side}`)) &&
        stated.length === 0);
    return { header: label, field, unit: isPlain ? undefined : spec.quantity?.unit, conversion };
  });
  return {
    sheet,
    header,
    entries,
    readers,
    account: { table: kind, sheet: sheet.name, rows: rows.length, columns: account },
  };
}

/** Leaves out the later columns whose headers cannot be read, and returns their places. */
function dropDoubtful(sheet: Sheet, { rows, columns }: Header, onNote: OnNote): number[] {
  const doubtful = [...columns.values()].filter(({ spec, rival, unit }) => spec.later && (rival || !fits(unit)));
  for (const { field, index, label, rival, unit, spec } of doubtful) {
    const why = rival
      ? `${quote(rival)} may as well be the ${spoken(field)}. Keep one`
      : unitProblem(unit, spoken(field), spec.quantity!);
    onNote(`${sheet.placeOf(rows.at(-1)!, index)}: warning: ${quote(label)} is not read, since ${why}.`);
    columns.delete(field);
  }
  return doubtful.map(({ index }) => index);
}

function checkedHeader(sheet: Sheet, kind: TableKind, hints: Notes["hints"]): Header {
  const header = findHeader(sheet, kind);
  const specs: Record<string, ColumnSpec> = COLUMNS[kind];
  const absent = absentFrom(header, kind);
  if (!header || absent) {
    const field = absent ?? "id";
    const names = specs[field].names.slice(0, 3).map(quote);
    const standIn = STAND_INS[field] ? `, or give ${quote(STAND_INS[field])}` : "";
    const place = header ? sheet.placeOf(header.rows[0]) : sheet.source;
    throw new InputError(
      `${place}: the ${kind} have no column for ${field}. Head one ${names.join(" or ")}${standIn}.` +
        (hints ? ` Or say what a header means, with ${hints.columns("HEADER", specs[field].names[0])}.` : ""),
    );
  }
  const { rows, columns, labels } = header;
  // A register often has each place on a grid as well.
  if (columns.has("latitude") && /east|este|utm/i.test(columns.get("x")?.label ?? "")) {
    for (const field of ["x", "y"]) columns.delete(field);
  }
  for (const { field, index, label, rival, unit, spec } of columns.values()) {
    if (spec.later) continue;
    if (rival !== undefined) {
      const headed = folded(rival) === folded(label) ? quote(label) : `${quote(label)} and ${quote(rival)}`;
      failIn(sheet, rows[0], undefined, `two columns are headed ${headed}. Keep one.`);
    }
    if (fits(unit)) continue;
    const isFixed = field === "costPerDistance" && QUANTITIES.fee.asides.includes(unit.misfit!);
    const otherwise = isFixed
      ? ', or head it "fixed cost"'
      : spec.fallback === undefined
        ? ""
        : ", or remove the column";
    const problem = `the header is ${quote(label)}, but ${unitProblem(unit, spoken(field), spec.quantity!)}${otherwise}.`;
    failIn(sheet, rows.at(-1)!, index, problem);
  }
  const used = new Set([...columns.values()].map(({ index }) => index));
  for (const [field, { speaksOf, quantity, names }] of Object.entries(specs)) {
    if (!speaksOf || columns.has(field)) continue;
    const index = labels.findIndex((label, at) => label && !used.has(at) && speaksOf.test(wordsOf(label).join(" ")));
    if (index < 0) continue;
    const problem =
      `${quote(labels[index])} may be the ${spoken(field)}, but milkrun cannot be sure. ` +
      `Head it "${names[0]} (${quantity!.unit})", or remove the column.`;
    failIn(sheet, rows.at(-1)!, index, problem);
  }
  // People give the unit of a pair once.
  const pair = [columns.get("x"), columns.get("y")];
  const stated = pair.find((column) => column && isStated(column.unit));
  for (const column of pair) if (stated && column && !isStated(column.unit)) column.unit = stated.unit;
  return header;
}

/** A long table has its header again on each page. */
function repeats({ cells }: SheetRow, { rows, columns }: Header): boolean {
  const used = [...columns.values()];
  return rows.some(
    (row) =>
      used.every(({ index }) => cells[index] === row.cells[index]) &&
      used.some(({ index }) => cells[index] !== undefined),
  );
}

/** A heading or a footnote. Where sites need no coordinates, a name alone may be the plant's. */
function isRemark(row: SheetRow, { columns }: Header, kind: TableKind): boolean {
  if (filled(row) !== 1) return false;
  const column = row.cells.findIndex((cell) => cell !== undefined);
  const text = folded(row.cells[column]).slice(0, 200);
  if (text[0] === "#" && column === 0) return true;
  if (!/^\W*\p{L}/u.test(text) || /^(plant|planta|depot|deposito)\b/.test(text)) return false;
  const mayBeSite =
    ["farms", "plant", "yards", "points"].includes(kind) && !columns.has("x") && !columns.has("latitude");
  return FOOTNOTE.test(text) || (!mayBeSite && (HEADING.test(text) || (row.marks?.get(column)?.span ?? 1) > 1));
}

/** A column headed "unit" speaks of the numbers to its left. */
function findUnitColumns({ labels, columns }: Header, rows: SheetRow[]): Map<string, number[]> {
  const found = new Map<string, number[]>();
  for (const [index, label] of labels.entries()) {
    if (!UNIT_HEADER.test(keyOf(label))) continue;
    // A "unit" may also be a truck, and "units" a count of them.
    const cells = rows.map((row) => row.cells[index]).filter((cell) => !isNothing(cell));
    if (cells.length === 0 || cells.some((cell) => /^\d+$|\p{L}\W?\d+$/u.test(String(cell).replace(/m3/i, ""))))
      continue;
    const isMoney = /^(currency|moneda)$/.test(keyOf(label));
    const owner = [...columns.values()].findLast(
      ({ index: at, spec: { quantity } }) => quantity && (isMoney ? quantity.of === "money" : at < index),
    );
    if (!owner) continue;
    if (columns.get("count")?.index === index) columns.delete("count");
    for (const field of owner.field === "y" ? ["x", "y"] : [owner.field]) {
      found.set(field, [...(found.get(field) ?? []), index]);
    }
  }
  return found;
}

/** A title that says "in thousands" does not say of which columns. */
function checkUnitsInProse(sheet: Sheet, { columns }: Header, rows: SheetRow[]): void {
  const measured = [...columns.values()].filter(({ spec }) => spec.quantity && spec.quantity.of !== "count");
  const hasMoney = measured.some(({ spec }) => spec.quantity!.of === "money");
  const texts = rows.slice(0, 100).map((row) => ({ place: sheet.placeOf(row), text: row.cells.join(" ").trim() }));
  for (const { place, text } of [{ place: sheet.source, text: sheet.name }, ...texts]) {
    const concerned = measured.flatMap((column): { column: Column; heeded?: boolean; isWeight?: boolean }[] => {
      const unit = unitInProse(text, column.spec.quantity!) ?? {};
      if (unit.misfit) return hasMoney && /^(pound|libra)/.test(unit.misfit) ? [] : [{ column, isWeight: true }];
      return factorOf(unit) === 1 ? [] : [{ column, heeded: factorOf(unit) === factorOf(column.unit) }];
    });
    const silent = concerned.filter(({ column }) => !isStated(column.unit)).at(-1);
    if (!silent || (!silent.isWeight && concerned.some(({ heeded }) => heeded))) continue;
    throw new InputError(
      `${place}: ${quote(text)} speaks of a unit, but the header ${quote(silent.column.label)} states none. ` +
        `Put each column's unit in its header, in brackets: ${silent.column.spec.quantity!.choices}.`,
    );
  }
}

function checkMerged(sheet: Sheet, row: SheetRow, { field, index, spec }: Column): void {
  const from = row.marks?.get(index)?.mergedFrom;
  if (from === undefined || !spec.unmergeable || Number(row.cells[index]) === 0) return;
  const problem = `${field} is merged with row ${from}, so it may be that of each row or of all together.`;
  failIn(sheet, row, index, `${problem} Unmerge the cells, and give each row its own.`);
}

/** One note for several rows, each with its first text. */
export function noteRows(sheet: Sheet, rows: readonly SheetRow[], what: string, onNote: OnNote): void {
  if (rows.length === 0) return;
  const named = rows.map((row) => `${row.number} (${quote(row.cells.find((cell) => cell !== undefined))})`);
  const noun = sheet.delimiter ? "line" : "row";
  onNote(
    `${sheet.source}: ${noun}${rows.length > 1 ? "s" : ""} ${list(named, 6)} ${rows.length > 1 ? "are" : "is"} ${what}.`,
  );
}

/** Merged cells that were repeated, and gaps that took the default where other rows have a value. */
function noteGuesses(sheet: Sheet, rows: SheetRow[], { field, index, label, spec }: Column, onNote: OnNote): void {
  const merged = rows.find((row) => row.marks?.get(index)?.mergedFrom);
  if (merged) onNote(`${sheet.placeOf(merged, index)}: a merged cell of ${quote(label)} counts for each of its rows.`);
  if (spec.fallback === undefined) return;
  const gaps = rows.filter(({ cells }) => isNothing(cells[index]));
  if (rows.every(({ cells }) => cells[index] === undefined)) return;
  noteRows(sheet, gaps, `without a ${spoken(field)}, so it is taken as ${spec.fallback}`, onNote);
}

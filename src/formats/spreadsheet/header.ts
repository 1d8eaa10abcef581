// Finds a table's header, which may stand below a title and take up to three rows.
import { fits, isStated, QUANTITIES, unitOf, wordsOf } from "../shared/units";
import { NEEDED, STAND_INS, type TableKind } from "./columns";
import { bracketsOf, matchColumns, type Column } from "./match";
import { memberHeaded } from "./series";
import { filled, isNothing, textOf, type Cell, type Sheet, type SheetRow } from "./sheet";

/** How far down a header may stand, below a title and remarks. */
export const HEADER_DEPTH = 25;

export interface Header {
  /** The rows that it takes. */
  readonly rows: readonly SheetRow[];
  readonly labels: readonly (string | undefined)[];
  readonly columns: Map<string, Column>;
}

type Labels = Header["labels"];

export const isValue = (cell: Cell): boolean => /^[-+−\p{Sc}\s]*(?!000)\d/u.test(String(cell ?? ""));
/** "1000 L" may be a unit or a value. */
const isMultiple = (cell: Cell): boolean => /^1[.,]?00+ ?[^\d.,]/.test(String(cell));

/** A row's own texts. One that is merged across columns stands over each of them. */
function labelsOf({ cells, marks }: SheetRow, spread = false): Labels {
  const labels = cells.map((cell, column) => (marks?.get(column)?.mergedFrom ? undefined : textOf(cell)));
  for (const [column, { span = 1 }] of (spread && marks) || []) {
    for (let next = 1; next < span; next++) labels[column + next] = labels[column];
  }
  return Array.from(labels);
}

/** The label for any group above "quota A", or for "Quota (m³)" above "A". */
function inSeries(kind: TableKind, above: string, below: string): string | undefined {
  const isUnit = (text: string): boolean => isStated(unitOf(wordsOf(text), QUANTITIES.volume));
  const shared = [bracketsOf(above), `(${above})`].find(isUnit) ?? "";
  if (memberHeaded(kind, below)) return isUnit(bracketsOf(below)) ? below : `${below} ${shared}`.trim();
  const group = above.replace(bracketsOf(above), "").trim();
  return /^(quota|cuota)s?$/i.test(group) && !isUnit(below) ? `quota ${below} ${shared}`.trim() : undefined;
}

/** One label of two: a group and its member, a header broken over two rows, or a header and its unit. */
function stacked(kind: TableKind, upper: Labels, lower: Labels): Labels {
  const columnOf = (label: string): Column | undefined => [...matchColumns(kind, [label]).values()][0];
  let group: string | undefined;
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, index) => {
    const below = isNothing(lower[index]) ? undefined : lower[index];
    // "Quota" is often typed once, above the first of its grades.
    const above = upper[index] ?? (below && !columnOf(below) ? group : undefined);
    group = above && below && !memberHeaded(kind, below) && inSeries(kind, above, below) ? above : undefined;
    if (above === undefined || below === undefined) return above ?? below;
    const [member, whole] = [columnOf(below), columnOf(`${above} ${below}`)];
    if (whole && fits(whole.unit) && (!member || whole.field === member.field)) return whole.label;
    if (!member) return inSeries(kind, above, below) ?? `${above} (${below.replace(/[()[\]]/g, "")})`;
    const { quantity } = member.spec;
    const shared = bracketsOf(above) || `(${above})`;
    const unit = quantity && unitOf(wordsOf(shared), quantity);
    const spans = upper[index - 1] === above || upper[index + 1] === above;
    const applies = unit && !unit.unknown && (unit.misfit ? !spans : isStated(unit) || unit.negative);
    return applies ? `${below} ${shared}` : below;
  });
}

/** Whether the row below a header only gives its units. */
function givesUnits({ columns }: Header, row: SheetRow, next: SheetRow | undefined): boolean {
  const labels = labelsOf(row);
  const isAside = (label: string | undefined): boolean =>
    isNothing(label) || /^[([]|^(units?|unidad(es)?):?$/i.test(label!);
  const [measured, named] = [true, false].map((numeric) =>
    [...columns.values()].filter(({ spec }) => Boolean(spec.quantity) === numeric),
  );
  if (!named.every(({ index }) => isAside(labels[index]))) return false;
  if (labels.every(isAside) || [...columns.values()].some(({ index }) => row.marks?.get(index)?.mergedFrom))
    return true;
  return measured.some(({ index, spec }) => {
    const label = labels[index];
    // "1000 L" is a unit above bare numbers, or where the row has no name.
    const heads =
      isMultiple(label) && (named.some(({ spec }) => spec.naming) || /^[\d.,]+$/.test(`${next?.cells[index]}`));
    return !isNothing(label) && (heads || !isValue(label)) && !unitOf(wordsOf(label!), spec.quantity!).unknown;
  });
}

export function findHeader(sheet: Sheet, kind: TableKind): Header | undefined {
  const headerOf = (rows: SheetRow[], labels: Labels): Header => ({
    rows,
    labels,
    columns: matchColumns(kind, labels),
  });
  // A table that has what it needs beats a title that happens to hold more known words.
  const score = (header: Header): number => header.columns.size + (isComplete(header, kind) ? 0.5 : 0);
  const singles = sheet.rows.slice(0, HEADER_DEPTH).map((row) => headerOf([row], labelsOf(row)));
  const most = Math.max(1, ...singles.map(score));
  const at = singles.findIndex((single) => score(single) === most && single.columns.size > 0);
  if (at < 0) return undefined;
  let header = singles[at];

  const above = sheet.rows[at - 1];
  if (above?.number === sheet.rows[at].number - 1 && !above.cells.some((cell) => isValue(cell) && !isMultiple(cell))) {
    const taller = headerOf([above, ...header.rows], stacked(kind, labelsOf(above, true), header.labels));
    const isTitle = filled(above) === 1 && above.cells[0] !== undefined;
    if (taller.columns.size >= header.columns.size + Number(isTitle)) header = taller;
  }
  for (const [offset, below] of sheet.rows.slice(at + 1, at + 3).entries()) {
    if (below.cells.some((cell) => isValue(cell) && !isMultiple(cell))) break;
    const upper = header.rows.length === 1 ? labelsOf(header.rows[0], true) : header.labels;
    const taller = headerOf([...header.rows, below], stacked(kind, upper, labelsOf(below)));
    const isText = [...header.columns.values()].every(({ spec }) => !spec.quantity) && isComplete(header, kind);
    if (
      isText ||
      (taller.columns.size <= header.columns.size && !givesUnits(header, below, sheet.rows[at + offset + 2]))
    )
      break;
    header = taller;
  }
  return header;
}

export function isComplete(header: Header | undefined, kind: TableKind): header is Header {
  return header !== undefined && absentFrom(header, kind) === undefined;
}

/** The first column that a table needs and lacks. */
export function absentFrom(header: Header | undefined, kind: TableKind): string | undefined {
  return NEEDED[kind].find((field) => !header?.columns.has(field) && !header?.columns.has(STAND_INS[field]));
}

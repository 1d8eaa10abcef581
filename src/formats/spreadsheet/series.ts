// Columns of which a table has one for each grade or each compartment: "quota A", "Compartimento 2 (m³)".
import { quote } from "../../helpers/errors";
import { fits, isStated, QUANTITIES, unitOf, wordsOf, type Unit } from "../shared/units";
import { isNonZero, type Amount } from "./amounts";
import type { TableKind } from "./columns";
import type { Header } from "./header";
import { failIn, type Sheet } from "./sheet";
import type { Entry } from "./table";

const PATTERNS = {
  quota: /^(?:quota|cuota)[\s:_]+(?:(?:of|for|de|grade|calidad) (?=\S))*(.+)$|^(.+?)[\s_]+quota$/is,
  compartment: /^(?:compartment|compartimi?ento|tank|tanque|estanque)[\s_#]*([1-9]\d?)$/i,
};

type Series = keyof typeof PATTERNS;

const SERIES_OF: Partial<Record<TableKind, Series>> = {
  farms: "quota",
  plant: "quota",
  trucks: "compartment",
  stops: "compartment",
};
const SPEC = { names: [], quantity: QUANTITIES.volume, unmergeable: true };

/** Its header as milkrun writes it, which is also its field. */
export function memberOf(series: Series, key: string | number): string {
  return `${series} ${key}`;
}

/** The field and the unit that a header stands for, if it is one of a series. */
export function memberHeaded(kind: TableKind, label: string): { field: string; unit: Unit } | undefined {
  const series = SERIES_OF[kind];
  if (!series || label.length > 300) return undefined;
  const [, bare = label, bracketed = ""] = /^(.*\S)\s*[([](.*)[)\]]$/s.exec(label) ?? [];
  const unit = unitOf(wordsOf(bracketed), SPEC.quantity);
  const hasUnit = fits(unit) && isStated(unit);
  const [, after, before] = PATTERNS[series].exec(hasUnit ? bare : label) ?? [];
  const key = after ?? before;
  return key === undefined ? undefined : { field: memberOf(series, key), unit: hasUnit ? unit : {} };
}

export function spareColumns({ labels, columns }: Header): [index: number, label: string][] {
  const used = new Set([...columns.values()].map(({ index }) => index));
  return labels.flatMap((label, index): [number, string][] =>
    label === undefined || used.has(index) ? [] : [[index, label]],
  );
}

export function addSeries(sheet: Sheet, kind: TableKind, header: Header): void {
  const { columns, rows } = header;
  for (const [index, label] of spareColumns(header)) {
    const member = memberHeaded(kind, label);
    if (!member) continue;
    if (columns.has(member.field))
      failIn(sheet, rows[0], index, `two columns are headed ${quote(member.field)}. Keep one.`);
    columns.set(member.field, { ...member, spec: SPEC, index, label });
  }
}

/** A row's amounts in a series, each with its grade or number. Empty cells and zeros are left out. */
export function membersIn({ amounts }: Entry, series: Series): [key: string, amount: Amount][] {
  const start = memberOf(series, "");
  return Object.entries(amounts).flatMap(([field, amount]): [string, Amount][] =>
    field.startsWith(start) && isNonZero(amount) ? [[field.slice(start.length), amount]] : [],
  );
}

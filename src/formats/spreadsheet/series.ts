// Columns of which a table has one for each grade or each compartment: "quota A", "Compartimento 2 (m³)".
import { quote } from "../../model/errors";
import { fits, isStated, QUANTITIES, unitOf, wordsOf } from "../shared/units";
import type { Amount } from "./amounts";
import type { TableKind } from "./columns";
import type { Header } from "./header";
import { failIn, type Sheet } from "./sheet";
import type { Entry } from "./table";

const PATTERNS = {
  quota: /^(?:quota|cuota)[\s:_]+(?:(?:of|for|de|grade|calidad) (?=\S))*(.+)$|^(.+?)[\s_]+quota$/is,
  compartment: /^(?:compartment|compartimi?ento)[\s_#]*([1-9]\d?)$/i,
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

export function addSeries(sheet: Sheet, kind: TableKind, { labels, columns, rows }: Header): void {
  const series = SERIES_OF[kind];
  if (!series) return;
  const used = new Set([...columns.values()].map(({ index }) => index));
  for (const [index, label] of labels.entries()) {
    if (label === undefined || label.length > 300 || used.has(index)) continue;
    const [, bare = label, bracketed = ""] = /^(.*\S)\s*[([](.*)[)\]]$/s.exec(label) ?? [];
    const unit = unitOf(wordsOf(bracketed), SPEC.quantity);
    const hasUnit = fits(unit) && isStated(unit);
    const [, after, before] = PATTERNS[series].exec(hasUnit ? bare : label) ?? [];
    if ((after ?? before) === undefined) continue;
    const field = memberOf(series, after ?? before);
    if (columns.has(field)) failIn(sheet, rows[0], index, `two columns are headed ${quote(field)}. Keep one.`);
    columns.set(field, { field, spec: SPEC, index, label, unit: hasUnit ? unit : {} });
  }
}

/** A row's amounts in a series, each with its grade or number. Empty cells are left out. */
export function membersIn({ amounts }: Entry, series: Series): [key: string, amount: Amount][] {
  const start = memberOf(series, "");
  return Object.entries(amounts).flatMap(([field, amount]): [string, Amount][] =>
    field.startsWith(start) && amount !== undefined ? [[field.slice(start.length), amount]] : [],
  );
}

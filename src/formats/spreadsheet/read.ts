import { InputError, quote } from "../../model/errors";
import { resolveRules, RULE_VALUES, type Preset, type Rules } from "../../model/rules";
import { keyOf, type TableKind } from "./columns";
import type { Reading } from "../shared/reading";
import { checkVersion } from "../json/syntax";
import { looksLikeMatrix, readMatrix } from "./matrix";
import type { ReadOptions } from "../shared/options";
import { folded, textOf, type Cell, type Sheet } from "./sheet";
import { accessReader, givenTrucks, itemsOf, repeated, sortSites } from "./rows";
import { kindByHeader, kindByName, readTable, type Entry, type SheetKind } from "./table";
import { nameFinder, placed } from "../shared/text";

export const SPREADSHEET_VERSION = 1;

const TOTAL = /^(total|totals|totales|sum|suma):?$/;

/** An instance from its sheets, which are told apart by their names, or else by their headers. */
export function readSheets(sheets: readonly Sheet[], source: string, options: ReadOptions): Reading {
  const blank = sheets.find((sheet) => sheet.delimited && sheet.rows.length === 0 && kindByName(sheet));
  if (blank) throw new InputError(`${blank.source} is empty. Export it again, or remove it.`);
  const { found, others } = sortSheets(sheets.filter(({ rows }) => rows.length > 0));
  const table = (kind: TableKind): Entry[] => {
    const sheet = found.get(kind);
    return sheet ? withoutTotal(readTable(sheet, kind, options.onNote), options) : [];
  };
  if (!found.has("farms")) {
    throw new InputError(`${source} has no table of farms. Give one with the columns: id, x, y, grade, litres.`);
  }
  const settings = readSettings(table("settings"), source, options);
  const rows = table("farms");
  if (!found.has("trucks") && !options.trucks) {
    throw new InputError(
      `${source} has no table of trucks. Add one with a capacity column, or give --fleet 9000,6000.`,
    );
  }
  if (!found.has("grades") && !options.grades) {
    throw new InputError(
      `${source} has no table of grades. Add one with grade, quota and price, or give --grades A:3000:1,B:2000:0.7.`,
    );
  }
  const trucks = found.has("trucks") ? repeated(table("trucks")) : givenTrucks(options);
  const grades = table("grades");
  const marked = (kind: "plant" | "yards", mark: string): Entry[] =>
    table(kind).map(({ place, fields }) => ({ place, fields: { id: mark, ...fields, kind: mark } }));
  const listed = [...marked("plant", "plant"), ...rows, ...marked("yards", "yard")];
  for (const [index, { place, fields }] of listed.entries()) {
    fields.id = "id" in fields ? textOf(fields.id) : String(index + 1);
    if (fields.id === undefined) throw new InputError(`${place}: id is missing. Give the site a number or a name.`);
  }
  const { plant, farms, yards } = sortSites(listed, trucks, found.get("farms")!, options);

  const sites = [plant, ...farms, ...yards];
  const matrixSheet = found.get("distances") ?? others.find((sheet) => looksLikeMatrix(sheet, sites.length));
  for (const sheet of others.filter((other) => other !== matrixSheet)) {
    options.onNote(`${sheet.source} is ignored: it is no table that milkrun needs.`);
  }
  const idsOf = (entries: Entry[]): string[] => entries.map(({ fields }) => String(fields.id));
  const matrix = matrixSheet && readMatrix(matrixSheet, idsOf(sites), idsOf(listed.includes(plant) ? listed : sites));
  const findGrade = nameFinder(grades.map(({ fields }) => String(fields.name)));
  const blends = grades.flatMap(({ place, fields }) =>
    itemsOf(fields.neverWith, findGrade).map((other) => ({ place, pair: [textOf(fields.name), other] })),
  );
  const accessOf = accessReader(trucks);
  const parts: Record<string, { place: string }[]> = {
    plant: [plant],
    farms,
    yards,
    trucks,
    grades,
    forbiddenBlends: blends,
  };
  return {
    data: {
      ...settings,
      grades: grades.map(({ fields }) => ({ ...fields, name: textOf(fields.name) })),
      trucks: trucks.map(({ fields }, index) => ({
        ...fields,
        name: fields.name ?? (Number(fields.truck) === index + 1 ? undefined : fields.truck),
      })),
      plant: plant.fields,
      farms: farms.map(({ fields }) => ({ ...fields, trucks: accessOf(fields.trucks) })),
      yards: yards.map(({ fields }) => fields),
      forbiddenBlends: blends.map(({ pair }) => pair),
      distances: matrix?.distances,
    },
    locate: ([part, index, field]) => {
      if (part === "distances") return matrix!.placeOf(Number(index ?? 0), field as number | undefined);
      const entry = parts[part]?.[part === "plant" ? 0 : Number(index)];
      return entry?.place ?? found.get(part as SheetKind)?.source ?? source;
    },
  };
}

function sortSheets(sheets: Sheet[]): { found: Map<SheetKind, Sheet>; others: Sheet[] } {
  const found = new Map<SheetKind, Sheet>();
  const others: Sheet[] = [];
  const claim = (kind: SheetKind, sheet: Sheet): void => {
    const rival = found.get(kind);
    if (rival)
      throw new InputError(`${rival.source} and ${sheet.source} both hold ${kind}. Keep one, and name it "${kind}".`);
    found.set(kind, sheet);
  };
  for (const sheet of sheets) {
    // A lone sheet called "planta" or "fleet" may well be the farms of that plant.
    const kind = sheets.length > 1 ? kindByName(sheet) : (kindByHeader(sheet) ?? "farms");
    if (kind) claim(kind, sheet);
  }
  const named = new Map(found);
  for (const sheet of sheets.filter((each) => ![...named.values()].includes(each))) {
    const kind = kindByHeader(sheet);
    if (kind && !named.has(kind)) claim(kind, sheet);
    else others.push(sheet);
  }
  return { found, others };
}

/** People end a table with its sum. A farm that is called Total would have a grade. */
function withoutTotal(entries: Entry[], { onNote }: ReadOptions): Entry[] {
  if (entries.length === 0) return entries;
  const { place, fields } = entries.at(-1)!;
  const total = (cell: Cell): boolean => TOTAL.test(folded(cell));
  const real = (fields.grade !== undefined && !total(fields.grade)) || "value" in fields;
  if (real || !Object.values(fields).some(total)) return entries;
  onNote(`${place}: this row is taken for a total, and left out.`);
  return entries.slice(0, -1);
}

function readSettings(
  entries: Entry[],
  source: string,
  { onNote }: ReadOptions,
): Pick<Reading["data"], "name" | "description" | "rules"> {
  const settings: { name?: Cell; description?: Cell; rules?: Rules } = {};
  for (const { place, fields } of entries.filter((entry) => entry.fields.value !== undefined)) {
    const [key, value] = [keyOf(fields.setting), fields.value];
    if (key === "version") checkVersion(Number(value) || value, SPREADSHEET_VERSION, source);
    else if (key === "name" || key === "nombre") settings.name = value;
    else if (key === "description" || key === "descripcion") settings.description = value;
    else if (key === "rules" || key === "reglas" || Object.hasOwn(RULE_VALUES, key)) {
      const choice = Object.hasOwn(RULE_VALUES, key) ? { [key]: folded(value) } : (folded(value) as Preset);
      settings.rules = placed(
        () => place,
        () => resolveRules(choice, settings.rules),
      );
    } else onNote(`${place}: the setting ${quote(fields.setting)} is ignored.`);
  }
  return settings;
}

import { InputError } from "../../model/errors";
import type { ReadOptions } from "../shared/options";
import type { Fields, Reading } from "../shared/reading";
import { nameFinder } from "../shared/text";
import { checkCurrencies, checkLengths } from "./agreement";
import { chooseSheets } from "./choose";
import type { SheetKind } from "./columns";
import { chooseDistances } from "./distances";
import { accessReader, fleetOf, givenTrucks, itemsOf, sortSites } from "./rows";
import { readSettings } from "./settings";
import { folded, isNothing, textOf, type Sheet } from "./sheet";
import { readTable, type Entry, type Table } from "./table";

const valuesOf = ({ fields, amounts }: Entry): Fields => ({ ...fields, ...amounts });
const idsOf = (entries: Entry[]): string[] => entries.map(({ fields }) => String(fields.id));

/** An instance from its sheets, which are told apart by their names, or else by their headers. */
export function readSheets(sheets: readonly Sheet[], source: string, options: ReadOptions): Reading {
  const { onNote, hints } = options;
  const { found, others } = chooseSheets(sheets, onNote);
  const tables = new Map<SheetKind, Table>();
  const read = (kind: Exclude<SheetKind, "guide">, isData?: (label: string) => boolean): Entry[] => {
    if (!found.has(kind)) return [];
    return tables.set(kind, readTable(found.get(kind)!, kind, onNote, isData)).get(kind)!.entries;
  };
  const need = (kind: SheetKind, remedy: string): void => {
    if (found.has(kind)) return;
    throw others.find(({ fault }) => fault)?.fault ?? new InputError(`${source} has no table of ${kind}. ${remedy}.`);
  };
  need("farms", "Give one with the columns: id, x, y, grade, litres");
  const settings = readSettings(read("settings"), source, onNote);
  const rows = read("farms");
  if (!options.trucks) need("trucks", `Add one with a capacity column, or give ${hints.trucks}`);
  if (!options.grades) need("grades", `Add one with grade, quota and price, or give ${hints.grades}`);
  read("trucks");
  const trucks = tables.has("trucks") ? fleetOf(tables.get("trucks")!, options) : givenTrucks(options);
  const gradesInUse = new Set(rows.map(({ fields }) => folded(fields.grade)));
  const grades = read("grades", (name) => name !== "" && gradesInUse.has(name));
  const marked = (kind: "plant" | "yards", mark: string): Entry[] =>
    read(kind).map((entry) => ({ ...entry, fields: { id: mark, ...entry.fields, kind: mark } }));
  const listed = [...marked("plant", "plant"), ...rows, ...marked("yards", "yard")];
  for (const [index, { place, fields }] of listed.entries()) {
    fields.id = "id" in fields ? textOf(fields.id) : String(index + 1);
    if (fields.id === undefined) throw new InputError(`${place}: id is missing. Give the site a number or a name.`);
  }
  const { plant, farms, yards } = sortSites(listed, trucks, found.get("farms")!, options);

  const sites = [plant, ...farms, ...yards];
  const ids = { ids: idsOf(sites), listed: idsOf(listed.includes(plant) ? listed : sites) };
  const placed = farms.some(({ amounts }) => (amounts.x ?? amounts.latitude) !== undefined);
  const { sheet: distanceSheet, distances } = chooseDistances(others, ids, placed, onNote) ?? {};
  for (const sheet of others.filter((other) => other !== distanceSheet)) {
    const why = sheet.hidden ? "it is hidden" : "it is no table that milkrun needs";
    const mayBeDistances =
      !distances && sheet.rows.some(({ cells }) => cells.length >= sites.length && cells.includes(plant.fields.id));
    onNote(
      `${sheet.source} is ignored: ${why}.${mayBeDistances ? ' If it holds distances, name it "distances".' : ""}`,
    );
  }
  checkCurrencies([...tables.values()]);
  checkLengths({ farms: tables.get("farms")!, trucks: tables.get("trucks") }, sites, distances, options);

  const findGrade = nameFinder(grades.map(({ fields }) => String(fields.name)));
  const blends = grades.flatMap(({ place, fields }) =>
    itemsOf(fields.neverWith, findGrade).map((other) => ({ place, pair: [textOf(fields.name), other] })),
  );
  const [accessOf, findSite] = [accessReader(trucks), nameFinder(ids.ids)];
  const startOf = ({ fields: { start } }: Entry): string | undefined =>
    start === undefined ? undefined : (findSite(String(start)) ?? (isNothing(start) ? undefined : String(start)));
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
      grades: grades.map((grade) => ({ ...valuesOf(grade), name: textOf(grade.fields.name) })),
      trucks: trucks.map((truck, index) => ({
        ...truck.amounts,
        name: truck.fields.name ?? (Number(truck.fields.truck) === index + 1 ? undefined : truck.fields.truck),
        start: startOf(truck),
      })),
      plant: valuesOf(plant),
      farms: farms.map((farm) => ({ ...valuesOf(farm), trucks: accessOf(farm.fields.trucks) })),
      yards: yards.map(valuesOf),
      forbiddenBlends: blends.map(({ pair }) => pair),
      distances: distances?.rows,
    },
    tables: [...tables.values(), ...(distances ? [distances] : [])].map(({ account }) => account),
    locate: ([part, index, field]) => {
      if (part === "distances") return distances!.placeOf(Number(index ?? 0), field as number | undefined);
      const entry = parts[part]?.[part === "plant" ? 0 : Number(index)];
      return entry?.place ?? found.get(part as SheetKind)?.source ?? source;
    },
  };
}

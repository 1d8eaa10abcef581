import { InputError } from "../../helpers/errors";
import type { ReadOptions } from "../shared/options";
import type { Fields, Reading } from "../shared/reading";
import { nameFinder } from "../shared/text";
import { checkCurrencies, checkGrid, checkLengths, measuredIn, noteDegrees, type Measured } from "./agreement";
import { chooseSheets } from "./choose";
import type { SheetKind } from "./columns";
import { settleCompartments } from "./compartments";
import { chooseDistances } from "./distances";
import { withMeanings } from "./meanings";
import { plantQuotas } from "./quotas";
import { accessReader, fleetOf, givenTrucks, itemsOf, plantsIn, sortSites } from "./rows";
import { readSettings, type Settings } from "./settings";
import { folded, isNothing, textOf, type Sheet } from "./sheet";
import { noteRows, readTable, type Entry, type Table } from "./table";
import { checkDurations, countsHours } from "./times";
import { dropUnused } from "./unused";

const valuesOf = ({ fields, amounts }: Entry): Fields => ({ ...fields, ...amounts });
const idsOf = (entries: Entry[]): string[] => entries.map(({ fields }) => String(fields.id));

/** Empty cells and text that the model would take for something else, or refuse in its own words. */
function checkFarmRows(table: Table, farms: Entry[], { measured }: Settings, onNote: ReadOptions["onNote"]): void {
  const ungraded = farms.find(({ fields, amounts }) => !("grade" in fields) && amounts.cells === undefined);
  if (ungraded)
    throw new InputError(`${ungraded.place}: the count of cells is missing. Give it, or add a column of grades.`);
  checkDurations(table, farms, "serviceTime");
  const untimed = farms.filter(({ amounts }) => amounts.serviceTime === undefined).map(({ row }) => row!);
  if (!measured.serviceTime && untimed.length < farms.length)
    noteRows(table.sheet, untimed, "without a service time, so it is taken as 0", onNote);
}

/** An instance from its sheets, which are told apart by their names, or else by their headers. */
export function readSheets(sheets: readonly Sheet[], source: string, options: ReadOptions): Reading {
  const { onNote, hints } = options;
  const { found, others } = chooseSheets(withMeanings(sheets, source, options), onNote);
  const tables = new Map<SheetKind, Table>();
  const read = (kind: Exclude<SheetKind, "guide">, isData?: (label: string) => boolean): Entry[] => {
    if (!found.has(kind)) return [];
    return tables.set(kind, readTable(found.get(kind)!, kind, options, isData)).get(kind)!.entries;
  };
  const need = (kind: SheetKind, remedy: string): void => {
    if (found.has(kind)) return;
    throw others.find(({ fault }) => fault)?.fault ?? new InputError(`${source} has no table of ${kind}. ${remedy}.`);
  };
  need("farms", "Give one with the columns: id, x, y, grade, litres");
  read("settings");
  const settings = readSettings(tables.get("settings"), source, onNote);
  const rows = read("farms");
  if (!options.trucks) need("trucks", `Add one with a capacity column, or give ${hints.trucks}`);
  if (!options.grades) need("grades", `Add one with grade, quota and price, or give ${hints.grades}`);
  read("trucks");
  const fleet = options.trucks ? undefined : tables.get("trucks");
  if (fleet) {
    settleCompartments(fleet, onNote);
    checkDurations(fleet, fleet.entries, "maxTime");
  }
  const trucks = tables.has("trucks") ? fleetOf(tables.get("trucks")!, options) : givenTrucks(options);
  const gradesInUse = new Set(rows.map(({ fields }) => folded(fields.grade)));
  const grades = read("grades", (name) => name !== "" && gradesInUse.has(name));
  const marked = (kind: "plant" | "yards" | "points", mark: string): Entry[] =>
    read(kind).map((entry, at) => {
      if (at > 0 && !("id" in entry.fields))
        throw new InputError(`${entry.place}: several plants need a name each. Give these in a column headed "plant".`);
      return { ...entry, fields: { id: mark, ...entry.fields, kind: mark } };
    });
  const listed = [...marked("plant", "plant"), ...rows, ...marked("yards", "yard"), ...marked("points", "point")];
  for (const [index, { place, fields }] of listed.entries()) {
    fields.id = "id" in fields ? textOf(fields.id) : String(index + 1);
    if (fields.id === undefined) throw new InputError(`${place}: id is missing. Give the site a number or a name.`);
  }
  const sorted = sortSites(listed, trucks, found.get("farms")!, options);
  const { plants, farms, yards, points } = sorted;
  const dropped = dropUnused(tables, sorted, settings, options);
  checkFarmRows(tables.get("farms")!, farms, settings, onNote);

  const [plant] = plants;
  const sites = [...plants, ...farms, ...yards, ...points];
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
  const { speed, haulCost, reach, maxTime, serviceTime } = settings.measured;
  const measuredOf = (all: Table[]): Measured[] =>
    [...all.flatMap(measuredIn), ...Object.values(settings.measured)].filter(({ field }) => !dropped.has(field));
  const inUse = measuredOf([...tables].flatMap(([kind, table]) => (kind === "trucks" && options.trucks ? [] : table)));
  checkCurrencies(measuredOf([...tables.values()]));
  checkLengths(tables.get("farms")!, inUse, sites, distances);
  if (!distances) noteDegrees(tables.get("farms")!, inUse, sites, onNote);
  const inHours = countsHours(inUse);
  for (const kind of plants.length > 1 ? (["plant", "points"] as const) : (["points"] as const)) {
    if (tables.has(kind) && !distances) checkGrid(tables.get("farms")!, tables.get(kind)!);
  }

  const gradeNames =
    options.grades?.map((grade) => String(grade?.name)) ?? grades.map(({ fields }) => String(fields.name));
  const findGrade = nameFinder(gradeNames);
  const plantTable = tables.get(tables.get("plant")?.entries.length ? "plant" : "farms")!;
  const quotas = plantQuotas(plantTable, plants, options.grades ? [] : grades, gradeNames);
  const blends = grades.flatMap(({ place, fields }) =>
    itemsOf(fields.neverWith, findGrade).map((other) => ({ place, pair: [textOf(fields.name), other] })),
  );
  const [accessOf, findSite] = [accessReader(trucks), nameFinder(ids.ids)];
  const startOf = ({ fields: { start } }: Entry): string | undefined =>
    start === undefined ? undefined : (findSite(String(start)) ?? (isNothing(start) ? undefined : String(start)));
  const parts: Record<string, { place: string }[]> = {
    ...sorted,
    plant: [plant],
    trucks,
    grades,
    forbiddenBlends: blends,
  };
  return {
    data: {
      name: settings.name,
      description: settings.description,
      rules: settings.rules,
      grades: grades.map((grade) => ({ ...valuesOf(grade), name: textOf(grade.fields.name) })),
      trucks: trucks.map((truck, index) => ({
        ...truck.amounts,
        name: truck.fields.name ?? (Number(truck.fields.truck) === index + 1 ? undefined : truck.fields.truck),
        start: startOf(truck),
        compartments: truck.sizes?.slice(),
        plants: plantsIn(truck.fields.plants, findSite),
        maxTime: truck.amounts.maxTime ?? maxTime?.amount,
      })),
      ...(quotas
        ? { plants: plants.map((each, at) => ({ ...valuesOf(each), quotas: quotas[at] })) }
        : { plant: valuesOf(plant) }),
      farms: farms.map((farm) => ({
        ...valuesOf(farm),
        ...(isNothing(farm.fields.grade) &&
          farm.amounts.cells !== undefined &&
          !findGrade(`${farm.fields.grade}`) && { grade: undefined }),
        trucks: accessOf(farm.fields.trucks),
        serviceTime: farm.amounts.serviceTime ?? serviceTime?.amount,
      })),
      yards: yards.map(valuesOf),
      points: points.map(valuesOf),
      haul: (haulCost || reach) && { costPerDistance: haulCost?.amount, reach: reach?.amount },
      speed: speed?.amount,
      forbiddenBlends: blends.map(({ pair }) => pair),
      distances: distances?.rows,
    },
    inHours,
    tables: [...tables.values(), ...(distances ? [distances] : [])].map(({ account }) => ({
      ...account,
      columns: account.columns.filter(({ field }) => !dropped.has(field)),
    })),
    locate: ([part, index, field]) => {
      if (part === "distances") return distances!.placeOf(Number(index ?? 0), field as number | undefined);
      if (part === "speed") return speed!.place;
      if (part === "haul") return (index === "reach" ? reach : haulCost)!.place;
      const entry = parts[part]?.[part === "plant" ? 0 : Number(index)];
      return entry?.place ?? found.get(part as SheetKind)?.source ?? source;
    },
  };
}

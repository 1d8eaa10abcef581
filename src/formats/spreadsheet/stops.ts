// Reads a route sheet back, as a planner may have edited it.
import { InputError, quote } from "../../helpers/errors";
import { findFarm, findTruck } from "../../model/input/find";
import { describeRules } from "../../model/input/rules";
import type { Farm, Instance, Plant, Site, Truck } from "../../model/instance";
import { planOf } from "../../model/plan";
import type { Point } from "../../model/variants/fields";
import { findPlant } from "../../model/variants/plants";
import { findPoint } from "../../model/variants/points";
import { claimsOf, type Claim, type StatedPlan } from "../claims";
import { nameFinder, placed } from "../shared/text";
import { NEEDED } from "./columns";
import { findHeader, isComplete } from "./header";
import { keyOf, matchColumns } from "./match";
import { readPouring } from "./pouring";
import { folded, isNothing, roughly, type Cell, type Sheet, type SheetRow } from "./sheet";
import { readTable, type Entry } from "./table";

type Action = "start" | "collect" | "deliver" | "leave";

const ACTIONS: [Action, RegExp][] = [
  ["start", /^(start|inicio|salida)$/],
  ["collect", /^(collect|pick ?up|recoger|recolectar|retirar|retiro)$/],
  ["deliver", /^(deliver|entrega|entregar|descarga|descargar)$/],
  ["leave", /^(not collected|skip|no recogido|no recolectado|no retirado)$/],
];

interface Stop extends Entry {
  readonly action: Action;
  readonly site: Site;
  readonly point?: Point;
  /** Its place among the sheet's rows. */
  readonly index: number;
}

/** The columns that milkrun writes for the reader's sake. */
const WORKED_OUT = /columns are ignored/;

/** Whether these cells are the header of a route sheet. */
export function headsStops(cells: readonly Cell[]): boolean {
  const columns = matchColumns("stops", cells);
  return NEEDED.stops.every((field) => columns.has(field));
}

/** A cell loses the spaces around its text, so two ids may look alike in it. */
function siteFinder(instance: Instance): (cell: Cell) => Site {
  const written = (id: string): string => id.replace(/\r\r?\n?/g, "\n").trim();
  const sites = new Map<string, Site[]>();
  for (const site of instance.sites) sites.set(written(site.id), [...(sites.get(written(site.id)) ?? []), site]);
  const find = nameFinder([...sites.keys()]);
  return (cell) => {
    if (cell === undefined) throw new InputError("site is missing. Give the farm's id, or delete the row.");
    const [site, twin] = sites.get(find(written(String(cell)))!) ?? [findFarm(instance, cell)];
    if (!twin) return site;
    throw new InputError(
      `${quote(cell)} is ambiguous: it may be ${quote(site.id)} or ${quote(twin.id)}. Give the plan as JSON.`,
    );
  };
}

function truckOf(instance: Instance, { truck }: Entry["fields"]): Truck {
  if (truck === undefined) throw new InputError('truck is missing. Give its number, or "not collected" as the action.');
  const number = /^(?:(?:truck|camion|route|ruta) ?)?(\d+)(?:\.0)?$/.exec(folded(truck))?.[1];
  if (number !== undefined && Number(number) <= instance.trucks.length) return findTruck(instance, Number(number));
  const named = instance.trucks.filter(({ name }) => folded(name) === folded(truck));
  if (named.length > 1) throw new InputError(`several trucks are called ${quote(truck)}. Give the truck's number.`);
  return named[0] ?? findTruck(instance, truck as number);
}

/** A truck's farms in driving order. A planner may have renumbered its stops, or moved its rows. */
function inOrder(truck: Truck, rows: Stop[], onNote: (note: string) => void): Stop[] {
  const stops = rows.filter(({ action }) => action === "collect");
  const rise = (field: string): boolean => {
    const values = stops.flatMap(({ fields }) => (fields[field] === undefined ? [] : roughly(fields[field])));
    return values.every((value, index) => index === 0 || value >= values[index - 1]);
  };
  if (rise("stop")) return stops;
  const { place } = stops[0];
  const together = rows.at(-1)!.index - rows[0].index === rows.length - 1;
  const framed = together && rows[0].action === "start" && rows.at(-1)!.action === "deliver";
  const distinct = new Set(stops.map(({ fields }) => fields.stop)).size === stops.length;
  // What is aboard still rises down rows that were only renumbered.
  const moved = framed && !rise("aboard");
  if (moved && !distinct) {
    onNote(`${place}: truck ${truck.number}'s stop numbers repeat, so the order of its rows counts.`);
    return stops;
  }
  if (moved || stops.some(({ fields }) => !/^\d/.test(`${fields.stop}`))) {
    throw new InputError(
      `${place}: truck ${truck.number}'s rows are in one order, and their stop numbers in another. ` +
        "Number the stops down the rows, or clear their numbers to drive them as they stand.",
    );
  }
  onNote(`${place}: truck ${truck.number}'s stops are taken by their numbers, not in the order of their rows.`);
  return stops.toSorted((a, b) => roughly(a.fields.stop) - roughly(b.fields.stop));
}

/** Where a truck unloads: at the site of its delivery, or at the one in a column of plants. */
function plantIn(instance: Instance, truck: Truck, rows: Stop[]): Plant | undefined {
  const findId = nameFinder(instance.plants.map(({ id }) => id));
  const named = rows.flatMap(({ action, site, fields: { plant }, place }) =>
    [...(action === "deliver" ? [site.id] : []), ...(isNothing(plant) ? [] : [findId(String(plant)) ?? plant])].map(
      (id) => ({
        place,
        plant: placed(
          () => place,
          () => findPlant(instance, id),
        ),
      }),
    ),
  );
  const other = named.find(({ plant }) => plant !== named[0].plant);
  if (!other) return named[0]?.plant;
  throw new InputError(
    `${other.place}: truck ${truck.number} unloads at ${quote(other.plant.id)}, but also at ${quote(named[0].plant.id)} ` +
      `(${named[0].place}). Give each truck one plant.`,
  );
}

function summaryOf(sheets: readonly Sheet[]): Record<string, Cell> {
  const rows = sheets.find(({ name }) => name === "summary")?.rows ?? [];
  return Object.fromEntries(rows.map(({ cells: [name, value] }) => [name, value]));
}

/** The totals of the summary, the sheet of routes, and what each delivery says that it brings. */
function claimsIn(sheets: readonly Sheet[], header: SheetRow, byTruck: ReadonlyMap<Truck, Stop[]>): Claim[] {
  const byHeader = (names: SheetRow, row?: SheetRow): Record<string, Cell> =>
    Object.fromEntries(names.cells.map((name, at) => [name, row?.cells[at]]));
  const [names, ...rows] = sheets.find(({ name }) => name === "routes")?.rows ?? [];
  const routes = rows.map((row) => byHeader(names, row));
  const ofTrucks = [...byTruck].flatMap(([{ number, compartments }, stops]) => {
    const delivery = byHeader(header, stops.find(({ action }) => action === "deliver")?.row);
    const { cost, load = delivery.litres, grade = delivery.grade } = routes.find(({ truck }) => truck === number) ?? {};
    return claimsOf({ cost, load, grade: compartments ? undefined : grade }, number);
  });
  const { profit, revenue, cost, feasible } = summaryOf(sheets);
  return [...claimsOf({ profit, revenue, cost, feasible }), ...ofTrucks];
}

/** Only each row's truck, stop, action, site, point, plant and compartments are read. Undefined if no sheet has them. */
export function readRouteSheet(
  instance: Instance,
  sheets: readonly Sheet[],
  onNote: (note: string) => void,
): StatedPlan | undefined {
  const candidates = sheets.filter((each) => !each.hidden && isComplete(findHeader(each, "stops"), "stops"));
  const named = sheets.filter(({ name }) => /^(stops|paradas)$/.test(keyOf(name)));
  const [sheet, rival] = named.length > 0 ? named : candidates;
  if (!sheet) return undefined;
  if (rival) throw new InputError(`${sheet.source} and ${rival.source} both hold stops. Name the one to read "stops".`);
  const { entries, header } = readTable(sheet, "stops", { onNote: (note) => WORKED_OUT.test(note) || onNote(note) });
  const siteOf = siteFinder(instance);
  const findId = nameFinder(instance.points.map(({ id }) => id));
  const pointOf = (cell: Cell): Point | undefined => {
    const id = cell === undefined ? undefined : findId(String(cell));
    return id === undefined && isNothing(cell) ? undefined : findPoint(instance, id ?? cell);
  };
  const byTruck = new Map<Truck, Stop[]>();
  const readRow = (entry: Entry, index: number): void => {
    const { fields, place } = entry;
    const site = siteOf(fields.site);
    const isFarm = instance.farms[site.node - 1] !== undefined;
    const hasLeft = (): boolean => fields.truck !== undefined && byTruck.has(truckOf(instance, fields));
    const usual = isFarm
      ? "collect"
      : instance.plants.includes(site) && fields.action === undefined && hasLeft()
        ? "deliver"
        : "start";
    let action =
      fields.action === undefined ? usual : ACTIONS.find(([, words]) => words.test(folded(fields.action)))?.[0];
    if (!action)
      throw new InputError(`action is ${quote(fields.action)}. Give start, collect, deliver or not collected.`);
    if (action === "leave" && fields.truck === undefined) return;
    const truck = truckOf(instance, fields);
    // A row that was never driven has nothing aboard.
    if (action === "leave") {
      if (fields.aboard === undefined) action = "collect";
      const outcome = action === "collect" ? "so it is collected" : "but is left out";
      onNote(`${place}: ${quote(site.id)} is marked ${quote(fields.action)} and has a truck, ${outcome}.`);
    }
    if (instance.points.includes(site as Point) && !(action === "start" && site === truck.start)) {
      throw new InputError(
        `${quote(site.id)} is a collection point. Give each farm that hauls to it a row, with this as its "point".`,
      );
    }
    if (action === "collect" && !isFarm)
      throw new InputError(`${quote(site.id)} is no farm, so nothing is collected there. Delete the row.`);
    if (isFarm && (action === "deliver" || (action === "start" && site !== truck.start))) {
      throw new InputError(`${quote(site.id)} is a farm, but its action is ${quote(fields.action)}. Give "collect".`);
    }
    if (
      action === "collect" &&
      fields.name !== undefined &&
      folded(fields.name) !== folded(truck.name) &&
      instance.trucks.some(({ name }) => folded(name) === folded(fields.name))
    ) {
      onNote(`${place}: truck ${truck.number} is not called ${quote(fields.name)}. The number counts.`);
    }
    const point = action === "collect" ? pointOf(fields.point) : undefined;
    (byTruck.get(truck) ?? byTruck.set(truck, []).get(truck)!).push({ ...entry, action, site, point, index });
  };
  entries.forEach((entry, index) =>
    placed(
      () => entry.place,
      () => readRow(entry, index),
    ),
  );
  const rules = entries[0]?.fields.rules ?? summaryOf(sheets).rules;
  if (rules !== undefined && rules !== describeRules(instance.rules)) {
    onNote(`${sheet.source} was made under other rules: ${rules}. To judge it by those, give them too.`);
  }
  const routes = [...byTruck].map(([truck, rows]) => {
    const again = rows.filter(({ action }) => action === "deliver")[1];
    if (again)
      throw new InputError(`${again.place}: truck ${truck.number} delivers a second time. Give each truck one route.`);
    const stops = inOrder(truck, rows, onNote).map((stop) => ({ ...stop, farm: stop.site as Farm }));
    return {
      truck,
      farms: stops.map(({ farm }) => farm),
      plant: instance.plants.length > 1 ? plantIn(instance, truck, rows) : undefined,
      pickups: new Map(stops.flatMap(({ farm, point }) => (point ? [[farm, point] as const] : []))),
      compartments: readPouring(instance, truck, stops),
    };
  });
  return { plan: planOf(instance, routes), claims: claimsIn(sheets, header.rows.at(-1)!, byTruck) };
}

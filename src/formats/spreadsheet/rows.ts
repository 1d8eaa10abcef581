// What the rows of a spreadsheet mean beyond their cells: which site is the plant, and which trucks a name stands for.
import { InputError, quote, wholeNumber } from "../../helpers/errors";
import { checkLimit } from "../shared/limits";
import type { ReadOptions } from "../shared/options";
import { nameFinder, placed } from "../shared/text";
import { isNonZero, writtenIn } from "./amounts";
import { cellOf, failIn, folded, isNothing, textOf, type Cell, type Sheet } from "./sheet";
import type { Entry, Table } from "./table";

const ROLES: Record<string, RegExp> = {
  plant: /^(plant|planta|depot|deposito|factory|fabrica)$/,
  yard: /^(yard|patio|garage|garaje)$/,
  farm: /^(farm|predio)$/,
  point: /^((collection )?point|punto|((punto|centro) de )?acopio)$/,
};

export type Sites = Record<"plants" | "farms" | "yards" | "points", Entry[]>;

/** The fleet of the options, as far as the farms' rows may refer to it. */
export function givenTrucks({ trucks = [] }: ReadOptions): Entry[] {
  return trucks.map((truck) => {
    const { name, start } = Object(truck);
    return { place: "The trucks given", fields: { name: cellOf(name), start: cellOf(start) }, amounts: {} };
  });
}

/** No fleet has more trucks of one kind than this, so a larger "number" is a label. */
const LARGEST_LIKELY_COUNT = 20;

/** A column headed "number" may count the trucks or label them. Its values tell which. */
function settleNumbers({ entries, header, sheet }: Table, onNote: ReadOptions["onNote"]): void {
  const column = header.columns.get("number");
  if (!column) return;
  const values = entries.map(({ fields }) => fields.number).filter((value) => value !== undefined);
  const areCounts =
    !header.columns.has("count") &&
    values.every((value) => /^(0|[1-9]\d*)$/.test(`${value}`)) &&
    values.some((value, index) => Number(value) !== index + 1);
  const repeat = new Set(values).size < values.length;
  const small = values.every((value) => Number(value) <= LARGEST_LIKELY_COUNT);
  const counts = areCounts && (repeat || small);
  const heading = quote(column.label);
  const remedy = 'Head it "count" for how many there are of each, or "truck" for their labels.';
  if (counts && !repeat && (values.length > 1 || header.columns.has("name"))) {
    failIn(sheet, header.rows[0], column.index, `${heading} may count the trucks or label them. ${remedy}`);
  }
  if (values.length > 0 && !header.columns.has("count")) {
    onNote(`${sheet.source}: ${heading} is read as ${counts ? "a count of trucks" : "each truck's label"}. ${remedy}`);
  }
  for (const { fields, amounts } of entries) {
    if (counts) amounts.count = fields.number;
    else if (!header.columns.has("truck")) fields.truck = fields.number;
  }
}

/** An entry for each truck: a row with a count stands for that many. */
export function fleetOf(table: Table, { onNote }: ReadOptions): Entry[] {
  settleNumbers(table, onNote);
  const capacity = table.header.columns.get("capacity");
  if (capacity && /total/i.test(capacity.label) && table.entries.some(({ amounts }) => Number(amounts.count) > 1)) {
    const problem = `${quote(capacity.label)} may be that of each truck or of its whole row.`;
    failIn(table.sheet, table.header.rows[0], capacity.index, `${problem} Give each truck's, headed "capacity".`);
  }
  let fleet = 0;
  return table.entries.flatMap((truck) => {
    const { count = 1 } = truck.amounts;
    const times = placed(
      () => truck.place,
      () => wholeNumber("count", /^\d+([.,]0)?$/.test(`${count}`) ? parseInt(`${count}`) : count, 0),
    );
    checkLimit("trucks", (fleet += times), truck.place);
    return new Array<Entry>(times).fill(truck);
  });
}

/** A site with neither grade nor milk is a plant, a point or a yard. Unmarked, a yard is known by the truck that starts there. */
export function sortSites(sites: Entry[], trucks: Entry[], sheet: Sheet, options: ReadOptions): Sites {
  const isDry = ({ amounts: { litres } }: Entry): boolean => writtenIn(litres) === "#N/A" || !isNonZero(litres);
  const hasCount = ({ fields, amounts }: Entry): boolean => !("grade" in fields) && amounts.cells !== undefined;
  const isBare = (site: Entry): boolean => isDry(site) && isNothing(site.fields.grade) && !hasCount(site);
  const roleOf = (site: Entry): string | undefined => {
    const { kind, grade, id } = site.fields;
    const words = [kind, isDry(site) ? grade : undefined, isBare(site) ? id : undefined].map(folded);
    const named = words.flatMap((word) => Object.keys(ROLES).filter((role) => ROLES[role].test(word)));
    // A collection centre that has milk of its own is as good as a farm.
    return named.find((role) => role !== "point" || isBare(site) || ROLES.point.test(words[1]));
  };
  const roles = new Map(sites.map((site) => [site, roleOf(site)]));
  const starts = new Set(trucks.map(({ fields }) => folded(fields.start)));
  const isStart = (site: Entry): boolean => starts.has(folded(site.fields.id));

  const plants = sites.filter((site) => roles.get(site) === "plant");
  // Only a sheet of farms has litres.
  const apart = plants.find((site) => "litres" in site.amounts !== "litres" in plants[0].amounts);
  if (apart) {
    throw new InputError(
      `${apart.place}: this is a second plant (${plants[0].place}). Keep one, or list all plants in one sheet.`,
    );
  }
  const unmarked = sites.filter((site) => isBare(site) && roles.get(site) === undefined);
  const unknown = sites.filter((site) => !isNothing(site.fields.kind) && roles.get(site) === undefined);
  const problemWith = ({ place, fields }: Entry): string =>
    `${place}: the kind is ${quote(fields.kind)}, which is not plant, farm, yard or point`;
  // The only site without milk can be nothing but the plant, and one with milk nothing but a farm.
  const doubtful = plants.length + unmarked.length > 1 && unknown.find(isBare);
  if (doubtful) throw new InputError(`${problemWith(doubtful)}. Give one of these.`);
  const milked = unknown.find((site) => !isBare(site));
  if (milked) options.onNote(`${problemWith(milked)}. A site that has a grade or milk is read as a farm.`);
  const outside = options.plant && { place: sheet.source, fields: { id: "plant" }, amounts: {} };
  const plant = plants[0] ?? unmarked.find((site) => !isStart(site)) ?? outside ?? unmarked[0];
  if (!plant) {
    throw new InputError(
      `${sheet.source} has no row for the plant. Add one with "plant" as its grade, or give ${options.hints.plant}.`,
    );
  }
  if (!plants[0] && plant !== outside) {
    options.onNote(
      `${plant.place}: ${quote(plant.fields.id)} has no grade and no litres, so it is taken for the plant` +
        `${outside ? ", at the place given" : ""}. If it is a dry farm, give it a grade and 0 litres.`,
    );
  }
  const isYard = (site: Entry): boolean =>
    roles.get(site) === "yard" || (roles.get(site) === undefined && isBare(site) && isStart(site));
  const milky = sites.find((site) => (site === plant || plants.includes(site) || isYard(site)) && !isDry(site));
  if (milky)
    throw new InputError(
      `${milky.place}: litres is ${quote(writtenIn(milky.amounts.litres))}, but only farms have milk. Leave it empty.`,
    );
  const isPoint = (site: Entry): boolean => roles.get(site) === "point";
  const rest = sites.filter((site) => site !== plant && roles.get(site) !== "plant");
  return {
    plants: plants.length > 0 ? plants : [plant],
    farms: rest.filter((site) => !isYard(site) && !isPoint(site)),
    yards: rest.filter(isYard),
    points: rest.filter(isPoint),
  };
}

/** The names in a cell. They are split at semicolons, and then at commas and spaces unless they are whole names. */
export function itemsOf(cell: Cell, find: (written: string) => string | undefined): string[] {
  const split = (text: string, [separator, ...finer]: RegExp[]): string[] => {
    if (text === "") return [];
    if (find(text) !== undefined || !separator) return [find(text) ?? text];
    // A name may hold a semicolon too.
    const cuts = [...text.matchAll(/;/g)].slice(0, 20).map(({ index }) => index);
    const cut = cuts.findLast((at) => find(text.slice(0, at).trim()) !== undefined) ?? cuts[0];
    if (cut !== undefined && cuts.length < 20) {
      return [text.slice(0, cut), text.slice(cut + 1)].flatMap((part) => split(part.trim(), [separator, ...finer]));
    }
    return text.split(separator).flatMap((part) => split(part.trim(), finer));
  };
  return isNothing(cell) && find(String(cell)) === undefined
    ? []
    : split(String(cell ?? ""), [/;/, /[,|/]/, /\s(?:and|or|y|o)\s/, /\s+/]);
}

const EVERY = /^(all|any|tod[oa]s|cualquiera|\*|-)?$/;

/** Where a truck may unload. Undefined for anywhere. */
export function plantsIn(cell: Cell, find: (written: string) => string | undefined): string[] | undefined {
  const isAnywhere = (EVERY.test(folded(cell)) || isNothing(cell)) && find(String(cell)) === undefined;
  return cell === undefined || isAnywhere ? undefined : itemsOf(cell, find);
}

/** Reads which trucks reach a farm, by their labels, names or numbers. An unknown one is left for the model to refuse. */
export function accessReader(trucks: Entry[]): (cell: Cell) => unknown[] | undefined {
  const numbers = new Map<string, number[]>();
  for (const field of ["name", "truck"]) {
    const own = new Map<string, number[]>();
    for (const [index, { fields }] of trucks.entries()) {
      const label = textOf(fields[field]);
      if (label !== undefined) (own.get(label) ?? own.set(label, []).get(label)!).push(index + 1);
    }
    for (const [label, each] of own) numbers.set(label, each);
  }
  const find = nameFinder([...numbers.keys()]);
  const byPlace = ![...numbers.keys()].some((label) => /^\d+$/.test(label));
  return (cell) => {
    if (EVERY.test(folded(cell))) return undefined;
    if (/^(none|ninguno)$/.test(folded(cell))) return [];
    if (isNothing(cell) && find(String(cell)) === undefined) return undefined;
    return itemsOf(cell, find).flatMap(
      (item): unknown[] => numbers.get(item) ?? [byPlace && /^\d+$/.test(item) ? Number(item) : item],
    );
  };
}

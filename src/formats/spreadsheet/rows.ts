// What the rows of a spreadsheet mean beyond their cells: which site is the plant, and which trucks a name stands for.
import { InputError, quote, wholeNumber } from "../../model/errors";
import { checkLimit } from "../shared/limits";
import type { ReadOptions } from "../shared/options";
import { cellOf, folded, textOf, type Cell, type Sheet } from "./sheet";
import type { Entry } from "./table";
import { nameFinder, placed } from "../shared/text";

const PLANT = /^(plant|planta|depot|deposito)$/;
const YARD = /^(yard|patio|garage|garaje)$/;

/** The fleet of the options, as far as the farms' rows may refer to it. */
export function givenTrucks({ trucks = [] }: ReadOptions): Entry[] {
  return trucks.map((truck) => {
    const { name, start } = Object(truck);
    return { place: "The trucks given", fields: { name: cellOf(name), start: cellOf(start) } };
  });
}

/** A row with a count stands for that many trucks. */
export function repeated(trucks: Entry[]): Entry[] {
  let fleet = 0;
  return trucks.flatMap((truck) => {
    const { count = 1 } = truck.fields;
    const times = placed(
      () => truck.place,
      () => wholeNumber("count", /^\d+$/.test(`${count}`) ? Number(count) : count, 0),
    );
    checkLimit("trucks", (fleet += times), truck.place);
    return new Array<Entry>(times).fill(truck);
  });
}

/** A site with neither grade nor milk is the plant or a yard. Unmarked, a yard is known by the truck that starts there. */
export function sortSites(
  sites: Entry[],
  trucks: Entry[],
  sheet: Sheet,
  options: ReadOptions,
): { plant: Entry; farms: Entry[]; yards: Entry[] } {
  const isDry = ({ fields }: Entry): boolean => /^(-|0+([.,]0+)?)?$/.test(String(fields.litres ?? ""));
  const isBare = (site: Entry): boolean => isDry(site) && /^[-–—]?$/.test(String(site.fields.grade ?? ""));
  const says = (site: Entry, word: RegExp): boolean =>
    word.test(folded(site.fields.kind)) ||
    (isDry(site) && word.test(folded(site.fields.grade))) ||
    (isBare(site) && word.test(folded(site.fields.id)));
  const starts = new Set(trucks.map(({ fields }) => folded(fields.start)));
  const isStart = (site: Entry): boolean => starts.has(folded(site.fields.id));

  const plants = sites.filter((site) => says(site, PLANT));
  if (plants.length > 1)
    throw new InputError(`${plants[1].place}: this is a second plant (${plants[0].place}). Keep one.`);
  const unmarked = sites.filter((site) => isBare(site) && !says(site, YARD));
  const outside = options.plant && { place: sheet.source, fields: { id: "plant" } };
  const plant = plants[0] ?? unmarked.find((site) => !isStart(site)) ?? unmarked[0] ?? outside;
  if (!plant) {
    throw new InputError(
      `${sheet.source} has no row for the plant. Add one with "plant" as its grade, or give --plant X,Y.`,
    );
  }
  if (!plants[0] && plant !== sites[0] && plant !== outside) {
    options.onNote(
      `${plant.place}: ${quote(plant.fields.id)} has no grade and no litres, so it is taken for the plant.`,
    );
  }
  const isYard = (site: Entry): boolean => says(site, YARD) || (isBare(site) && isStart(site));
  const milky = sites.find((site) => (site === plant || isYard(site)) && !isDry(site));
  if (milky)
    throw new InputError(
      `${milky.place}: litres is ${quote(milky.fields.litres)}, but only farms have milk. Leave it empty.`,
    );
  const rest = sites.filter((site) => site !== plant);
  return { plant, farms: rest.filter((site) => !isYard(site)), yards: rest.filter(isYard) };
}

/** The names in a cell. They are split at semicolons, and then at commas and spaces unless they are whole names. */
export function itemsOf(cell: Cell, find: (written: string) => string | undefined): string[] {
  const split = (text: string, [separator, ...finer]: RegExp[]): string[] => {
    if (text === "") return [];
    if (find(text) !== undefined || !separator) return [find(text) ?? text];
    return text.split(separator).flatMap((part) => split(part.trim(), finer));
  };
  return cell === "-" ? [] : split(String(cell ?? ""), [/;/, /[,|/]/, /\s+/]);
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
    if (/^(all|any|todos|cualquiera|\*|-)?$/.test(folded(cell))) return undefined;
    if (/^(none|ninguno)$/.test(folded(cell))) return [];
    return itemsOf(cell, find).flatMap(
      (item): unknown[] => numbers.get(item) ?? [byPlace && /^\d+$/.test(item) ? Number(item) : item],
    );
  };
}

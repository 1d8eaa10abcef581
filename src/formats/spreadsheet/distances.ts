// Chooses the sheet of distances, if there is one, and reads it as a list or as a matrix.
import { InputError, quote } from "../../helpers/errors";
import { count, list } from "../../helpers/words";
import type { TableAccount } from "../shared/reading";
import { nameFinder } from "../shared/text";
import { fits, isStated, QUANTITIES, unitOf, wordsOf, type Unit } from "../shared/units";
import type { Amount, AmountReader } from "./amounts";
import { findHeader, isComplete } from "./header";
import { bracketsOf } from "./match";
import { readMatrix } from "./matrix";
import { faultOf, type Sheet, type SheetRow } from "./sheet";
import { readTable } from "./table";

export interface Distances {
  /** In the order of the ids asked for. */
  readonly rows: Amount[][];
  readonly reader: AmountReader;
  readonly account: TableAccount;
  placeOf(from: number, to?: number): string;
}

export interface SiteIds {
  readonly ids: string[];
  /** In the order of the sheet of farms. */
  readonly listed: string[];
}

type OnNote = (note: string) => void;

const DISTANCE = /^(distances?|distancias?|dist|distancematrix|matrizdedistancias|mileage|kilometraje)$/;
const BESIDE_DISTANCE =
  /^(matrix|matriz|table|tabla|list|lista|chart|between|entre|farms|predios|sites|sitios|por|by|from|to|real|reales|od)$/;

/** Whether a sheet is named as distances. "Matrix" or "km" may also be the name of something else. */
export function distanceName({ name }: Sheet): "sure" | "likely" | undefined {
  const words = wordsOf(name.replace(/\(.*?\)|\[.*?\]/g, " "));
  const unit = unitOf(
    words.filter((word) => !DISTANCE.test(word) && !BESIDE_DISTANCE.test(word)),
    QUANTITIES.length,
  );
  // "distances (2)" is a copy.
  if (!fits(unit) || /^\(\d\)$/.test(bracketsOf(name))) return undefined;
  if (words.some((word) => DISTANCE.test(word))) return "sure";
  return isStated(unit) || words.some((word) => /^matri[xz]$/.test(word)) ? "likely" : undefined;
}

/** The unit that a sheet's name gives. */
function unitInName({ name }: Sheet): Unit {
  const known = wordsOf(name).filter((word) => !unitOf([word], QUANTITIES.length).unknown && word !== "por");
  return unitOf([...known, ...wordsOf(bracketsOf(name)).filter((word) => !known.includes(word))], QUANTITIES.length);
}

function readList(sheet: Sheet, { ids }: SiteIds, onNote: OnNote): Distances {
  const { entries, readers, account } = readTable(sheet, "legs", { onNote });
  const find = nameFinder(ids);
  const nodes = new Map(ids.map((id, node) => [id, node]));
  const given = ids.map(() => new Map<number, (typeof entries)[number]>());
  const strangers = new Set<string>();
  for (const entry of entries) {
    const [from, to] = [entry.fields.from, entry.fields.to].map((id) => {
      if (id === undefined) throw new InputError(`${entry.place}: a site is missing. Give both ends of each distance.`);
      return nodes.get(find(String(id))!) ?? void strangers.add(quote(id));
    });
    if (from === undefined || to === undefined || entry.amounts.distance === undefined) continue;
    const twin = given[from].get(to);
    if (twin && JSON.stringify(twin.amounts) !== JSON.stringify(entry.amounts)) {
      throw new InputError(`${entry.place}: this pair already has another distance (${twin.place}). Keep one.`);
    }
    given[from].set(to, entry);
  }
  if (strangers.size > 0) onNote(`${sheet.source}: these are no sites, and are ignored: ${list([...strangers], 6)}.`);
  const entryOf = (from: number, to: number): (typeof entries)[number] | undefined =>
    given[from].get(to) ?? given[to].get(from);
  let mirrored = 0;
  const rows = ids.map((_, from) =>
    ids.map((_, to) => {
      if (from === to) return 0;
      if (!given[from].has(to)) mirrored++;
      const entry = entryOf(from, to);
      if (entry) return entry.amounts.distance;
      const pair = `${quote(ids[from])} and ${quote(ids[to])}`;
      throw new InputError(`${sheet.source} has no distance between ${pair}. Add a row for each pair of sites.`);
    }),
  );
  if (mirrored > 0) onNote(`${sheet.source}: ${count(mirrored, "pair")} listed one way only, taken to be as far back.`);
  return {
    rows,
    reader: readers.get("distance")!,
    account: { ...account, table: "distances", form: "a list" },
    placeOf: (from, to = 0) => entryOf(from, to)?.place ?? sheet.source,
  };
}

function readDistances(sheet: Sheet, sites: SiteIds, onNote: OnNote): Distances {
  if (sheet.fault) throw sheet.fault;
  const header = findHeader(sheet, "legs");
  const find = nameFinder(sites.ids);
  // The sites of a matrix may be called "A" or "End".
  const isList = isComplete(header, "legs") && !find(header.columns.get("distance")!.label);
  const list = isList ? sheet : withListHeader(sheet, find);
  return list ? readList(list, sites, onNote) : readMatrix(sheet, sites, unitInName(sheet), onNote);
}

/** A sheet of rows "site, site, number" under other headers or none, with those of a list. */
function withListHeader(sheet: Sheet, find: (id: string) => string | undefined): Sheet | undefined {
  const isLeg = ({ cells }: SheetRow): boolean => cells.length === 3 && [0, 1].every((at) => find(String(cells[at])));
  const [top, ...rest] = sheet.rows;
  const isNamed = ({ cells }: SheetRow): boolean =>
    /\p{L}/u.test(`${cells[0]}${cells[1]}`) && /^\d/.test(`${cells[2]}`);
  const headed =
    top.cells.length === 3 && top.cells.every((cell) => /\p{L}/u.test(`${cell ?? ""}`) && !find(`${cell}`));
  const legs = headed ? rest : sheet.rows;
  if (legs.length < 2 || !legs.every(isLeg) || !(headed || legs.every(isNamed))) return undefined;
  const header = {
    number: headed ? top.number : 0,
    cells: ["from", "to", headed ? `distance (${`${top.cells[2]}`.replace(/[()[\]]/g, " ").trim()})` : "distance"],
  };
  return { ...sheet, rows: [header, ...legs] };
}

/**
 * The distances, and the sheet that gave them. Where the sites have coordinates, only a sheet that is named as
 * distances counts. Where they have none, so does the one sheet that can be read as such.
 */
export function chooseDistances(
  sheets: readonly Sheet[],
  sites: SiteIds,
  placed: boolean,
  onNote: OnNote,
): { sheet: Sheet; distances: Distances } | undefined {
  const isReadable = (sheet: Sheet): boolean => !faultOf(() => readDistances(sheet, sites, () => {}));
  const find = nameFinder(sites.ids);
  const namesSitesAcross = ({ rows }: Sheet): boolean =>
    rows.slice(0, 5).some(({ cells }) => cells.filter((cell) => typeof cell === "string" && find(cell)).length > 1);
  const tiers = [
    (sheet: Sheet) => distanceName(sheet) === "sure",
    (sheet: Sheet) => distanceName(sheet) === "likely" && (namesSitesAcross(sheet) || isReadable(sheet)),
    (sheet: Sheet) => !placed && isReadable(sheet),
    // What is wrong with it will be said.
    (sheet: Sheet) => !placed && (distanceName(sheet) !== undefined || namesSitesAcross(sheet)),
  ];
  for (const tier of tiers) {
    const candidates = sheets.filter(tier);
    const [sheet, rival] = candidates.some(({ hidden }) => !hidden)
      ? candidates.filter(({ hidden }) => !hidden)
      : candidates;
    if (!sheet) continue;
    if (rival) {
      throw new InputError(
        `${sheet.source} and ${rival.source} both hold distances. Keep one, and name it "distances".`,
      );
    }
    if (sheet.hidden && placed) {
      throw new InputError(
        `${sheet.source} is hidden, and would override the coordinates. Unhide it to use it, or else rename or delete it.`,
      );
    }
    const distances = readDistances(sheet, sites, onNote);
    if (placed && distanceName(sheet) !== "sure")
      onNote(`${sheet.source} is read as distances, in place of the coordinates.`);
    if (!placed && (sheet.hidden || distanceName(sheet) !== "sure")) {
      onNote(
        `${sheet.source} is ${sheet.hidden ? "hidden, but " : ""}read as distances, since the sites have no coordinates.`,
      );
    }
    return { sheet, distances };
  }
  return undefined;
}

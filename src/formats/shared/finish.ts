import { InputError, quote } from "../../helpers/errors";
import type { Path } from "../../model/input/checker";
import { createInstance } from "../../model/input/create";
import type { InstanceData, SiteData } from "../../model/input/data";
import { resolveRules } from "../../model/input/rules";
import type { Instance } from "../../model/instance";
import { accountOf } from "../account";
import { cellNotes } from "./cells";
import { degreesOf } from "./degrees";
import { checkFarms, checkLimit } from "./limits";
import { Scaled, spellingOf, type DecimalMark } from "./numbers";
import { withOptions, type ReadOptions } from "./options";
import type { Fields, Reading } from "./reading";
import { strayWarnings } from "./strays";
import { nameFinder } from "./text";
import { timeWarnings } from "./times";

const COORDINATES: (keyof SiteData)[] = ["x", "y", "latitude", "longitude"];
const NUMBER_FIELDS = {
  grades: ["quota", "price", "maxCells"],
  trucks: ["capacity", "costPerDistance", "maxTime", "fixedCost"],
  plants: COORDINATES,
  farms: [...COORDINATES, "litres", "cells", "serviceTime"],
  yards: COORDINATES,
  points: [...COORDINATES, "openingCost"],
} as const;

/** Nobody measures these to a thousandth, so a decimal point elsewhere does not show that 1.500 is 1.5. */
const COARSE = new Set(["litres", "capacity", "quota", "compartments", "cells", "maxCells"]);

/** The last step of every reader: numbers and names as people spell them, then the model's own checks. */
export function finishReading(found: Reading, defaultName: string, options: ReadOptions): Instance {
  const reading = withOptions(found, options);
  const { data, locate } = reading;
  const hasMatrix = data.distances !== undefined;
  checkFarms(hasMatrix ? sitesIn(data).length - 1 : data.farms.length, hasMatrix, locate(["farms"]));
  for (const part of ["trucks", "grades", "yards", "plants", "points"] as const) {
    if (data[part]) checkLimit(part, data[part].length, locate([part]));
  }
  readNumbers(reading, options);
  matchNames(data);
  const rules = resolveRules(options.rules, resolveRules(data.rules));
  const instance = createInstance(
    { ...data, name: data.name ?? defaultName, rules } as unknown as InstanceData,
    locate,
  );
  for (const note of [strayWarnings, cellNotes, timeWarnings].flatMap((of) => of(instance, reading)))
    options.onNote(note);
  if (options.account) console.log(accountOf(instance, found));
  return instance;
}

function sitesIn({ plant = {}, plants = [plant], farms, yards = [], points = [] }: Reading["data"]): Fields[] {
  return [...plants, ...farms, ...yards, ...points];
}

/** Calls `visit` with each numeric field that is still text, and keeps the number that it returns. */
function eachWritten(
  { data }: Reading,
  visit: (text: string, field: string, path: () => Path) => number | undefined,
): void {
  const settled = (value: unknown, field: string, path: () => Path): unknown => {
    if (!(value instanceof Scaled)) return typeof value === "string" ? (visit(value, field, path) ?? value) : value;
    const number = typeof value.written === "number" ? value.written : visit(value.written, field, path);
    return number !== undefined ? value.of(number) : spellingOf(String(value.written)) ? value : value.written;
  };
  const visitRow = (row: Fields, fields: readonly string[], path: Path): void => {
    for (const field of fields) {
      const value = row[field];
      if (value !== undefined && typeof value !== "number") row[field] = settled(value, field, () => [...path, field]);
    }
  };
  /** A list or a record whose values are all of one field. */
  const visitAll = (values: unknown, field: string, path: Path): void => {
    if (typeof values !== "object" || values === null) return;
    for (const [key, value] of Object.entries(values)) {
      (values as Fields)[key] = settled(value, field, () => [...path, Array.isArray(values) ? Number(key) : key]);
    }
  };
  visitRow(data, ["speed"], []);
  visitRow(data.plant ?? {}, COORDINATES, ["plant"]);
  visitRow(data.haul ?? {}, ["costPerDistance", "reach"], ["haul"]);
  data.plants?.forEach(({ quotas }, index) => visitAll(quotas, "quota", ["plants", index, "quotas"]));
  data.trucks.forEach(({ compartments }, index) =>
    visitAll(compartments, "compartments", ["trucks", index, "compartments"]),
  );
  for (const part of Object.keys(NUMBER_FIELDS) as (keyof typeof NUMBER_FIELDS)[]) {
    data[part]?.forEach((row, index) => visitRow(row, NUMBER_FIELDS[part], [part, index]));
  }
  data.distances?.forEach((row, from) =>
    row.forEach((value, to) => {
      if (typeof value !== "number") row[to] = settled(value, "distance", () => ["distances", from, to]);
    }),
  );
}

/** Text that is no number stays as it is, for `createInstance` to refuse. */
function readNumbers(reading: Reading, options: ReadOptions): void {
  const seen = { point: new Set<string>(), comma: new Set<string>() };
  let doubtful = false;
  eachWritten(reading, (text, field, path) => {
    const spelling = spellingOf(text);
    if (!spelling && (field === "latitude" || field === "longitude")) {
      const degrees = degreesOf(text, field);
      if (typeof degrees === "object") throw new InputError(`${reading.locate(path())}: ${degrees.problem}`);
      return degrees;
    }
    if (spelling?.value === undefined) doubtful ||= spelling !== undefined;
    else if (spelling.mark) seen[spelling.mark].add(field);
    return spelling?.value;
  });
  if (!doubtful) return;

  const onlyMark = (point: boolean, comma: boolean): DecimalMark | undefined =>
    point === comma ? undefined : point ? "point" : "comma";
  const elsewhere = onlyMark(seen.point.size > 0, seen.comma.size > 0);
  let noted = false;
  eachWritten(reading, (text, field, path) => {
    const spelling = spellingOf(text);
    if (!spelling || spelling.value !== undefined) return undefined;
    const [small, large] = [spelling.point, spelling.comma].sort((a, b) => Math.abs(a) - Math.abs(b));
    if (field === "latitude" || field === "longitude") return small;
    const given = reading.decimal ?? options.decimal;
    if (given) return spelling[given];
    const plausible = elsewhere && !(COARSE.has(field) && spelling[elsewhere] === small) ? elsewhere : undefined;
    const inColumn = onlyMark(seen.point.has(field), seen.comma.has(field));
    const mark = inColumn ?? plausible;
    const found = (): string => `${reading.locate(path())}: ${field} is ${quote(text)}`;
    if (!mark) {
      throw new InputError(
        `${found()}, which is ambiguous: it may be ${small} or ${large}. Write it without a thousands separator, ` +
          `or give ${options.hints.point} to read ${spelling.point}, or ${options.hints.comma} to read ${spelling.comma}.`,
      );
    }
    if (!noted && (!inColumn || spelling[mark] === large)) {
      options.onNote(
        `${found()}, read as ${spelling[mark]} because other numbers have a decimal ${mark}. See ${options.hints.decimal}.`,
      );
      noted = true;
    }
    return spelling[mark];
  });
}

/** Lets "a" stand for grade "A", and "north yard" for "North Yard". */
function matchNames(data: Reading["data"]): void {
  const { grades, trucks, farms, forbiddenBlends } = data;
  const matcher = (names: unknown[]): ((written: unknown) => unknown) => {
    const find = nameFinder(names.filter((name) => typeof name === "string"));
    return (written) => (typeof written === "string" ? (find(written) ?? written) : written);
  };
  const grade = matcher(grades.map(({ name }) => name));
  const site = matcher(sitesIn(data).map(({ id }) => id));
  for (const farm of farms) farm.grade = grade(farm.grade);
  for (const truck of trucks) {
    truck.start = site(truck.start);
    if (Array.isArray(truck.plants)) truck.plants = truck.plants.map(site);
  }
  for (const pair of forbiddenBlends ?? []) pair.forEach((name, index) => (pair[index] = grade(name)));
}

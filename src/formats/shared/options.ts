import { InputError, oneOf, quote } from "../../helpers/errors";
import { isRecord } from "../../helpers/objects";
import { count } from "../../helpers/words";
import { Checker } from "../../model/input/checker";
import type { InstanceData, InstanceInput } from "../../model/input/data";
import type { RulesChoice } from "../../model/input/rules";
import { OPTION_HINTS, type Hints } from "./hints";
import type { Fields, Reading } from "./reading";

export interface NoteOptions {
  /** Hears what was assumed, ignored or left out. By default it goes to standard error. */
  onNote?: (note: string) => void;
}

export interface LoadOptions extends NoteOptions {
  /** A preset, or single rules to change from those of the file. */
  rules?: RulesChoice;
  /** The price of each grade, best first, in place of the file's. */
  prices?: readonly number[];
  /** The fleet, in place of the file's. A bare number is a truck's capacity. */
  trucks?: readonly (number | InstanceInput["trucks"][number])[];
  /** The grades, best first, in place of the file's. */
  grades?: InstanceData["grades"];
  /** For a table of farms with no row for the plant: its x and y, or its latitude and longitude, as the farms have. */
  plant?: readonly number[];
  /** The decimal mark. It settles numbers such as 1.500 that could be read either way. */
  decimal?: "point" | "comma";
  /** What the trucks' costs in a VRPLIB file count in. */
  costs?: "whole" | "hundredths";
  /** For text that is neither Unicode nor Windows-1252, such as "macintosh". */
  encoding?: string;
  /** What a spreadsheet's headers or sheets mean: `{ Diesel: "cost per km", Cab: "ignore", Hoja2: "trucks" }`. */
  columns?: Readonly<Record<string, string>>;
  /** Prints how the instance was understood, as `milkrun check` does. */
  account?: boolean;
}

export type ReadOptions = LoadOptions & Required<NoteOptions> & { hints: Hints };

const OPTIONS = [
  "rules",
  "prices",
  "trucks",
  "grades",
  "plant",
  "decimal",
  "costs",
  "encoding",
  "columns",
  "account",
  "onNote",
];

export function noteTaker({ onNote = console.warn }: NoteOptions): (note: string) => void {
  if (typeof onNote !== "function") throw new InputError(`onNote is ${quote(onNote)}. Give a function.`);
  return onNote;
}

export function readOptions(options: LoadOptions, hints = OPTION_HINTS): ReadOptions {
  if (typeof options !== "object" || options === null) {
    throw new InputError(`The options are ${quote(options)}. Give an object, such as { rules: "report" }.`);
  }
  for (const name of Object.keys(options)) oneOf("An option", name, OPTIONS);
  if (options.decimal !== undefined) oneOf("decimal", options.decimal, ["point", "comma"]);
  if (options.costs !== undefined) oneOf("costs", options.costs, ["whole", "hundredths"]);
  for (const name of ["prices", "trucks", "grades", "plant"] as const) {
    if (options[name] === undefined || Array.isArray(options[name])) continue;
    throw new InputError(`${name} is ${quote(options[name])}. Give a list.`);
  }
  const { columns = {} } = options;
  if (!isRecord(columns) || !Object.values(columns).every((meaning) => typeof meaning === "string")) {
    throw new InputError(`columns is ${quote(columns)}. Give each header's meaning, as in { Diesel: "cost per km" }.`);
  }
  return { ...options, onNote: noteTaker(options), hints };
}

/** Puts the fleet, the grades and the prices of the options in place of those of the file. */
export function withOptions(
  { data, locate, ...rest }: Reading,
  { trucks, grades, prices, plant, hints }: ReadOptions,
): Reading {
  const place: Reading["locate"] = (path) => {
    if (prices && path[0] === "grades" && path[2] === "price") return "The prices given";
    if ((trucks && path[0] === "trucks") || (grades && path[0] === "grades")) return `The ${path[0]} given`;
    return plant && path[0] === "plant" ? "The plant given" : locate(path);
  };
  const check = new Checker(place);
  if (plant && data.plants) {
    throw new InputError(`${locate(["plants"])}: the plants are listed with their places. Leave out ${hints.plant}.`);
  }
  const copies = (rows: readonly Fields[], name: string): Fields[] =>
    check.rows(rows, name, 1).map((row: Fields) => ({
      ...row,
      ...(Array.isArray(row.compartments) && { compartments: [...row.compartments] }),
    }));
  const fleet = trucks?.map((truck) => (typeof truck === "object" ? (truck as Fields) : { capacity: truck }));
  const changed = {
    ...data,
    ...(fleet && { trucks: copies(fleet, "trucks") }),
    ...(grades && { grades: copies(grades, "grades") }),
    ...(plant && { plant: { id: data.plant?.id, ...placeOfPlant(plant, data) } }),
  };
  if (prices && prices.length !== changed.grades.length) {
    throw new InputError(
      `${count(prices.length, "price is", "prices are")} given for ${count(changed.grades.length, "grade")}. ` +
        "Give one for each, best grade first.",
    );
  }
  if (prices) changed.grades = changed.grades.map((grade, rank) => ({ ...grade, price: prices[rank] }));
  return { ...rest, data: changed, locate: place };
}

function placeOfPlant(place: readonly number[], { farms }: Reading["data"]): Fields {
  const names = farms[0]?.latitude === undefined ? ["x", "y"] : ["latitude", "longitude"];
  if (place.length !== 2)
    throw new InputError(`plant has ${count(place.length, "value")}. Give its ${names.join(" and ")}.`);
  return { [names[0]]: place[0], [names[1]]: place[1] };
}

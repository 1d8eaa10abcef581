import { readInstance } from "../formats/load";
import { FLAG_HINTS } from "../formats/shared/hints";
import { checkLimit } from "../formats/shared/limits";
import { readOptions, type LoadOptions } from "../formats/shared/options";
import { InputError, quote, wholeNumber } from "../helpers/errors";
import type { Preset } from "../model/input/rules";
import type { Instance } from "../model/instance";
import { isSameFile } from "../system/files";
import { parseNumber, RULE_FLAGS, RULES_USAGE, rulesFrom, type Flags } from "./arguments";
import { extendedBy } from "./extend";
import { withCommas } from "./powershell";

export const INSTANCE_FLAGS = {
  ...RULE_FLAGS,
  prices: "text",
  fleet: "text",
  grades: "text",
  plant: "text",
  decimal: "text",
  costs: "text",
  encoding: "text",
  columns: "text",
  extend: "text",
} as const;

export const INSTANCE_USAGE = `${RULES_USAGE}
  --prices LIST       the price of each grade, best first: 0.03,0.021,0.009
  --fleet LIST        the trucks' capacities: 9000,6000 or 3x9000,2x6000
  --grades LIST       name:quota:price of each grade, best first: A:3000:1,B:2000:0.7
                      A limit on cells may follow the price: A:3000:1:200
  --plant PLACE       where the plant is, if a table of farms does not say: X,Y or LATITUDE,LONGITUDE
  --decimal MARK      point or comma: settles numbers such as 1.500
  --costs UNIT        whole or hundredths: what the trucks' costs in a VRPLIB file count in
  --encoding NAME     for text that is neither Unicode nor Windows-1252
  --columns LIST      what a spreadsheet's headers or sheets mean: "Diesel=cost per km;Cab=ignore"
  --extend FILE.ts    constraints and costs of your own: the file's default export, as for extendInstance`;

export const TARGET_USAGE = `  --out FILE          .json, .xlsx, .txt (course format), .dat (AMPL), .vrp (VRPLIB), .csv (the farms alone),
                      or no extension for a folder of CSV files`;

function items(text: string): string[] {
  return text.split(",").map((item) => item.trim());
}

function parseFleet(given: string): number[] {
  const text = withCommas(given, (word) => /^(\d+x)?[\d.]+$/.test(word));
  // "9,500" would be read as two trucks, and "9.500" as one of a few litres. PowerShell makes "9 0" of 9,000.
  if (/(^|[,x])\s*(\d{1,2},\d{3}|\d{1,3}\.\d{3}|0\d\d)(,|$)/.test(text) || /(^|[ x])\d{1,2} \d{1,2}( |$)/.test(given)) {
    throw new InputError(
      `--fleet is ${quote(given)}, which is ambiguous. Write it without thousands separators, and with counts: 2x9500,1x600.`,
    );
  }
  const fleet: number[] = [];
  for (const item of items(text)) {
    const [, times = "1", capacity] = /^(?:(\d+)\s*[x×]\s*)?(.*)$/is.exec(item)!;
    checkLimit("trucks", fleet.length + wholeNumber("A count in --fleet", Number(times), 1), "--fleet");
    fleet.push(...new Array<number>(Number(times)).fill(parseNumber("A capacity in --fleet", capacity)));
  }
  return fleet;
}

function parseGrades(text: string): LoadOptions["grades"] {
  return items(withCommas(text, (word) => /^[^:]+(:[\d.]+){2,3}$/.test(word))).map((item) => {
    const [name, quota, price, limit, ...rest] = item.split(":").map((part) => part.trim());
    if (price === undefined || rest.length > 0 || [quota, limit].some((part) => /^\d{1,3}\.\d{3}$/.test(part))) {
      throw new InputError(`--grades holds ${quote(item)}. Give name:quota:price for each, as in A:3000:1,B:2000:0.7.`);
    }
    return {
      name,
      quota: parseNumber("A quota in --grades", quota),
      price: parseNumber("A price in --grades", price),
      ...(limit && { maxCells: parseNumber("A limit on cells in --grades", limit) }),
    };
  });
}

function parseColumns(text: string): LoadOptions["columns"] {
  const pairs = text
    .split(";")
    .filter((item) => item.trim() !== "")
    .map((item) => {
      const [, header, meaning] = /^(.+)=(.+)$/s.exec(item.trim()) ?? [];
      if (meaning) return [header.trim(), meaning.trim()];
      throw new InputError(
        `--columns holds ${quote(item)}. Give HEADER=MEANING, as in "Diesel=cost per km;Cab=ignore".`,
      );
    });
  return Object.fromEntries(pairs);
}

function parseNumbers(flag: string, text: string): number[] {
  const list = withCommas(text, (word) => /\d/.test(word));
  return items(list).map((item) => parseNumber(`A value of ${flag}`, item));
}

/** The flags as options of `loadInstance`. */
export function loadOptionsFrom(flags: Flags<typeof INSTANCE_FLAGS>, defaultPreset?: Preset): LoadOptions {
  return {
    rules: rulesFrom(flags, defaultPreset),
    prices: flags.prices ? parseNumbers("--prices", flags.prices) : undefined,
    trucks: flags.fleet ? parseFleet(flags.fleet) : undefined,
    grades: flags.grades ? parseGrades(flags.grades) : undefined,
    plant: flags.plant ? parseNumbers("--plant", flags.plant) : undefined,
    decimal: flags.decimal as LoadOptions["decimal"],
    costs: flags.costs as LoadOptions["costs"],
    encoding: flags.encoding,
    columns: flags.columns ? parseColumns(flags.columns) : undefined,
  };
}

/** The instance that a command names. What the reader assumed goes to standard error. */
export function openInstance(
  name: string,
  flags: Flags<typeof INSTANCE_FLAGS> & { out?: string },
  defaultPreset?: Preset,
): Instance {
  if (flags.out && isSameFile(flags.out, name)) {
    throw new InputError(`--out is ${flags.out}, the instance itself, which would be lost. Choose another name.`);
  }
  const { instance } = readInstance(name, readOptions(loadOptionsFrom(flags, defaultPreset), FLAG_HINTS));
  return extendedBy(flags.extend, instance);
}

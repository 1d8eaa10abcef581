import { Checker, type Locate, type Path } from "../../model/checker";
import { instanceData, type InstanceData } from "../../model/data";
import { InputError, quote } from "../../model/errors";
import { PARTS, TOP } from "../../model/fields";
import type { Instance } from "../../model/instance";
import { resolveRules } from "../../model/rules";
import { didYouMean } from "../../model/spelling";
import type { Fields, Reading } from "../shared/reading";
import { checkVersion, isRecord, jsonByLines, parseJson, placeInJson } from "./syntax";
import { checkFarms, checkLimit, LIMITS } from "../shared/limits";
import type { ReadOptions } from "../shared/options";
import { nameFinder, placed } from "../shared/text";

const FORMAT = "milkrun-instance";
const VERSION = 1;

const LISTS = Object.fromEntries(["grades", "trucks", "farms", "yards"].map((name) => [name, PARTS[name]]));
const SITE = PARTS.plant;

/** Parsing takes many times a file's size in memory, so the fields are counted first. */
function checkSize(text: string, file: string): void {
  const occurrences = (word: string): number => {
    let found = 0;
    for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) found++;
    return found;
  };
  checkFarms(occurrences('"litres"'), /"distances"\s*:\s*\[/.test(text), file);
  checkLimit("trucks", occurrences('"capacity"'), file);
  checkFarms(occurrences("{") - LIMITS.trucks - 2 * LIMITS.yards, false, file);
}

export function readInstanceJson(text: string, file: string, options: ReadOptions): Reading {
  checkSize(text, file);
  const data = parseJson(text, file);
  if (!isRecord(data)) throw new InputError(`${file} holds a list. An instance is an object with farms and trucks.`);
  if (data.format !== undefined && data.format !== FORMAT) {
    throw new InputError(`${file}: format is ${quote(data.format)}, not "${FORMAT}". Give the file of an instance.`);
  }
  checkVersion(data.version, VERSION, file);
  const locate: Locate = (path) => placeInJson(text, file, path);
  const check = new Checker(locate);
  const strangers = new Set<string>();
  const noteStrangers = (row: Fields, known: readonly string[], path: Path): void => {
    // Programs write null for what is absent.
    for (const field of known) if (row[field] === null) row[field] = undefined;
    // A misspelt optional field would otherwise take its default unnoticed.
    for (const field of Object.keys(row).filter((name) => !known.includes(name) && !strangers.has(name))) {
      if (strangers.add(field).size > 10) return;
      options.onNote(
        `${locate([...path, field])}: ${quote(field)} is ignored. The fields are: ${known.join(", ")}.${didYouMean(field, known)}`,
      );
    }
  };
  noteStrangers(data, ["format", "version", ...TOP], []);
  check.record(data.plant, ["plant"]);
  noteStrangers(data.plant as Fields, SITE, ["plant"]);
  for (const [name, known] of Object.entries(LISTS)) {
    data[name] = check.rows((data[name] ?? []) as Fields[], name, 0);
    (data[name] as Fields[]).forEach((row, index) => noteStrangers(row, known, [name, index]));
  }
  numberTrucks(data as Reading["data"]);
  for (const name of ["forbiddenBlends", "distances"]) {
    const rows = (data[name] ??= undefined);
    if (rows === undefined || (Array.isArray(rows) && rows.every(Array.isArray))) continue;
    check.fail([name], `${name} must be a list of lists.`);
  }
  placed(
    () => locate(["rules"]),
    () => resolveRules(data.rules as InstanceData["rules"]),
  );
  return { data: data as Reading["data"], locate };
}

/** A farm may name its trucks as text: "1", or a truck's name. */
function numberTrucks({ farms, trucks }: Reading["data"]): void {
  const numbers = new Map<string | undefined, number[]>();
  for (const [index, { name }] of trucks.entries()) {
    if (name !== undefined) (numbers.get(`${name}`) ?? numbers.set(`${name}`, []).get(`${name}`)!).push(index + 1);
  }
  const find = nameFinder([...numbers.keys()] as string[]);
  const numbersOf = (truck: unknown): unknown[] =>
    typeof truck !== "string"
      ? [truck]
      : (numbers.get(find(truck)) ?? [/^\s*\d+\s*$/.test(truck) ? Number(truck) : truck]);
  for (const farm of farms) if (Array.isArray(farm.trucks)) farm.trucks = farm.trucks.flatMap(numbersOf);
}

export function instanceJson(instance: Instance): string {
  return jsonByLines({ format: FORMAT, version: VERSION, ...instanceData(instance) });
}

import { InputError, quote } from "../../helpers/errors";
import { isRecord } from "../../helpers/objects";
import { didYouMean } from "../../helpers/spelling";
import { Checker, type Locate, type Path } from "../../model/input/checker";
import { instanceData, type InstanceData } from "../../model/input/data";
import { PARTS, TOP } from "../../model/input/fields";
import { resolveRules } from "../../model/input/rules";
import type { Instance } from "../../model/instance";
import { checkFarms, checkLimit, LIMITS } from "../shared/limits";
import type { ReadOptions } from "../shared/options";
import type { Fields, Reading } from "../shared/reading";
import { nameFinder, placed } from "../shared/text";
import { versionOf } from "../shared/version";
import { checkVersion, jsonByLines, parseJson, placeInJson } from "./syntax";

const FORMAT = "milkrun-instance";
const IN_PLACE_OF_LIST = {
  plant: 'Give an object, or call it "plants"',
  haul: 'Give an object, such as { "costPerDistance": 0.5, "reach": 15 }',
};

/** Parsing takes many times a file's size in memory, so the fields are counted first. */
function checkSize(text: string, file: string): void {
  const occurrences = (word: string): number => {
    let found = 0;
    for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) found++;
    return found;
  };
  checkFarms(occurrences('"litres"'), /"distances"\s*:\s*\[/.test(text), file);
  checkLimit("trucks", occurrences('"capacity"'), file);
  checkFarms(occurrences("{") - LIMITS.trucks - 2 * (LIMITS.yards + LIMITS.plants) - LIMITS.points, false, file);
}

export function readInstanceJson(text: string, file: string, options: ReadOptions): Reading {
  checkSize(text, file);
  const data = parseJson(text, file);
  if (!isRecord(data)) throw new InputError(`${file} holds a list. An instance is an object with farms and trucks.`);
  if (data.format !== undefined && data.format !== FORMAT) {
    throw new InputError(`${file}: format is ${quote(data.format)}, not "${FORMAT}". Give the file of an instance.`);
  }
  checkVersion(data.version, file);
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
  for (const name of ["grades", "trucks", "farms"]) data[name] ??= [];
  if (data.plants === undefined) check.record(data.plant, ["plant"]);
  for (const [name, known] of Object.entries(PARTS).filter(([part]) => data[part] !== undefined)) {
    if (name === "plant" || name === "haul") {
      if (Array.isArray(data[name])) check.fail([name], `${name} holds a list. ${IN_PLACE_OF_LIST[name]}.`);
      check.record(data[name], [name]);
      noteStrangers(data[name] as Fields, known, [name]);
    } else check.rows(data[name] as Fields[], name, 0).forEach((row, at) => noteStrangers(row, known, [name, at]));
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
  return jsonByLines({ format: FORMAT, version: versionOf(instance), ...instanceData(instance) });
}

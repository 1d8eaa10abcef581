import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadInstance } from "../../src/formats";
import { InputError, instanceData } from "../../src/model";
import { scratch } from "../support/cli";
import { EVERY_SEED, ROOT } from "../support/needs";
import { xlsxBytes } from "./xlsx";

export const fixture = (name) => join(ROOT, "test", "fixtures", "formats", name);
export const fixtureText = (name) => readFileSync(fixture(name), "utf8");

/** How many seeds a property gets: a fifth of `full`, unless MILKRUN_TEST_SLOW is set. MILKRUN_FUZZ multiplies them. */
export const roundsOf = (full) => Math.ceil(full * Number(process.env.MILKRUN_FUZZ ?? (EVERY_SEED ? 1 : 0.2)));

export const quiet = { onNote() {} };

export function fileWith(content, name = "herd.txt") {
  const path = join(scratch(), name);
  writeFileSync(path, content);
  return path;
}

export function folderWith(files) {
  const folder = join(scratch(), "herd");
  mkdirSync(folder);
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

/** What a file holds, whatever it is called. */
export function dataIn(path, options = {}) {
  return { ...instanceData(loadInstance(path, { ...quiet, ...options })), name: undefined };
}

export function notesOf(action) {
  const notes = [];
  action({ onNote: (note) => notes.push(note) });
  return notes.join("\n");
}

/** The message of the InputError that an action must throw. */
export function refusal(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  throw new Error("Nothing was refused.");
}

export const refusalOf = (path, options = {}) => refusal(() => loadInstance(path, { ...quiet, ...options }));

/** A fixture with one slip in it. */
export function slip(name, right, wrong) {
  const text = fixtureText(name);
  if (!text.includes(right)) throw new Error(`${name} does not hold ${right}.`);
  return fileWith(text.replace(right, wrong), name);
}

/** What herd.txt and herd.dat hold. */
export const HERD = {
  rules: { blending: "full", collect: "all", distances: "exact" },
  grades: [
    { name: "A", quota: 3000, price: 0.9 },
    { name: "B", quota: 2500, price: 0.65 },
  ],
  trucks: [{ capacity: 9000 }, { capacity: 6500 }],
  plant: { id: "1", x: 40, y: 40 },
  farms: [
    { id: "2", x: 52.5, y: 71, grade: "A", litres: 3400 },
    { id: "3", x: -12, y: 35, grade: "B", litres: 1250.5 },
    { id: "4", x: 30, y: 9.25, grade: "B", litres: 1800 },
    { id: "5", x: 66, y: 28, grade: "A", litres: 800 },
  ],
};

/** The sheets of cases/clean.xlsx. */
export const CLEAN = {
  farms: [
    ["id", "x", "y", "grade", "litres"],
    ["plant", 0, 0],
    ["Ash", 30, 40, "A", 3000],
    ["Elm", -30, 40, "A", 3000],
  ],
  trucks: [
    ["name", "capacity"],
    ["Red", 4000],
    ["Blue", 4000],
  ],
  grades: [
    ["grade", "quota", "price"],
    ["A", 0, 0.5],
  ],
};

/** The clean workbook with some sheets changed or added. */
export const cleanWith = (sheets, options) => fileWith(xlsxBytes({ ...CLEAN, ...sheets }, options), "dairy.xlsx");

/** What a file holds, and all that was said of it. */
export function heard(path, options = {}) {
  const notes = [];
  return { ...dataIn(path, { ...options, onNote: (note) => notes.push(note) }), notes: notes.join("\n") };
}

import { existsSync, readdirSync } from "node:fs";
import { basename, join, parse, resolve } from "node:path";
import { findBenchmark } from "../catalogue/files";
import { InputError, quote } from "../helpers/errors";
import { list } from "../helpers/words";
import type { Instance } from "../model/instance";
import { fileError, isFolder } from "../system/files";
import { packagePath } from "../system/package";
import { isAmpl, readAmpl } from "./ampl/read";
import { isCourse, readCourse } from "./course/instance";
import { refuseForeign } from "./foreign";
import { readInstanceJson } from "./json/instance";
import { isJson } from "./json/syntax";
import { finishReading } from "./shared/finish";
import { readOptions, type LoadOptions, type ReadOptions } from "./shared/options";
import type { Reading, TableAccount } from "./shared/reading";
import { parseFile } from "./shared/source";
import { decodeText } from "./shared/text";
import { isZip } from "./spreadsheet/archive";
import { isCsv, readCsv } from "./spreadsheet/csv";
import { readSheets } from "./spreadsheet/read";
import type { Sheet } from "./spreadsheet/sheet";
import { readWorkbook } from "./spreadsheet/workbook";
import { isVrplib, readVrplib } from "./vrplib/read";

interface TextFormat {
  recognises(head: string): boolean;
  read(text: string, file: string, options: ReadOptions): Reading;
}

/** Tried in turn, on the start of the text. */
const TEXT_FORMATS: TextFormat[] = [
  { recognises: isJson, read: readInstanceJson },
  { recognises: isVrplib, read: readVrplib },
  { recognises: isAmpl, read: readAmpl },
  { recognises: isCourse, read: readCourse },
  { recognises: isCsv, read: (text, file, options) => readSheets([readCsv(text, file)], file, options) },
];

/** Reads an instance from a path, or by the name of a bundled or benchmark one. Its format is told by its content. */
export function loadInstance(pathOrName: string, options: LoadOptions = {}): Instance {
  return readInstance(pathOrName, readOptions(options)).instance;
}

/** An instance, with how its tables were understood if it had any. */
export function readInstance(
  pathOrName: string,
  options: ReadOptions,
): { instance: Instance; tables: readonly TableAccount[]; inHours: boolean } {
  const path = findInstance(pathOrName);
  const reading = isFolder(path) ? readFolder(path, options) : readFile(path, options);
  const name = basename(resolve(path)).replace(/(?<=\S)\.[a-z]\w*$/i, "");
  return {
    instance: finishReading(reading, name, options),
    tables: reading.tables ?? [],
    inHours: reading.inHours ?? false,
  };
}

function findInstance(name: string): string {
  if (typeof name !== "string" || name === "") {
    throw new InputError(`The instance is ${quote(name)}. Give a path, or the name of a bundled instance.`);
  }
  if (existsSync(name)) return name;
  const bundled = readdirSync(packagePath("instances")).filter((file) => !file.endsWith(".md"));
  const file = bundled.find((each) => each === name || parse(each).name === name);
  const path = file ? packagePath("instances", file) : findBenchmark(name);
  if (path) return path;
  const names = bundled.map((each) => parse(each).name);
  throw new InputError(
    `Cannot read ${name}: there is no such file or instance. Check the path. The bundled instances are ${list(names)}.`,
  );
}

/** Notes wait for the whole file, so that none is given twice. */
function quietUnless(whole: boolean, options: ReadOptions): ReadOptions {
  return whole ? options : { ...options, onNote() {} };
}

function readFile(file: string, settings: ReadOptions): Reading {
  return parseFile(file, (bytes, whole) => {
    const options = quietUnless(whole, settings);
    if (isZip(bytes)) return readSheets(readWorkbook(bytes, file, whole), file, options);
    const text = decodeText(bytes, file, options);
    const head = text.trimStart().slice(0, 65_536);
    if (head === "") throw new InputError(`${file} is empty. Give the file of an instance.`);
    refuseForeign(head, file);
    const format = TEXT_FORMATS.find(({ recognises }) => recognises(head));
    if (format) return format.read(text, file, options);
    throw new InputError(
      `${file} is in no format that milkrun reads: it starts with ${quote(head.split("\n", 1)[0])}. Give a course file, ` +
        "JSON, AMPL data, VRPLIB, an xlsx workbook, or CSV with a header such as id,x,y,grade,litres.",
    );
  });
}

/** The CSV files of a folder, without the hidden ones that macOS and office programs leave. */
export function csvFilesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => /^[^.~].*\.[ct]sv$/i.test(name))
      .sort();
  } catch (error) {
    throw fileError("read", folder, error);
  }
}

function readFolder(folder: string, options: ReadOptions): Reading {
  const sheets = csvFilesIn(folder).map((name): Sheet => {
    const file = join(folder, name);
    try {
      return parseFile(file, (bytes, whole) => readCsv(decodeText(bytes, file, quietUnless(whole, options)), file));
    } catch (fault) {
      if (!(fault instanceof InputError)) throw fault;
      return { name: parse(name).name, source: file, rows: [], fault, placeOf: () => file };
    }
  });
  if (sheets.length > 0) return readSheets(sheets, folder, options);
  throw new InputError(
    `${folder} is a folder with no CSV files. Give a file, or put farms.csv, trucks.csv and grades.csv in it.`,
  );
}

import { existsSync, readdirSync } from "node:fs";
import { basename, parse, resolve } from "node:path";
import { InputError, quote } from "../model/errors";
import { withRules, type Instance } from "../model/instance";
import { list } from "../model/words";
import { packagePath } from "../system/package";
import { findBenchmark } from "./catalogue";
import { isCourse, readCourse } from "./course";
import { finishDraft, type Draft } from "./draft";
import { isJson, readInstanceJson } from "./instance-json";
import { readOptions, withOptions, type LoadOptions, type ReadOptions } from "./options";
import { parseFile } from "./source";
import { decodeText } from "./text";

interface TextFormat {
  recognises(head: string): boolean;
  read(text: string, file: string, options: ReadOptions): Draft;
}

/** Tried in turn, on the start of the text. */
const TEXT_FORMATS: TextFormat[] = [
  { recognises: isJson, read: readInstanceJson },
  { recognises: isCourse, read: readCourse },
];

/** Reads an instance from a path, or by the name of a bundled or benchmark one. Its format is told by its content. */
export function loadInstance(pathOrName: string, options: LoadOptions = {}): Instance {
  const settings = readOptions(options);
  const path = findInstance(pathOrName);
  const draft = parseFile(path, (bytes, whole) =>
    readDraft(bytes, path, whole ? settings : { ...settings, onNote() {} }),
  );
  draft.data.name ??= basename(resolve(path)).replace(/(?<=.)\.[a-z]\w*$/i, "");
  const instance = finishDraft(withOptions(draft, settings), settings);
  return options.rules === undefined ? instance : withRules(instance, options.rules);
}

function findInstance(name: string): string {
  if (typeof name !== "string" || name === "") {
    throw new InputError(`The instance is ${quote(name)}. Give a path, or the name of a bundled instance.`);
  }
  if (existsSync(name)) return name;
  const folder = packagePath("instances");
  const bundled = existsSync(folder) ? readdirSync(folder).filter((file) => !file.endsWith(".md")) : [];
  const file = bundled.find((each) => each === name || parse(each).name === name);
  const path = file ? packagePath("instances", file) : findBenchmark(name);
  if (path) return path;
  const names = bundled.map((each) => parse(each).name);
  throw new InputError(
    `Cannot read ${name}: there is no such file or instance. Check the path. The bundled instances are ${list(names)}.`,
  );
}

function readDraft(bytes: Buffer, file: string, options: ReadOptions): Draft {
  const text = decodeText(bytes, file, options);
  const head = text.trimStart().slice(0, 65_536);
  if (head === "") throw new InputError(`${file} is empty. Give the file of an instance.`);
  const format = TEXT_FORMATS.find(({ recognises }) => recognises(head));
  if (format) return format.read(text, file, options);
  throw new InputError(`${file} is in no format that milkrun reads.`);
}

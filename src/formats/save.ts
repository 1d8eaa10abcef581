import { extname, join } from "node:path";
import { InputError } from "../helpers/errors";
import { describeRules, PRESETS, sameRules, type Preset } from "../model/input/rules";
import type { Instance } from "../model/instance";
import { describeExtensions, withExtensions } from "../model/variants/extensions/definitions";
import { checkWritable, isFolder, writeWhole } from "../system/files";
import { amplLosses, amplText } from "./ampl/write";
import { courseText } from "./course/instance";
import { instanceJson } from "./json/instance";
import { csvFilesIn } from "./load";
import { noteTaker, type NoteOptions } from "./shared/options";
import { held, plainLosses } from "./shared/plain";
import { checkPath } from "./shared/source";
import { csvFile } from "./spreadsheet/csv";
import { guideFor } from "./spreadsheet/guide";
import { workbookBytes } from "./spreadsheet/workbook";
import { instanceTables } from "./spreadsheet/write";
import { vrplibLosses, vrplibRules, vrplibText } from "./vrplib/write";

interface Target {
  write(instance: Instance): string | Uint8Array;
  /** For a format that cannot hold everything: its name, the rules that it is read under if not "model", and what else it drops. */
  lossy?: { name: string; rules?(instance: Instance): Preset; losses(instance: Instance): string[] };
}

const TARGETS: Record<string, Target> = {
  ".json": { write: instanceJson },
  ".xlsx": { write: (instance) => workbookBytes({ ...instanceTables(instance), guide: guideFor(instance) }) },
  ".txt": { write: courseText, lossy: { name: "The course format", losses: plainLosses } },
  ".dat": { write: amplText, lossy: { name: "The AMPL form", losses: amplLosses } },
  ".vrp": { write: vrplibText, lossy: { name: "VRPLIB", rules: vrplibRules, losses: vrplibLosses } },
  ".csv": {
    write: (instance) => csvFile(instanceTables(instance).farms),
    lossy: {
      name: "A single CSV file",
      losses: ({ matrix, forbiddenBlends, haul, speed }) =>
        held({
          "the trucks (give them when reading it, or write a folder)": true,
          "the grades (give them when reading it)": true,
          "the distance matrix": matrix !== undefined,
          "the forbidden blends": forbiddenBlends.length > 0,
          "the terms of hauling": haul !== undefined,
          "the speed": speed !== undefined,
        }),
    },
  },
};

/**
 * Writes an instance in the format that the path's extension names, or with no extension as a folder of CSV files.
 * A note says what that format cannot hold.
 */
export function saveInstance(instance: Instance, path: string, options: NoteOptions = {}): void {
  const onNote = noteTaker(options);
  checkPath(path);
  saveData(withExtensions(instance), path, onNote);
  if (instance.extensions) {
    onNote(
      `A data file holds no code, so ${path} is without ${describeExtensions(instance.extensions)}. Extend the instance again when you load it.`,
    );
  }
}

function saveData(instance: Instance, path: string, onNote: (note: string) => void): void {
  const extension = extname(path).toLowerCase();
  const target = /[\\/]$/.test(path) ? undefined : TARGETS[extension];
  if (!target) {
    if (extension === "" || /[\\/]$/.test(path) || isFolder(path)) return saveFolder(instance, path);
    throw new InputError(
      `${path}: milkrun writes no ${extension} files. End the name in one of ${Object.keys(TARGETS).join(", ")}, ` +
        "or in nothing for a folder of CSV files.",
    );
  }
  writeWhole(path, target.write(instance));
  if (!target.lossy) return;
  const { name, rules, losses } = target.lossy;
  const lost = losses(instance);
  if (!sameRules(instance.rules, PRESETS[rules?.(instance) ?? "model"]))
    lost.push(`the rules, ${describeRules(instance.rules)}`);
  if (lost.length > 0) onNote([`${name} cannot hold these, so ${path} is without them:`, ...lost].join("\n  - "));
}

function saveFolder(instance: Instance, folder: string): void {
  const files = new Map(Object.entries(instanceTables(instance)).map(([name, rows]) => [`${name}.csv`, csvFile(rows)]));
  const stale = isFolder(folder) && csvFilesIn(folder).find((name) => !files.has(name));
  if (stale) {
    throw new InputError(
      `${folder} holds ${stale}, which could be read as part of this instance. Move it, or choose another folder.`,
    );
  }
  for (const name of files.keys()) checkWritable(join(folder, name));
  for (const [name, text] of files) writeWhole(join(folder, name), text);
}

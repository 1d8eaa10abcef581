import { extname } from "node:path";
import { InputError } from "../model/errors";
import type { Instance } from "../model/instance";
import type { Plan } from "../model/plan";
import { planIn } from "../model/result";
import { checkWritable, writeWhole } from "../system/files";
import { csvText } from "./spreadsheet/csv";
import { checkOnEarth, geoJson } from "./json/geojson";
import { isJson } from "./json/syntax";
import { noteTaker, type NoteOptions } from "./shared/options";
import { planJson, readPlanJson, type Planned } from "./json/plan";
import { readReport, reportText } from "./course/report";
import { routeSheet, routeTables } from "./spreadsheet/route-sheet";
import { checkPath, parseFile } from "./shared/source";
import { decodeText } from "./shared/text";
import { readSolution } from "./vrplib/read";
import { isZip, workbookBytes } from "./spreadsheet/workbook";

type Writer = (subject: Planned) => string | Uint8Array;

const WRITERS: Record<string, Writer> = {
  ".json": planJson,
  ".txt": reportText,
  ".csv": (subject) => csvText(routeSheet(planIn(subject))),
  ".xlsx": (subject) => workbookBytes(routeTables(planIn(subject))),
  ".geojson": (subject) => geoJson(planIn(subject)),
};

/** Reads a plan from its JSON, from the report's output or from a VRPLIB solution. It may be infeasible. */
export function loadPlan(instance: Instance, path: string, options: NoteOptions = {}): Plan {
  const onNote = noteTaker(options);
  checkPath(path);
  const text = parseFile(path, (bytes) => (isZip(bytes) ? "" : decodeText(bytes, path, { onNote() {} })));
  const plan = isJson(text)
    ? readPlanJson(instance, text, path, onNote)
    : (readSolution(instance, text, path) ?? readReport(instance, text, path));
  if (plan) return plan;
  throw new InputError(
    `${path} holds no plan for ${instance.name}. Give a plan's JSON, or the output of "milkrun solve".`,
  );
}

function writerFor(path: string): Writer {
  checkPath(path);
  const extension = extname(path).toLowerCase() || ".json";
  if (WRITERS[extension]) return WRITERS[extension];
  throw new InputError(
    `${path}: a plan cannot be a ${extension} file. End the name in one of ${Object.keys(WRITERS).join(", ")}.`,
  );
}

/** Fails now, rather than after a long run, if `savePlan` could not write a plan of this instance there. */
export function checkPlanPath(instance: Instance, path: string): void {
  if (writerFor(path) === WRITERS[".geojson"]) checkOnEarth(instance);
  checkWritable(path);
}

/** Writes a plan by the path's extension: .json, .txt (the report's output), a .csv or .xlsx route sheet, or .geojson. */
export function savePlan(subject: Planned, path: string): void {
  writeWhole(path, writerFor(path)(subject));
}

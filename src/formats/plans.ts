import { extname } from "node:path";
import { InputError } from "../helpers/errors";
import { evaluate } from "../model/evaluate";
import { feasibilityOf } from "../model/evaluation/violations";
import type { Instance } from "../model/instance";
import { planIn, type Plan } from "../model/plan";
import { describeExtensions } from "../model/variants/extensions/definitions";
import { checkWritable, writeWhole } from "../system/files";
import type { StatedPlan } from "./claims";
import { reportText } from "./course/report";
import { readRoutes } from "./course/routes";
import { checkOnEarth, geoJson } from "./json/geojson";
import { planJson, readPlanJson, type Planned } from "./json/plan";
import { isJson } from "./json/syntax";
import { noteTaker, type NoteOptions } from "./shared/options";
import { checkPath, parseFile } from "./shared/source";
import { decodeText, oneLine } from "./shared/text";
import { isZip } from "./spreadsheet/archive";
import { csvFile, readCsv } from "./spreadsheet/csv";
import { HEADER_DEPTH } from "./spreadsheet/header";
import { routeSheet, routeTables } from "./spreadsheet/route-sheet";
import { headsStops, readRouteSheet } from "./spreadsheet/stops";
import { readWorkbook, workbookBytes } from "./spreadsheet/workbook";

type Writer = (subject: Planned) => string | Uint8Array;

const WRITERS: Record<string, Writer> = {
  ".json": planJson,
  ".txt": reportText,
  ".csv": (subject) => csvFile(routeSheet(planIn(subject))),
  ".xlsx": (subject) => workbookBytes(routeTables(planIn(subject))),
  ".geojson": (subject) => geoJson(planIn(subject)),
};

/** Undefined if the text holds no plan. `file` names it in messages. */
export function readPlanText(
  instance: Instance,
  text: string,
  file: string,
  onNote: (note: string) => void,
): StatedPlan | undefined {
  if (isJson(text)) return readPlanJson(instance, text, file, onNote);
  const head = text.slice(0, 4096).replaceAll('"', "").split("\n", HEADER_DEPTH);
  const isSheet = head.some((line) => headsStops(line.split(/[,;|\t]/)));
  return isSheet ? readRouteSheet(instance, [readCsv(text, file)], onNote) : readRoutes(instance, text, file, onNote);
}

export function readPlan(instance: Instance, path: string, onNote: (note: string) => void): StatedPlan {
  checkPath(path);
  const stated = parseFile(path, (bytes, whole) => {
    if (isZip(bytes)) return readRouteSheet(instance, readWorkbook(bytes, path, whole), onNote);
    return whole ? readPlanText(instance, decodeText(bytes, path, { onNote() {} }), path, onNote) : undefined;
  });
  if (stated) return stated;
  throw new InputError(
    `${path} holds no plan for ${instance.name}. Give a plan's JSON, a route sheet with the columns truck and site, ` +
      'or the output of "milkrun solve".',
  );
}

/** Reads a plan from its JSON, a route sheet, the report's output or a VRPLIB solution. It may be infeasible. */
export function loadPlan(instance: Instance, path: string, options: NoteOptions = {}): Plan {
  return readPlan(instance, path, noteTaker(options)).plan;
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
export function savePlan(subject: Planned, path: string, options: NoteOptions = {}): void {
  const [onNote, write] = [noteTaker(options), writerFor(path)];
  writeWhole(path, write(subject));
  const evaluation = evaluate(subject);
  if (!evaluation.feasible) {
    onNote(
      oneLine(`${path} now holds a plan that is ${feasibilityOf(evaluation)}. ${evaluation.violations[0].message}`),
    );
  }
  const { extensions } = planIn(subject).instance;
  if (extensions && write !== planJson) {
    onNote(`${path} does not say that it was made under ${describeExtensions(extensions)}. A plan's JSON does.`);
  }
  if (write === reportText && planIn(subject).routes.some(({ truck }) => truck.compartments)) {
    onNote(
      `${path} shows what the compartments hold, but that is not read back. To keep it, write JSON or a route sheet.`,
    );
  }
}

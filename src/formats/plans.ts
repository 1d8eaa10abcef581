import { extname } from "node:path";
import { InputError } from "../model/errors";
import type { Instance } from "../model/instance";
import type { Plan } from "../model/plan";
import { checkWritable, writeWhole } from "../system/files";
import { isJson } from "./instance-json";
import { noteTaker, type NoteOptions } from "./options";
import { planJson, readPlanJson, type Planned } from "./plan-json";
import { readReport, reportText } from "./report";
import { parseFile } from "./source";
import { decodeText } from "./text";

/** Reads a plan from its JSON or from the report's output. */
export function loadPlan(instance: Instance, path: string, options: NoteOptions = {}): Plan {
  const onNote = noteTaker(options);
  const text = decodeText(
    parseFile(path, (bytes) => bytes),
    path,
    { onNote() {} },
  );
  const plan = isJson(text) ? readPlanJson(instance, text, path, onNote) : readReport(instance, text, path);
  if (plan) return plan;
  throw new InputError(`${path} holds no plan. Give a plan's JSON, or the output of "milkrun solve".`);
}

/** Fails now, rather than after a long run, if `savePlan` could not write a plan of this instance there. */
export function checkPlanPath(instance: Instance, path: string): void {
  checkWritable(path);
}

/** Writes a plan in the format that the path's extension names. */
export function savePlan(subject: Planned, path: string): void {
  writeWhole(path, extname(path) === ".txt" ? reportText(subject) : planJson(subject));
}

import { extname } from "node:path";
import { InputError } from "../model/errors";
import type { Instance } from "../model/instance";
import { writeWhole } from "../system/files";
import { courseText } from "./course";
import { instanceJson } from "./instance-json";

/** Writes an instance in the format that the path's extension names. */
export function saveInstance(instance: Instance, path: string): void {
  const extension = extname(path).toLowerCase();
  if (extension !== ".json" && extension !== ".txt") throw new InputError(`${path}: end it in .json or .txt.`);
  writeWhole(path, extension === ".json" ? instanceJson(instance) : courseText(instance));
}

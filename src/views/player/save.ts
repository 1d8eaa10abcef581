import { extname } from "node:path";
import { InputError } from "../../helpers/errors";
import type { Plan } from "../../model/plan";
import type { Result } from "../../model/runs/result";
import { checkWritable, writeWhole } from "../../system/files";
import { animation } from "./animation";
import { playerPage } from "./page";

/** Writes a run or a plan as one page, for someone who has only a browser, or as an animated GIF. */
export function savePlayer(run: Plan | Result, path: string): void {
  const ending = extname(path).toLowerCase();
  if (!["", ".html", ".htm", ".gif"].includes(ending)) {
    throw new InputError(
      `${path}: a player cannot be a ${ending} file. End the name in .html for a page, or .gif for an animation.`,
    );
  }
  checkWritable(path);
  writeWhole(path, ending === ".gif" ? animation(run) : playerPage(run));
}

import { NAMED_MOVES } from "../climb/moves";
import { oneOf } from "../helpers/errors";
import { readBytes } from "../system/files";
import { packagePath } from "../system/package";

/** Code to read. `show` highlights it. */
export interface Source {
  /** Where it is, from the root of milkrun. */
  readonly file: string;
  readonly code: string;
}

const METHODS = ["restarts", "ils", "annealing", "tabu", "memetic", "clusters"];
const CLIMBER = ["climber", "start", "score", "scan", "acceptance", "bars"];
const OF_THE_REPORT = { relocate: "relocate", "2-opt": "two-opt", remove: "remove", swap: "swap" };

const FILES: Record<string, string> = Object.fromEntries([
  ...NAMED_MOVES.map(({ name }) => [name, `climb/moves/free/${name.replace(" ", "-")}`]),
  ...Object.entries(OF_THE_REPORT).map(([name, file]) => [name, `climb/moves/${file}`]),
  ...METHODS.map((name) => [name, `methods/${name}`]),
  ...CLIMBER.map((name) => [name, `climb/${name}`]),
  ["climb", "climb/climber"],
]);

/**
 * The library's own code of a move ("relocate"), a method ("tabu") or a part of the climber ("score").
 * A method imports from "milkrun", so that it can be copied as it is.
 */
export function sourceOf(subject: string | { readonly name?: string }): Source {
  const name = oneOf("The name", typeof subject === "string" ? subject : subject?.name, Object.keys(FILES));
  const file = `src/${FILES[name]}.ts`;
  const text = String(readBytes(packagePath(file))).replaceAll("\r\n", "\n");
  const code = METHODS.includes(name)
    ? text.replace(/"\.\.\/(model|toolkit)"/g, '"milkrun"')
    : text.replace(/^import [^;]+;\n+/gm, "");
  return { file, code };
}

import { NAMED_MOVES } from "../climb/options/moves";
import { oneOf } from "../helpers/errors";
import { BUILT_IN } from "../solve/built-in";
import { readBytes } from "../system/files";
import { packagePath } from "../system/package";

/** Code to read. `show` highlights it, and sets the report's pseudocode beside it. */
export interface Source {
  /** Where it is, from the root of milkrun. */
  readonly file: string;
  readonly code: string;
}

const CLIMBER = ["start", "score", "state", "acceptance", "conditions", "scan", "loop"];
const OF_THE_REPORT = { relocate: "relocate", "2-opt": "two-opt", remove: "remove", swap: "swap" };

const FILES: Record<string, string> = Object.fromEntries([
  ...NAMED_MOVES.map(({ name }) => [name, `climb/free-moves/${name.replace(" ", "-")}`]),
  ...Object.entries(OF_THE_REPORT).map(([name, file]) => [name, `climb/moves/${file}`]),
  ...BUILT_IN.flatMap(({ generator }) => (generator ? [[generator.name, `methods/${generator.name}`]] : [])),
  ...CLIMBER.map((name) => [name, `climb/${name}`]),
  ...["tour", "totals", "plant"].map((name) => [name, `model/${name}`]),
  ["climb", "climb/loop"],
  ["climber", "climb/loop"],
  ["bars", "climb/conditions"],
]);

/**
 * The library's own code of a move ("relocate"), a method ("tabu") or a part of the climber ("score").
 * A method imports from "milkrun", and comes without its descriptor, so that it can be copied as it is.
 */
export function sourceOf(subject: string | { readonly name?: string }): Source {
  const name = oneOf("The name", typeof subject === "string" ? subject : subject?.name, Object.keys(FILES));
  const file = `src/${FILES[name]}.ts`;
  const text = String(readBytes(packagePath(file))).replaceAll("\r\n", "\n");
  const code = file.startsWith("src/methods/")
    ? text
        .replace(/"\.\.\/(model|toolkit)"/g, '"milkrun"')
        .replace(/^import .*descriptor";\n|\nexport const descriptor[^]*/gm, "")
    : text.replace(/^import [^;]+;\n/gm, "").trimStart();
  return { file, code };
}

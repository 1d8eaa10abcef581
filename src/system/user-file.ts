// A user's .ts or .js file. It is compiled once, so that every thread runs the very same code.
import { SourceMap } from "node:module";
import { basename, dirname, resolve } from "node:path";
import { compileFunction } from "node:vm";
import type * as esbuild from "esbuild";
import { InputError } from "../helpers/errors";
import { readBytes } from "./files";
import { loadPackage, requireFrom } from "./package";

/** Plain data, which can be posted to a thread. */
export interface CompiledFile {
  /** As it was given. */
  readonly path: string;
  /** With the files that it imports, but not the packages. */
  readonly code: string;
  readonly sourceMap: string;
  readonly file: string;
}

export function compileFile(given: string): CompiledFile {
  const file = resolve(given);
  const bytes = readBytes(given);
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  let outputs: esbuild.OutputFile[];
  try {
    outputs = loadPackage<typeof esbuild>("esbuild").buildSync({
      stdin: {
        contents: new TextDecoder(encoding).decode(bytes),
        resolveDir: dirname(file),
        sourcefile: basename(file),
        loader: "ts",
      },
      absWorkingDir: dirname(file),
      outfile: "compiled.js",
      write: false,
      logLevel: "silent",
      sourcemap: "external",
      bundle: true,
      packages: "external",
      platform: "node",
      format: "cjs",
      target: "es2022",
      tsconfigRaw: {},
    }).outputFiles!;
  } catch (error) {
    const [first] = (error as esbuild.BuildFailure).errors ?? [];
    if (!first) throw error;
    const place = first.location ? `${first.location.file}, line ${first.location.line}` : given;
    throw new InputError(`${place}: ${first.text}. Mend the file, and run it again.`);
  }
  const textOf = (ending: string): string => outputs.find((output) => output.path.endsWith(ending))!.text;
  return { path: given, file, code: textOf(".js"), sourceMap: textOf(".map") };
}

/** Evaluates the file anew, so that no run sees what an earlier one left in its variables. */
export function exportsOf(compiled: CompiledFile): Record<string, unknown> {
  const { path, file, code } = compiled;
  const module = { exports: {} as Record<string, unknown> };
  try {
    compileFunction(code, ["module", "exports", "require"], { filename: labelOf(file) })(
      module,
      module.exports,
      requireFrom(file),
    );
  } catch (error) {
    throw new InputError(`${path} could not be loaded${placeIn(compiled, error)}: ${String(error).split("\n")[0]}`);
  }
  return module.exports;
}

function labelOf(file: string): string {
  return `${file} (compiled)`;
}

/** " (tabu.ts, line 12)", if the error passed through the file. */
export function placeIn({ file, sourceMap }: CompiledFile, error: unknown): string {
  const frame = String((error as Error)?.stack).split(labelOf(file))[1];
  const [, line, column] = /^:(\d+):(\d+)/.exec(frame ?? "") ?? [];
  if (!line) return "";
  const entry = new SourceMap(JSON.parse(sourceMap)).findEntry(Number(line) - 1, Number(column) - 1);
  return "originalSource" in entry ? ` (${entry.originalSource}, line ${entry.originalLine + 1})` : "";
}

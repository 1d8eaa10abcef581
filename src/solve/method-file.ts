// A method that a .ts or .js file exports. It is compiled once, so that every thread runs the very same code.
import { createRequire, SourceMap } from "node:module";
import { basename, dirname, extname, resolve } from "node:path";
import { compileFunction } from "node:vm";
import type * as esbuild from "esbuild";
import { InputError, quote } from "../helpers/errors";
import { list } from "../helpers/words";
import { readBytes } from "../system/files";
import { loadPackage, packagePath } from "../system/package";
import type { OwnMethod } from "../toolkit";

/** Plain data, which can be posted to a thread. */
export interface MethodFile {
  /** As it was given, such as "./tabu.ts" or "./methods.ts#tabu". */
  readonly path: string;
  /** With the files that it imports, but not the packages. */
  readonly code: string;
  readonly sourceMap: string;
  readonly file: string;
  readonly name: string;
}

const FILE = /^(.+\.[cm]?[jt]s)(?:#(.+))?$/is;

export function isMethodPath(method: unknown): method is string {
  return typeof method === "string" && FILE.test(method);
}

export function isMethodFile(method: unknown): method is MethodFile {
  return typeof (method as MethodFile | undefined)?.sourceMap === "string";
}

export function compileMethod(path: string): MethodFile {
  const [, given, wanted] = FILE.exec(path)!;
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
      outfile: "method.js",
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
  const stem = basename(file, extname(file));
  const compiled = { path, file, code: textOf(".js"), sourceMap: textOf(".map"), name: wanted ?? stem };
  functionOf(compiled);
  return compiled;
}

/** Evaluates the file anew, so that no run sees what an earlier one left in its variables. */
export function functionOf(compiled: MethodFile): OwnMethod {
  const { path, file, code, name } = compiled;
  const module = { exports: {} as Record<string, unknown> };
  // "milkrun" is the copy that is running, wherever the file lies.
  const load = (id: string): unknown => createRequire(file)(id === "milkrun" ? packagePath() : id);
  try {
    compileFunction(code, ["module", "exports", "require"], { filename: labelOf(file) })(module, module.exports, load);
  } catch (error) {
    throw new InputError(`${path} could not be loaded${placeIn(compiled, error)}: ${String(error).split("\n")[0]}`);
  }
  const exported = typeof module.exports === "function" ? { default: module.exports } : module.exports;
  const methods = Object.keys(exported).filter((key) => typeof exported[key] === "function");
  const generators = methods.filter((key) => /Generator/.test((exported[key] as OwnMethod).constructor.name));
  const sole = [generators, methods].find(({ length }) => length === 1)?.[0];
  const key = (FILE.exec(path)![2] ? [name] : ["default", name, sole]).find((each) => methods.includes(each!));
  if (key) return exported[key] as OwnMethod;
  throw new InputError(
    methods.length === 0
      ? `${path} exports no function. Write: export default function* ${name.replace(/\W/g, "_")}(instance, tools) { ... }`
      : `${quote(path)} does not say which method to run. The file exports ${list(methods)}: write ${FILE.exec(path)![1]}#${methods[0]}.`,
  );
}

function labelOf(file: string): string {
  return `${file} (compiled)`;
}

/** " (tabu.ts, line 12)", if the error passed through the file. */
export function placeIn({ file, sourceMap }: MethodFile, error: unknown): string {
  const frame = String((error as Error)?.stack).split(labelOf(file))[1];
  const [, line, column] = /^:(\d+):(\d+)/.exec(frame ?? "") ?? [];
  if (!line) return "";
  const entry = new SourceMap(JSON.parse(sourceMap)).findEntry(Number(line) - 1, Number(column) - 1);
  return "originalSource" in entry ? ` (${entry.originalSource}, line ${entry.originalLine + 1})` : "";
}

// A method that a .ts or .js file exports.
import { basename, extname } from "node:path";
import { InputError, quote } from "../helpers/errors";
import { list } from "../helpers/words";
import { compileFile, exportsOf, type CompiledFile } from "../system/user-file";
import type { OwnMethod } from "../toolkit";

/** Its path may name the method too, as in "./methods.ts#tabu". */
export interface MethodFile extends CompiledFile {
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
  const compiled = { ...compileFile(given), path, name: wanted ?? basename(given, extname(given)) };
  functionOf(compiled);
  return compiled;
}

export function functionOf(compiled: MethodFile): OwnMethod {
  const { path, name } = compiled;
  const all = exportsOf(compiled);
  const exported: Record<string, unknown> = typeof all === "function" ? { default: all } : all;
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

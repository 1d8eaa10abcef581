// All that milkrun knows of tslab's internals. tslab is pinned, and test/jupyter runs this against the real thing.
import { createRequire } from "node:module";
import { join } from "node:path";
import type { Converter } from "tslab/dist/converter";
import type * as ts from "typescript";
import { loadPackage, resolvePackage } from "../system/package";
import type { WriteDisplay } from "./protocol";

const COMPILER = "@tslab/typescript-for-tslab";
const LOOKUP_TIMER = "invalidateResolutionsOfFailedLookup";

/** Loads one of tslab's own dependencies. */
export function fromTslab<Exports>(name: string): Exports {
  return createRequire(resolvePackage("tslab"))(name);
}

let compiler: typeof ts | undefined;

/** The TypeScript that checks cells. */
export function typescript(): typeof ts {
  return (compiler ??= fromTslab<typeof ts>(COMPILER));
}

export interface CellConverter extends Converter {
  /** The program of the latest request, its cell, and how many characters tslab has put before the cell's own. */
  latest(): { program: ts.Program; cell: ts.SourceFile; prefix: number };
}

/**
 * tslab's type checker for cells. It has no options, so it is handed a TypeScript that adds a source map, leaves the
 * output an ES module, and lets the program be seen.
 */
export function createConverter(root: string): CellConverter {
  const real = typescript();
  let watch: ts.WatchOfFilesAndCompilerOptions<ts.BuilderProgram>;
  const resolver = createRequire(resolvePackage("tslab"));
  resolver.cache[resolver.resolve(COMPILER)]!.exports = {
    ...real,
    transpileModule: (outputText: string) => ({ outputText }),
    // tslab would take the `y` of `const { y: up } = spot` for an earlier cell's variable, if `spot` is one.
    isIdentifier: (node: ts.Node) =>
      real.isIdentifier(node) && (node.parent as ts.BindingElement)?.propertyName !== node,
    createWatchProgram(host: ts.WatchCompilerHostOfFilesAndCompilerOptions<ts.BuilderProgram>) {
      host.options.inlineSourceMap = true;
      // tslab throws at a second timer, which any change in node_modules sets. The next cell does that timer's work.
      const { setTimeout } = host;
      host.setTimeout = (work, ms) => (work.name === LOOKUP_TIMER ? undefined : setTimeout!(work, ms));
      return (watch = real.createWatchProgram(host));
    },
  };
  const folder = process.cwd();
  // tslab takes its root from the working directory.
  process.chdir(root);
  const converter = loadPackage<typeof import("tslab/dist/converter")>("tslab/dist/converter").createConverter();
  process.chdir(folder);
  return {
    ...converter,
    latest() {
      const program = watch.getProgram().getProgram();
      const cell = program.getSourceFiles().find(({ fileName }) => fileName.endsWith("__tslab__.ts"))!;
      return { program, cell, prefix: cell.text.indexOf("\n") + 1 };
    },
  };
}

export interface Modules {
  /** Cells import through this. */
  require: NodeJS.Require;
  /** Makes compiled files importable. */
  add(files: { path: string; data: string }[]): void;
}

export function createModules(root: string): Modules {
  let sideOutputs: { path: string; data: string }[] = [];
  const converters = { node: { convert: () => ({ sideOutputs, diagnostics: [] }) } };
  const { createExecutor } = loadPackage<typeof import("tslab/dist/executor")>("tslab/dist/executor");
  const executor = createExecutor(root, converters as never, console);
  return {
    require: Reflect.get(globalThis, "__tslab__").require,
    add(files) {
      sideOutputs = files;
      void executor.execute("");
    },
  };
}

/** What the comment at the top of a cell says, such as that the cell is a module. */
export function cellSettings(code: string): { module?: string; jsx?: true; mode?: string } {
  return loadPackage<typeof import("tslab/dist/metadata")>("tslab/dist/metadata").getCodeMetadata(code);
}

export function printQuickInfo(info: unknown): string {
  return loadPackage<{ printQuickInfo(info: unknown): string }>("tslab/dist/inspect").printQuickInfo(info);
}

export function isCompleteCode(code: string): { completed: boolean; indent?: string } {
  return loadPackage<typeof import("tslab/dist/converter")>("tslab/dist/converter").isCompleteCode(code);
}

interface JupyterModule {
  lastWriteDisplayData: WriteDisplay | null;
}

/** How to add an output to the running cell, if this process is a tslab kernel. */
export function cellWriter(): WriteDisplay | undefined {
  if (!("__tslab__" in globalThis)) return undefined;
  const loaded = createRequire(__filename).cache;
  const path = Object.keys(loaded).find((each) => each.endsWith(join("tslab", "dist", "jupyter.js")));
  return (path && (loaded[path]!.exports as JupyterModule).lastWriteDisplayData) || undefined;
}

/** Sends all that is displayed from now on to a cell. */
export function displayInCell(writeDisplay: WriteDisplay): void {
  loadPackage<JupyterModule>("tslab/dist/jupyter").lastWriteDisplayData = writeDisplay;
}

/** Fails with advice if the notebook packages are not installed. */
export function requireTslab(): void {
  resolvePackage("tslab");
}

import { createRequire } from "node:module";
import { join, resolve, sep } from "node:path";
import type { CompletionInfo, Diagnostic } from "tslab/dist/converter";
import { packagePath } from "../../system/package";
import { cellSettings, createConverter, createModules, printQuickInfo, typescript } from "../tslab";
import { Refusal } from "./errors";
import { callHelp } from "./help";
import { scriptOf, toCommonJs, type Script } from "./script";
import { declarationsWhere, nodesIn, parse } from "./syntax";

export interface Compiled extends Script {
  /** Where the script leaves the value of its last expression, in `exports`. */
  readonly result?: string;
  /** Makes its variables known to later cells. Those that it did not reach stay as they were. */
  declare(unreached: readonly string[]): void;
}

/** The folder that cells import from: the notebook's if it can see milkrun, else milkrun's own. */
function importRoot(): string {
  try {
    createRequire(join(process.cwd(), "cell.js")).resolve("milkrun");
    return process.cwd();
  } catch {
    return packagePath();
  }
}

/** tslab cannot find an earlier cell's `seed` in `{ seed }`, so this spells it `{ seed: seed }`. */
function withoutShorthand(code: string): string {
  return nodesIn(parse(code), typescript().isShorthandPropertyAssignment).reduceRight(
    (text, { name }) => `${text.slice(0, name.end)}: ${name.text}${text.slice(name.end)}`,
    code,
  );
}

/** tslab would check all of milkrun's sources, for many seconds, and then fail. */
function refuseSources(code: string): void {
  for (const { fileName, pos } of typescript().preProcessFile(code, true, true).importedFiles) {
    const isOurs = /^[./]/.test(fileName) && (resolve(fileName) + sep).startsWith(packagePath("src") + sep);
    if (!isOurs && !/^\.\.\/src(\/|$)/.test(fileName)) continue;
    const message = `Import from "milkrun", not from "${fileName}". After an edit in src/, restart the kernel.`;
    throw new Refusal("ImportError", [{ message, line: code.slice(0, pos).split("\n").length }]);
  }
}

function refuse(diagnostics: readonly Diagnostic[]): void {
  if (diagnostics.length === 0) return;
  const faults = diagnostics.map(({ fileName, start, messageText }) =>
    fileName
      ? { message: `${fileName}, line ${start.line + 1}: ${messageText}` }
      : { message: messageText, line: start.line + 1 },
  );
  throw new Refusal("TypeScript", faults);
}

/** Checks and compiles cells, and knows the types of what the earlier ones declared. */
export class Compiler {
  private readonly root = importRoot();
  private readonly converter = createConverter(this.root);
  readonly modules = createModules(this.root);
  private declarations = "";

  /** Gives nothing for a cell that has nothing to run. */
  compile(code: string): Compiled | undefined {
    refuseSources(code);
    const settings = cellSettings(code);
    if (settings.mode === "browser") return undefined;
    if (settings.module) return void refuse(this.converter.addModule(settings.module, code, settings as never));
    const converted = this.converter.convert(this.declarations, withoutShorthand(code));
    const { diagnostics, sideOutputs = [], output, declOutput = "" } = converted;
    this.modules.add(sideOutputs.map(({ path, data }) => ({ path, data: toCommonJs(data).outputText })));
    refuse(diagnostics);
    const declare = (unreached: readonly string[]): void => {
      const missed = (name = ""): boolean => unreached.includes(name);
      this.declarations =
        unreached.length === 0
          ? declOutput
          : declarationsWhere(declOutput, (name) => !missed(name)) + declarationsWhere(this.declarations, missed);
    };
    return { ...scriptOf(output!), result: converted.lastExpressionVar, declare };
  }

  complete(code: string, position: number): CompletionInfo {
    return this.converter.complete(this.declarations, code, position);
  }

  /** What Shift-Tab shows: the name at the cursor, and the call around it with its options. */
  help(code: string, position: number): string {
    const info = this.converter.inspect(this.declarations, code, position);
    const { program, cell, prefix } = this.converter.latest();
    const call = callHelp(program.getTypeChecker(), cell, prefix + position);
    return [info && !call?.onName && printQuickInfo(info), call?.text].filter(Boolean).join("\n\n");
  }
}

// From the ES module that tslab makes of a cell to a script that the kernel can run.
import { SourceMap } from "node:module";
import type * as ts from "typescript";
import { typescript } from "../tslab";
import { namesOf, parse } from "./syntax";

/** What a script calls in the kernel, under the name `__kernel`. */
export interface Hooks {
  /** Lets later cells use a variable. It stays a local one, so a loop over it is as fast as inside a function. */
  share(name: string, get: () => unknown, set: (value: unknown) => void): void;
  /** Wraps whatever is awaited, so that a cell that was stopped does not wake up again. */
  unlessStopped(value: unknown): Promise<unknown>;
  /** The same, for what `for await` goes through. */
  eachUnlessStopped(values: AsyncIterable<unknown>): AsyncIterable<unknown>;
}

export interface Script {
  /** The body of an async function of `exports`, `require` and `__kernel`. */
  readonly body: string;
  /** The variables that it shares, if it runs to its end. */
  readonly names: readonly string[];
  /** The line of the cell for a place in the body. All count from 1. */
  lineAt(line: number, column: number): number | undefined;
}

const guardAwaits: ts.TransformerFactory<ts.SourceFile> = (context) => {
  const { factory, isAwaitExpression, isForOfStatement, visitEachChild } = typescript();
  const guarded = (hook: keyof Hooks, { expression }: { expression: ts.Expression }): ts.Expression => {
    const callee = factory.createPropertyAccessExpression(factory.createIdentifier("__kernel"), hook);
    return factory.createCallExpression(callee, [], [expression]);
  };
  const visit = (original: ts.Node): ts.Node => {
    const node = visitEachChild(original, visit, context);
    if (isAwaitExpression(node)) return factory.updateAwaitExpression(node, guarded("unlessStopped", node));
    if (!isForOfStatement(node) || !node.awaitModifier) return node;
    const values = guarded("eachUnlessStopped", node);
    return factory.updateForOfStatement(node, node.awaitModifier, node.initializer, values, node.statement);
  };
  return (file) => visitEachChild(file, visit, context);
};

export function toCommonJs(module: string, transformers?: ts.CustomTransformers): ts.TranspileOutput {
  const { ModuleKind, ScriptTarget, transpileModule } = typescript();
  const compilerOptions = {
    module: ModuleKind.CommonJS,
    target: ScriptTarget.ES2022,
    esModuleInterop: true,
    noImplicitUseStrict: true,
    sourceMap: true,
  };
  return transpileModule(module, { fileName: "cell.js", compilerOptions, transformers });
}

function sharing(names: readonly string[]): string {
  return names.map((name) => `__kernel.share("${name}", () => ${name}, (__value) => ${name} = __value);`).join("");
}

export function scriptOf(output: string): Script {
  const ts = typescript();
  const mapAt = output.lastIndexOf("//# sourceMappingURL=");
  const { statements } = parse(output.slice(0, mapAt), "cell.js");
  const names = statements
    .filter(ts.isExportDeclaration)
    .flatMap(({ exportClause, moduleSpecifier }) => (moduleSpecifier ? [] : (exportClause as ts.NamedExports).elements))
    .map(({ name }) => name.text);
  const declared = statements.flatMap(namesOf);
  // Each variable is shared as soon as it is set. Nothing moves within its line, so the source map still holds.
  const pieces = statements.map((statement) =>
    ts.isExportDeclaration(statement)
      ? statement.getFullText().replace(/./g, "")
      : statement.getFullText() + sharing(namesOf(statement).filter((name) => names.includes(name))),
  );
  const hoisted = sharing(names.filter((name) => !declared.includes(name)));
  const strict = /^["']use strict/.test(statements[0]?.getText() ?? "") ? '"use strict";' : "";
  const module = `${strict}export {};${hoisted}\n${pieces.join("")}`;
  const { outputText, sourceMapText } = toCommonJs(module, { before: [guardAwaits] });
  return {
    body: outputText.slice(0, outputText.lastIndexOf("//# sourceMappingURL=")),
    names,
    lineAt(line, column) {
      const first = Buffer.from(output.slice(output.indexOf(",", mapAt) + 1), "base64").toString();
      const find = (map: string, ...place: [number, number]): { originalLine?: number; originalColumn?: number } =>
        new SourceMap(JSON.parse(map)).findEntry(...place);
      const { originalLine, originalColumn = 0 } = find(sourceMapText!, line - 1, column - 1);
      // The module has one line more at its top than tslab's output, and tslab's input one more than the cell.
      return originalLine ? find(first, originalLine - 1, originalColumn).originalLine : undefined;
    },
  };
}

import type * as ts from "typescript";
import { typescript } from "../tslab";

export function parse(code: string, name = "cell.ts"): ts.SourceFile {
  return typescript().createSourceFile(name, code, typescript().ScriptTarget.Latest, true);
}

/** The nodes of a kind at or below `root`, outermost and earliest first. */
export function nodesIn<Kind extends ts.Node>(root: ts.Node, isKind: (node: ts.Node) => node is Kind): Kind[] {
  const found: Kind[] = [];
  const visit = (node: ts.Node): void => {
    if (isKind(node)) found.push(node);
    node.forEachChild(visit);
  };
  visit(root);
  return found;
}

/** The variables, classes, enums and imports that a statement, or a part of one, declares. */
export function namesOf(node: ts.Node | undefined): string[] {
  const ts = typescript();
  if (!node) return [];
  if (ts.isIdentifier(node)) return [node.text];
  if (ts.isVariableStatement(node)) return node.declarationList.declarations.flatMap(namesOf);
  if (ts.isImportDeclaration(node)) return [node.importClause?.name, node.importClause?.namedBindings].flatMap(namesOf);
  if (ts.isNamedImports(node) || ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node)) {
    return (node.elements as readonly ts.Node[]).flatMap(namesOf);
  }
  const hoisted = ts.isFunctionDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node);
  return hoisted ? [] : namesOf((node as ts.NamedDeclaration).name);
}

/** Those of the declarations that a test of their names picks. A function or a type is tested with no name. */
export function declarationsWhere(declarations: string, picks: (name?: string) => boolean): string {
  const ts = typescript();
  const pieces = parse(declarations, "cells.d.ts").statements.flatMap((statement): [string | undefined, string][] => {
    if (ts.isVariableStatement(statement)) {
      const { flags, declarations } = statement.declarationList;
      const keyword = flags & ts.NodeFlags.Const ? "const" : "let";
      return declarations.map((each) => [each.name.getText(), `declare ${keyword} ${each.getText()};`]);
    }
    if (!ts.isImportDeclaration(statement)) return [[namesOf(statement)[0], statement.getFullText()]];
    const { name, namedBindings: bindings } = statement.importClause ?? {};
    const named = bindings && ts.isNamedImports(bindings) ? bindings.elements : [bindings];
    return [name, ...named].flatMap((part): [string, string][] => {
      if (!part) return [];
      const clause = ts.isImportSpecifier(part) ? `{ ${part.getText()} }` : part.getText();
      return [[namesOf(part)[0], `import ${clause} from ${statement.moduleSpecifier.getText()};`]];
    });
  });
  return pieces.flatMap(([name, text]) => (picks(name) ? `${text}\n` : [])).join("");
}

import type * as ts from "typescript";
import { typescript } from "../tslab";
import { nodesIn } from "./syntax";

/** The signature of the innermost call around a position, and the options that it takes. */
export function callHelp(
  checker: ts.TypeChecker,
  file: ts.SourceFile,
  position: number,
): { text: string; onName: boolean } | undefined {
  const ts = typescript();
  const call = nodesIn(file, ts.isCallOrNewExpression).findLast((each) => {
    const name = ts.isPropertyAccessExpression(each.expression) ? each.expression.name : each.expression;
    const unclosed = each.getLastToken()?.kind !== ts.SyntaxKind.CloseParenToken;
    return name.getStart() <= position && (position < each.end || unclosed);
  });
  const signature = call && checker.getResolvedSignature(call);
  if (!signature?.declaration) return undefined;

  const about = (subject: ts.Symbol | ts.Signature): string =>
    ts.displayPartsToString(subject.getDocumentationComment(checker));
  const typeOf = (symbol: ts.Symbol): ts.Type => checker.getTypeOfSymbolAtLocation(symbol, call!);
  const isOptional = (symbol: ts.Symbol): boolean => Boolean(symbol.flags & ts.SymbolFlags.Optional);
  const options = signature.parameters.flatMap((parameter) => {
    const fields = typeOf(parameter).getProperties();
    // An instance or a plan has fields too, but nobody types those into a call.
    if (!/options/i.test(parameter.name) && fields.filter(isOptional).length <= fields.length / 2) return [];
    const lines = fields.map((field) => {
      const line = `  ${field.name}${isOptional(field) ? "?" : ""}: ${checker.typeToString(typeOf(field))}`;
      return about(field) ? `${line}\n${about(field).replace(/^/gm, "      ")}` : line;
    });
    return lines.length > 0 ? [`${parameter.name.replace(/^__\d+$/, "options")}:`, ...lines].join("\n") : [];
  });
  const heading = call!.expression.getText().split(".").at(-1) + checker.signatureToString(signature);
  const text = [heading, about(signature), ...options].filter(Boolean).join("\n\n");
  return { text, onName: position <= call!.expression.end };
}

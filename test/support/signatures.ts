import { join } from "node:path";
import ts from "typescript";
import { ROOT } from "./needs";

/** Each exported function's parameters as the published types declare them: `{ name, type, optional, keys }`. */
export function signatures() {
  const entry = join(ROOT, "dist", "index.d.ts");
  const program = ts.createProgram([entry], {
    strict: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.Node16,
    types: [],
  });
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)));
  return new Map(
    exported.flatMap((symbol) => {
      const type = checker.getTypeOfSymbol(symbol);
      const signature = [...type.getCallSignatures(), ...type.getConstructSignatures()].at(-1);
      const parameters = signature?.parameters.map((parameter) => {
        const own = checker.getNonNullableType(checker.getTypeOfSymbol(parameter));
        return {
          name: parameter.name,
          type: checker.typeToString(own, undefined, ts.TypeFormatFlags.NoTruncation),
          optional: checker.isOptionalParameter(parameter.valueDeclaration),
          keys: own.getProperties().map((key) => key.name),
        };
      });
      return parameters ? [[symbol.name, parameters]] : [];
    }),
  );
}

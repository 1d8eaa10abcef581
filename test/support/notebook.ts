import { writeFileSync } from "node:fs";
import { join } from "node:path";

/** Writes a notebook. A string is a code cell; an object is merged into a Markdown cell. */
export function writeNotebook(folder, cells, name = "test.ipynb") {
  const notebook = {
    cells: cells.map((cell, index) => ({
      id: `cell-${index}`,
      metadata: {},
      ...(typeof cell === "string"
        ? { cell_type: "code", source: cell, execution_count: null, outputs: [] }
        : { cell_type: "markdown", ...cell }),
    })),
    metadata: { kernelspec: { name: "milkrun", language: "typescript", display_name: "TypeScript (milkrun)" } },
    nbformat: 4,
    nbformat_minor: 5,
  };
  writeFileSync(join(folder, name), JSON.stringify(notebook));
  return join(folder, name);
}

import { InputError } from "../model/errors";
import { readBytes } from "../system/files";
import type { Bundle, CellError } from "./tslab";

/** nbformat stores text whole or as a list of lines. */
export type Text = string | string[];

export type CellOutput =
  | { output_type: "stream"; name: string; text: Text }
  | { output_type: "display_data" | "execute_result"; data: Bundle; metadata: object }
  | ({ output_type: "error" } & CellError);

export interface NotebookCell {
  cell_type: "code" | "markdown" | "raw";
  source: Text;
  metadata?: { tags?: string[] };
  attachments?: Record<string, Record<string, Text>>;
  execution_count?: number | null;
  outputs?: CellOutput[];
}

export interface Notebook {
  cells: NotebookCell[];
  metadata: { kernelspec?: { language?: string }; language_info?: object };
  nbformat: number;
}

export function joined(text: Text): string {
  return typeof text === "string" ? text : text.join("");
}

export function readNotebook(path: string): Notebook {
  const bytes = readBytes(path);
  const refuse = (cause: string): never => {
    throw new InputError(`${path} is not a notebook that milkrun can run: ${cause}.`);
  };
  let notebook: Notebook;
  try {
    const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
    notebook = JSON.parse(new TextDecoder(encoding, { fatal: true }).decode(bytes));
  } catch (error) {
    return refuse(`it is not JSON in UTF-8 (${(error as Error).message}). Give an .ipynb file as Jupyter saves it`);
  }
  if (notebook?.nbformat !== 4 || !Array.isArray(notebook.cells))
    refuse("it is not in nbformat 4. Open it in JupyterLab and save it");
  const broken = notebook.cells.findIndex((cell) => ![cell?.source].flat().every((line) => typeof line === "string"));
  if (broken >= 0) refuse(`cell ${broken + 1} has no source. Open it in JupyterLab and save it`);
  const language = notebook.metadata?.kernelspec?.language ?? "typescript";
  if (!/^(type|java)script$/i.test(language)) refuse(`it is written in ${language}. Give a TypeScript notebook`);
  return { ...notebook, metadata: notebook.metadata ?? {} };
}

/** In Jupyter's own layout (keys sorted, one space), so that saving there changes few lines. */
export function notebookJson(notebook: Notebook): string {
  const sorted = (_: string, value: unknown): unknown =>
    typeof value === "object" && value !== null && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  return `${JSON.stringify(notebook, sorted, 1)}\n`;
}

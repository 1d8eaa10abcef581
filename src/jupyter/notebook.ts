import { InputError } from "../helpers/errors";
import { list } from "../helpers/words";
import { readBytes } from "../system/files";
import type { CaptionNote } from "./caption";
import type { Bundle, CellError } from "./protocol";

/** Stands in for a picture that has yet to come. */
export const DRAWING = "Drawing…";

/** nbformat stores text whole or as a list of lines. */
export type Text = string | string[];

/** What a document needs to know of an output. */
export interface OutputNote {
  readonly caption?: CaptionNote;
  /** The language that it was translated into. */
  readonly lang?: string;
  /** Its plain text is source code. */
  readonly code?: boolean;
}

export type CellOutput =
  | { output_type: "stream"; name: string; text: Text }
  | { output_type: "display_data" | "execute_result"; data: Bundle; metadata?: { milkrun?: OutputNote } }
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

/** A cell with this tag runs, but is left out of pages and of what JupyterLab exports. */
export const UNEXPORTED_TAG = "remove-cell";

export function isExported({ metadata }: NotebookCell): boolean {
  return !metadata?.tags?.includes(UNEXPORTED_TAG);
}

/** Why the saved outputs may not be what their author wants to hand in. */
export function flawsOf({ cells }: Notebook): string[] {
  const flaw = (what: string, has: (cell: NotebookCell, at: number) => unknown, counts = isExported): string[] => {
    const places = cells.flatMap((cell, at) =>
      cell.cell_type === "code" && counts(cell) && has(cell, at) ? at + 1 : [],
    );
    return places.length === 0 ? [] : [`${places.length > 1 ? "Cells" : "Cell"} ${list(places, 6)} ${what}.`];
  };
  const failed = ({ outputs, metadata }: NotebookCell): unknown =>
    outputs?.some((output) => output.output_type === "error") && !metadata?.tags?.includes("raises-exception");
  const isDraft = (output: CellOutput): boolean =>
    "data" in output && joined((output.data["text/html"] as Text) ?? "").includes(`>${DRAWING}</p><script>`);
  // What the cells below show may be from before this cell's last change.
  const ranLate = ({ execution_count: own }: NotebookCell, at: number): unknown =>
    own && cells.slice(at + 1).some(({ execution_count: later }) => later && later <= own);
  return [
    ...flaw("had not run", (cell) => !cell.execution_count && joined(cell.source).trim()),
    ...flaw("had failed", failed),
    ...flaw("had not finished drawing", ({ outputs }) => outputs?.some(isDraft)),
    ...flaw("had run out of order, after a cell further down", ranLate, () => true),
  ];
}

/** In Jupyter's own layout (keys sorted, one space), so that saving there changes few lines. */
export function notebookJson(notebook: Notebook): string {
  const sorted = (_: string, value: unknown): unknown =>
    typeof value === "object" && value !== null && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  return `${JSON.stringify(notebook, sorted, 1)}\n`;
}

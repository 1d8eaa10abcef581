// The parts of Jupyter's messages that milkrun reads and writes.

/** One output in several forms, by MIME type. The viewer picks the richest that it can show. */
export type Bundle = Record<string, unknown>;

export interface DisplayData {
  data: Bundle;
  metadata: object;
  transient?: { display_id: string };
}

export interface CellError {
  ename: string;
  evalue: string;
  traceback: string[];
}

export interface ExecuteRequest {
  code: string;
  /** Run it without output, a number or a place in the history. */
  silent?: boolean;
  store_history?: boolean;
  stop_on_error?: boolean;
  /** Editors send this. Programs that run a notebook from top to bottom do not. */
  cellId?: string;
}

export type WriteStream = (name: "stdout" | "stderr", text: string) => void;
export type WriteDisplay = (content: DisplayData, update: boolean) => void;
export type Reply = { status: "ok" | "error" | "aborted"; execution_count?: number } & Partial<CellError>;

// The kernel's answers to Jupyter's requests, other than to run a cell.
import type { Session } from "./cells/session";
import { isCompleteCode, typescript } from "./tslab";
import { PROTOCOL_VERSION } from "./wire";

interface CodeAtCursor {
  code: string;
  /** In code points, whereas JavaScript counts UTF-16 units. */
  cursor_pos: number;
}

interface HistoryRequest {
  hist_access_type: "range" | "tail" | "search";
  output?: boolean;
  session?: number;
  start?: number;
  stop?: number;
  n?: number;
  pattern?: string;
  unique?: boolean;
}

/** History is not kept from one kernel to the next, so there is one session. */
const SESSION_NUMBER = 1;

export function languageInfo(): object {
  return {
    name: "typescript",
    version: typescript().version,
    mimetype: "text/typescript",
    file_extension: ".ts",
    // JupyterLab reads `mode`, and the classic notebook the other two.
    codemirror_mode: { mode: "typescript", name: "javascript", typescript: true },
  };
}

function cursorOffset({ code, cursor_pos }: CodeAtCursor): number {
  return [...code].slice(0, cursor_pos).join("").length;
}

function globPattern(glob: string): RegExp {
  const escaped = glob.replace(/[\\^$.+()[\]{}|]/g, "\\$&");
  return new RegExp(`^${escaped.replaceAll("*", ".*").replaceAll("?", ".")}$`, "su");
}

function historyOf(inputs: readonly string[], request: HistoryRequest): unknown[] {
  const { hist_access_type: access, session, start, stop, n, pattern, unique, output } = request;
  const glob = globPattern(access === "search" ? (pattern ?? "*") : "*");
  const isWanted = (code: string, line: number): boolean =>
    access === "range"
      ? (!session || session === SESSION_NUMBER) && line >= (start ?? 1) && line < (stop ?? Infinity)
      : glob.test(code) && !(unique && inputs.includes(code, line));
  const entries = inputs.flatMap((code, at) =>
    isWanted(code, at + 1) ? [[SESSION_NUMBER, at + 1, output ? [code, null] : code]] : [],
  );
  return access === "range" ? entries : entries.slice(Math.max(0, entries.length - (n ?? Infinity)));
}

/** The content of each request's reply, by the request's type. */
export function answersOf({ button, compiler, history }: Session): Record<string, (request: never) => object> {
  return {
    kernel_info_request: () => ({
      protocol_version: PROTOCOL_VERSION,
      implementation: "tslab",
      implementation_version: "1.0.0",
      language_info: languageInfo(),
      banner: "TypeScript",
    }),
    complete_request(request: CodeAtCursor) {
      const { start, end, candidates } = button.shielded(() => compiler.complete(request.code, cursorOffset(request)));
      const [cursor_start, cursor_end] = [start, end].map((offset) => [...request.code.slice(0, offset)].length);
      return { matches: candidates, cursor_start, cursor_end, metadata: {} };
    },
    inspect_request(request: CodeAtCursor) {
      const help = button.shielded(() => compiler.help(request.code, cursorOffset(request)));
      return { found: help !== "", data: help ? { "text/plain": help } : {}, metadata: {} };
    },
    is_complete_request({ code }: { code: string }) {
      const { completed, indent } = isCompleteCode(code);
      return completed ? { status: "complete" } : { status: "incomplete", indent };
    },
    history_request: (request: HistoryRequest) => ({ history: historyOf(history, request) }),
    comm_info_request: () => ({ comms: {} }),
    shutdown_request: ({ restart }: { restart?: boolean }) => ({ restart: Boolean(restart) }),
  };
}

// All that milkrun knows of tslab's internals. tslab is pinned, and test/jupyter runs this against the real thing.
import { createRequire } from "node:module";
import { join } from "node:path";
import { format, stripVTControlCharacters } from "node:util";
import type * as ts from "typescript";
import { InputError } from "../model/errors";
import { loadPackage, packagePath, resolvePackage } from "../system/package";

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

export type WriteStream = (name: "stdout" | "stderr", text: string) => void;
export type WriteDisplay = (content: DisplayData, update: boolean) => void;
export type Reply = { status: "ok" | "error" | "abort"; execution_count?: number } & Partial<CellError>;

export interface Handler {
  handleExecute(request: { code: string }, writeStream: WriteStream, writeDisplay: WriteDisplay): Promise<Reply>;
  handleKernel(): { language_info: object };
}

interface Message {
  header: { msg_type: string };
  content: unknown;
  createReply(): Message;
  signAndSend(key: string, socket: unknown): void;
}

interface Server {
  connInfo: { key: string };
  iopub: unknown;
  bindSocket(socket: object, port: number): Promise<void>;
  handleExecute(socket: unknown, message: Message): Promise<void>;
  init(): Promise<void>;
}

interface JupyterModule {
  lastWriteDisplayData: WriteDisplay | null;
  JupyterHandlerImpl: new (executor: unknown, isJavaScript: boolean) => Handler;
  ZmqServer: new (handler: Handler, connectionFile: string) => Server;
}

/** How to add an output to the running cell, if this process is a tslab kernel. */
export function cellWriter(): WriteDisplay | undefined {
  if (!("__tslab__" in globalThis)) return undefined;
  const loaded = createRequire(__filename).cache;
  const path = Object.keys(loaded).find((each) => each.endsWith(join("tslab", "dist", "jupyter.js")));
  return (path && (loaded[path]!.exports as JupyterModule).lastWriteDisplayData) || undefined;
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

function cellError(complaints: unknown[][]): CellError {
  const thrown = complaints[0]?.[0];
  if (!(thrown instanceof Error)) {
    const lines = complaints.map((complaint) => stripVTControlCharacters(format(...complaint)));
    return { ename: "Error", evalue: lines.join("\n"), traceback: lines };
  }
  const frames =
    thrown.name === InputError.name ? [] : (thrown.stack ?? "").split("\n").filter((line) => /^\s+at /.test(line));
  const ours = frames.filter((frame) => !/node:|tslab/.test(frame));
  return { ename: thrown.name, evalue: thrown.message, traceback: [`${thrown.name}: ${thrown.message}`, ...ours] };
}

/** tslab cannot find an earlier cell's `seed` in `{ seed }`, so this spells it `{ seed: seed }`. */
function withoutShorthand(code: string): string {
  const fromTslab = createRequire(resolvePackage("tslab"));
  const compiler: typeof ts = fromTslab("@tslab/typescript-for-tslab");
  const names: ts.Identifier[] = [];
  const visit = (node: ts.Node): void => {
    if (compiler.isShorthandPropertyAssignment(node)) names.push(node.name);
    compiler.forEachChild(node, visit);
  };
  visit(compiler.createSourceFile("cell.ts", code, compiler.ScriptTarget.Latest));
  return names.reduceRight((text, name) => `${text.slice(0, name.end)}: ${name.text}${text.slice(name.end)}`, code);
}

/** A tslab kernel that shows a cell's last value through `showValue` and reports a failed cell as an error. */
export function createHandler(showValue: (value: unknown) => void): Handler {
  const [notebookFolder, root] = [process.cwd(), importRoot()];
  // tslab's compiler takes its root from the working directory.
  process.chdir(root);
  const converter = loadPackage<typeof import("tslab/dist/converter")>("tslab/dist/converter").createConverter();
  process.chdir(notebookFolder);
  const converters = { node: converter, browser: converter, close: () => converter.close() };
  const complaints: unknown[][] = [];
  const { createExecutor } = loadPackage<typeof import("tslab/dist/executor")>("tslab/dist/executor");
  const executor = createExecutor(root, converters, { log: showValue, error: (...parts) => complaints.push(parts) });
  const execute = executor.execute;
  executor.execute = (code) =>
    execute(withoutShorthand(code)).catch((error: unknown) => {
      complaints.push([error]);
      return false;
    });
  // A solver that listens for the interrupt stops by itself and returns its best plan, so its cell must go on.
  process.on("SIGINT", () => process.listenerCount("SIGINT") === 1 && executor.interrupt());
  process.on("uncaughtException", (error) => console.error(error));

  const handler = new (loadPackage<JupyterModule>("tslab/dist/jupyter").JupyterHandlerImpl)(executor, false);
  const handleExecute = handler.handleExecute.bind(handler);
  handler.handleExecute = async (...request) => {
    const reply = await handleExecute(...request);
    return reply.status === "error" ? { ...reply, ...cellError(complaints.splice(0)) } : reply;
  };
  return handler;
}

/** Serves a handler over Jupyter's sockets. */
export function serve(handler: Handler, connectionFile: string): Promise<void> {
  class ReliableServer extends loadPackage<JupyterModule>("tslab/dist/jupyter").ZmqServer {
    /** tslab never waits for a send, so a burst of output is lost unless sends neither block nor have a limit. */
    override bindSocket(socket: object, port: number): Promise<void> {
      return super.bindSocket(Object.assign(socket, { sendTimeout: 0, sendHighWaterMark: 0 }), port);
    }

    override async handleExecute(socket: unknown, request: Message): Promise<void> {
      const send = (to: unknown, type: string, content: unknown): void => {
        const message = Object.assign(request.createReply(), { content });
        message.header.msg_type = type;
        message.signAndSend(this.connInfo.key, to);
      };
      const reply = await handler.handleExecute(
        request.content as { code: string },
        (name, text) => send(this.iopub, "stream", { name, text }),
        (content, update) => send(this.iopub, update ? "update_display_data" : "display_data", content),
      );
      const { ename, evalue, traceback } = reply;
      if (reply.status === "error") send(this.iopub, "error", { ename, evalue, traceback });
      send(socket, "execute_reply", reply);
    }
  }
  return new ReliableServer(handler, connectionFile).init();
}

/** Fails with advice if the notebook packages are not installed. */
export function requireTslab(): void {
  resolvePackage("tslab");
}

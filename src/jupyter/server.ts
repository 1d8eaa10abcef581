// Serves a session over Jupyter's sockets.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { setTimeout } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { packagePath } from "../system/package";
import { Bursts } from "./bursts";
import { Session } from "./cells/session";
import type { StopButton } from "./cells/stop";
import type { ControlMessage, ControlSetup } from "./control";
import type { ExecuteRequest, Reply } from "./protocol";
import { answersOf } from "./requests";
import { warmUp } from "./warm-up";
import { bind, decode, encode, type Connection, type Frames, type Message } from "./wire";

/** Cells that were sent along with a failing one may still be on their way. */
const MS_FOR_STRAGGLERS = 100;

type Send = (type: string, content: unknown) => void;

/** A module that force left half loaded would otherwise stay so. */
function forgetUnfinishedModules(): void {
  const { cache } = createRequire(__filename);
  for (const [path, module] of Object.entries(cache)) if (!module?.loaded) delete cache[path];
}

function startControl(button: StopButton, connection: Connection, pass: (request: Message) => void): Worker {
  const pressed = new Int32Array(new SharedArrayBuffer(4));
  const workerData: ControlSetup = { connection, pressed, activity: button.activity };
  const thread = new Worker(packagePath("dist", "jupyter", "control.js"), { workerData, execArgv: [] });
  return thread.on("message", (message: ControlMessage) => {
    if (message === "forced") {
      forgetUnfinishedModules();
      button.press(true);
    } else if (message !== "pressed") pass(message);
    else if (Atomics.exchange(pressed, 0, 0) === 1) button.press();
  });
}

/** Runs cells one after another, and drops those that wait behind one that fails or is stopped. */
class CellQueue {
  private last: Promise<void> = Promise.resolve();
  private received = 0;
  private answered = 0;
  private abortedUpTo = 0;

  constructor(
    private readonly session: Session,
    private readonly fault?: string,
  ) {}

  readonly isEmpty = (): boolean => this.answered === this.received;

  add(request: ExecuteRequest, publish: Send, reply: Send): void {
    const place = ++this.received;
    const output: Send = request.silent ? () => {} : publish;
    this.last = this.last.then(async () => {
      publish("status", { execution_state: "busy" });
      const outcome: Reply = place <= this.abortedUpTo ? { status: "aborted" } : await this.run(request, output);
      const { status, ename, evalue, traceback } = outcome;
      // A cell that was stopped may end well, with a part of its work. The cells behind it must not take that for the whole.
      const wasCutShort = status === "error" || (status === "ok" && this.session.button.wasPressed);
      if (wasCutShort && request.stop_on_error !== false && !request.silent) {
        await setTimeout(MS_FOR_STRAGGLERS);
        this.abortedUpTo = this.received;
      }
      // Only now, or a cell that is run in answer to the error would be dropped as a straggler.
      if (status === "error") output("error", { ename, evalue, traceback });
      reply("execute_reply", { ...outcome, ...(status === "ok" && { payload: [], user_expressions: {} }) });
      publish("status", { execution_state: "idle" });
      this.answered++;
    });
  }

  private async run(request: ExecuteRequest, output: Send): Promise<Reply> {
    const { fault, session } = this;
    if (fault) return { status: "error", ename: "BuildError", evalue: fault, traceback: [fault] };
    output("execute_input", { code: request.code, execution_count: session.countFor(request) });
    const printed = new Bursts((name, text) => output("stream", { name, text }));
    const outcome = await session.execute(request, printed.write, (data, update) => {
      printed.flush();
      output(update ? "update_display_data" : "display_data", data);
    });
    printed.flush();
    return outcome;
  }
}

function contentOf(answer: (request: never) => object, request: unknown): object {
  try {
    return { status: "ok", ...answer(request as never) };
  } catch (error) {
    const { name, message } = error as Error;
    return { status: "error", ename: name, evalue: message, traceback: [] };
  }
}

/** With a `fault`, every cell fails with it. */
export async function serve(connectionFile: string, fault?: string): Promise<void> {
  const connection: Connection = JSON.parse(readFileSync(connectionFile, "utf8"));
  const session = new Session();
  const [cells, answers] = [new CellQueue(session, fault), answersOf(session)];
  // No cell asks for input, but clients expect the socket. The array keeps it from being collected.
  const sockets = await Promise.all((["iopub", "shell", "stdin"] as const).map((name) => bind(connection, name)));

  function handle(request: Message, sendBack: (frames: Frames) => void): void {
    const publish: Send = (type, content) => void sockets[0].send(encode(request, type, content, connection.key));
    const reply: Send = (type, content) => sendBack(encode(request, type, content, connection.key));
    const { header, content, metadata } = request;
    const type = header.msg_type;
    if (type === "execute_request") {
      return cells.add({ ...(content as ExecuteRequest), cellId: metadata.cellId }, publish, reply);
    }
    publish("status", { execution_state: "busy" });
    if (Object.hasOwn(answers, type)) reply(type.replace(/request$/, "reply"), contentOf(answers[type], content));
    if (type === "comm_open") publish("comm_close", { comm_id: (content as { comm_id: string }).comm_id, data: {} });
    publish("status", { execution_state: "idle" });
    if (type === "shutdown_request") control.once("exit", () => process.exit()).postMessage("close");
  }

  const control: Worker = startControl(session.button, connection, (request) =>
    handle(request, (frames) => control.postMessage(frames)),
  );
  process.on("SIGINT", () => session.button.press());
  void warmUp(session, cells.isEmpty);
  const [, shell] = sockets;
  for await (const frames of shell) {
    const request = decode(frames, connection.key);
    if (request) handle(request, (answer) => void shell.send(answer));
  }
}

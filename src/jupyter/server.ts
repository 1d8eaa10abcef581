// Serves a session over Jupyter's sockets.
import { createRequire } from "node:module";
import { setTimeout } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { packagePath } from "../system/package";
import { Bursts } from "./bursts";
import { Session } from "./cells/session";
import type { StopButton } from "./cells/stop";
import type { ControlMessage, ControlSetup } from "./control";
import type { ExecuteRequest, Reply } from "./protocol";
import { tslabJupyter, type Message } from "./tslab";
import { warmUp } from "./warm-up";

/** Cells that were sent along with a failing one may still be on their way. */
const MS_FOR_STRAGGLERS = 100;

/** A module that force left half loaded would otherwise stay so. */
function forgetUnfinishedModules(): void {
  const { cache } = createRequire(__filename);
  for (const [path, module] of Object.entries(cache)) if (!module?.loaded) delete cache[path];
}

function hearButton(button: StopButton, address: string, key: string, pass: (frames: Buffer[]) => void): Worker {
  const pressed = new Int32Array(new SharedArrayBuffer(4));
  const workerData: ControlSetup = { address, key, pressed, activity: button.activity };
  const thread = new Worker(packagePath("dist", "jupyter", "control.js"), { workerData, execArgv: [] });
  return thread.on("message", (message: ControlMessage) => {
    if (message === "forced") {
      forgetUnfinishedModules();
      button.press(true);
    } else if (message !== "pressed") pass(message.map((frame) => Buffer.from(frame)));
    else if (Atomics.exchange(pressed, 0, 0) === 1) button.press();
  });
}

/** With a `fault`, every cell fails with it. */
export async function serve(connectionFile: string, fault?: string): Promise<void> {
  const session = new Session();
  let queue: Promise<unknown> = Promise.resolve();
  let [received, answered, abortedUpTo] = [0, 0, 0];
  let control: Worker;

  class Server extends tslabJupyter().ZmqServer {
    override async bindSocket(socket: object, port: number): Promise<void> {
      const { control_port, transport, ip, key } = this.connInfo;
      // tslab never waits for a send, so a burst of output is lost unless sends neither block nor have a limit.
      const reliable = { sendTimeout: 0, sendHighWaterMark: 0 };
      if (port !== control_port) return super.bindSocket(Object.assign(socket, reliable), port);
      const relay = { send: (frames: unknown[]) => control.postMessage(frames) };
      const pass = (frames: Buffer[]): void => void this.handleShellMessage(relay, ...frames);
      control = hearButton(session.button, `${transport}://${ip}:${port}`, key, pass);
    }

    override async handleExecute(socket: unknown, request: Message): Promise<void> {
      const send = (to: unknown, type: string, content: unknown): void => {
        const message = Object.assign(request.createReply(), { content });
        message.header.msg_type = type;
        message.signAndSend(this.connInfo.key, to);
      };
      const content = { ...(request.content as ExecuteRequest), cellId: request.metadata.cellId };
      const place = ++received;
      const run = async (): Promise<Reply> => {
        if (place <= abortedUpTo) return { status: "aborted" };
        if (fault) return { status: "error", ename: "BuildError", evalue: fault, traceback: [fault] };
        // The cell before has reported that the kernel is idle.
        send(this.iopub, "status", { execution_state: "busy" });
        const printed = new Bursts((name, text) => send(this.iopub, "stream", { name, text }));
        const reply = await session.execute(content, printed.write, (data, update) => {
          printed.flush();
          send(this.iopub, update ? "update_display_data" : "display_data", data);
        });
        printed.flush();
        return reply;
      };
      await (queue = queue.then(run).then(async (reply) => {
        const { status, ename, evalue, traceback } = reply;
        // A cell that was stopped may end well, with a part of its work. The cells behind it must not take that for the whole.
        const wasCutShort = status === "error" || (status === "ok" && session.button.wasPressed);
        if (wasCutShort && content.stop_on_error !== false) {
          await setTimeout(MS_FOR_STRAGGLERS);
          abortedUpTo = received;
        }
        // Only now, or a cell that is run in answer to the error would be dropped as a straggler.
        if (status === "error") send(this.iopub, "error", { ename, evalue, traceback });
        send(socket, "execute_reply", reply);
        answered++;
      }));
    }

    override close(): void {
      control.once("exit", () => process.exit()).postMessage("close");
    }
  }
  process.on("SIGINT", () => session.button.press());
  await new Server(session.handler, connectionFile).init();
  await warmUp(session, () => answered === received);
}

// The thread that owns Jupyter's control socket, so that the stop button is heard while a cell keeps the kernel busy.
import { createHmac, randomUUID } from "node:crypto";
import { Session } from "node:inspector/promises";
import { setTimeout } from "node:timers/promises";
import { parentPort, workerData } from "node:worker_threads";
import { fromTslab } from "./tslab";

export interface ControlSetup {
  readonly address: string;
  readonly key: string;
  /** How many ms the main thread may now stay deaf. Zero means for ever. */
  readonly patience: Int32Array;
  /** 1 while a press is unanswered. Whichever thread sets it back to 0 deals with the press. */
  readonly pressed: Int32Array;
}

/** A request to pass on, or news of the button. */
export type ControlMessage = Uint8Array[] | "pressed" | "forced";

interface Router extends AsyncIterable<Buffer[]> {
  bind(address: string): Promise<void>;
  send(frames: unknown[]): Promise<void>;
  close(): void;
}

const POLL_MS = 25;
const { address, key, patience, pressed }: ControlSetup = workerData;
const tell = (message: ControlMessage): void => parentPort!.postMessage(message);

function sign(parts: readonly (Buffer | string)[]): string {
  return parts.reduce((hmac, part) => hmac.update(part), createHmac("sha256", key)).digest("hex");
}

/** The reply, if the frames are a signed request to interrupt. */
function interruptReply(frames: Buffer[]): (Buffer | string)[] | undefined {
  const start = frames.findIndex((frame) => String(frame) === "<IDS|MSG>") + 1;
  const [signature, ...parts] = frames.slice(start, start + 5);
  if (String(signature) !== sign(parts)) return undefined;
  const parent = JSON.parse(String(parts[0]));
  if (parent.msg_type !== "interrupt_request") return undefined;
  const header = { ...parent, msg_type: "interrupt_reply", msg_id: randomUUID(), date: new Date() };
  const reply = [header, parent, {}, { status: "ok" }].map((part) => JSON.stringify(part));
  return [...frames.slice(0, start), sign(reply), ...reply];
}

/** Unlike a signal, the inspector reaches code that runs after an `await`, and exists on Windows. */
async function press(): Promise<void> {
  if (Atomics.exchange(pressed, 0, 1) === 1) return;
  tell("pressed");
  for (let waited = 0; waited < (Atomics.load(patience, 0) || Infinity);) {
    await setTimeout(POLL_MS);
    if (Atomics.load(pressed, 0) === 0) return;
    waited = Atomics.load(patience, 0) === 0 ? 0 : waited + POLL_MS;
  }
  const inspector = new Session();
  inspector.connectToMainThread();
  if (Atomics.exchange(pressed, 0, 0) === 1) {
    await inspector.post("Runtime.terminateExecution");
    tell("forced");
  }
  inspector.disconnect();
}

async function serve(): Promise<void> {
  const { Router } = fromTslab<{ Router: new (options: object) => Router }>("zeromq");
  const socket = new Router({ sendTimeout: 0, linger: 500 });
  await socket.bind(address);
  parentPort!.on("message", (frames: unknown[] | "close") => {
    if (frames !== "close") return void socket.send(frames);
    socket.close();
    parentPort!.close();
  });
  for await (const frames of socket) {
    const reply = interruptReply(frames);
    if (reply) void Promise.all([press(), socket.send(reply)]);
    else tell(frames.map((frame) => Uint8Array.from(frame)));
  }
}

void serve();

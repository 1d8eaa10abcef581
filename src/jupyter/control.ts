// The thread that owns Jupyter's control socket, so that the stop button is heard while a cell keeps the kernel busy.
import { createHmac, randomUUID } from "node:crypto";
import { Session } from "node:inspector/promises";
import { setTimeout } from "node:timers/promises";
import { parentPort, workerData } from "node:worker_threads";
import { CELL_FRAME } from "./cells/frames";
import { ACTIVITY, MS_TO_YIELD } from "./cells/stop";
import { fromTslab } from "./tslab";

export interface ControlSetup {
  readonly address: string;
  readonly key: string;
  /** Holds one of `ACTIVITY`. */
  readonly activity: Int32Array;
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

const POLL_MS = 50;
/** How long the main thread may stay deaf to the button before its code is ended by force. */
const PATIENCE_MS = 200;
const { address, key, activity, pressed }: ControlSetup = workerData;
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
async function inMainThread<Outcome>(work: (inspector: Session) => Promise<Outcome>): Promise<Outcome> {
  const inspector = new Session();
  inspector.connectToMainThread();
  try {
    return await work(inspector);
  } finally {
    inspector.disconnect();
  }
}

/** The inspector evaluates on top of whatever is running, so the stack shows it. */
async function isInCell(inspector: Session): Promise<boolean> {
  const { result } = await inspector.post("Runtime.evaluate", { expression: "new Error().stack" });
  // The frames that say "async" are only waiting.
  return CELL_FRAME.test(result.value.split("at async ")[0]);
}

async function force(inspector: Session): Promise<void> {
  if (Atomics.exchange(pressed, 0, 0) === 0) return;
  await inspector.post("Runtime.terminateExecution");
  tell("forced");
}

let pressedAgain = false;

async function press(): Promise<void> {
  pressedAgain = Atomics.exchange(pressed, 0, 1) === 1;
  if (pressedAgain) return;
  tell("pressed");
  for (let deaf = 0; Atomics.load(pressed, 0) === 1; await setTimeout(POLL_MS)) {
    const doing = Atomics.load(activity, 0);
    deaf = doing === ACTIVITY.shielded ? 0 : deaf + POLL_MS;
    if (deaf <= PATIENCE_MS) continue;
    // milkrun's own solvers do come back, and their best plan is worth waiting for.
    const isStuck = doing === ACTIVITY.code || pressedAgain || (deaf > MS_TO_YIELD && (await inMainThread(isInCell)));
    if (isStuck) return inMainThread(force);
  }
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

// The thread that owns Jupyter's control and heartbeat sockets, so that both are heard while a cell keeps the kernel busy.
import { Session } from "node:inspector/promises";
import { setTimeout } from "node:timers/promises";
import { parentPort, workerData } from "node:worker_threads";
import { CELL_FRAME } from "./cells/frames";
import { ACTIVITY, MS_TO_YIELD } from "./cells/stop";
import { bind, decode, encode, type Connection, type Frames, type Message, type Socket } from "./wire";

export interface ControlSetup {
  readonly connection: Connection;
  /** Holds one of `ACTIVITY`. */
  readonly activity: Int32Array;
  /** 1 while a press is unanswered. Whichever thread sets it back to 0 deals with the press. */
  readonly pressed: Int32Array;
}

/** A request to pass on, or news of the button. */
export type ControlMessage = Message | "pressed" | "forced";

const POLL_MS = 50;
/** How long the main thread may stay deaf to the button before its code is ended by force. */
const PATIENCE_MS = 200;
const { connection, activity, pressed }: ControlSetup = workerData;
const tell = (message: ControlMessage): void => parentPort!.postMessage(message);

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

async function echo(socket: Socket): Promise<void> {
  for await (const frames of socket) void socket.send(frames);
}

async function serve(): Promise<void> {
  const [control, heartbeat] = await Promise.all([bind(connection, "control"), bind(connection, "hb")]);
  parentPort!.on("message", (frames: Frames | "close") => {
    if (frames !== "close") return void control.send(frames);
    control.close();
    heartbeat.close();
    parentPort!.close();
  });
  void echo(heartbeat);
  for await (const frames of control) {
    const request = decode(frames, connection.key);
    if (request?.header.msg_type === "interrupt_request") {
      void Promise.all([press(), control.send(encode(request, "interrupt_reply", { status: "ok" }, connection.key))]);
    } else if (request) tell(request);
  }
}

void serve();

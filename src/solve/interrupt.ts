import { setImmediate } from "node:timers/promises";

/** Has `stop` called when the user interrupts, and gives a function that undoes this. */
export type Listen = (stop: () => void) => Promise<() => void>;

/** A notebook's kernel hears interrupts itself, and leaves its own `Listen` on the global object under this key. */
export const KERNEL_LISTEN = Symbol.for("milkrun.listen");

/** Takes a function that makes a run return without its stalled method, if it can. Gives one that withdraws it. */
export type OfferRescue = (rescue: () => boolean) => () => void;

/** Only a kernel can end code that does not come back, so only a kernel has this. */
export const KERNEL_RESCUE = Symbol.for("milkrun.rescue");

/** A second Ctrl-C in this window, in ms, is meant for the program. Sooner, it is an echo: npm forwards signals. */
const INSISTING = { from: 200, to: 3000 };
/** What a cluster sends at its time limit, and a terminal when it closes. */
const ENDINGS = ["SIGTERM", "SIGHUP"] as const;
const MS_TO_SAVE = 10_000;

const running = new Set<() => void>();
let lastInterrupt = -Infinity;
/** The signal that this program has yet to obey. */
let ending: NodeJS.Signals | undefined;

function obey(signal: NodeJS.Signals): void {
  process.off(signal, onInterrupt).off(signal, onEnding).kill(process.pid, signal);
}

function onInterrupt(): void {
  const since = performance.now() - lastInterrupt;
  lastInterrupt = performance.now();
  running.forEach((stop) => stop());
  // Without this, nothing could stop a script that solves in a loop.
  if (since > INSISTING.from && since < INSISTING.to && process.listenerCount("SIGINT") === 1) obey("SIGINT");
}

function onEnding(signal: NodeJS.Signals): void {
  // Printing to a terminal that has gone must not keep the plan from being saved.
  if (signal === "SIGHUP") for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  running.forEach((stop) => stop());
  // A program that listens too decides for itself when to end.
  if (process.listenerCount(signal) > 1) return;
  ending = signal;
  // An ordinary exit resets the terminal, and Node crashes if that has gone.
  if (signal === "SIGHUP") process.once("exit", () => obey(signal));
  setTimeout(obey, MS_TO_SAVE, signal).unref();
}

const listenForSignals: Listen = async (stop) => {
  if (running.size === 0) {
    // The program has had its turn to save what it found, and is starting on more.
    if (ending) obey(ending);
    process.on("SIGINT", onInterrupt);
    for (const signal of ENDINGS) process.on(signal, onEnding);
  }
  running.add(stop);
  if (ending) stop();
  return () => {
    running.delete(stop);
    if (running.size > 0) return;
    process.off("SIGINT", onInterrupt);
    // These often come twice, and the second must not arrive unheard while the plan is being saved.
    if (!ending) for (const signal of ENDINGS) process.off(signal, onEnding);
  };
};

/**
 * Runs `work` with a signal that Ctrl-C, SIGTERM, SIGHUP, Jupyter's stop button and the caller's own `signal` all
 * abort. The work must yield to the event loop several times a second, or none of them can be heard.
 */
export async function interruptible<Outcome>(
  signal: AbortSignal | undefined,
  work: (signal: AbortSignal) => Promise<Outcome>,
): Promise<Outcome> {
  // In tslab's own kernel, a SIGINT listener that is added during the synchronous part of a cell is fatal.
  await setImmediate();
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  const listen: Listen = Reflect.get(globalThis, KERNEL_LISTEN) ?? listenForSignals;
  const stopListening = await listen(abort);
  if (signal?.aborted) abort();
  signal?.addEventListener("abort", abort);
  try {
    return await work(controller.signal);
  } finally {
    stopListening();
    signal?.removeEventListener("abort", abort);
  }
}

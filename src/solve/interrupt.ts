import { setImmediate } from "node:timers/promises";

/** A second Ctrl-C in this window, in ms, is meant for the program. Sooner, it is an echo: npm forwards signals. */
const INSISTING = { from: 200, to: 3000 };
let lastInterrupt = -Infinity;

/**
 * Runs `work` with a signal that Ctrl-C, Jupyter's interrupt and the caller's own `signal` all abort.
 * The work must yield to the event loop several times a second, or none of them can be heard.
 */
export async function interruptible<Outcome>(
  signal: AbortSignal | undefined,
  work: (signal: AbortSignal) => Promise<Outcome>,
): Promise<Outcome> {
  // A SIGINT listener that is added during the synchronous part of a tslab cell kills the kernel.
  await setImmediate();
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  function onInterrupt(): void {
    const since = performance.now() - lastInterrupt;
    lastInterrupt = performance.now();
    abort();
    // Without this, nothing could stop a script that solves in a loop.
    if (since > INSISTING.from && since < INSISTING.to && process.listenerCount("SIGINT") === 1) {
      process.off("SIGINT", onInterrupt).kill(process.pid, "SIGINT");
    }
  }
  if (signal?.aborted) abort();
  signal?.addEventListener("abort", abort);
  process.on("SIGINT", onInterrupt);
  try {
    return await work(controller.signal);
  } finally {
    process.off("SIGINT", onInterrupt);
    signal?.removeEventListener("abort", abort);
  }
}

import type { Highs, Model } from "highs";

let loading: Promise<Highs> | undefined;
let settledBytes = 0;

/** Lends HiGHS to `work`, loading it on first use. */
export async function withHighs<Value>(work: (highs: Highs) => Value | Promise<Value>): Promise<Value> {
  // The package's types describe its CommonJS build, which has one `default` more than the module loaded here.
  loading ??= import("highs").then((module) => (module.default as unknown as () => Promise<Highs>)());
  const highs = await loading;
  try {
    return await work(highs);
  } finally {
    if (highs.memoryBytes > settledBytes) await collectGarbage();
    settledBytes = highs.memoryBytes;
  }
}

/** Undefined where the numbers were too much for HiGHS, and it has no solution at all. */
export function solutionOf(model: Model): ReturnType<Model["getSolution"]> | undefined {
  try {
    return model.getSolution();
  } catch (error) {
    if (isHighsError(error)) return undefined;
    throw error;
  }
}

export function isHighsError(error: unknown): boolean {
  return (error as Error | undefined)?.name === "HighsError";
}

/**
 * Node can hang at exit: its main thread waits for a compiler thread that waits for a garbage collection
 * (nodejs/node#54918). Growing WebAssembly's memory makes a collection due, so it is done while it still can be.
 */
async function collectGarbage(): Promise<void> {
  const [v8, vm] = await Promise.all([import("node:v8"), import("node:vm")]);
  v8.setFlagsFromString("--expose-gc");
  vm.runInNewContext("gc()");
}

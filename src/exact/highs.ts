import type { Highs } from "highs";

let loading: Promise<Highs> | undefined;

/** Lends HiGHS to `work`, loading it on first use. */
export async function withHighs<Value>(work: (highs: Highs) => Value | Promise<Value>): Promise<Value> {
  loading ??= import("highs").then((module) => (module.default as unknown as () => Promise<Highs>)());
  return work(await loading);
}

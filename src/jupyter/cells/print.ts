import { StringDecoder } from "node:string_decoder";
import type { WriteStream } from "../protocol";

type Callback = (error: null) => void;

let latest: { callback: Callback; times: number } | undefined;

/** `console` passes one callback with every line, so a loop that prints must not queue a task for each. */
function callLater(callback: Callback): void {
  if (latest?.callback === callback) return void latest.times++;
  const call = (latest = { callback, times: 1 });
  setImmediate(() => {
    if (latest === call) latest = undefined;
    while (call.times-- > 0) callback(null);
  });
}

/** Sends all that is printed from now on to a cell. */
export function printInCell(write: WriteStream): void {
  for (const name of ["stdout", "stderr"] as const) {
    // The bytes of one character may come in two writes.
    const decoder = new StringDecoder();
    process[name].write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      write(name, decoder.write(chunk));
      const callback = rest.at(-1);
      if (typeof callback === "function") callLater(callback as Callback);
      return true;
    };
  }
}

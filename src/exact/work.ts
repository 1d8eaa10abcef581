import { InputError, quote } from "../helpers/errors";

/** A long computation. It yields every few milliseconds, and whoever runs it may stop there. */
export type Work<Value = void> = Generator<void, Value, void>;

export function checkTime(time: unknown): number {
  if (typeof time === "number" && time >= 0) return time;
  throw new InputError(`time is ${quote(time)}. Give a number of seconds, 0 or more.`);
}

export function checkSignal(signal: unknown): AbortSignal | undefined {
  if (signal === undefined || signal instanceof AbortSignal) return signal;
  throw new InputError(`signal is ${quote(signal)}. Give an AbortSignal.`);
}

/** Runs several works by turns until all have ended, each for its share of the time. A share of 0 goes last. */
export function* timeSliced(works: readonly { work: Work<unknown>; share: number }[]): Work {
  try {
    for (let left = works.map((each) => ({ ...each, clock: each.share > 0 ? 0 : Infinity })); left.length > 0; yield) {
      const next = left.reduce((least, runner) => (runner.clock < least.clock ? runner : least));
      const began = performance.now();
      if (next.work.next().done) left = left.filter((runner) => runner !== next);
      if (next.share > 0) next.clock += (performance.now() - began) / next.share;
    }
  } finally {
    for (const { work } of works) work.return(undefined);
  }
}

import type { Reason } from "../../climb/acceptance";
import type { Bar } from "../../climb/move";
import type { Iteration } from "../../climb/run/iteration";
import { metIn, verdictOn } from "../../explain/examined";
import type { DataFrame } from "../frame";
import { tabulate } from "../tabulate";

/** A neighbour that an iteration met. */
export interface Examined {
  readonly change: string;
  /** The change in score. Absent if it is barred, since the climber then never works it out. */
  readonly gain?: number;
  readonly bar?: Bar;
  /** Set for the one that was taken. */
  readonly accepted?: Reason;
}

/** In the order in which they were met. `show` displays the table. */
export type ExaminedList = readonly Examined[] & { readonly table: DataFrame };

/** Empty for a step that scanned no neighbours in turn. */
export function examinedIn(tried?: Iteration): ExaminedList {
  const met = tried ? [...metIn(tried, tried.taken?.after ?? tried.before)] : [];
  const examined = met.map(({ move, neighbour, bar, gain, reason, taken }): Examined => ({
    change: move.describe(neighbour, tried!.before),
    ...(bar ? { bar } : { gain }),
    ...(taken && { accepted: reason }),
  }));
  const table = (): DataFrame =>
    tabulate([...met.keys()], {
      order: (at) => at + 1,
      change: (at) => examined[at].change,
      gain: (at) => examined[at].gain,
      verdict: (at) => verdictOn(met[at]),
      why: (at) => met[at].bar?.why(),
    });
  return Object.defineProperty(examined, "table", { get: table }) as Examined[] & ExaminedList;
}

import type { Instance, Plan } from "../model";
import type { Tools } from "../toolkit";

/** One climb after another, each from a start of its own. An iteration is one try of one move. */
export function* restarts(instance: Instance, { start, descent }: Tools, { restarts = Infinity }): Generator<Plan> {
  for (let climb = 0; climb <= restarts; climb++) yield* descent(start());
}

import type { Instance, Plan } from "../model";
import type { Tools } from "../toolkit";

/** One climb after another, each from a start of its own. An iteration is one try of one move. */
export function* restarts(instance: Instance, tools: Tools, parameters: { restarts?: number }): Generator<Plan> {
  const { start, descent } = tools;
  const { restarts = Infinity } = parameters;
  for (let climb = 0; climb <= restarts; climb++) yield* descent(start());
}

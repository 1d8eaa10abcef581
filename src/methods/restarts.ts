import type { Instance, Plan } from "../model";
import type { Tools } from "../toolkit";
import type { Descriptor } from "./descriptor";

/** One climb after another, each from a start of its own. An iteration is one try of one move. */
export function* restarts(instance: Instance, tools: Tools, parameters: { restarts?: number }): Generator<Plan> {
  const { start, descent } = tools;
  const { restarts = Infinity } = parameters;
  for (let climb = 0; climb <= restarts; climb++) yield* descent(start());
}

export const descriptor = {
  name: "climb",
  generator: restarts,
  choices: ["start", "moves", "penalties", "accept", "improvement"],
  parameters: { restarts: { about: "how many more climbs follow the first", least: 0 } },
} as const satisfies Descriptor;

import type { Instance, Plan } from "../model";
import { best, type Tools } from "../toolkit";
import type { Descriptor } from "./descriptor";

/** Kicks in a row that gain nothing, after which it starts afresh. */
const PATIENCE = 30;
/** None of these lowers a load's grade, which would spoil far more of the plan than a descent could mend. */
const KICKS = { moves: ["relocate", "swap", "2-opt", "trade trucks"] };

/**
 * Iterated local search: kick a local optimum with a few random moves, descend again, and keep the better of the two.
 * Our version, after Villagrán (2019). An iteration is one try of one move.
 */
export function* ils(instance: Instance, tools: Tools, { kick = 3 }: { kick?: number }): Generator<Plan> {
  const { start, randomNeighbour, descent } = tools;

  function kicked(plan: Plan): Plan {
    for (let moves = 0; moves < kick; moves++) plan = randomNeighbour(plan, KICKS).plan;
    return plan;
  }

  for (;;) {
    let home = yield* descent(start(), { repair: true });
    for (let failures = 0; failures < PATIENCE; failures++) {
      const away = yield* descent(kicked(home), { repair: true });
      if (best([home, away]) === home) continue;
      home = away;
      failures = 0;
    }
  }
}

export const descriptor = {
  name: "ils",
  generator: ils,
  usualIterations: () => 10_000,
  choices: ["start", "moves", "penalties", "accept", "improvement"],
  parameters: { kick: { about: "the random moves in one kick", least: 1 } },
} as const satisfies Descriptor;

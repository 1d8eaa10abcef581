import type { Farm, Instance, Plan } from "../model";
import { best, type Candidate, type Tools } from "../toolkit";
import type { Descriptor } from "./descriptor";

/** Steps in a row without a better plan, after which it starts afresh. */
const PATIENCE = 30;

/**
 * Tabu search: always take the best neighbour, even at a loss, but leave alone the farms that moved lately.
 * Our version, after El Fallahi, Prins and Wolfler Calvo (2008). An iteration is one step, or one try of a descent.
 */
export function* tabu(instance: Instance, tools: Tools, { tenure = 7 }: { tenure?: number }): Generator<Plan> {
  const { start, score, feasible, neighbours, descent, because } = tools;
  for (;;) {
    let plan = yield* descent(start(), { repair: true });
    let record = plan;
    const tabuUntil = new Map<Farm, number>();
    // What a litre over capacity or under quota costs on top of its penalty. It grows while the plan is infeasible.
    let surcharge = 0;

    for (let step = 1, lastGain = 0; step - lastGain <= PATIENCE; step++) {
      const isTabu = ({ farms }: Candidate): boolean => farms.some((farm) => (tabuUntil.get(farm) ?? 0) >= step);
      const aspires = ({ gain, violation }: Candidate): boolean =>
        violation <= 0 && score(plan) + gain > score(record) + 1e-6;
      const all = neighbours(plan);
      const allowed = all.filter((next) => !isTabu(next) || aspires(next));
      if (allowed.length === 0) break;
      const next = best(allowed, ({ gain, violation }) => gain - surcharge * violation);
      if (next.gain <= 0) because(() => whyTaken(allowed.length, all.length, surcharge));
      for (const farm of next.farms) tabuUntil.set(farm, step + tenure);
      yield (plan = next.plan);

      surcharge = feasible(plan) ? surcharge / 2 : 2 * surcharge + instance.grades[0].price;
      if (best([record, plan]) !== record) [record, lastGain] = [plan, step];
    }
  }
}

function whyTaken(allowed: number, all: number, surcharge: number): string {
  const counting = surcharge > 0 ? `, with ${Number(surcharge.toPrecision(3))} more for each litre over or short` : "";
  return `Taken because tabu search always moves, and this is the best of the ${allowed} neighbours of ${all} that are not tabu${counting}.`;
}

export const descriptor = {
  name: "tabu",
  generator: tabu,
  usualIterations: ({ farms }) => 1000 + 10 * farms.length,
  choices: ["start", "moves", "penalties", "accept", "improvement"],
  parameters: { tenure: { about: "the steps for which a farm that moved stays put", least: 0 } },
} as const satisfies Descriptor;

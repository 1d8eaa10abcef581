import type { Farm, Instance, Plan } from "../model";
import { best, type Candidate, type Tools } from "../toolkit";

/** Steps in a row without a better plan, after which it starts afresh. */
const PATIENCE = 30;

/**
 * Tabu search: always take the best neighbour, even at a loss, but leave alone the farms that moved lately.
 * Our version, after El Fallahi, Prins and Wolfler Calvo (2008). An iteration is one step, or one try of a descent.
 */
export function* tabu(instance: Instance, tools: Tools, { tenure = 7 }: { tenure?: number }): Generator<Plan> {
  const { start, score, feasible, neighbours, descent } = tools;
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
      const allowed = neighbours(plan).filter((next) => !isTabu(next) || aspires(next));
      if (allowed.length === 0) break;
      const next = best(allowed, ({ gain, violation }) => gain - surcharge * violation);
      for (const farm of next.farms) tabuUntil.set(farm, step + tenure);
      yield (plan = next.plan);

      surcharge = feasible(plan) ? surcharge / 2 : 2 * surcharge + instance.grades[0].price;
      if (best([record, plan]) !== record) [record, lastGain] = [plan, step];
    }
  }
}

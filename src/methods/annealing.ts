import type { Instance, Plan } from "../model";
import type { Tools } from "../toolkit";

/** The last temperature, as a share of the first. */
const COOLING = 0.001;
/** How far the price of a broken rule may rise before a repair takes over. */
const STEEPEST = 1e4;

/**
 * Simulated annealing: draw a neighbour, and take it with probability exp(gain / temperature) even if it loses.
 * Our version, after Soto (2019). An iteration is one draw, or one try of a descent.
 */
export function* annealing(instance: Instance, tools: Tools, parameters: { temperature?: number }): Generator<Plan> {
  const { random, start, feasible, randomNeighbour, descent, progress } = tools;
  let plan = start();
  const hottest = parameters.temperature ?? 3 * usualTravel(plan, tools);
  // What a litre over capacity or under quota costs on top of its penalty. It rises while the plan is infeasible.
  const least = instance.grades[0].price / 100 || 0.01;
  const pressure = 1 + 0.05 / (1 + instance.farms.length);
  let surcharge = least;

  for (;;) {
    const temperature = hottest * COOLING ** progress();
    const next = randomNeighbour(plan);
    const gain = next.gain - surcharge * next.violation;
    if (random.next() < Math.exp(gain / temperature)) plan = next.plan;

    surcharge = feasible(plan) ? Math.max(least, surcharge / pressure) : surcharge * pressure;
    if (surcharge > STEEPEST * least) {
      plan = yield* descent(plan, { repair: true });
      // The grades are then on the wrong trucks, which no cooling mends.
      if (!feasible(plan)) plan = yield* descent(start(), { repair: true });
      surcharge = least;
    }
    yield plan;
  }
}

/** What a random move changes in travel, on average. */
function usualTravel(plan: Plan, { randomNeighbour }: Tools): number {
  const changes = Array.from({ length: 200 }, () => Math.abs(randomNeighbour(plan).travel));
  return changes.reduce((total, change) => total + change) / changes.length || 1;
}

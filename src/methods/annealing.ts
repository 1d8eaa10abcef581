import type { Instance, Plan } from "../model";
import type { Tools } from "../toolkit";

/** The last temperature, as a share of the first. */
const COOLING = 0.01;
/** How much the price of a broken rule rises or falls in one iteration. */
const PRESSURE = 1.001;

/**
 * Simulated annealing: draw a neighbour, and take it with probability exp(gain / temperature) even if it loses.
 * Our version, after Soto (2019). An iteration is one draw.
 */
export function* annealing(instance: Instance, tools: Tools, parameters: { temperature?: number }): Generator<Plan> {
  const { random, start, feasible, randomNeighbour, progress } = tools;
  let plan = start();
  const hottest = parameters.temperature ?? usualTravel(plan, tools) / 2;
  // What a litre over capacity or under quota costs on top of its penalty: enough to keep coming back to feasible plans.
  const least = instance.grades[0].price / 100 || 0.01;
  let surcharge = least;

  for (;;) {
    const temperature = hottest * COOLING ** progress();
    const next = randomNeighbour(plan);
    const gain = next.gain - surcharge * next.violation;
    if (random.next() < Math.exp(gain / temperature)) plan = next.plan;
    surcharge = feasible(plan) ? Math.max(least, surcharge / PRESSURE) : Math.min(1e9, surcharge * PRESSURE);
    yield plan;
  }
}

/** What a random move changes in travel, on average. */
function usualTravel(plan: Plan, { randomNeighbour }: Tools): number {
  const changes = Array.from({ length: 200 }, () => Math.abs(randomNeighbour(plan).travel));
  return changes.reduce((total, change) => total + change) / changes.length || 1;
}

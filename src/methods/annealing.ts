import type { Instance, Plan } from "../model";
import type { Tools } from "../toolkit";
import type { Descriptor } from "./descriptor";

/** The last temperature, as a share of the first. */
const COOLING = 0.001;
/** How far the surcharge on a broken limit may rise before a repair takes over. */
const STEEPEST = 1e4;

/**
 * Simulated annealing: draw a neighbour, and take it with probability exp(gain / temperature) even if it loses.
 * Our version, after Soto (2019). An iteration is one draw, or one try of a descent.
 */
export function* annealing(instance: Instance, tools: Tools, parameters: { temperature?: number }): Generator<Plan> {
  const { random, start, feasible, randomNeighbour, descent, progress, because } = tools;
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
    const chance = Math.exp(gain / temperature);
    if (random.next() < chance) {
      plan = next.plan;
      if (next.gain < 0) because(() => whyTaken(chance, temperature));
    }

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

function whyTaken(chance: number, temperature: number): string {
  if (chance >= 1) return "Taken because it eases a broken limit, which annealing now values above the loss.";
  const [percent, degrees] = [100 * chance, temperature].map((value) => Number(value.toPrecision(3)));
  return `Taken by chance: at a temperature of ${degrees}, such a loss is taken ${percent}% of the time.`;
}

/** What a random move changes in travel, on average. */
function usualTravel(plan: Plan, { randomNeighbour }: Tools): number {
  const changes = Array.from({ length: 200 }, () => Math.abs(randomNeighbour(plan).travel));
  return changes.reduce((total, change) => total + change) / changes.length || 1;
}

export const descriptor = {
  name: "annealing",
  generator: annealing,
  usualIterations: ({ farms }) => Math.min(4000 * farms.length, 2_000_000),
  choices: ["start", "moves", "penalties"],
  parameters: { temperature: { about: "the first temperature, in money", least: 0, fractional: true } },
} as const satisfies Descriptor;

import type { Instance, Plan } from "../model";
import { best, type Tools } from "../toolkit";
import type { Descriptor } from "./descriptor";

/** None of these lowers a load's grade, which would spoil what the child inherits. */
const MUTATIONS = { moves: ["relocate", "swap", "2-opt"] };

/**
 * A memetic algorithm: a genetic algorithm in which every child descends to a local optimum.
 * Our version, after El Fallahi, Prins and Wolfler Calvo (2008). An iteration is one try of one move.
 */
export function* memetic(instance: Instance, tools: Tools, parameters: { population?: number }): Generator<Plan> {
  const { random, start, score, randomNeighbour, descent, rebuild } = tools;

  /** Up to half of the mother's routes, and the father's for the other trucks. */
  function crossover(mother: Plan, father: Plan): Plan {
    const inherited = random.shuffled(mother.routes).slice(0, 1 + random.below(mother.routes.length / 2));
    const others = father.routes.filter(({ truck }) => !inherited.some((route) => route.truck === truck));
    return rebuild([...inherited, ...others]);
  }

  const population: Plan[] = [];
  const size = parameters.population ?? 8;
  while (population.length < size) population.push(yield* descent(start(), { repair: true }));
  const tournament = (): Plan => best([random.pick(population), random.pick(population)]);

  for (;;) {
    const mutant = randomNeighbour(crossover(tournament(), tournament()), MUTATIONS);
    const child = yield* descent(mutant, { repair: true });
    // Copies of one plan would soon fill the population.
    if (population.some((plan) => Math.abs(score(plan) - score(child)) < 1e-6)) continue;
    const worst = population.reduce((one, other) => (best([one, other]) === one ? other : one));
    if (best([worst, child]) === child) population[population.indexOf(worst)] = child;
  }
}

export const descriptor = {
  name: "memetic",
  generator: memetic,
  usualIterations: () => 10_000,
  choices: ["start", "moves", "penalties", "accept", "improvement"],
  parameters: { population: { about: "how many plans it keeps", least: 1 } },
} as const satisfies Descriptor;

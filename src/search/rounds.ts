import type { ProblemData } from "./solution/problem-data";

/** Where a round begins: its number, the iteration, and the share of the budget that is spent. */
interface Start {
  readonly number: number;
  readonly iteration: number;
  readonly progress: number;
}

/** One run of the annealing. */
export interface Round extends Start {
  /**
   * From scratch; from scratch with milk counting for little at first; from the best plan, only warmed; or from scratch
   * at one temperature, while fixed penalties grow.
   */
  readonly kind: (typeof KINDS)[number];
  /** In iterations. The last round has no length of its own, and ends with the budget. */
  readonly length: number;
}

const KINDS = ["fresh", "lenient", "polish", "tight"] as const;
const ITERATIONS_PER_FARM = { first: 50, tight: 400 };
const LEAST_GROWTH = 1.03;
/** At about this size, each round is twice as long as the one before. */
const DOUBLING_FARMS = 150;
/** After this many rounds, the last one does better to polish the best of them than to start afresh. */
const ROUNDS_TO_SETTLE = 6;

export function firstRound(data: ProblemData, warmStart: boolean): Round {
  return { ...shortPolish({ number: 0, iteration: 0, progress: 0 }, data), kind: warmStart ? "polish" : "fresh" };
}

export function shortPolish(start: Start, { farmCount }: ProblemData): Round {
  return { ...start, kind: "polish", length: ITERATIONS_PER_FARM.first * farmCount };
}

/** Small instances gain most from many short rounds, and large ones from one long round, so those grow faster. */
export function nextRound(last: Round, start: Start, { farmCount, gradual }: ProblemData, warmStart: boolean): Round {
  const growth = LEAST_GROWTH + (farmCount / DOUBLING_FARMS) ** 4;
  const length = last.length * growth;
  if (length * (1 + growth) > iterationsLeft(start)) {
    return { ...start, kind: warmStart || start.number >= ROUNDS_TO_SETTLE ? "polish" : "fresh", length: Infinity };
  }
  // Under gradual blending the best loads are exact fits, however much room there is.
  return { ...start, kind: KINDS[start.number % (KINDS.length - (gradual ? 0 : 1))], length };
}

/** Where feasible plans are rare, long tight rounds take turns with short ones under adaptive penalties. */
export function nextTightRound(last: Round, start: Start, data: ProblemData): Round {
  const length = ITERATIONS_PER_FARM.tight * data.farmCount;
  if (iterationsLeft(start) < length / 4) return { ...start, kind: "polish", length: Infinity };
  if (last.kind === "tight") return shortPolish(start, data);
  return last.kind === "polish" ? { ...shortPolish(start, data), kind: "fresh" } : { ...start, kind: "tight", length };
}

/** From 0 to 1. A round cools by its own length or by what is left of the budget, whichever runs out first. */
export function cooled(round: Round, iteration: number, progress: number): number {
  return Math.max((iteration - round.iteration) / round.length, (progress - round.progress) / (1 - round.progress));
}

function iterationsLeft({ iteration, progress }: Start): number {
  return (iteration * (1 - progress)) / progress;
}

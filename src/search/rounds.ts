/** One cooling, from hot to cold. */
export interface Round {
  /** From scratch; from scratch with milk counting for little at first; or from the best plan, only warmed. */
  readonly kind: "fresh" | "lenient" | "polish";
  readonly number: number;
  /** Where it began: the iteration, and the share of the budget that was spent. */
  readonly iteration: number;
  readonly progress: number;
  /** In iterations. The last round has no length of its own, and ends with the budget. */
  readonly length: number;
}

const KINDS = ["fresh", "lenient", "polish"] as const;
const FIRST_ITERATIONS_PER_FARM = 50;
const LEAST_GROWTH = 1.03;
/** At about this size, each round is twice as long as the one before. */
const DOUBLING_FARMS = 150;
/** After this many rounds, the last one does better to polish the best of them than to start afresh. */
const ROUNDS_TO_SETTLE = 6;

export function firstRound(farms: number, warmStart: boolean): Round {
  return {
    kind: warmStart ? "polish" : "fresh",
    number: 0,
    iteration: 0,
    progress: 0,
    length: FIRST_ITERATIONS_PER_FARM * farms,
  };
}

/** For a plan that came from elsewhere. The rounds start short again, since waiting for it has made them long. */
export function polishFrom(last: Round, iteration: number, progress: number, farms: number): Round {
  return { ...firstRound(farms, true), number: last.number + 1, iteration, progress };
}

/** Small instances gain most from many short rounds, and large ones from one long round, so those grow faster. */
export function nextRound(last: Round, iteration: number, progress: number, farms: number, warmStart: boolean): Round {
  const growth = LEAST_GROWTH + (farms / DOUBLING_FARMS) ** 4;
  const [number, length] = [last.number + 1, last.length * growth];
  const iterationsLeft = (iteration * (1 - progress)) / progress;
  const start = { number, iteration, progress };
  if (length * (1 + growth) > iterationsLeft)
    return { ...start, kind: warmStart || number >= ROUNDS_TO_SETTLE ? "polish" : "fresh", length: Infinity };
  return { ...start, kind: KINDS[number % KINDS.length], length };
}

/** From 0 to 1. A round cools by its own length or by what is left of the budget, whichever runs out first. */
export function cooled(round: Round, iteration: number, progress: number): number {
  return Math.max((iteration - round.iteration) / round.length, (progress - round.progress) / (1 - round.progress));
}

import type { Highs } from "highs";
import { sum } from "../helpers/sum";
import type { Instance } from "../model/instance";
import { sell } from "../model/plant";
import { plantBlends } from "../model/rules";
import { Market, type Prices } from "./market";
import { Master } from "./master";
import type { Fidelity } from "./walks";
import { litresByGrade, type Standing, type Work } from "./work";

interface Stage extends Fidelity {
  /** Whether its walks are found in haste. It then gives no bound, and only leaves good prices to the next. */
  readonly hasty?: boolean;
  /** How far a price may move in a round, and how near the master must come to the bound, as shares of the travel. */
  readonly reach: number;
  readonly closeEnough: number;
  /** With more, its walks would not fit in memory. */
  readonly mostFarms?: number;
}

/** Rough walks find the prices fast, and faithful ones finish. Haste misses too many walks with a long memory. */
const STAGES: readonly Stage[] = [
  { steps: 300, neighbours: 2, reach: 0.1, closeEnough: 0.01, hasty: true },
  { steps: 300, neighbours: 5, reach: 0.06, closeEnough: 0.004 },
  { steps: 1000, neighbours: 7, reach: 0.05, closeEnough: 0.002 },
  { steps: 2000, neighbours: 9, reach: 0.03, closeEnough: 0.001, mostFarms: 700 },
];
/** How far the prices tried lie from the best known towards the master's, which swing too much to use as they are. */
const BOLDNESS = 0.4;
/** Times that the master gets more walks in haste, between two bounds. */
const GLANCES = 4;
/** Rounds in a row that may fail to lower the bound. */
const PATIENCE = 20;

/**
 * A bound for fleets of any size, by column generation over walks. The master LP only suggests prices;
 * the bound is the market's at those prices, so it holds at every round, however early.
 */
export function* priceRoutes(highs: Highs, standing: Standing, travelShares: readonly number[]): Work {
  const { instance } = standing;
  const market = new Market(instance);
  if (!market.fitsInMemory) return;
  const travel = sum(travelShares.filter(Number.isFinite), Number) || 1;
  let centre = firstGuess(instance, travelShares);
  const towards = (prices: Prices, share: number): Prices => admissible(instance, between(centre, prices, share));
  for (const { hasty = false, mostFarms = Infinity, ...stage } of STAGES) {
    if (instance.farms.length > mostFarms) return;
    yield* market.open(stage, centre, travelShares);
    const master = new Master(highs, instance, market, (stage.reach * travel) / instance.farms.length);
    try {
      for (let trial = centre, best = Infinity, misses = 0, stride = 1, promised = Infinity; misses < PATIENCE;) {
        const { bound, offers } = yield* market.trade(trial, hasty);
        if (!hasty) standing.tighten(bound);
        misses = bound < best - 1e-5 * travel ? 0 : misses + 1;
        // Prices take longer strides for as long as the bound falls nearly as far as the master promised.
        stride = best - bound > 0.7 * promised ? Math.min(5, 1.3 * stride) : Math.max(1, stride / 1.3);
        if (bound < best) [best, centre] = [bound, trial];
        const added = master.add(offers);
        let suggestion = yield* master.solve(centre, stride);
        for (let glances = hasty ? 0 : GLANCES; glances > 0 && suggestion; glances--) {
          const more = yield* market.trade(towards(suggestion.prices, BOLDNESS), true);
          if (master.add(more.offers) === 0) break;
          suggestion = yield* master.solve(centre, stride);
        }
        if (!suggestion) return;
        const { profit, prices } = suggestion;
        standing.iterations++;
        // At poor prices the master can lie far above the bound, as it lets many trucks end at one farm.
        if (Math.abs(best - profit) <= stage.closeEnough * travel) break;
        promised = BOLDNESS * (best - profit);
        trial = towards(prices, added > 0 ? BOLDNESS : 1);
      }
    } finally {
      master.dispose();
    }
  }
}

/** Values each grade at what one more litre of it would earn the plant, and each farm at its milk less its travel. */
function firstGuess(instance: Instance, travelShares: readonly number[]): Prices {
  const produced = litresByGrade(instance);
  const revenue = (delivered: number[]): number => sell(instance, delivered, [...delivered]);
  const worth = produced.map((litres, rank) => revenue(produced.with(rank, litres + 1)) - revenue(produced));
  return admissible(instance, {
    visit: instance.farms.map((farm, at) => worth[farm.grade.rank] * farm.litres - travelShares[at]),
    premium: instance.grades.map(({ rank, price }) => worth[rank] - price),
  });
}

function between(from: Prices, to: Prices, share: number): Prices {
  const mix = (part: keyof Prices): number[] => from[part].map((price, at) => price + share * (to[part][at] - price));
  return { visit: mix("visit"), premium: mix("premium") };
}

/** The nearest prices that give a valid bound. */
function admissible({ rules, grades }: Instance, prices: Prices): Prices {
  const premium = prices.premium.map((each) => Math.max(0, each));
  for (let rank = grades.length - 2; rank >= 0 && plantBlends(rules); rank--) {
    premium[rank] = Math.max(premium[rank], premium[rank + 1] + grades[rank + 1].price - grades[rank].price);
  }
  return { premium, visit: prices.visit.map((each) => (rules.collect === "all" ? each : Math.max(0, each))) };
}

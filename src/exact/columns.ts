import type { Highs } from "highs";
import { sum } from "../model/evaluate";
import type { Instance } from "../model/instance";
import { sell } from "../model/plant";
import { plantBlends } from "../model/rules";
import { Market, type Prices } from "./market";
import { Master } from "./master";
import { litresByGrade, type Standing, type Work } from "./work";

/**
 * Rough walks find the prices fast, and faithful ones finish. `reach` is how far a price may move in a round, and
 * `closeEnough` how near the master must come to the bound, both as shares of the travel.
 */
const STAGES = [
  { steps: 300, neighbours: 4, reach: 0.1, closeEnough: 0.015 },
  { steps: 1000, neighbours: 7, reach: 0.05, closeEnough: 0.001 },
];
/** How far the prices tried lie from the best known towards the master's, which swing too much to use as they are. */
const BOLDNESS = 0.3;
/** Rounds in a row that may fail to lower the bound. */
const PATIENCE = 60;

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
  for (const stage of STAGES) {
    yield* market.open(stage);
    const master = new Master(highs, instance, market, (stage.reach * travel) / instance.farms.length);
    try {
      for (let trial = centre, best = Infinity, misses = 0, stride = 1, promised = Infinity; misses < PATIENCE;) {
        const { bound, offers } = yield* market.trade(trial);
        standing.tighten(bound);
        misses = bound < best - 1e-5 * travel ? 0 : misses + 1;
        // Prices take longer strides for as long as the bound falls nearly as far as the master promised.
        stride = best - bound > 0.7 * promised ? Math.min(5, 1.3 * stride) : Math.max(1, stride / 1.3);
        if (bound < best) [best, centre] = [bound, trial];
        const added = master.add(offers);
        const suggestion = yield* master.solve(centre, stride);
        if (!suggestion) return;
        const { profit, prices } = suggestion;
        standing.iterations++;
        if (best - profit <= stage.closeEnough * travel) break;
        promised = BOLDNESS * (best - profit);
        trial = admissible(instance, between(centre, prices, added > 0 ? BOLDNESS : 1));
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

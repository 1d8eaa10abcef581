// Column generation, stabilised by dual smoothing (Wentges) and a box step.
import type { Highs } from "highs";
import { sum } from "../../helpers/sum";
import type { Instance } from "../../model/instance";
import { sell } from "../../model/plant";
import { plantBlends } from "../../model/rules";
import type { Incumbent } from "../incumbent";
import { litresByGrade } from "../litres";
import type { Work } from "../work";
import { Pricing, type Duals } from "./lagrangian-bound";
import type { Resolution } from "./ng-routes";
import { RestrictedMaster } from "./restricted-master";

interface Stage extends Resolution {
  /** Whether its routes are found heuristically. It then gives no bound, and only leaves good duals to the next. */
  readonly heuristic?: boolean;
  /** How far a dual may move in a round, and how near the master must come to the bound, as shares of the travel. */
  readonly boxWidth: number;
  readonly closeEnough: number;
  /** With more, its routes would not fit in memory. */
  readonly mostFarms?: number;
}

/** Coarse stages find the duals fast, and fine ones finish. With large ng-sets, heuristic pricing misses too much. */
const STAGES: readonly Stage[] = [
  { steps: 300, neighbours: 2, boxWidth: 0.1, closeEnough: 0.01, heuristic: true },
  { steps: 300, neighbours: 5, boxWidth: 0.06, closeEnough: 0.004 },
  { steps: 1000, neighbours: 7, boxWidth: 0.05, closeEnough: 0.002 },
  { steps: 2000, neighbours: 9, boxWidth: 0.03, closeEnough: 0.001, mostFarms: 700 },
];
/** How far the duals tried lie from the best known towards the master's, which swing too much to use as they are. */
const SMOOTHING = 0.4;
/** Times that the master gets more routes heuristically, between two bounds. */
const HEURISTIC_ROUNDS = 4;
/** Rounds in a row that may fail to lower the bound. */
const PATIENCE = 20;

/**
 * A bound for fleets of any size, by column generation over ng-routes. The master LP only suggests duals;
 * the bound is the Lagrangian one at those duals, so it holds at every round, however early.
 */
export function* generateColumns(highs: Highs, incumbent: Incumbent, travelShares: readonly number[]): Work {
  const { instance } = incumbent;
  const pricing = new Pricing(instance);
  if (!pricing.fitsInMemory) return;
  const travel = sum(travelShares.filter(Number.isFinite), Number) || 1;
  let centre = initialDuals(instance, travelShares);
  const towards = (duals: Duals, share: number): Duals => admissible(instance, between(centre, duals, share));
  for (const { heuristic = false, mostFarms = Infinity, ...stage } of STAGES) {
    if (instance.farms.length > mostFarms) return;
    yield* pricing.prepare(stage, centre, travelShares);
    const master = new RestrictedMaster(highs, instance, pricing, (stage.boxWidth * travel) / instance.farms.length);
    try {
      for (let trial = centre, best = Infinity, misses = 0, stride = 1, promised = Infinity; misses < PATIENCE;) {
        const { bound, columns } = yield* pricing.solve(trial, heuristic);
        if (!heuristic) incumbent.tighten(bound);
        misses = bound < best - 1e-5 * travel ? 0 : misses + 1;
        // Duals take longer strides for as long as the bound falls nearly as far as the master promised.
        stride = best - bound > 0.7 * promised ? Math.min(5, 1.3 * stride) : Math.max(1, stride / 1.3);
        if (bound < best) [best, centre] = [bound, trial];
        const added = master.add(columns);
        let suggestion = yield* master.solve(centre, stride);
        for (let rounds = heuristic ? 0 : HEURISTIC_ROUNDS; rounds > 0 && suggestion; rounds--) {
          const more = yield* pricing.solve(towards(suggestion.duals, SMOOTHING), true);
          if (master.add(more.columns) === 0) break;
          suggestion = yield* master.solve(centre, stride);
        }
        if (!suggestion) return;
        const { profit, duals } = suggestion;
        incumbent.iterations++;
        // At poor duals the master can lie far above the bound, as it lets many trucks end at one farm.
        if (Math.abs(best - profit) <= stage.closeEnough * travel) break;
        promised = SMOOTHING * (best - profit);
        trial = towards(duals, added > 0 ? SMOOTHING : 1);
      }
    } finally {
      master.dispose();
    }
  }
}

/** Values each grade at what one more litre of it would earn the plant, and each farm at its milk less its travel. */
function initialDuals(instance: Instance, travelShares: readonly number[]): Duals {
  const produced = litresByGrade(instance);
  const revenue = (delivered: number[]): number => sell(instance, delivered, [...delivered]);
  const worth = produced.map((litres, rank) => revenue(produced.with(rank, litres + 1)) - revenue(produced));
  return admissible(instance, {
    visit: instance.farms.map((farm, at) => worth[farm.grade.rank] * farm.litres - travelShares[at]),
    premium: instance.grades.map(({ rank, price }) => worth[rank] - price),
  });
}

function between(from: Duals, to: Duals, share: number): Duals {
  const mix = (part: keyof Duals): number[] => from[part].map((price, at) => price + share * (to[part][at] - price));
  return { visit: mix("visit"), premium: mix("premium") };
}

/** The nearest duals that give a valid bound. */
function admissible({ rules, grades }: Instance, duals: Duals): Duals {
  const premium = duals.premium.map((each) => Math.max(0, each));
  for (let rank = grades.length - 2; rank >= 0 && plantBlends(rules); rank--) {
    premium[rank] = Math.max(premium[rank], premium[rank + 1] + grades[rank + 1].price - grades[rank].price);
  }
  return { premium, visit: duals.visit.map((each) => (rules.collect === "all" ? each : Math.max(0, each))) };
}

// The fitness landscape, as far as the climber sees it.
import { InputError, quote, wholeNumber } from "../../helpers/errors";
import { sum } from "../../helpers/sum";
import { amount, count, HALF_A_CENT, money } from "../../helpers/words";
import { evaluate } from "../../model/evaluate";
import { createPlan, isPlan } from "../../model/input/plans";
import type { Instance } from "../../model/instance";
import { planIn, type PlanOrResult } from "../../model/plan";
import { brokenPairs, localOptima, type Basin } from "../../study/local-optima";
import { quantile } from "../../study/statistics";
import { answer, type Answer } from "../answer";
import { ALERT, axis, figure, INK, translucent, trimmed, type Attributes, type Figure } from "../figure";
import { moveMarker } from "../plots/objective";
import { rulesName } from "../summary";
import { tabulate } from "../tabulate";
import type { TrialOptions } from "./which-moves";

const USUAL_SEEDS = 100;
/** A climb takes up to about ten a farm. One that goes round in circles would take any number. */
const usualIterations = ({ farms }: Instance): number => Math.max(1000, 30 * farms.length);

export interface LandscapeOptions extends Omit<TrialOptions, "from" | "seeds"> {
  /** Climbs, with seeds from 1. Default 100. */
  seeds?: number;
  /** The plan that distances are measured from, such as a proven optimum. Default: the best of the local optima. */
  best?: PlanOrResult;
}

export interface LocalOptimum extends Basin {
  /** Of all starts, from 0 to 1. */
  readonly share: number;
  /** How many of its legs the best plan does not drive, in either direction. */
  readonly distance: number;
}

export interface Landscape extends Answer {
  /** The feasible ones first, by profit. */
  readonly optima: readonly LocalOptimum[];
}

const percentText = (share: number): string => `${amount(Number((100 * share).toFixed(1)))}%`;

function describe(optima: readonly LocalOptimum[], seeds: number, iterations: number, givenProfit?: number): string {
  const starts = (some: readonly LocalOptimum[]): number => sum(some, (each) => each.seeds.length);
  const feasible = optima.filter((each) => each.feasible);
  const [unfinished, infeasible] = [seeds - starts(optima), starts(optima) - starts(feasible)];
  const lines = [
    `${count(seeds - unfinished, "climb ends", "climbs end")} at ${count(optima.length, "distinct local optimum", "distinct local optima")}.`,
  ];
  if (feasible.length > 0) {
    const [{ profit, share }] = feasible;
    const top = givenProfit ?? profit;
    const median = (value: (optimum: LocalOptimum) => number): number =>
      quantile(
        feasible.flatMap((each) => each.seeds.map(() => value(each))),
        0.5,
      );
    const short = top - profit >= HALF_A_CENT ? `, ${money(top - profit)} less than the best plan` : "";
    lines.push(
      `The highest earns ${money(profit)}${short}, and ${percentText(share)} of the starts reach it.`,
      `In the median, a feasible climb ends ${money(top - median((each) => each.profit))} below the best plan, and ${count(
        median((each) => each.distance),
        "leg",
      )} away from it.`,
    );
  }
  if (infeasible > 0) lines.push(`${count(infeasible, "climb ends", "climbs end")} infeasible.`);
  if (unfinished > 0)
    lines.push(
      `${count(unfinished, "more climb")} reached none in ${count(iterations, "iteration")}. One that accepts repairs can go round in circles.`,
    );
  return lines.join("\n");
}

function plotLandscape(instance: Instance, optima: readonly LocalOptimum[], seeds: number, bestProfit: number): Figure {
  const marks = (name: string, feasible: boolean, colour: string, symbol: string): Attributes => {
    const some = optima.filter((each) => each.feasible === feasible);
    const size = some.map(({ share }) => trimmed(Math.max(6, 70 * Math.sqrt(share))));
    return {
      ...{ type: "scatter", mode: "markers", name: `${name} (${some.length})`, hoverinfo: "text" },
      x: some.map(({ distance }) => distance),
      y: some.map(({ profit }) => trimmed(profit)),
      hovertext: some.map(
        (each) => `${money(each.profit)}: ${count(each.seeds.length, "start")}, such as seed ${each.seeds[0]}`,
      ),
      marker: { size, symbol, opacity: 1, color: translucent(colour, 0.35), line: { color: colour, width: 1 } },
    };
  };
  const star = { symbol: "star", size: 13, color: INK };
  const data = [
    marks("Local optima", true, moveMarker(0).color, "circle"),
    marks("Infeasible", false, ALERT, "diamond"),
    { type: "scatter", mode: "markers", name: "The best plan", x: [0], y: [trimmed(bestProfit)], marker: star },
  ].filter(({ x }) => x.length > 0);
  const layout = {
    xaxis: axis(
      "Distance from the best plan (legs that differ)",
      optima.every(({ distance }) => distance < 10) ? { dtick: 1 } : {},
    ),
    yaxis: axis("Profit (money units)"),
    legend: { itemsizing: "constant" },
  };
  const subtitle = `${count(seeds, "start")}, under ${rulesName(instance.rules)}. The larger the mark, the more starts end there.`;
  return figure(`The local optima of ${instance.name}`, data, layout, subtitle);
}

/** Climbs from many starts, and gives the distinct local optima with the share of starts that reach each. */
export function landscape(instance: Instance, options: LandscapeOptions = {}): Landscape {
  const { seeds = USUAL_SEEDS, iterations = usualIterations(instance), best, ...choices } = options;
  if (best !== undefined && !isPlan(best)) throw new InputError(`best is ${quote(best)}. Give a plan or a result.`);
  const basins = localOptima(instance, wholeNumber("seeds", seeds, 1), { ...choices, iterations, from: undefined });
  if (basins.length === 0) {
    throw new InputError(
      `No climb reached a local optimum in ${count(iterations, "iteration")}. Give more iterations.`,
    );
  }
  const centre = best ? createPlan(instance, planIn(best).routes) : basins[0].plan;
  const { profit } = evaluate(centre);
  const optima = basins.map((each) => ({
    ...each,
    share: each.seeds.length / seeds,
    distance: brokenPairs(each.plan, centre),
  }));
  return answer(
    { text: describe(optima, seeds, iterations, best && profit), optima },
    () =>
      tabulate(optima, {
        profit: (each) => each.profit,
        feasible: (each) => each.feasible,
        starts: (each) => each.seeds.length,
        "share (%)": (each) => 100 * each.share,
        distance: (each) => each.distance,
        "first seed": (each) => each.seeds[0],
      }),
    () => plotLandscape(instance, optima, seeds, profit),
  );
}

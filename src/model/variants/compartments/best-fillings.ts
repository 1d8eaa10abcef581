// The fillings that are worth most to one plant. A truck may have to give up revenue for a quota, so all choose together.
import type { Instance } from "../../instance";
import { sell, shortfallOf, TOLERANCE, type SalesTerms } from "../../plant";
import { addDeliveries } from "../tank";
import { tanksOfPoured, type Poured } from "./filling";
import { deliverBy, layoutsFor, type Layout } from "./layouts";
import { pour, type Load } from "./pour";

/** Up to this many combinations are all tried. Beyond, one truck at a time changes its mind while that gains. */
const MOST_COMBINATIONS = 5000;

interface Option {
  readonly layout: Layout;
  readonly delivered: Float64Array;
}

interface Worth {
  readonly shortfall: number;
  readonly revenue: number;
}

/** `settled` are the litres by rank that other trucks deliver. */
export function bestFillings(
  instance: Instance,
  terms: SalesTerms,
  loads: readonly Load[],
  settled: readonly number[],
): Poured[] {
  const options = loads.map((load) => optionsFor(instance, load));
  const layoutsOf = (chosen: readonly Option[]): Layout[] => chosen.map(({ layout }) => layout);
  // First as if the plant could sell better milk as worse. Then each truck only ever wants its milk as good as can be.
  const lenient: SalesTerms = { grades: terms.grades, rules: { ...terms.rules, blending: "full" } };
  const { chosen, worth: ceiling } = bestCombination(options.map(undominated), (some) =>
    worthOf(
      lenient,
      settled.map((litres, rank) => some.reduce((sum, { delivered }) => sum + delivered[rank], litres)),
    ),
  );
  if (terms.rules.blending !== "trucks") return loads.map((load, at) => pour(instance, [load], [chosen[at].layout])[0]);

  // This plant cannot, so milk that a quota lacks has to be blended down in the trucks.
  const wanted = terms.grades.map(({ quota, rank }) => quota - settled[rank]);
  const poured = (some: readonly Option[]): Poured[] => pour(instance, loads, layoutsOf(some), wanted);
  const worth = (some: readonly Option[]): Worth => {
    const tanks = poured(some).flatMap((each, at) => tanksOfPoured(instance, loads[at].truck, each));
    return worthOf(terms, addDeliveries(tanks, [...settled]));
  };
  if (ceiling.shortfall > 0) return poured(chosen);
  const withChosenFirst = options.map((all, at) => [...new Set([chosen[at], ...all])]);
  return poured(bestCombination(withChosenFirst, worth, ceiling).chosen);
}

/** The layouts that spill least, the highest revenue first. */
function optionsFor(instance: Instance, { truck, milk }: Load): Option[] {
  const { grades } = instance;
  const aboard = grades.map(({ rank }) => rank).filter((rank) => milk[rank] > 0);
  const left = new Float64Array(grades.length);
  const all = layoutsFor(instance, truck.compartments!, aboard).map((layout) => {
    const delivered = new Float64Array(grades.length);
    const spilt = deliverBy(layout, milk, delivered, left);
    return {
      layout,
      delivered,
      spilt,
      revenue: grades.reduce((sum, { price, rank }) => sum + price * delivered[rank], 0),
    };
  });
  const least = Math.min(...all.map(({ spilt }) => spilt));
  return all.filter(({ spilt }) => spilt <= least + TOLERANCE / 2).sort((a, b) => b.revenue - a.revenue);
}

/** One option is as good as another if it has as many litres of each grade or better. */
function undominated(options: readonly Option[]): Option[] {
  const covers = (one: Option, other: Option): boolean => {
    let lead = 0;
    return one.delivered.every((litres, rank) => (lead += litres - other.delivered[rank]) > -TOLERANCE / 2);
  };
  let kept: Option[] = [];
  for (const option of options) {
    if (!kept.some((each) => covers(each, option))) kept = [...kept.filter((each) => !covers(option, each)), option];
  }
  return kept;
}

function worthOf(terms: SalesTerms, delivered: number[]): Worth {
  const sold = [...delivered];
  const revenue = sell(terms, delivered, sold);
  return { revenue, shortfall: shortfallOf(terms, sold) };
}

function beats(one: Worth, other: Worth): boolean {
  const nearer = other.shortfall - one.shortfall;
  return (
    nearer > TOLERANCE / 2 || (nearer > -TOLERANCE / 2 && one.revenue > other.revenue + 1e-9 * (1 + other.revenue))
  );
}

/** One option for each truck. It starts from the first of each, and stops on reaching the `ceiling`. */
function bestCombination(
  options: readonly (readonly Option[])[],
  worth: (chosen: readonly Option[]) => Worth,
  ceiling: Worth = { shortfall: 0, revenue: Infinity },
): { chosen: Option[]; worth: Worth } {
  const first = options.map(([option]) => option);
  let best = { chosen: first, worth: worth(first) };
  const gains = (chosen: Option[]): boolean => {
    if (!beats(ceiling, best.worth)) return false;
    const tried = { chosen, worth: worth(chosen) };
    if (!beats(tried.worth, best.worth)) return false;
    best = tried;
    return true;
  };
  const combinations = options.reduce((product, { length }) => product * length, 1);
  if (combinations <= MOST_COMBINATIONS) {
    for (let code = 1; code < combinations; code++) {
      let place = 1;
      gains(options.map((own) => own[Math.floor((code * own.length) / (place *= own.length)) % own.length]));
    }
    return best;
  }
  for (let gained = true; gained;) {
    gained = false;
    options.forEach((own, at) => {
      for (const option of own) if (option !== best.chosen[at] && gains(best.chosen.with(at, option))) gained = true;
    });
  }
  return best;
}

import type { Instance } from "../../instance";
import { TOLERANCE } from "../../plant";
import { dot, type Reach } from "./grade-sets";
import type { Layout } from "./kinds";
import { LayoutSearch, type Goal } from "./layout-search";
import type { Load } from "./pour";

/** A layout, and what it can deliver. */
export interface Option {
  readonly layout: Layout;
  readonly reach: Reach;
  readonly spill: number;
}

/** `proved` is false if the search ran into its limit. */
export interface Found<Answer> {
  readonly answer: Answer;
  readonly proved: boolean;
}

/** For one question about one truck: some tenths of a second. */
const MOST_NODES = 2_000_000;
const MOST_OPTIONS = 2000;
/** Spills, shortfalls and reaches that differ by less are equal. */
export const LITRES = TOLERANCE / 2;

/** The layouts of one truck's load. Of those that spill least, it finds the best by some weights, or all that are near it. */
export class LoadLayouts {
  private readonly bests = new Map<string, Found<Option>>();

  constructor(
    private readonly instance: Instance,
    readonly load: Load,
  ) {}

  best(weights: Float64Array): Found<Option> {
    const key = String(weights);
    if (!this.bests.has(key)) {
      let [best, worth]: [Option | undefined, number] = [undefined, -Infinity];
      const proved = this.search(
        (reach, spill) =>
          !best || spill < best.spill - LITRES || (spill < best.spill + LITRES && exceeds(dot(weights, reach), worth)),
        (option) => ([best, worth] = [option, dot(weights, option.reach)]),
      );
      this.bests.set(key, { answer: best!, proved });
    }
    return this.bests.get(key)!;
  }

  /** The Pareto front of the layouts that come within `gap` of the best by these weights, best first. */
  front(weights: Float64Array, gap: number): Found<Option[]> {
    const { answer: best, proved } = this.best(weights);
    const floor = dot(weights, best.reach) - gap;
    let options = [best];
    let full = false;
    const finished = this.search(
      (reach, spill) =>
        !full &&
        spill < best.spill + LITRES &&
        dot(weights, reach) >= floor &&
        !options.some((each) => covers(each.reach, reach)),
      (option) => {
        options = [...options.filter(({ reach }) => !covers(option.reach, reach)), option];
        full = options.length >= MOST_OPTIONS;
      },
      10,
    );
    return {
      answer: options.sort((a, b) => dot(weights, b.reach) - dot(weights, a.reach)),
      proved: proved && finished && !full,
    };
  }

  /** It returns whether it finished, within its share of the limit if so many searches share that. */
  search(isPromising: Goal["isPromising"], keep: (option: Option) => void, sharing = 1): boolean {
    const sizes = this.load.truck.compartments!;
    const reached: Goal["reached"] = (reach, spill, choice, kinds) =>
      keep({ layout: sizes.map((_, at) => kinds[choice[at]]), reach: reach.slice(), spill });
    return LayoutSearch.of(this.instance).run(sizes, this.load.milk, { isPromising, reached }, MOST_NODES / sharing);
  }
}

/** By more than rounding. */
export function exceeds(money: number, other: number): boolean {
  return money - other > 1e-11 * Math.abs(money) || other === -Infinity;
}

export function covers(one: Reach, other: Reach): boolean {
  for (let set = 0; set < one.length; set++) if (one[set] < other[set] - LITRES) return false;
  return true;
}

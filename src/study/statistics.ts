import { sum } from "../model/evaluate";
import { DEFAULT_SEED, Random } from "../model/random";
import { loadPackage } from "../system/package";

const RESAMPLES = 2000;
/** Up to this many pairs, SciPy too counts every pattern of signs when ties or zeros rule out the usual tables. */
const MOST_PAIRS_TO_ENUMERATE = 13;
/** The libraries compute a tail as 1 - cdf, which cannot tell smaller values from 0. */
const SMALLEST_P = Number.EPSILON;

const total = (values: readonly number[]): number => sum(values, (value) => value);

/** One route driven in its two directions can differ in the last bit, and that must not count as a difference. */
export function withoutNoise(value: number): number {
  return Number(value.toFixed(9));
}

export function mean(values: readonly number[]): number {
  return total(values) / values.length;
}

export function largest(values: readonly number[]): number {
  return quantile(values, 1);
}

export function percent<Item>(items: readonly Item[], counts: (item: Item) => boolean): number {
  return (100 * items.filter(counts).length) / items.length;
}

/** The sample standard deviation. NaN for fewer than two values. */
export function deviation(values: readonly number[]): number {
  const centre = mean(values);
  return values.length < 2 ? NaN : Math.sqrt(sum(values, (value) => (value - centre) ** 2) / (values.length - 1));
}

/** The quantile at `share`, from 0 to 1, interpolated between neighbours as NumPy and R do by default. */
export function quantile(values: readonly number[], share: number): number {
  if (values.length === 0) return NaN;
  const sorted = Float64Array.from(values).sort();
  const place = share * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return below === above ? below : below + (above - below) * (place % 1);
}

/** The percentile bootstrap interval of the mean. The same values always give the same interval. */
export function bootstrapInterval(values: readonly number[], level = 0.95): [low: number, high: number] {
  if (values.length < 2) return [NaN, NaN];
  const random = new Random(DEFAULT_SEED, "bootstrap");
  const means = Array.from({ length: RESAMPLES }, () => sum(values, () => random.pick(values)) / values.length);
  return [quantile(means, (1 - level) / 2), quantile(means, (1 + level) / 2)];
}

/** 1 for the smallest value. Ties share the mean of their ranks. */
function ranksOf(values: readonly number[]): number[] {
  return loadPackage<typeof import("@stdlib/stats-ranks")>("@stdlib/stats-ranks")([...values]);
}

export interface SignedRankTest {
  /** The smaller of the two rank sums. */
  readonly statistic: number;
  /** Two-sided. */
  readonly p: number;
  /** The rank-biserial correlation: 1 if every difference is positive, -1 if every one is negative. */
  readonly effect: number;
}

/** Wilcoxon's signed-rank test on paired differences, with SciPy's defaults: zeros are dropped. */
export function wilcoxon(differences: readonly number[]): SignedRankTest {
  const signed = differences.filter((difference) => difference !== 0);
  if (signed.length === 0) return { statistic: 0, p: 1, effect: 0 };
  const ranks = ranksOf(signed.map(Math.abs));
  const above = total(ranks.filter((_, index) => signed[index] > 0));
  const below = total(ranks) - above;
  const statistic = Math.min(above, below);
  const test = loadPackage<typeof import("@stdlib/stats-wilcoxon")>("@stdlib/stats-wilcoxon");
  // With a tie or a zero, stdlib takes the normal approximation however few the pairs are.
  const p =
    differences.length <= MOST_PAIRS_TO_ENUMERATE
      ? 2 * shareOfSumsUpTo(statistic, ranks)
      : test([...differences], { correction: false }).pValue;
  return { statistic, p: Math.min(1, Math.max(p, SMALLEST_P)), effect: (above - below) / (above + below) };
}

function shareOfSumsUpTo(limit: number, ranks: readonly number[]): number {
  const sums = ranks.reduce((partial, rank) => [...partial, ...partial.map((each) => each + rank)], [0]);
  return sums.filter((each) => each <= limit).length / sums.length;
}

/** Holm's correction for making several tests at once. */
export function holm(pValues: readonly number[]): number[] {
  if (pValues.length === 0) return [];
  return loadPackage<typeof import("@stdlib/stats-padjust")>("@stdlib/stats-padjust")([...pValues], "holm");
}

export interface FriedmanTest {
  /** For each column. Rank 1 is the smallest value of a block. */
  readonly meanRanks: readonly number[];
  /** Chi-square, corrected for ties. */
  readonly statistic: number;
  readonly p: number;
}

/** Friedman's test: do the columns rank alike across the blocks? */
export function friedman(blocks: readonly (readonly number[])[]): FriedmanTest {
  const ranks = blocks.map(ranksOf);
  const columns = ranks[0].length;
  const meanRanks = ranks[0].map((_, column) => mean(ranks.map((block) => block[column])));
  const spread = (values: readonly number[]): number => sum(values, (rank) => (rank - (columns + 1) / 2) ** 2);
  const overall = spread(ranks.flat());
  if (overall === 0) return { meanRanks, statistic: 0, p: 1 };
  const statistic = ((columns - 1) * blocks.length ** 2 * spread(meanRanks)) / overall;
  const cdf = loadPackage<(x: number, freedom: number) => number>("@stdlib/stats-base-dists-chisquare-cdf");
  return { meanRanks, statistic, p: Math.max(1 - cdf(statistic, columns - 1), SMALLEST_P) };
}

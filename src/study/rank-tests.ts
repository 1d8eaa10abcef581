// Each p is the share of equally likely outcomes that are as extreme, so it stays right with few pairs and many ties.
import { DEFAULT_SEED, Random } from "../helpers/random";
import { sum } from "../helpers/sum";
import { loadPackage } from "../system/package";
import { mean, total } from "./statistics";

/** The library computes a tail as 1 - cdf, which cannot tell smaller values from 0. */
const SMALLEST_P = Number.EPSILON;
/** Beyond this many observations that are no tie, the limiting distribution takes over. */
const MOST_TO_COUNT = 500;
/** Friedman's outcomes are counted in at most this many steps, or else sampled this many times. */
const MOST_STEPS = 200_000;
const SHUFFLES = 19_999;

const bounded = (p: number): number => Math.min(1, Math.max(p, SMALLEST_P));

/** 1 for the smallest value. Ties share the mean of their ranks. */
export function ranksOf(values: readonly number[]): number[] {
  return loadPackage<typeof import("@stdlib/stats-ranks")>("@stdlib/stats-ranks")([...values]);
}

function chiSquareTail(statistic: number, freedom: number): number {
  const cdf = loadPackage<(x: number, freedom: number) => number>("@stdlib/stats-base-dists-chisquare-cdf");
  return 1 - cdf(statistic, freedom);
}

export interface SignedRankTest {
  /** The smaller of the two rank sums. */
  readonly statistic: number;
  /** Two-sided. */
  readonly p: number;
  /** The rank-biserial correlation: 1 if every difference is positive, -1 if every one is negative. */
  readonly effect: number;
}

/** Wilcoxon's signed-rank test on paired differences. Zeros are dropped, and count for nothing. */
export function wilcoxon(differences: readonly number[]): SignedRankTest {
  const signed = differences.filter((difference) => difference !== 0);
  if (signed.length === 0) return { statistic: 0, p: 1, effect: 0 };
  const ranks = ranksOf(signed.map(Math.abs));
  const above = total(ranks.filter((_, index) => signed[index] > 0));
  const below = total(ranks) - above;
  const statistic = Math.min(above, below);
  const p = ranks.length <= MOST_TO_COUNT ? 2 * shareOfSumsUpTo(statistic, ranks) : normalTails(statistic, ranks);
  return { statistic, p: bounded(p), effect: (above - below) / (above + below) };
}

/** Of all subsets of the ranks. They are doubled, since a shared rank may end in a half. */
function shareOfSumsUpTo(limit: number, ranks: readonly number[]): number {
  const subsets = new Float64Array(2 * limit + 1);
  subsets[0] = 1;
  for (const step of ranks.map((rank) => 2 * rank)) {
    for (let at = subsets.length - 1; at >= step; at--) subsets[at] += subsets[at - step];
  }
  return subsets.reduce((all, some) => all + some) / 2 ** ranks.length;
}

/** Corrected for ties, and for continuity: the smallest rank is the step by which the statistic moves. */
function normalTails(statistic: number, ranks: readonly number[]): number {
  const step = ranks.reduce((least, rank) => Math.min(least, rank));
  const distance = Math.max(0, total(ranks) - 2 * statistic - step);
  return chiSquareTail(distance ** 2 / sum(ranks, (rank) => rank ** 2), 1);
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

type Blocks = readonly (readonly number[])[];

const squares = (values: readonly number[]): number => sum(values, (value) => value ** 2);

/** Friedman's test: do the columns rank alike across the blocks? */
export function friedman(blocks: Blocks): FriedmanTest {
  const ranks = blocks.map(ranksOf);
  const columns = ranks[0].length;
  const meanRanks = ranks[0].map((_, column) => mean(ranks.map((block) => block[column])));
  const telling = ranks.map((block) => block.map((rank) => rank - (columns + 1) / 2)).filter((block) => squares(block));
  if (telling.length === 0) return { meanRanks, statistic: 0, p: 1 };
  const unevenness = squares(meanRanks.map((_, column) => sum(telling, (block) => block[column])));
  const statistic = ((columns - 1) * unevenness) / sum(telling, squares);
  // With two columns it is the sign test.
  if (columns === 2) return { meanRanks, statistic, p: wilcoxon(telling.map(([first]) => first)).p };
  const limiting = chiSquareTail(statistic, columns - 1);
  if (telling.length > MOST_TO_COUNT) return { meanRanks, statistic, p: bounded(limiting) };
  const p = countedShare(telling, unevenness) ?? sampledShare(telling, unevenness, limiting);
  return { meanRanks, statistic, p: bounded(p) };
}

/** The share of all orders within the blocks that are as uneven, or undefined if they are too many to count. */
function countedShare(blocks: Blocks, unevenness: number): number | undefined {
  // Sums of ranks are kept sorted, since it does not matter which column has which.
  let outcomes = [{ sums: blocks[0].toSorted((a, b) => a - b), share: 1 }];
  let steps = 0;
  for (const block of blocks.slice(1)) {
    const orders = ordersOf(block, (MOST_STEPS - steps) / outcomes.length);
    if (!orders) return undefined;
    steps += orders.length * outcomes.length;
    const grown = new Map<string, (typeof outcomes)[number]>();
    for (const { sums: before, share } of outcomes) {
      for (const order of orders) {
        const sums = before.map((each, column) => each + order[column]).sort((a, b) => a - b);
        const key = String(sums);
        grown.set(key, { sums, share: (grown.get(key)?.share ?? 0) + share / orders.length });
      }
    }
    outcomes = [...grown.values()];
  }
  return sum(outcomes, ({ sums, share }) => (squares(sums) >= unevenness ? share : 0));
}

/** The distinct orders of some values, or undefined if there are more than `most`. */
function ordersOf(values: readonly number[], most: number): number[][] | undefined {
  let orders: number[][] = [[]];
  for (const value of values) {
    const grown: number[][] = [];
    for (const order of orders) {
      for (let at = order.lastIndexOf(value) + 1; at <= order.length; at++) grown.push(order.toSpliced(at, 0, value));
      if (grown.length > most) return undefined;
    }
    orders = grown;
  }
  return orders;
}

/** The same share among seeded shuffles. Where none is as uneven, the limiting distribution says how small it is. */
function sampledShare(blocks: Blocks, unevenness: number, limiting: number): number {
  const random = new Random(DEFAULT_SEED, "shuffles");
  const shuffled = blocks.map((block) => [...block]);
  const sums = [...blocks[0]];
  let asUneven = 0;
  for (let shuffle = 0; shuffle < SHUFFLES; shuffle++) {
    sums.fill(0);
    for (const block of shuffled) {
      for (let column = block.length - 1; column >= 0; column--) {
        const other = random.below(column + 1);
        const rank = block[other];
        block[other] = block[column];
        sums[column] += block[column] = rank;
      }
    }
    if (squares(sums) >= unevenness) asUneven++;
  }
  const share = (asUneven + 1) / (SHUFFLES + 1);
  return asUneven > 0 ? share : Math.min(share, limiting);
}

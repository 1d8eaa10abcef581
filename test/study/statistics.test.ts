import { expect, test } from "vitest";
import { Random } from "../../src/helpers/random";
import { compareMethods, overallGap, rankMethods, samplesOf } from "../../src/study/analysis";
import { friedman, holm, ranksOf, wilcoxon } from "../../src/study/rank-tests";
import { deviation, mean, meanInterval, quantile } from "../../src/study/statistics";
import scipy from "../fixtures/scipy-statistics.json";
import { EVERY_SEED } from "../support/needs";
import { GAPS, simulated } from "../support/simulated.mjs";

test("Wilcoxon's test agrees with SciPy wherever SciPy is exact, and on W everywhere", () => {
  for (const { differences, statistic, p } of scipy.wilcoxon) {
    const ours = wilcoxon(differences);
    expect(ours.statistic, String(differences)).toBe(statistic);
    const untied = new Set([0, ...differences.map(Math.abs)]).size > differences.length;
    if (differences.length <= (untied ? 50 : 13)) expect(ours.p / p, String(differences)).toBeCloseTo(1, 6);
  }
});

test("ties between methods change no p-value", () => {
  for (const ties of [0, 11, 2000]) {
    const differences = [1, 1, 2, 5, ...Array(ties).fill(0)];
    expect(wilcoxon(differences).p).toBe(0.125);
    expect(friedman(differences.map((difference) => [0, difference])).p).toBe(0.125);
    expect(friedman(differences.map((difference) => [0, 0, difference])).p).toBeCloseTo(3 / 3 ** 4, 12);
  }
});

test("Wilcoxon's p is the share of all patterns of signs that are as extreme", () => {
  const differences = [1, 1, -1, 2, 2, 2, -2, 3, 4, 4, -5, 6, 6, 7, 9, 9];
  const sums = ranksOf(differences.map(Math.abs)).reduce((all, rank) => all.flatMap((sum) => [sum, sum + rank]), [0]);
  const { statistic, p } = wilcoxon(differences);
  expect(p).toBe((2 * sums.filter((sum) => sum <= statistic).length) / 2 ** 16);
});

test("on many pairs of one size, Wilcoxon's test is still the sign test", () => {
  // The first is counted, and the second approximated.
  for (const [wins, losses, digits] of [
    [272, 228, 12],
    [325, 275, 3],
  ]) {
    let [term, tail] = [0.5 ** (wins + losses), 0];
    for (let k = 0; k <= losses; k++) [tail, term] = [tail + term, (term * (wins + losses - k)) / (k + 1)];
    expect(wilcoxon([...Array(wins).fill(3), ...Array(losses).fill(-3)]).p).toBeCloseTo(2 * tail, digits);
  }
});

test("methods that never differ get p = 1 and no effect", () => {
  expect(wilcoxon([])).toEqual({ statistic: 0, p: 1, effect: 0 });
  expect(wilcoxon(Array(20).fill(0))).toEqual({ statistic: 0, p: 1, effect: 0 });
  expect(friedman(Array(3).fill([5, 5, 5]))).toEqual({ meanRanks: [2, 2, 2], statistic: 0, p: 1 });
});

test("a p-value is never reported as zero", () => {
  expect(wilcoxon(Array(500).fill(1)).p).toBe(Number.EPSILON);
  expect(friedman(Array(500).fill([1, 2, 3])).p).toBe(Number.EPSILON);
});

test("the effect size is the balance of the signed ranks", () => {
  expect(wilcoxon([3, 1, 2]).effect).toBe(1);
  expect(wilcoxon([-3, -1, 0]).effect).toBe(-1);
  expect(wilcoxon([10, -20, 30, 40]).effect).toBeCloseTo((8 - 2) / 10);
});

test("Holm's correction steps down, never falls, and stops at 1", () => {
  expect(holm([0.04, 0.005, 0.03, 0.01])).toEqual([0.06, 0.02, 0.06, 0.03].map((p) => expect.closeTo(p, 12)));
  expect(holm([0.6, 0.7])).toEqual([1, 1]);
  expect(holm([0.2])).toEqual([0.2]);
});

test("Friedman's ranks and statistic agree with SciPy, with and without ties", () => {
  for (const { blocks, meanRanks, statistic } of scipy.friedman) {
    const ours = friedman(blocks);
    expect(ours.meanRanks).toEqual(meanRanks.map((rank) => expect.closeTo(rank, 10)));
    expect(ours.statistic).toBeCloseTo(statistic, 9);
  }
});

test("Friedman's p is the share of all orders within the blocks that are as uneven", () => {
  const blocks = ["123", "132", "112", "213", "122"].map((block) => [...block].map(Number));
  const orders = ["012", "021", "102", "120", "201", "210"];
  const added = (sums, ranks) => orders.map((order) => sums.map((sum, at) => sum + ranks[order[at]]));
  const all = blocks.map(ranksOf).reduce((sums, ranks) => sums.flatMap((each) => added(each, ranks)), [[0, 0, 0]]);
  const squares = all.map((sums) => sums.reduce((total, sum) => total + sum ** 2, 0));
  expect(friedman(blocks).p).toBeCloseTo(squares.filter((each) => each >= squares[0]).length / 6 ** 5, 12);
});

test("with too many orders to count, Friedman's p is sampled, repeats, and nears chi-square's", () => {
  const random = new Random(5);
  const blocks = Array.from({ length: 60 }, () => [0, 0, 0, 0.1, 0.15].map((shift) => shift + random.next()));
  const { statistic, p } = friedman(blocks);
  expect(p).toBeCloseTo(Math.exp(-statistic / 2) * (1 + statistic / 2), 2);
  expect(friedman(blocks).p).toBe(p);
});

test("infinite values rank last, and tie with each other", () => {
  expect(friedman([[Infinity, 2, Infinity, 1]]).meanRanks).toEqual([3.5, 2, 3.5, 1]);
  for (const size of [5, 30]) {
    const [infinite, large] = [Infinity, 1e9].map((most) => [most, most, -most, ...Array(size).keys()]);
    expect(wilcoxon(infinite)).toEqual(wilcoxon(large));
  }
});

test("means, deviations and quantiles agree with NumPy", () => {
  for (const sample of scipy.samples) {
    expect(mean(sample.values)).toBeCloseTo(sample.mean, 10);
    expect(deviation(sample.values)).toBeCloseTo(sample.deviation, 10);
    const quantiles = [0, 0.1, 0.5, 0.75, 1].map((share) => quantile(sample.values, share));
    expect(quantiles).toEqual(sample.quantiles.map((value) => expect.closeTo(value, 10)));
  }
});

test("an interval is Student's for symmetric values, and reaches further into a long tail", () => {
  for (const [size, t] of Object.entries({ 2: 12.706, 3: 4.303, 6: 2.571, 11: 2.228, 1001: 1.962 })) {
    const values = [...Array(Number(size)).keys()];
    const ends = meanInterval(values).map((end) => ((end - mean(values)) * Math.sqrt(size)) / deviation(values));
    expect(ends).toEqual([expect.closeTo(-t, 3), expect.closeTo(t, 3)]);
  }
  const [low, high] = meanInterval([0, 0, 0, 0, 0, 6]);
  expect(low).toBeCloseTo(1 - 2.571, 3);
  expect(high).toBeGreaterThan(1 + 2.6);
  expect(meanInterval([7, 7, 7])).toEqual([7, 7]);
});

test("too few values give no figure instead of a wrong one", () => {
  expect([mean([]), deviation([4]), quantile([], 0.5), ...meanInterval([4])]).toEqual(Array(5).fill(NaN));
});

test.each(["three values", "30% fail"])(
  "equal methods are seldom called different, and intervals cover: %s",
  (gaps) => {
    const trials = EVERY_SEED ? 600 : 300;
    const experiments = Array.from({ length: trials }, () => simulated(GAPS[gaps], [8, 4, 2]));
    const share = (happens) => experiments.filter(happens).length / experiments.length;
    // 5%, and two standard errors of 600 trials. Fewer get no more room.
    const allowed = 0.068;
    for (const by of ["instance", "run"]) {
      expect(share((each) => compareMethods(each, { by }).pairs[0].p < 0.05)).toBeLessThan(allowed);
      expect(share((each) => rankMethods(each, { by }).p < 0.05)).toBeLessThan(allowed);
    }
    const intervalOf = (each) => overallGap(samplesOf(each).filter(({ method }) => method === "1")).interval;
    expect(share((each) => intervalOf(each)[0] > 1 || intervalOf(each)[1] < 1)).toBeLessThan(allowed);
  },
);

import { expect, test } from "vitest";
import { bootstrapInterval, deviation, friedman, holm, mean, quantile, wilcoxon } from "../../src/study/statistics";
import scipy from "../fixtures/scipy-statistics.json";

test("Wilcoxon's test agrees with SciPy on small and large samples, with ties and with zeros", () => {
  for (const { differences, statistic, p } of scipy.wilcoxon) {
    const ours = wilcoxon(differences);
    expect(ours.statistic, String(differences)).toBe(statistic);
    expect(ours.p / p, String(differences)).toBeCloseTo(1, 6);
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

test("Friedman's test agrees with SciPy, with and without ties", () => {
  for (const { blocks, meanRanks, statistic, p } of scipy.friedman) {
    const ours = friedman(blocks);
    expect(ours.meanRanks).toEqual(meanRanks.map((rank) => expect.closeTo(rank, 10)));
    expect(ours.statistic).toBeCloseTo(statistic, 9);
    expect(ours.p / p).toBeCloseTo(1, 6);
  }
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

test("bootstrap intervals agree with SciPy's to within resampling noise, and repeat exactly", () => {
  for (const { values, interval } of scipy.samples) {
    const ours = bootstrapInterval(values);
    const noise = 0.05 * (interval[1] - interval[0]);
    for (const end of [0, 1]) expect(Math.abs(ours[end] - interval[end])).toBeLessThan(noise);
    expect(bootstrapInterval(values)).toEqual(ours);
  }
});

test("too few values give no figure instead of a wrong one", () => {
  expect([mean([]), deviation([4]), quantile([], 0.5), ...bootstrapInterval([4])]).toEqual(Array(5).fill(NaN));
});

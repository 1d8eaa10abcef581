import { sum } from "../helpers/sum";

export const total = (values: readonly number[]): number => sum(values, (value) => value);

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

/**
 * The 95% confidence interval of the mean: Student's, and on the side of a long tail Hall's (1992), which allows for
 * skew. Gaps are skewed, and runs are few: there a bootstrap of the mean is far too narrow.
 */
export function meanInterval(values: readonly number[]): [low: number, high: number] {
  const size = values.length;
  if (size < 2) return [NaN, NaN];
  const [centre, spread] = [mean(values), deviation(values)];
  if (withoutNoise(spread) === 0) return [centre, centre];
  const cubes = sum(values, (value) => ((value - centre) / spread) ** 3);
  const skew = size > 2 ? (cubes * size) / ((size - 1) * (size - 2)) : 0;
  const bend = skew / (6 * Math.sqrt(size));
  const bent = (t: number): number =>
    withoutNoise(bend) ? (Math.cbrt(1 + 6 * bend * (t - bend)) - 1) / (2 * bend) : t;
  const [t, error] = [studentLimit(size - 1), spread / Math.sqrt(size)];
  return [centre - error * Math.max(t, bent(t)), centre - error * Math.min(-t, bent(-t))];
}

/** The t that Student's distribution stays within, either way, 95% of the time. */
function studentLimit(freedom: number): number {
  // With t = sqrt(freedom) tan(angle), the share within t is a finite series in the angle.
  function within(angle: number): number {
    const odd = freedom % 2;
    let series = 0;
    for (let power = odd, term = Math.cos(angle) ** odd; power < freedom; power += 2) {
      series += term;
      term *= (Math.cos(angle) ** 2 * (power + 1)) / (power + 2);
    }
    return odd ? (2 * (angle + Math.sin(angle) * series)) / Math.PI : Math.sin(angle) * series;
  }
  let angle = 0;
  for (let step = Math.PI / 4; step > Number.EPSILON; step /= 2) if (within(angle + step) < 0.95) angle += step;
  return Math.sqrt(freedom) * Math.tan(angle);
}

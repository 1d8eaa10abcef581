// HiGHS's tolerances are absolute, so it is given numbers in units that make them ordinary.

/** HiGHS takes much larger numbers for infinite. */
const LARGEST = 1e15;

/**
 * A unit in which the middle one of some numbers lies between `least` and `most`: 1 if it does already.
 * It is a power of two, so that changing to it rounds nothing.
 */
export function unitFor(numbers: ArrayLike<number>, least: number, most: number): number {
  const sizes = Float64Array.from(numbers, Math.abs).filter((size) => size > 0 && size < Infinity);
  const middle = sizes.sort()[(sizes.length - 1) >> 1];
  if (middle === undefined || (middle >= least && middle <= most)) return 1;
  return 2 ** Math.round(Math.log2(middle / Math.sqrt(least * most)));
}

export function moneyUnitFor(amounts: ArrayLike<number>): number {
  return unitFor(amounts, 0.1, 1e4);
}

export function scaledMoney(amount: number, moneyUnit: number): number {
  return Math.max(-LARGEST, Math.min(LARGEST, amount / moneyUnit));
}

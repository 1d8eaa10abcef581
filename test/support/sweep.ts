// For tests that make the same checks on many seeds.
import { expect } from "vitest";
import { EVERY_SEED } from "./needs";
import { seeds } from "./seeds";

/** The seeds from 1 to `all` with MILKRUN_TEST_SLOW, and to `few` otherwise. */
export const sweep = (all, few) => seeds(EVERY_SEED ? all : few);

// A call of `expect` costs more than the work that it checks, so these two make it only to report a failure.

export function expectClose(actual, expected, digits) {
  if (!(Math.abs(actual - expected) < 10 ** -digits / 2)) expect(actual).toBeCloseTo(expected, digits);
}

export function expectSame(actual, expected) {
  if (!Object.is(actual, expected)) expect(actual).toBe(expected);
}

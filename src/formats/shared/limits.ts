import { InputError } from "../../helpers/errors";
import { amount } from "../../helpers/words";

export const MEGABYTE = 2 ** 20;

/** The most that a file may hold. Each reader refuses as soon as it can tell, before it does work of that size. */
export const LIMITS = {
  farms: 20_000,
  "farms with a distance matrix": 2_500,
  trucks: 20_000,
  yards: 1_000,
  plants: 1_000,
  points: 2_500,
  grades: 100,
  "rows in a table": 22_000,
  "rows in a table, empty ones included": 1_100_000,
  "MB in a file": 128,
  "MB in an unpacked workbook": 256,
} as const;

/** Unlike other faults, this one can be trusted when only the start of a file has been read. */
export class LimitError extends InputError {}

/** `size` may be a count so far, so the message gives only the limit. */
export function checkLimit(what: keyof typeof LIMITS, size: number, place: string): void {
  if (size <= LIMITS[what]) return;
  throw new LimitError(
    `${place}: this is past the limit of ${amount(LIMITS[what])} ${what}. ` +
      "Check that it is the right file and that its counts are right, or split the problem into regions.",
  );
}

export function checkFarms(farms: number, hasMatrix: boolean, place: string): void {
  checkLimit(hasMatrix ? "farms with a distance matrix" : "farms", farms, place);
}

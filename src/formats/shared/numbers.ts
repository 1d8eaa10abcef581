export type DecimalMark = "point" | "comma";

/** What a piece of text says as a number. */
export type Spelling =
  /** `mark` is the decimal mark that this spelling gives away, if it does. */
  | { value: number; mark?: DecimalMark }
  /** Such as 1.500: its value under each decimal mark. */
  | { value?: undefined; point: number; comma: number };

/** A number in another unit than milkrun's. It is converted once its decimal mark is known. */
export class Scaled {
  constructor(
    readonly written: string | number,
    readonly factor: number,
  ) {}

  /** Rounding keeps 45 cents from becoming 0.45000000000000007. */
  of(value: number): number {
    return Number((value * this.factor).toPrecision(15));
  }
}

const WHOLE = /^[+-]?\d+(e[+-]?\d+)?$/i;
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const WITH_POINT = /^[+-]?(\d+\.\d*|\.\d+)(e[+-]?\d+)?$/i;
const WITH_COMMA = /^[+-]?(\d+,\d+|,\d+)(e[+-]?\d+)?$/i;
const GROUPED = /^([+-]?[1-9]\d{0,2}([.,'’\s])\d{3}(?:\2\d{3})*)(?:([.,])(\d+))?$/;
/** A spreadsheet exports a cell as it shows it. */
const UNIT = /^[$€£]|(?<=[\d\s])(l|lts?|lit(re|er|ro)s|km|€)$/i;
const LONGEST = 400;

/** Reads 1500, 1,500.5, 1.500,5, 1 500, 1'500, .7, 0,7 and 1e3. Undefined if the text is not a number. */
export function spellingOf(written: string): Spelling | undefined {
  if (written.length > LONGEST) return undefined;
  if (WHOLE.test(written)) return { value: Number(written) };
  if (AMBIGUOUS.test(written)) {
    const [small, large] = [Number(written.replace(",", ".")), Number(written.replace(/[.,]/, ""))];
    return written.includes(".") ? { point: small, comma: large } : { point: large, comma: small };
  }
  if (WITH_POINT.test(written)) return { value: Number(written), mark: "point" };
  if (WITH_COMMA.test(written)) return { value: Number(written.replace(",", ".")), mark: "comma" };
  const plain = written.replace(UNIT, "").trim().replace(/^[−–]/, "-");
  if (plain !== written) return spellingOf(plain);
  const [, whole, separator, decimal, fraction] = GROUPED.exec(written) ?? [];
  if (whole === undefined || separator === decimal) return undefined;
  const value = Number(`${whole.replaceAll(separator, "")}.${fraction ?? 0}`);
  if (decimal === "." || separator === ",") return { value, mark: "point" };
  return decimal === "," || separator === "." ? { value, mark: "comma" } : { value };
}

/** A number at full precision, in a spelling that no reader can take for thousands: 1.125 is written 1.1250. */
export function spell(value: number): string {
  const text = String(value);
  return AMBIGUOUS.test(text) ? `${text}0` : text;
}

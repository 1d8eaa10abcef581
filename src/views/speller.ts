import { amount, money } from "../helpers/words";
import type { Instance } from "../model/instance";
import { excess } from "../model/plant";
import type { Tank } from "../model/variants/tank";

/** Headings of whole numbers that name something, and so take no thousands separator. */
const NAMING = /(^|[^\p{L}])(seeds?|id|code|zip|postcode)$/iu;
const DATING = /year|season|año|temporada/i;
const MOST_PLACES = 4;

/** Under any heading, recent years are known by their range, unless they are all as round as litres tend to be. */
function isYears(heading: string, numbers: readonly number[]): boolean {
  const within = (from: number, to: number): boolean => numbers.every((number) => number >= from && number <= to);
  if (DATING.test(heading) && within(1500, 2200)) return true;
  return within(1900, 2100) && numbers.some((number) => number % 10 !== 0);
}

/** Fractions, such as shares and p-values. One that would read as zero says how small it is. */
function fractionFormat(numbers: readonly number[]): (number: number) => string {
  if (numbers.every((number) => Math.abs(number) < 0.001)) return (number) => number.toExponential(1);
  const shows = (number: number, places: number): boolean =>
    Math.abs(number - Number(number.toFixed(places))) <= 1e-9 * Math.abs(number) ||
    (places >= 3 && Math.abs(number) >= 10 ** (1 - places));
  let places = 1;
  while (places < MOST_PLACES && !numbers.every((number) => shows(number, places))) places++;
  const least = (10 ** -places).toFixed(places);
  return (number) => {
    if (number === 0 || Number(number.toFixed(places)) !== 0) return number.toFixed(places);
    return number > 0 ? `<${least}` : `>-${least}`;
  };
}

function formatOf(heading: string, numbers: readonly number[]): (number: number) => string {
  const whole = numbers.every((number) => Math.abs(number - Math.round(number)) <= 1e-12 * Math.abs(number));
  if (whole) return NAMING.test(heading) || isYears(heading, numbers) ? (number) => String(Math.round(number)) : amount;
  return numbers.every((number) => Math.abs(number) <= 1) ? fractionFormat(numbers) : money;
}

/** One way to spell all the cells of a column, so that they line up. */
export function speller(heading: string, column: readonly unknown[]): (cell: unknown) => string {
  const numbers = column.filter((cell): cell is number => Number.isFinite(cell));
  const format = formatOf(heading, numbers);
  return (cell) => {
    if (typeof cell === "boolean") return cell ? "yes" : "no";
    if (typeof cell !== "number") return String(cell ?? "");
    if (!Number.isFinite(cell)) return Number.isNaN(cell) ? "" : cell > 0 ? "∞" : "-∞";
    return format(cell);
  };
}

/** A number for a label: four digits or its whole part, and more where rounding would hide that it is over a limit. */
export function briefly(value: number, limits: readonly (number | undefined)[] = []): string {
  const over = (number: number): number => limits.filter((limit = Infinity) => excess(number, limit) > 0).length;
  const rounded = (digits: number): number => Number(value.toPrecision(digits));
  let digits = Math.max(4, String(Math.round(value)).length);
  while (digits < 15 && over(rounded(digits)) !== over(value)) digits++;
  const [whole, fraction] = String(rounded(digits)).split(".");
  return fraction ? `${amount(Number(whole))}.${fraction}` : amount(Number(whole));
}

/** A load's count of cells, which never reads as that of a better grade. */
export function cellsText({ grades }: Instance, { cells }: Tank): string {
  return briefly(
    cells!,
    grades.map(({ maxCells }) => maxCells),
  );
}

import { amount, money } from "../model/words";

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

/** A number for a label: four digits, or all those of its whole part. */
export function briefly(value: number): string {
  return amount(value >= 1000 ? Math.round(value) : Number(value.toPrecision(4)));
}

// Numbers and lists as sentences spell them. Intl is avoided because starting it costs more than a whole climb.

function grouped(digits: string): string {
  if (digits.length < 4) return digits;
  return digits.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

/** 12345.6 as "12,345.6": no trailing zeros. */
export function amount(value: number): string {
  return grouped(String(Number.isInteger(value) ? value : Number(value.toFixed(3))));
}

export function litres(value: number): string {
  return `${amount(value)} L`;
}

/** Money is printed to the cent, so a smaller difference does not show. */
export const HALF_A_CENT = 0.005;

/** 12345.6 as "12,345.60". */
export function money(value: number): string {
  return grouped((Math.abs(value) < HALF_A_CENT ? 0 : value).toFixed(2));
}

/** A change of money, always with its sign. */
export function signed(value: number): string {
  return value > -HALF_A_CENT ? `+${money(value)}` : money(value);
}

/** "1 farm", "3 farms". */
export function count(size: number, noun: string, plural = `${noun}s`): string {
  return `${amount(size)} ${size === 1 ? noun : plural}`;
}

/** "2, 5 and 9". Past `most` items, the rest are only counted. */
export function list(items: readonly (string | number)[], most = Infinity): string {
  const shown = items.length > most ? [...items.slice(0, most), `${amount(items.length - most)} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}

export function capitalised(text: string): string {
  return text.replace(/^./, (letter) => letter.toUpperCase());
}

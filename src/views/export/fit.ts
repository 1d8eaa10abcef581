// Fits a table to a line of print, as CSS's automatic table layout does: from each column's least and natural width.
import { sum } from "../../helpers/sum";

/** In points. Type is never smaller than the last. */
export const SIZES = [
  { points: 10, between: 12 },
  { points: 9, between: 8 },
  { points: 8, between: 6 },
] as const;

/** In ems. A column of text is wrapped no narrower than this. */
const NARROWEST_TEXT = 11;
const MOST_LETTERS = 22;
/** The most of a line that the columns which name the rows may take, when they are repeated. */
const MOST_REPEATED = 0.45;
export const BREAK = "\u200b";

/** Some of a table's columns, side by side. */
export interface TablePart {
  readonly columns: readonly number[];
  /** As shares of the line, with the space between columns. */
  readonly widths: readonly number[];
  readonly wraps: boolean;
}

export interface TableFit {
  readonly size: (typeof SIZES)[number];
  /** Several, one under another, if the columns cannot stand side by side. */
  readonly parts: readonly TablePart[];
}

/** Lets a path or a checksum break, which has no spaces. */
export function breakable(text: string): string {
  return text.replace(new RegExp(`\\S{${MOST_LETTERS + 1},}`, "gu"), (word) =>
    word.replace(/.{8}(?=.)/gu, `$&${BREAK}`),
  );
}

/** In Computer Modern, a little generously. */
function ems(text: string): number {
  return sum([...text], (letter) => {
    if (/[ .,:;'!|ijlíI]/.test(letter)) return 0.33;
    if (/[frst()[\]-]/.test(letter)) return 0.42;
    return /[A-Zmw%@&#+<>→−]/.test(letter) || letter > "\u036f" ? 0.88 : 0.55;
  });
}

function widest(texts: readonly string[]): number {
  return texts.reduce((most, text) => Math.max(most, ems(text)), 0);
}

/** Three widths in ems, each wanted once the one before can be had by all columns. */
function wishesOf(column: readonly string[]): number[] {
  const words = widest(column.flatMap((text) => breakable(text).split(/[ \u200b]/)));
  const body = widest(column.slice(1));
  return [Math.max(words, Math.min(body, NARROWEST_TEXT)), Math.max(words, body), widest(column)];
}

/** `rows` begin with the headings. `line` is in points. */
export function fitTable(rows: readonly (readonly string[])[], line: number): TableFit {
  const all = rows[0].map((_, column) => column);
  const wishes = all.map((column) => wishesOf(rows.map((row) => row[column] ?? "")));
  const share = (column: number, wish: number, { points, between }: TableFit["size"]): number =>
    (wishes[column][wish] * points + between) / line;
  const total = (columns: readonly number[], wish: number, size: TableFit["size"]): number =>
    sum(columns, (column) => share(column, wish, size));
  const tries = [
    [2, SIZES[0]],
    [1, SIZES[1]],
    [0, SIZES[1]],
  ] as const;
  const size = tries.find(([wish, each]) => total(all, wish, each) <= 1)?.[1] ?? SIZES[2];

  function partOf(columns: readonly number[]): TablePart {
    const [least, ...totals] = [0, 1, 2].map((wish) => total(columns, wish, size));
    if (totals[1] <= 1) return { columns, widths: columns.map((column) => share(column, 2, size)), wraps: false };
    const met = totals[0] <= 1 ? 1 : 0;
    const [low, high] = met ? totals : [least, totals[0]];
    const grown = low > 1 ? 0 : (1 - low) / (high - low);
    const widthOf = (column: number): number =>
      ((1 - grown) * share(column, met, size) + grown * share(column, met + 1, size)) / Math.max(1, low);
    return { columns, widths: columns.map(widthOf), wraps: true };
  }
  if (total(all, 0, size) <= 1) return { size, parts: [partOf(all)] };

  // Each part repeats the first columns, as many as it takes to tell the rows apart.
  const tellsApart = (columns: number): boolean =>
    new Set(rows.map((row) => JSON.stringify(row.slice(0, columns)))).size === rows.length;
  let keys = 1;
  while (!tellsApart(keys) && total(all.slice(0, keys + 1), 0, size) <= MOST_REPEATED) keys++;
  const groups = [all.slice(0, keys)];
  for (const column of all.slice(keys)) {
    const last = groups.at(-1)!;
    if (last.length > keys && total([...last, column], 0, size) > 1) groups.push([...all.slice(0, keys), column]);
    else last.push(column);
  }
  return { size, parts: groups.map(partOf) };
}

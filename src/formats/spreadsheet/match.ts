// Which header heads which column, and in what unit.
import { fits, isStated, measures, unitOf, wordsOf, type Unit } from "../shared/units";
import { COLUMNS, NAMING_WORDS, type ColumnSpec, type TableKind } from "./columns";
import type { Cell } from "./sheet";

/** No table of ours is wider. It keeps a distance matrix from being searched for headers. */
const WIDEST = 200;
const LONGEST = 300;
/** A header's rank is its class, the best first, plus the place of its name among the field's names. */
const CLASS = 1000;
const [SAYS_PER, EXACT, LOOSE, UNIT_ALONE, WRONG_UNIT] = [0, 1, 2, 3, 4].map((place) => place * CLASS);
const BRACKETS = /\(.*?\)|\[.*?\]/g;

export interface Column {
  readonly field: string;
  readonly spec: ColumnSpec;
  readonly index: number;
  /** Its header, as written. */
  readonly label: string;
  unit: Unit;
  /** Another column whose header is as good. */
  readonly rival?: string;
}

interface Words {
  readonly plain: string[];
  readonly bracketed: string[];
}

export function bracketsOf(label: string): string {
  return label.match(BRACKETS)?.join(" ") ?? "";
}

function wordsIn(label: string): Words {
  const short = label.slice(0, LONGEST);
  return { plain: wordsOf(short.replace(BRACKETS, " ")), bracketed: wordsOf(bracketsOf(short)) };
}

/** A sheet's name or a setting, as it is compared: without case, accents, marks or what is in brackets. */
export function keyOf(cell: Cell): string {
  return wordsIn(String(cell ?? ""))
    .plain.join("")
    .replace(/[^a-z0-9]/g, "");
}

/** How well a header names a column, the lowest best: by its unit's fit, its other words and its name's rank. */
function rankOf({ plain, bracketed }: Words, spec: ColumnSpec): { rank: number; unit: Unit } | undefined {
  const { names, quantity } = spec;
  const words = quantity ? plain : plain.filter((word) => /\w/.test(word));
  let best: { rank: number; unit: Unit } | undefined;
  const consider = (name: number, rest: string[], leads: boolean): void => {
    const unit = quantity ? unitOf([...rest, ...bracketed], quantity) : {};
    const isLoose = rest.some((word) => !quantity || !(measures(word, quantity.of) || word === "°"));
    const saysPer =
      Boolean(quantity?.per) && (unit.bottom !== undefined || rest.some((word) => /^(per|por)$/.test(word)));
    if (!quantity) {
      if (rest.length > 0 && !(spec.naming && rest.every((word) => NAMING_WORDS.has(word)))) return;
    } else if (unitOf(rest, quantity).unknown !== undefined || (!fits(unit) && !leads)) return;
    // A "truck cost" or a "base cost" may be for anything.
    else if (quantity.per === "length" && fits(unit) && isLoose && !saysPer) return;
    if (spec.vague?.includes(names[name]) && !((quantity?.per ? saysPer : isStated(unit)) && fits(unit))) return;
    const rank = (fits(unit) ? 0 : WRONG_UNIT) + (saysPer ? SAYS_PER : isLoose ? LOOSE : EXACT) + name;
    if (!best || rank < best.rank) best = { rank, unit };
  };
  for (let start = 0; start < words.length && words.length < 10; start++) {
    for (let end = start + 1, key = ""; end <= words.length; end++) {
      key += words[end - 1] === "°" ? "" : words[end - 1];
      const name = names.indexOf(key);
      if (name >= 0) consider(name, [...words.slice(0, start), ...words.slice(end)], start === 0);
    }
  }
  if (best || !spec.byUnit || plain.length === 0) return best;
  const unit = unitOf([...plain, ...bracketed], quantity!);
  const complete = [quantity!.of, quantity!.per].every((side) => !side || plain.some((word) => measures(word, side)));
  return fits(unit) && isStated(unit) && complete ? { rank: UNIT_ALONE, unit } : undefined;
}

/** The unit of a label that names this column, or undefined if it names something else. */
export function unitIfNamed(label: string, spec: ColumnSpec): Unit | undefined {
  return rankOf(wordsIn(label), spec)?.unit;
}

type Offer = Omit<Column, "index"> & { rank: number; turn: number };

/** Finding a file's delimiter, tables and headers asks about the same few cells many times. */
const remembered = new Map<string, Offer[]>();

/** The fields of a table that a header may stand for. */
function offersOf(kind: TableKind, label: string): Offer[] {
  if (label.length > LONGEST || !/\p{L}/u.test(label)) return [];
  const key = `${kind} ${label}`;
  if (remembered.has(key)) return remembered.get(key)!;
  const words = wordsIn(label);
  const offers = Object.entries<ColumnSpec>(COLUMNS[kind]).flatMap(([field, spec], place) => {
    const found = rankOf(words, spec);
    // Within a class of header, an earlier field chooses first: "type" is a farm's grade before it is its kind.
    return found
      ? {
          field,
          spec,
          label,
          ...found,
          turn: Math.floor(found.rank / CLASS) * 1e6 + place * CLASS + (found.rank % CLASS),
        }
      : [];
  });
  if (remembered.size > 5000) remembered.clear();
  remembered.set(key, offers);
  return offers;
}

/** Where each field of a table stands in a header. A unit that is unknown or wrong is kept, to be refused. */
export function matchColumns(kind: TableKind, header: readonly Cell[]): Map<string, Column> {
  const offers = header
    .slice(0, WIDEST)
    .flatMap((label, index) =>
      typeof label === "string" ? offersOf(kind, label).map((offer) => ({ ...offer, index })) : [],
    );
  const columns = new Map<string, Column>();
  const taken = new Set<number>();
  for (const { rank, ...offer } of offers.sort((a, b) => a.turn - b.turn)) {
    if (columns.has(offer.field) || taken.has(offer.index)) continue;
    taken.add(offer.index);
    const rival = offers.find(
      ({ field, index, rank: own }) => field === offer.field && own === rank && !taken.has(index),
    );
    // "Farm code" and "Farm name" are both good ids.
    const harmless = offer.spec.naming && rank >= LOOSE;
    columns.set(offer.field, { ...offer, rival: harmless ? undefined : rival?.label });
  }
  return new Map([...columns].sort(([, a], [, b]) => a.index - b.index));
}

/** How many cells of a row are headers that some table knows. */
export function knownHeaders(row: readonly Cell[]): number {
  return Math.max(...Object.keys(COLUMNS).map((kind) => matchColumns(kind as TableKind, row.slice(0, 100)).size));
}

// The numbers of a column, in milkrun's units.
import { quote } from "../../helpers/errors";
import { degreesOf } from "../shared/degrees";
import { Scaled, spellingOf } from "../shared/numbers";
import {
  agreed,
  factorOf,
  fits,
  isStated,
  unitOf,
  unitProblem,
  wordsOf,
  type Quantity,
  type Unit,
} from "../shared/units";
import { failIn, isNothing, type Cell, type Sheet, type SheetRow } from "./sheet";

/** A number, text for `finishReading` to make one of, or either with the factor that converts it. */
export type Amount = number | string | Scaled | undefined;

/** As it stands in its cell, before any conversion. */
export function writtenIn(amount: Amount): Cell {
  return amount instanceof Scaled ? amount.written : amount;
}

export function isNonZero(amount: Amount): boolean {
  return !/^(0+([.,]0+)?)?$/.test(String(writtenIn(amount) ?? ""));
}

/** Text that will never be a number. */
export function isUnreadable(amount: Amount): boolean {
  return typeof amount === "string" && !spellingOf(amount);
}

const BARE = /^[-+\d.,]+$/;
/** A number with a currency before it or a unit after it. Any other sign, as in "<5" or "3-4", may change its meaning. */
const DRESSED =
  /^([\p{L}\p{Sc}\s]{0,12})([+−–-]?[.,]?\d(?:[\d.,'’\s]*\d)?)(\s*\(?[\p{L}\p{Sc}%/][\p{L}\p{Sc}\p{N}%/.,^\s)]{0,40})?$/u;

/** "4:30", "4:30:00" and "4 h 30 min". */
const CLOCK =
  /^(\d{1,3})(?::([0-5]\d)(?::([0-5]\d))?(?: ?(?:h|hrs?))?|\s*(?:h|hrs?|hours?|horas?)\s*([0-5]?\d)\s*(?:m|min|mins|minutes|minutos)?)$/i;

/** The number in a text such as "$ 0,45/L", and the rest of it. Accountants put a negative one in brackets. */
export function undress(text: string): { number: string; words: string } | undefined {
  const plain = text.replace(/^\((\d[\d.,]*)\)$/, "-$1");
  const [, before, number, after = ""] = (text.length < 100 && DRESSED.exec(plain)) || [];
  const isWhole = number && spellingOf(number) && !/\d\d$/.test(after);
  return isWhole ? { number, words: `${before} ${after}`.trim() } : undefined;
}

export function checkCalculated(sheet: Sheet, row: SheetRow, column: number, field: string): void {
  const mark = row.marks?.get(column);
  if (!mark?.uncalculated) return;
  const problem =
    `${field} is the formula ${quote(`=${mark.formula}`)}, whose result the file does not store. ` +
    "Open the workbook in a spreadsheet program, recalculate and save it, or type the value itself.";
  failIn(sheet, row, column, problem);
}

const ON_CLOCK = "h:mm";

/** Reads the cells of one field. Each may add a unit to its header's, in its text or in its format. */
export class AmountReader {
  /** Each unit that the header and the cells state, by the words that state it. */
  readonly units = new Map<string, Unit>();

  constructor(
    private readonly sheet: Sheet,
    private readonly field: string,
    private readonly quantity: Quantity,
    private readonly header: { label: string; unit: Unit },
  ) {}

  /** `beside` is the text of a column of units, if there is one. */
  read(row: SheetRow, column: number, beside = "", cell = row.cells[column]): Amount {
    const { sheet, field, quantity, header } = this;
    const mark = row.marks?.get(column);
    if (mark) checkCalculated(sheet, row, column, field);
    if (cell === undefined) return undefined;
    if (quantity.of === "time") {
      // No time is the same in any unit.
      const hours = cell === 0 || cell === "0" ? 0 : this.hoursOnClock(String(cell), row, column);
      if (hours !== undefined) return hours;
    }
    if (field === "max cells" && typeof cell === "string") cell = cell.replace(/^(<=?|≤|up to|hasta)\s*/i, "");
    let words = mark?.suffix === undefined ? beside : `${mark.suffix} ${beside}`;
    if (typeof cell === "string" && !(BARE.test(cell) && /\d/.test(cell))) {
      if (isNothing(cell)) return undefined;
      if (quantity.of !== "angle") {
        const parts = undress(cell);
        if (!parts || unitOf(wordsOf(parts.words), quantity).unknown) return cell;
        [cell, words] = [parts.number, `${parts.words} ${words}`];
      }
    }
    if (mark?.shrunk && factorOf(header.unit) !== 1) {
      failIn(sheet, row, column, `both its format and ${quote(header.label)} scale ${field}. Keep one of them.`);
    }
    const unit = this.units.get(words) ?? this.learn(words, row, column);
    if (quantity.of === "angle") return unit.negative ? this.southOrWest(cell) : cell;
    const factor = factorOf(unit);
    return factor === 1 ? cell : new Scaled(cell, factor);
  }

  private hoursOnClock(text: string, row: SheetRow, column: number): number | undefined {
    const [, hours, minutes, seconds, spelt] = CLOCK.exec(text) ?? [];
    const { label, unit } = this.header;
    if (hours === undefined && unit.clock && /^\d*[.,]\d*[1-9]\d*$|^\d{3,}$/.test(text)) {
      const problem = `${this.field} is ${quote(text)}, but ${quote(label)} calls for a time as on a clock.`;
      failIn(
        this.sheet,
        row,
        column,
        `${problem} Write it with a colon, as in 6:30, or head the column "(h)" or "(min)".`,
      );
    }
    if (hours === undefined) return undefined;
    const inMinutes = minutes && !seconds && factorOf(unit) !== 1;
    // A spreadsheet program takes a typed "15:00" for hours, whatever the header says.
    if (inMinutes && (!unit.clock || row.marks?.get(column)?.shown)) {
      const problem = `${this.field} is ${quote(text)}, which may be hours and minutes, or minutes and seconds.`;
      failIn(this.sheet, row, column, `${problem} Give a number of minutes, or h:mm:ss.`);
    }
    this.units.set(ON_CLOCK, { top: 1 });
    return (Number(hours) + Number(minutes ?? spelt) / 60 + Number(seconds ?? 0) / 3600) / (inMinutes ? 60 : 1);
  }

  private southOrWest(cell: string | number): string | number {
    if (typeof cell === "number") return -Math.abs(cell);
    return /^\d[^a-z]*$/i.test(cell) && degreesOf(cell, this.field as "latitude") !== undefined ? `-${cell}` : cell;
  }

  private learn(words: string, row: SheetRow, column: number): Unit {
    const { sheet, field, quantity, header } = this;
    const own = unitOf(wordsOf(words), quantity);
    const found = `${field} is ${quote(row.marks?.get(column)?.shown ?? row.cells[column])}`;
    if (!fits(own)) failIn(sheet, row, column, `${found}, but ${unitProblem(own, field, quantity)}.`);
    const unit =
      agreed(header.unit, own) ??
      failIn(sheet, row, column, `${found}, in another unit than its header ${quote(header.label)}. Make them agree.`);
    this.units.set(words, unit);
    return unit;
  }

  /** The units that were stated at all. */
  get stated(): Unit[] {
    return [...this.units.values()].filter(isStated);
  }

  /** Such as "× 1000", if anything was converted. */
  get conversion(): string | undefined {
    const factors = new Set([...this.units.values()].map(factorOf).filter((factor) => factor !== 1));
    const spelt = [...factors].map((factor) =>
      factor > 1 ? `× ${Number(factor.toPrecision(6))}` : `÷ ${Number((1 / factor).toPrecision(6))}`,
    );
    return spelt.join(" or ") || undefined;
  }

  /** What to tell the user of it. */
  get note(): string | undefined {
    const { conversion, header, quantity } = this;
    const what = header.label ? quote(header.label) : "each distance";
    if ([...this.units.values()].some(({ negative }) => negative)) return `${what} is read as negative degrees.`;
    if (!conversion && this.units.has(ON_CLOCK) && factorOf(header.unit) === 1)
      return `a time such as 1:30 in ${what} is read as hours and minutes.`;
    const own = [...this.units.keys()].map((words) => words.trim()).filter((words) => words !== "");
    const cells = own.length > 0 ? `, with cells in ${own.slice(0, 3).map(quote).join(" or ")},` : "";
    const assumed = this.stated.find((unit) => unit.assumed)?.assumed ?? "";
    return conversion && `${what}${cells} is converted to ${quantity.unit}: ${conversion}. ${assumed}`.trim();
  }
}

import { InputError, quote } from "../../helpers/errors";
import { list } from "../../helpers/words";
import type { Grade, Site } from "../instance";
import type { SiteData } from "./data";

export type Path = readonly (string | number)[];

/** Names the place of a value for an error: a reader turns ["farms", 8, "litres"] into "herd.txt, line 16". */
export type Locate = (path: Path) => string;

/** Beyond this, sums of litres and money would lose their cents. */
export const LARGEST = 1e12;

/** Checks single values of an instance, and says where a bad one stands. */
export class Checker {
  constructor(readonly locate: Locate) {}

  fail(path: Path, problem: string): never {
    throw new InputError(`${this.locate(path)}: ${problem}`);
  }

  /** Gives a place to the error of a check that knows none. */
  within<Value>(path: Path, read: () => Value): Value {
    try {
      return read();
    } catch (error) {
      if (error instanceof InputError) this.fail(path, error.message[0].toLowerCase() + error.message.slice(1));
      throw error;
    }
  }

  record(value: unknown, path: Path): void {
    if (typeof value === "object" && value !== null) return;
    this.fail(path, `${path[0]} ${value === undefined ? "is missing" : `holds ${quote(value)}`}. Give an object.`);
  }

  rows<Row>(value: readonly Row[], name: string, least: number): readonly Row[] {
    if (!Array.isArray(value) || value.length < least) {
      this.fail([name], `${name} must be a list${least > 0 ? " with at least one entry" : ""}.`);
    }
    for (const [index, row] of value.entries()) this.record(row, [name, index]);
    return value;
  }

  text(value: unknown, path: Path): string {
    if ((typeof value === "string" && value.trim() !== "") || Number.isFinite(value)) return String(value);
    return this.fail(path, `${path.at(-1)} is ${value === undefined ? "missing" : quote(value)}. Give some text.`);
  }

  number(value: unknown, path: Path, least: number, most: number, field = path.at(-1)): number {
    if (value === undefined || value === null) this.fail(path, `${field} is missing. Give a number.`);
    if (typeof value !== "number" || Number.isNaN(value)) {
      this.fail(path, `${field} is ${quote(value)}, which is not a number. Give a number.`);
    }
    if (value < least) this.fail(path, `${field} is ${value}. Give ${least} or more.`);
    if (value > most) this.fail(path, `${field} is ${value}. Give at most ${most}.`);
    return value + 0; // Turns -0 into 0.
  }

  amount(value: unknown, path: Path): number {
    return this.number(value, path, 0, LARGEST);
  }

  /** An optional amount, to be spread into an object. */
  unlessZero<Field extends string>(
    row: { [Key in Field]?: number },
    field: Field,
    path: Path,
  ): { [Key in Field]?: number } {
    const value = row[field] === undefined ? 0 : this.amount(row[field], [...path, field]);
    return value === 0 ? {} : ({ [field]: value } as Record<Field, number>);
  }

  site(row: SiteData | undefined, node: number, path: Path): Site {
    this.record(row, path);
    const { id, x, y, latitude, longitude } = row!;
    const coordinate = (field: Exclude<keyof SiteData, "id">, most: number): number =>
      this.number(row![field], [...path, field], -most, most);
    if (Math.abs(latitude!) > 90 && Math.abs(latitude!) <= 180 && Math.abs(longitude!) <= 90) {
      this.fail([...path, "latitude"], `latitude is ${latitude}. Give -90 to 90: is it swapped with the longitude?`);
    }
    return {
      id: this.text(id, [...path, "id"]),
      node,
      ...((x ?? y) !== undefined && { x: coordinate("x", LARGEST), y: coordinate("y", LARGEST) }),
      ...((latitude ?? longitude) !== undefined && {
        latitude: coordinate("latitude", 90),
        longitude: coordinate("longitude", 180),
      }),
    };
  }

  grade(name: unknown, path: Path, grades: readonly Grade[]): Grade {
    const found = grades.find((grade) => grade.name === String(name));
    if (found) return found;
    const names = grades.map((grade) => grade.name);
    return this.fail(
      path,
      `grade is ${name === undefined ? "missing" : quote(name)}. The grades are ${list(names, 12)}.`,
    );
  }

  access(numbers: readonly number[], path: Path, fleet: number): readonly number[] {
    if (!Array.isArray(numbers)) this.fail(path, `trucks is ${quote(numbers)}. Give a list of truck numbers.`);
    for (const number of numbers) {
      if (Number.isInteger(number) && number >= 1 && number <= fleet) continue;
      if (typeof number === "string" && Number(number) >= 1 && Number(number) <= fleet) {
        this.fail(
          path,
          `there is no truck called ${quote(number)}. Give a truck's label, or a number that is not text.`,
        );
      }
      this.fail(path, `there is no truck ${quote(number)}. The trucks are 1 to ${fleet}.`);
    }
    return Object.freeze([...new Set(numbers)].sort((a, b) => a - b));
  }
}

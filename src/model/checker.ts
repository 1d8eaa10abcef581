import { InputError, quote } from "./errors";
import type { Grade } from "./instance";
import { list } from "./words";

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

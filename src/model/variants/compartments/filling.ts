// Compartments: a farm's milk may be divided among them, and each takes the worst grade of the litres in it.
import { InputError, quote } from "../../../helpers/errors";
import { count, list, litres as inLitres } from "../../../helpers/words";
import type { Checker, Path } from "../../input/checker";
import type { InstanceInput } from "../../input/data";
import type { Instance, Truck } from "../../instance";
import type { Route } from "../../plan";
import { TOLERANCE } from "../../plant";
import { milkOf, type Tank } from "../tank";

/** For each compartment, its litres by the names of the farms' grades: `[{ A: 5000 }, { A: 500, B: 2500 }]`. */
export type Filling = readonly Readonly<Record<string, number>>[];

/** The same, by rank. */
export type Poured = readonly (readonly number[])[];

export const MOST_COMPARTMENTS = 12;
/** Litres by which sums that a person or a spreadsheet has rounded may disagree. */
const ROUNDING = 1e-4;

const total = (amounts: readonly number[]): number => amounts.reduce((sum, each) => sum + each, 0);

export function tanksOfPoured({ grades }: Instance, truck: Truck, poured: Poured): Tank[] {
  return poured.map((milk, index) => {
    const aboard = grades.filter(({ rank }) => milk[rank] > TOLERANCE);
    return { capacity: truck.compartments![index], litres: total(milk), grade: aboard.at(-1), aboard };
  });
}

export function pouredOf({ grades }: Instance, filling: Filling): Poured {
  return filling.map((contents) => grades.map(({ name }) => (Object.hasOwn(contents, name) ? contents[name] : 0)));
}

export function compartmentsOf(instance: Instance, truck: Truck, filling: Filling): Tank[] {
  return tanksOfPoured(instance, truck, pouredOf(instance, filling));
}

export function fillingOf({ grades }: Instance, poured: Poured): Filling {
  const named = (milk: readonly number[]): [string, number][] =>
    grades.filter(({ rank }) => milk[rank] > 0).map(({ name, rank }) => [name, milk[rank]]);
  return Object.freeze(poured.map((milk) => Object.freeze(Object.fromEntries(named(milk)))));
}

/** A truck's capacity and compartments. With compartments, the capacity may be left out. */
export function readTank(
  row: InstanceInput["trucks"][number],
  truck: Path,
  check: Checker,
): Pick<Truck, "capacity" | "compartments"> {
  const stated = (): number => check.amount(row.capacity, [...truck, "capacity"]);
  if (row.compartments === undefined) return { capacity: stated() };
  const path = [...truck, "compartments"];
  if (!Array.isArray(row.compartments) || row.compartments.length === 0) {
    const found = Array.isArray(row.compartments) ? "empty" : quote(row.compartments);
    check.fail(path, `compartments is ${found}. List their sizes, such as [5000, 4000], or leave it out for one tank.`);
  }
  if (row.compartments.length > MOST_COMPARTMENTS) {
    check.fail(path, `there are ${row.compartments.length} compartments. Give at most ${MOST_COMPARTMENTS}.`);
  }
  const sizes = row.compartments.map((size, at) =>
    check.number(size, [...path, at], 0, Infinity, `compartment ${at + 1}`),
  );
  const room = check.amount(total(sizes), path);
  if (row.capacity !== undefined && Math.abs(stated() - room) > ROUNDING) {
    check.fail(
      path,
      `the compartments add up to ${inLitres(room)}, but capacity is ${inLitres(stated())}. Correct one of them, or leave capacity out.`,
    );
  }
  return { capacity: row.capacity === undefined ? room : stated(), compartments: Object.freeze(sizes) };
}

/** A route's filling, which must hold the milk of its farms and nothing else. */
export function readFilling(instance: Instance, { truck, farms }: Route, given: unknown): Filling {
  const refuse = (problem: string, remedy: string): never => {
    throw new InputError(`Truck ${truck.number} ${problem}. ${remedy}.`);
  };
  const mend = "Correct the route's compartments, or leave them out to get the filling that is worth most";
  if (!truck.compartments) return refuse("has no compartments", "Leave them out of its route");
  const isContents = (each: unknown): boolean => typeof each === "object" && each !== null && !Array.isArray(each);
  if (!Array.isArray(given) || !given.every(isContents)) {
    return refuse(
      "needs litres by grade for each compartment",
      'Give a list such as [{ "A": 5000 }, { "A": 500, "B": 2500 }, {}]',
    );
  }
  if (given.length !== truck.compartments.length) {
    refuse(
      `has ${count(truck.compartments.length, "compartment")}, but its route fills ${given.length}`,
      "Give each an entry, and {} to an empty one",
    );
  }
  const names = instance.grades.map(({ name }) => name);
  for (const [at, contents] of (given as Filling).entries()) {
    for (const [name, litres] of Object.entries(contents)) {
      const holds = `holds ${quote(litres)} of grade ${quote(name)} in compartment ${at + 1}`;
      if (!names.includes(name)) refuse(holds, `The grades are ${list(names, 12)}`);
      if (!Number.isFinite(litres) || litres < 0) refuse(holds, "Give litres, as a number of 0 or more");
    }
  }
  const poured = pouredOf(instance, given);
  milkOf(instance, farms).forEach((collected, rank) => {
    const held = total(poured.map((milk) => milk[rank]));
    if (Math.abs(held - collected) <= ROUNDING) return;
    refuse(
      `collects ${inLitres(collected)} of grade ${names[rank]}, but its compartments hold ${inLitres(held)}`,
      mend,
    );
  });
  return fillingOf(instance, poured);
}

// A route sheet says how much of each farm's milk goes in each compartment. A plan says it by grade.
import { InputError } from "../../helpers/errors";
import { count, litres } from "../../helpers/words";
import type { Farm, Instance, Truck } from "../../model/instance";
import type { Route } from "../../model/plan";
import { fillingOf, pouredOf, type Filling } from "../../model/variants/compartments/filling";
import { Scaled, spellingOf, type DecimalMark } from "../shared/numbers";
import type { Amount } from "./amounts";
import { membersIn } from "./series";
import type { Entry } from "./table";

const ROUNDING = 1e-6;

/** Without the dust that subtraction leaves. */
const tidy = (amount: number): number => Number(amount.toPrecision(14));

/** For each farm in turn, its litres by compartment. It fills the first that still wait for its grade. */
export function pouringOf(instance: Instance, { farms, compartments = [] }: Route): (number | undefined)[][] {
  const waiting = pouredOf(instance, compartments).map((milk) => [...milk]);
  return farms.map(({ grade: { rank }, litres }) => {
    const last = waiting.findLastIndex((milk) => milk[rank] > 0);
    let left = litres;
    return waiting.map((milk, at) => {
      const poured = at === last || left - milk[rank] < 1e-9 ? left : milk[rank];
      [left, milk[rank]] = [left - poured, milk[rank] - poured < 1e-9 ? 0 : milk[rank] - poured];
      return poured > 0 ? tidy(poured) : undefined;
    });
  });
}

function valueOf(amount: Amount, mark: DecimalMark): number {
  if (amount instanceof Scaled) return amount.of(valueOf(amount.written, mark));
  if (typeof amount === "number") return amount;
  const spelling = spellingOf(amount!) ?? { value: NaN };
  return spelling.value ?? spelling[mark];
}

/** The filling that a truck's rows add up to. Undefined if they leave it open. */
export function readPouring(
  instance: Instance,
  truck: Truck,
  rows: readonly (Entry & { farm: Farm })[],
): Filling | undefined {
  if (rows.every((row) => membersIn(row, "compartment").length === 0)) return undefined;
  const poured = (truck.compartments ?? []).map(() => instance.grades.map(() => 0));
  for (const row of rows) {
    const { place, farm } = row;
    const refuse = (problem: string): never => {
      throw new InputError(
        `${place}: ${problem}. Correct the row, or clear the compartments in all rows of truck ${truck.number}` +
          `${truck.compartments ? " to get the filling that is worth most" : ""}.`,
      );
    };
    const members = membersIn(row, "compartment");
    const beyond = members.find(([number]) => Number(number) > poured.length);
    if (beyond)
      refuse(`this row fills compartment ${beyond[0]}, but truck ${truck.number} has ${poured.length || "none"}`);
    // Of the two readings of a number such as 1.500, at most one adds up.
    const readings = (["point", "comma"] as const).map((mark) => members.map(([, amount]) => valueOf(amount, mark)));
    const addsUp = (amounts: number[]): boolean =>
      amounts.every((each) => each >= 0) &&
      Math.abs(amounts.reduce((left, each) => left - each, farm.litres)) <= ROUNDING;
    const amounts =
      readings.find(addsUp) ??
      refuse(
        `farm ${farm.id} has ${litres(farm.litres)}, ` +
          (members.length > 0
            ? `which is not what this row pours into ${count(members.length, "compartment")}`
            : "but this row puts them in no compartment"),
      );
    members.forEach(([number], at) => (poured[Number(number) - 1][farm.grade.rank] += amounts[at]));
  }
  return fillingOf(
    instance,
    poured.map((milk) => milk.map(tidy)),
  );
}

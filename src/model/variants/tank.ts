import { sum } from "../../helpers/sum";
import { mayBlend, type Farm, type Grade, type Instance } from "../instance";
import type { Route } from "../plan";

/** A truck's only tank, or one of its compartments, as it reaches the plant. */
export interface Tank {
  readonly capacity: number;
  readonly litres: number;
  /** What it is delivered as. Absent if it is empty. */
  readonly grade: Grade | undefined;
  /** The grades of the farms whose milk is in it, best first. */
  readonly aboard: readonly Grade[];
  /** Its mean count of cells, if that decides its grade. */
  readonly cells?: number;
}

/** A truck's only tank, under the report's rule. */
export function worstTank({ grades }: Instance, { truck, farms }: Route): Tank {
  const aboard = grades.filter(({ rank }) => farms.some((farm) => farm.grade.rank === rank));
  return { capacity: truck.capacity, litres: sum(farms, (farm) => farm.litres), grade: aboard.at(-1), aboard };
}

/** The litres of some farms, by the rank of their own grades. */
export function milkOf({ grades }: Instance, farms: readonly Farm[]): number[] {
  const milk = grades.map(() => 0);
  for (const farm of farms) milk[farm.grade.rank] += farm.litres;
  return milk;
}

/** Adds the tanks to litres by rank. */
export function addDeliveries(tanks: readonly Tank[], delivered: number[]): number[] {
  for (const { grade, litres } of tanks) if (grade) delivered[grade.rank] += litres;
  return delivered;
}

/** The pairs of grades in a tank that may not share one. */
export function clashesIn(instance: Instance, { aboard }: Tank): [Grade, Grade][] {
  return aboard.flatMap((a, index) =>
    aboard
      .slice(index + 1)
      .filter((b) => !mayBlend(instance, a, b))
      .map((b): [Grade, Grade] => [a, b]),
  );
}

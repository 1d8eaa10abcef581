// Gradual blending in the prover: what a count of cells allows a group, and the whole fleet, to deliver.
import { sum } from "../../helpers/sum";
import type { Farm, Grade, Instance } from "../../model/instance";
import { TOLERANCE } from "../../model/plant";
import { row, type Row } from "../lp/safe-bounds";
import type { Term } from "../lp/sparse";
import type { Layer } from "./vehicle-flow";

/** What a farm's milk adds to a load's cells beyond a grade's limit. A load within the limit adds up to 0 at most. */
function surplusOf({ litres, cells }: Farm, { maxCells }: Grade): number {
  return litres * (cells! - maxCells!);
}

/** The tolerance that `evaluate` allows each load, and the rounding in its sums. */
function leewayOf(farms: readonly Farm[], loads: number): number {
  return loads * TOLERANCE + 1e-14 * sum(farms, ({ litres, cells }) => litres * cells!);
}

/** A group's loads together are within the limit of its grade, and not within that of the grade above. */
export function cellRows({ grades, rules }: Instance, { trucks, blend, farms, visits }: Layer): Row[] {
  if (rules.grading !== "mean") return [];
  const limit = (grade: Grade, sign: number): Row => {
    const surpluses = farms.map((farm) => sign * surplusOf(farm, grade));
    const leeway = leewayOf(farms, trucks.length);
    const unit = surpluses.reduce((most, each) => Math.max(most, Math.abs(each)), leeway);
    const terms = surpluses.map((surplus, at): Term => [surplus / unit, visits[at + 1]]);
    return row(-Infinity, terms, leeway / unit);
  };
  const { rank } = blend.grade;
  return [
    ...(rank < grades.length - 1 ? [limit(grades[rank], 1)] : []),
    ...(rank > 0 ? [limit(grades[rank - 1], -1)] : []),
  ];
}

/** Litres by rank, such that no plan delivers more of any grade and the better ones together. */
export function liftedLitres({ grades, farms, trucks }: Instance): number[] {
  const cleanestFirst = farms.toSorted((a, b) => a.cells! - b.cells!);
  const mostWithin = (grade: Grade): number => {
    let [litres, room] = [0, leewayOf(farms, trucks.length)];
    for (const farm of cleanestFirst) {
      const surplus = grade.rank < grades.length - 1 ? surplusOf(farm, grade) : 0;
      if (surplus > room) return litres + (farm.litres * room) / surplus;
      litres += farm.litres;
      room -= surplus;
    }
    return litres;
  };
  return grades.map(mostWithin).map((litres, rank, most) => litres - (most[rank - 1] ?? 0));
}

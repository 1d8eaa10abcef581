import { sum } from "../helpers/sum";
import type { Instance } from "../model/instance";

export function totalLitres({ farms }: Pick<Instance, "farms">): number {
  return sum(farms, (farm) => farm.litres);
}

export function litresByGrade({ grades, farms }: Instance): number[] {
  return grades.map(({ rank }) => totalLitres({ farms: farms.filter((farm) => farm.grade.rank === rank) }));
}

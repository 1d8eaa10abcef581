// The report's rule, constraints (9) to (12): a load is only as good as the worst milk in it.
import type { Farm, Grade, Instance } from "../instance";
import type { Route } from "../plan";
import type { Tank } from "./tank";

export function gradeOf(farms: readonly Farm[]): Grade {
  return farms.reduce((worst, farm) => (farm.grade.rank > worst.rank ? farm.grade : worst), farms[0].grade);
}

export function worstTank({ grades }: Instance, { truck, farms }: Route): Tank {
  const aboard = grades.filter(({ rank }) => farms.some((farm) => farm.grade.rank === rank));
  const litres = farms.reduce((total, farm) => total + farm.litres, 0);
  return { capacity: truck.capacity, litres, grade: aboard.at(-1), aboard };
}

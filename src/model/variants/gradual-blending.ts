// Gradual blending: a load is graded by its mean count of somatic cells, so good milk can lift poor milk.
import type { Checker, Path } from "../input/checker";
import type { InstanceInput } from "../input/data";
import type { Farm, Grade, Instance } from "../instance";
import type { Route } from "../plan";
import { excess } from "../plant";
import { trucksBlend, type Rules } from "../rules";
import { worstTank, type Tank } from "./tank";
import { afterJoining, type Loading, type Variant } from "./variant";

/** The first grade whose limit holds, or else the worst. `cells` is litres times counts, so nothing is divided. */
export function gradeByCells(grades: readonly Grade[], litres: number, cells: number): Grade {
  let rank = 0;
  while (rank < grades.length - 1 && excess(cells, grades[rank].maxCells! * litres) > 0) rank++;
  return grades[rank];
}

function cellsOf({ farms }: Route): number {
  return farms.reduce((total, farm) => total + farm.litres * farm.cells!, 0);
}

export const GRADUAL_BLENDING: Variant = {
  amendTour(tour) {
    tour.grade &&= gradeByCells(tour.instance.grades, tour.load, cellsOf(tour));
  },
};

/** A worse farm may join a load whose mean can bear it. */
export const LOADING_BY_CELLS: Loading = {
  bearsWorse: (tour, farm, leaving) => afterJoining(tour, farm, leaving).grade!.rank <= tour.grade!.rank,

  whyWorse: (tour, farm, leaving) =>
    `farm ${farm.id} would lower the load of truck ${tour.truck.number} ` +
    `from ${tour.grade!.name} to ${afterJoining(tour, farm, leaving).grade!.name}`,
};

export function meanTank(instance: Instance, route: Route): Tank {
  const tank = worstTank(instance, route);
  const cells = cellsOf(route);
  const grade = tank.grade && gradeByCells(instance.grades, tank.litres, cells);
  return { ...tank, grade, cells: tank.litres > 0 ? cells / tank.litres : 0 };
}

/** A grade's `maxCells`, after those of the `better` grades. */
export function readCellLimit(
  row: InstanceInput["grades"][number],
  better: readonly Grade[],
  check: Checker,
): Pick<Grade, "maxCells"> {
  if (row.maxCells === undefined) return {};
  const path = ["grades", better.length, "maxCells"];
  const maxCells = check.amount(row.maxCells, path);
  const stricter = better.findLast((grade) => grade.maxCells !== undefined);
  if (stricter && maxCells <= stricter.maxCells!) {
    check.fail(
      path,
      `maxCells of grade ${row.name} is ${maxCells}, not above the ${stricter.maxCells} of grade ${stricter.name}. ` +
        "List the grades best first, with limits that rise.",
    );
  }
  return { maxCells };
}

/** A farm's milk. Its count decides its grade if it has none, or if loads are graded by counts. */
export function readMilk(
  row: InstanceInput["farms"][number],
  path: Path,
  grades: readonly Grade[],
  { grading }: Rules,
  check: Checker,
): Pick<Farm, "grade" | "litres" | "cells"> {
  const named = (): Grade => check.grade(row.grade, [...path, "grade"], grades);
  const litres = (): number => check.amount(row.litres, [...path, "litres"]);
  if (row.cells === undefined && grading !== "mean") return { grade: named(), litres: litres() };
  if (row.cells === undefined) {
    check.fail([...path, "cells"], 'cells is missing. Give each farm its count of cells, or set grading to "worst".');
  }
  const cells = check.amount(row.cells, [...path, "cells"]);
  const stated = row.grade === undefined ? undefined : named();
  if (stated && grading !== "mean") return { grade: stated, litres: litres(), cells };
  if (!stated) checkLimits(grades, `Farm ${row.id} has a count of cells and no grade`, "give each farm a grade", check);
  return { grade: gradeByCells(grades, 1, cells), litres: litres(), cells };
}

/** What grading by the mean needs, and what it cannot go with. */
export function checkMeanGrading(data: InstanceInput, rules: Rules, grades: readonly Grade[], check: Checker): void {
  const otherwise = 'set grading to "worst"';
  const refuse = (path: Path, problem: string, remedy: string): never =>
    check.fail(path, `grading is "mean", which ${problem}. ${remedy}, or ${otherwise}.`);
  if (!trucksBlend(rules)) {
    refuse(
      ["rules"],
      `needs blending in trucks, but blending is "${rules.blending}"`,
      'Set blending to "full" or "trucks"',
    );
  }
  const divided = data.trucks.findIndex((truck) => truck.compartments !== undefined);
  if (divided >= 0) refuse(["trucks", divided, "compartments"], "cannot go with compartments", "Remove them");
  if (data.forbiddenBlends?.length) refuse(["forbiddenBlends"], "cannot go with forbidden blends", "Remove them");
  checkLimits(grades, "Loads are graded by their counts of cells", otherwise, check);
}

function checkLimits(grades: readonly Grade[], reason: string, otherwise: string, check: Checker): void {
  const open = grades.slice(0, -1).find((grade) => grade.maxCells === undefined);
  if (!open) return;
  check.fail(
    ["grades", open.rank, "maxCells"],
    `maxCells of grade ${open.name} is missing. ${reason}, so give each grade but the worst a limit, or ${otherwise}.`,
  );
}

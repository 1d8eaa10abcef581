// Under gradual blending a route counts as its target grade, and pays a penalty for cells over that grade's limit.
import { sum } from "../../helpers/sum";
import { excess } from "../../model/plant";
import { gradeByCells } from "../../model/variants/gradual-blending";
import { Penalty } from "./penalty";
import type { ProblemData } from "./problem-data";
import type { Route } from "./route";

/** The rank that a load really has. */
export function trueGrade({ data, load, cells }: Route): number {
  return gradeByCells(data.instance.grades, load, cells).rank;
}

export class CellPenalty {
  /** By grade. The worst has no limit. */
  private readonly limits: number[];
  private readonly penalties: Penalty[];
  /** By how much a usual farm moves a load's cells against a limit. */
  private readonly usualStep: number;

  constructor({ instance, meanLitres, costScale }: ProblemData, patience: number) {
    const { grades, farms } = instance;
    this.limits = grades.slice(0, -1).map(({ maxCells }) => maxCells!);
    const limit = this.limits[0] ?? 0;
    this.usualStep = sum(farms, ({ litres, cells }) => litres * Math.abs(cells! - limit)) / farms.length || 1;
    const regrading = (grades[0].price - grades.at(-1)!.price) * meanLitres;
    this.penalties = this.limits.map(() => new Penalty((regrading + costScale) / this.usualStep, patience));
  }

  /** Quadratic in the excess: with a linear penalty, a route could claim grade A for poor milk and still profit. */
  of(target: number, load: number, cells: number): number {
    if (target === this.limits.length) return 0;
    const over = excess(cells, this.limits[target] * load);
    return over * this.penalties[target].perLitre * (1 + over / this.usualStep);
  }

  total(routes: readonly Route[]): number {
    let total = 0;
    for (const { grade, load, cells } of routes) total += this.of(grade, load, cells);
    return total;
  }

  suspend(): void {
    for (const penalty of this.penalties) penalty.suspend();
  }

  update(routes: readonly Route[], fast: boolean): void {
    this.penalties.forEach((penalty, rank) => {
      const targeting = routes.filter((route) => route.grade === rank && route.size > 0);
      const missed = targeting.some((route) => trueGrade(route) > rank);
      if (targeting.length > 0) penalty.update(missed, fast);
    });
  }
}

// A route's tanks as tables and figures need them: what is in each, at the plant and on the way there.
import { pouringOf } from "../formats/spreadsheet/pouring";
import { amount } from "../helpers/words";
import type { EvaluatedRoute } from "../model/evaluate";
import type { Grade, Instance } from "../model/instance";
import { pouredOf, tanksOfPoured } from "../model/variants/compartments/filling";
import { tanksOf } from "../model/variants/delivery";
import { milkOf, type Tank } from "../model/variants/tank";

export interface FilledTank extends Tank {
  /** Its litres by the rank that they had at the farm. */
  readonly milk: readonly number[];
}

export function filledTanks(instance: Instance, { tanks, compartments, farms }: EvaluatedRoute): FilledTank[] {
  const milk = compartments ? pouredOf(instance, compartments) : [milkOf(instance, farms)];
  return tanks.map((tank, at) => ({ ...tank, milk: milk[at] }));
}

/** The grades that some tanks deliver, best first. */
export function gradesIn(tanks: readonly Tank[]): Grade[] {
  return [...new Set(tanks.flatMap(({ grade }) => grade ?? []))].sort((a, b) => a.rank - b.rank);
}

/** "A", or "A + C" for compartments of two grades. */
export function gradesText(tanks: readonly Tank[]): string {
  const names = gradesIn(tanks).map(({ name }) => name);
  return names.join(" + ") || "nothing";
}

/** "3,000 B", or "empty". */
export function tankText({ litres, grade }: Tank): string {
  return grade ? `${amount(litres)} ${grade.name}` : "empty";
}

/** "3,000 B (500 A + 2,500 B)": a blend also says what it is made of. */
export function contentsText(tank: FilledTank): string {
  const parts = tank.aboard.map(({ name, rank }) => `${amount(tank.milk[rank])} ${name}`);
  return parts.length > 1 ? `${tankText(tank)} (${parts.join(" + ")})` : tankText(tank);
}

/** The highest count that a load of its grade may have. The worst grade has no limit. */
export function cellLimitOf({ grades }: Instance, { grade, cells }: Tank): number | undefined {
  return cells !== undefined && grade !== grades.at(-1) ? grade?.maxCells : undefined;
}

/** The tanks on leaving each farm, filled as a route sheet tells the driver to. */
export function tanksAlong(instance: Instance, route: EvaluatedRoute): Tank[][] {
  const { truck, farms, compartments } = route;
  if (!compartments) return farms.map((_, at) => tanksOf(instance, { truck, farms: farms.slice(0, at + 1) }));
  const poured = compartments.map(() => instance.grades.map(() => 0));
  return pouringOf(instance, route).map((shares, stop) => {
    shares.forEach((litres = 0, at) => (poured[at][farms[stop].grade.rank] += litres));
    return tanksOfPoured(instance, truck, poured);
  });
}

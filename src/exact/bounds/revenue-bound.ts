// An upper bound on revenue, from the continuous relaxation in which milk can be divided at will.
import { sum } from "../../helpers/sum";
import type { Farm, Instance, Truck } from "../../model/instance";
import { sell } from "../../model/plant";
import { liftedLitres } from "../branch-and-cut/cell-rows";
import { roomOf, type TruckGroup } from "../fleet";
import { toleranceOf } from "../incumbent";
import { litresByGrade, totalLitres } from "../litres";

/** The most that the plant can earn when `groups` have their blends and the `free` trucks may take any. */
export type RevenueBound = (groups: readonly TruckGroup[], free: readonly Truck[]) => number;

/** Pours milk into tanks with no regard to farms or roads. It gives -Infinity when even that breaks a rule. */
export function revenueBound(instance: Instance): RevenueBound {
  const { grades, rules } = instance;
  // Blending at the plant never lowers the revenue, and with it better milk is never worse to have.
  const blending: Instance = { ...instance, rules: { ...rules, blending: "full" } };
  const produced = rules.grading === "mean" ? liftedLitres(instance) : litresByGrade(instance);
  const slack = toleranceOf(instance) + 1e-12 * totalLitres(instance);
  const capacity = (trucks: readonly Truck[]): number => sum(trucks, roomOf);
  return (groups, free) => {
    const room = grades.map(() => 0);
    for (const { trucks, blend } of groups) room[blend.grade.rank] += capacity(trucks);
    const spare = capacity(free) + slack;
    const total = (litres: number[], from: number, to?: number): number => sum(litres.slice(from, to), Number);
    const delivered: number[] = [];
    let needed = 0;
    for (const { rank, quota } of grades) {
      if (rules.collect === "all" && total(produced, rank) > total(room, rank) + spare) return -Infinity;
      const thisGoodOrBetter = Math.min(total(produced, 0, rank + 1), total(room, 0, rank + 1) + spare);
      needed += quota;
      if (needed > thisGoodOrBetter + slack) return -Infinity;
      delivered.push(thisGoodOrBetter - total(delivered, 0));
    }
    return sell(blending, delivered, [...delivered]) + slack * grades[0].price;
  };
}

/** The most that a litre of a farm's milk can fetch. */
export function bestPriceOf({ grades, rules }: Instance, farm: Farm): number {
  return (rules.grading === "mean" ? grades[0] : farm.grade).price;
}

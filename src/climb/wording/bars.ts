// The name and the sentence of each bar. A sentence is only put together if someone asks for it.
import { litres } from "../../helpers/words";
import { mayBlend, type Farm, type Grade } from "../../model/instance";
import { plantBlends } from "../../model/rules";
import { Tour } from "../../model/tour";
import { loadingOf } from "../../model/variants";
import { isLastOfItsGrade, quotaShortWithout } from "../conditions";
import type { Bar } from "../move";
import { State } from "../state";

export const COLLECT_ALL: Bar = { rule: "collect all", why: () => "every farm must be collected" };

/** For a farm that `canRemoveFarm` has refused. */
export function mayNotLeave(state: State, from: Tour, farm: Farm, to?: Tour): Bar {
  if (isLastOfItsGrade(from, farm)) {
    const why = (): string => `farm ${farm.id} is the last of grade ${farm.grade.name} on truck ${from.truck.number}`;
    return { rule: "last of its grade", why };
  }
  function why(): string {
    const { grade, litres: short } = quotaShortWithout(state, from, farm, to)!;
    const pooled = plantBlends(state.instance.rules) && grade.rank > 0;
    const quotas = pooled ? `the quotas of grade ${grade.name} and better` : `the quota of grade ${grade.name}`;
    const change = to ? `with farm ${farm.id} on truck ${to.truck.number}` : `without farm ${farm.id}`;
    return `${change}, ${quotas} would be ${litres(short)} short`;
  }
  return { rule: "quota", why };
}

export function overCapacity(to: Tour, farm: Farm): Bar {
  const { instance, truck, load } = to;
  const why = (): string =>
    loadingOf(instance, truck)?.whyFull?.(to, farm) ??
    `with farm ${farm.id}, truck ${truck.number} would be ${litres(load + farm.litres - truck.capacity)} over its capacity`;
  return { rule: "capacity", why };
}

export function worseGrade(to: Tour, farm: Farm, leaving?: Farm): Bar {
  const why = (): string =>
    loadingOf(to.instance, to.truck)?.whyWorse(to, farm, leaving) ??
    `farm ${farm.id} is grade ${farm.grade.name}, worse than the grade ${to.grade!.name} on truck ${to.truck.number}`;
  return { rule: "worse grade", why };
}

export function outOfReach(to: Tour, farm: Farm): Bar {
  return { rule: "access", why: () => `truck ${to.truck.number} cannot reach farm ${farm.id}` };
}

export function forbiddenBlend({ instance, truck }: Tour, others: readonly Farm[], farm: Farm): Bar {
  const clash = (): Grade =>
    instance.grades.find(
      (grade) => !mayBlend(instance, farm.grade, grade) && others.some((other) => other.grade === grade),
    )!;
  const why = (): string =>
    loadingOf(instance, truck)?.whyApart?.(instance, truck, [...others, farm]) ??
    `grades ${farm.grade.name} and ${clash().name} may not share truck ${truck.number}`;
  return { rule: "blend", why };
}

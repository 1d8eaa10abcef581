// What each bar says. Beside its condition, a sentence's closure would cost an allocation even where nothing is barred.
import { litres } from "../helpers/words";
import type { Farm, Grade } from "../model/instance";
import type { Bar } from "./move";
import type { Tour } from "./tour";

export const COLLECT_ALL: Bar = { rule: "collect all", why: () => "every farm must be collected" };

export function lastOfItsGrade(farm: Farm, from: Tour): Bar {
  const why = (): string => `farm ${farm.id} is the last of grade ${farm.grade.name} on truck ${from.truck.number}`;
  return { rule: "last of its grade", why };
}

export function underQuota(grade: Grade, pooled: boolean, short: number, farm: Farm, to?: Tour): Bar {
  function why(): string {
    const quotas = pooled ? `the quotas of grade ${grade.name} and better` : `the quota of grade ${grade.name}`;
    const change = to ? `with farm ${farm.id} on truck ${to.truck.number}` : `without farm ${farm.id}`;
    return `${change}, ${quotas} would be ${litres(short)} short`;
  }
  return { rule: "quota", why };
}

export function overCapacity(farm: Farm, to: Tour, over: number): Bar {
  const why = (): string => `with farm ${farm.id}, truck ${to.truck.number} would be ${litres(over)} over its capacity`;
  return { rule: "capacity", why };
}

export function worseGrade(farm: Farm, to: Tour): Bar {
  const why = (): string =>
    `farm ${farm.id} is grade ${farm.grade.name}, worse than the grade ${to.grade!.name} on truck ${to.truck.number}`;
  return { rule: "worse grade", why };
}

export function outOfReach(farm: Farm, to: Tour): Bar {
  return { rule: "access", why: () => `truck ${to.truck.number} cannot reach farm ${farm.id}` };
}

export function forbiddenBlend(farm: Farm, other: Grade, to: Tour): Bar {
  const why = (): string => `grades ${farm.grade.name} and ${other.name} may not share truck ${to.truck.number}`;
  return { rule: "blend", why };
}

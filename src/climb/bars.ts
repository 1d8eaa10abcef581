// The conditions of section 6.3, and the problem's own rules, each beside the sentence that explains it.
import { canReach, mayBlend, type Farm, type Grade, type Instance } from "../model/instance";
import { excess } from "../model/plant";
import { plantBlends, trucksBlend } from "../model/rules";
import { litres } from "../model/words";
import type { Bar, Transfer } from "./move";
import { salesOf, type Sales } from "./sales";
import type { State } from "./state";
import type { Tour } from "./tour";

/** A farm may leave when it is not the last of its grade in its route, and the quota is met after it has gone `to`. */
function barToLeave(state: State, farm: Farm, from: Tour, to?: Tour): Bar | undefined {
  const last = barOfLast(farm, from);
  if (last) return last;
  const after = state.delivered.slice();
  after[from.grade!.rank] -= farm.litres;
  if (to) after[(to.grade ?? farm.grade).rank] += farm.litres;
  return barOfQuota(state.instance, salesOf(state.instance, after), from.grade!, farm, to);
}

export function barOfLast(farm: Farm, from: Tour): Bar | undefined {
  if (from.farmsOfGrade[farm.grade.rank] > 1) return undefined;
  const why = (): string => `farm ${farm.id} is the last of grade ${farm.grade.name} on truck ${from.truck.number}`;
  return { rule: "last of its grade", why };
}

export function barOfQuota(instance: Instance, after: Sales, grade: Grade, farm: Farm, to?: Tour): Bar | undefined {
  const { name, rank } = grade;
  // A plant that blends fills this quota from the better grades, so the shortfall may show among theirs.
  const pooled = plantBlends(instance.rules) && rank > 0;
  let short = 0;
  for (let each = pooled ? 0 : rank; each <= rank; each++) short += after.shortfalls[each];
  if (short === 0) return undefined;
  const quotas = pooled ? `the quotas of grade ${name} and better` : `the quota of grade ${name}`;
  const change = to ? `with farm ${farm.id} on truck ${to.truck.number}` : `without farm ${farm.id}`;
  return { rule: "quota", why: () => `${change}, ${quotas} would be ${litres(short)} short` };
}

function barToFit(farm: Farm, to: Tour): Bar | undefined {
  const over = excess(to.load + farm.litres, to.truck.capacity);
  if (over === 0) return undefined;
  const why = (): string => `with farm ${farm.id}, truck ${to.truck.number} would be ${litres(over)} over its capacity`;
  return { rule: "capacity", why };
}

function lowersGrade(farm: Farm, { grade }: Tour): boolean {
  return grade !== undefined && farm.grade.rank > grade.rank;
}

/** A farm may join only a route whose grade it does not lower. */
function barToJoin(farm: Farm, to: Tour): Bar | undefined {
  const { grade, truck } = to;
  if (!lowersGrade(farm, to)) return undefined;
  const why = (): string =>
    `farm ${farm.id} is grade ${farm.grade.name}, worse than the grade ${grade!.name} on truck ${truck.number}`;
  return { rule: "worse grade", why };
}

/** How many farms of a grade a tour would hold after the transfers. */
export function farmsAfter(tour: Tour, rank: number, transfers: readonly Transfer[]): number {
  let farms = tour.farmsOfGrade[rank];
  for (const { farm, from, to } of transfers) {
    if (farm.grade.rank === rank) farms += (to === tour ? 1 : 0) - (from === tour ? 1 : 0);
  }
  return farms;
}

function barToBlend(instance: Instance, farm: Farm, to: Tour, transfers: readonly Transfer[]): Bar | undefined {
  const clash = instance.grades.find(
    (grade) => !mayBlend(instance, farm.grade, grade) && farmsAfter(to, grade.rank, transfers) > 0,
  );
  if (!clash) return undefined;
  return {
    rule: "blend",
    why: () => `grades ${farm.grade.name} and ${clash.name} may not share truck ${to.truck.number}`,
  };
}

/** What binds every move: constraint (5), access, and the blends that are not allowed. */
export function barOfProblem({ instance, bars }: State, transfers: readonly Transfer[]): Bar | undefined {
  if (transfers.length === 0) return undefined;
  const anyBlend = trucksBlend(instance.rules) && instance.forbiddenBlends.length === 0;
  for (const { farm, to } of transfers) {
    if (!to) {
      if (instance.rules.collect === "all") return { rule: "collect all", why: () => "every farm must be collected" };
      continue;
    }
    const { truck } = to;
    if (!canReach(truck, farm))
      return { rule: "access", why: () => `truck ${truck.number} cannot reach farm ${farm.id}` };
    const clash = anyBlend ? undefined : bars.toBlend(instance, farm, to, transfers);
    if (clash) return clash;
  }
  return undefined;
}

/** The conditions, as moves find them in `state.bars`. */
export interface Bars {
  toLeave(state: State, farm: Farm, from: Tour, to?: Tour): Bar | undefined;
  toFit(farm: Farm, to: Tour): Bar | undefined;
  /** In a swap, another farm is `leaving` that route. */
  toJoin(farm: Farm, to: Tour, leaving?: Farm): Bar | undefined;
  /** A quick test: if true, `toJoin` bars the farm whichever other leaves. */
  lowersGrade(farm: Farm, to: Tour): boolean;
  toBlend(instance: Instance, farm: Farm, to: Tour, transfers: readonly Transfer[]): Bar | undefined;
}

export const REPORT_BARS: Bars = {
  toLeave: barToLeave,
  toFit: barToFit,
  toJoin: barToJoin,
  lowersGrade,
  toBlend: barToBlend,
};

// The conditions of section 6.3, and the problem's own rules.
import { canReach, mayBlend, type Farm, type Grade, type Instance } from "../model/instance";
import { excess } from "../model/plant";
import { plantBlends, trucksBlend } from "../model/rules";
import type { Bar, Transfer } from "./move";
import {
  COLLECT_ALL,
  forbiddenBlend,
  lastOfItsGrade,
  outOfReach,
  overCapacity,
  underQuota,
  worseGrade,
} from "./refusals";
import type { Sales } from "./sales";
import type { State } from "./state";
import type { Tour } from "./tour";

/** A farm may leave when it is not the last of its grade in its route, and the quota is met after it has gone `to`. */
function barToLeave(state: State, farm: Farm, from: Tour, to?: Tour): Bar | undefined {
  const last = barOfLast(farm, from);
  if (last) return last;
  const after = state.till.receive(state.delivered);
  after[from.grade!.rank] -= farm.litres;
  if (to) after[(to.grade ?? farm.grade).rank] += farm.litres;
  return barOfQuota(state.instance, state.till.sell(), from.grade!, farm, to);
}

export function barOfLast(farm: Farm, from: Tour): Bar | undefined {
  return from.farmsOfGrade[farm.grade.rank] > 1 ? undefined : lastOfItsGrade(farm, from);
}

export function barOfQuota(instance: Instance, after: Sales, grade: Grade, farm: Farm, to?: Tour): Bar | undefined {
  // A plant that blends fills this quota from the better grades, so the shortfall may show among theirs.
  const pooled = plantBlends(instance.rules) && grade.rank > 0;
  let short = 0;
  for (let rank = pooled ? 0 : grade.rank; rank <= grade.rank; rank++) short += after.shortfalls[rank];
  return short === 0 ? undefined : underQuota(grade, pooled, short, farm, to);
}

function barToFit(farm: Farm, to: Tour): Bar | undefined {
  const over = excess(to.load + farm.litres, to.truck.capacity);
  return over === 0 ? undefined : overCapacity(farm, to, over);
}

function lowersGrade(farm: Farm, { grade }: Tour): boolean {
  return grade !== undefined && farm.grade.rank > grade.rank;
}

/** A farm may join only a route whose grade it does not lower. */
function barToJoin(farm: Farm, to: Tour): Bar | undefined {
  return lowersGrade(farm, to) ? worseGrade(farm, to) : undefined;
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
  return clash && forbiddenBlend(farm, clash, to);
}

/** What binds every move: constraint (5), access, and the blends that are not allowed. */
export function barOfProblem({ instance, bars }: State, transfers: readonly Transfer[]): Bar | undefined {
  if (transfers.length === 0) return undefined;
  const anyBlend = trucksBlend(instance.rules) && instance.forbiddenBlends.length === 0;
  for (const { farm, to } of transfers) {
    if (!to) {
      if (instance.rules.collect === "all") return COLLECT_ALL;
      continue;
    }
    if (!canReach(to.truck, farm)) return outOfReach(farm, to);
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

// What a move must respect: the conditions of section 6.3, and the rules of the problem itself.
import { allGradesBlend, canReach, type Farm, type Grade } from "../model/instance";
import { bearsWorse, gradesDelivered, isGradedByWorstFarm, mayRideWith } from "../model/loading";
import { plantBlends } from "../model/rules";
import type { Tour } from "../model/tour";
import { farmsAfter, transfersOf } from "./changes/difference";
import type { Bar, FullMove, Neighbour, Transfer } from "./move";
import type { State } from "./state";
import * as bars from "./wording/bars";

/** A farm may join a route only if it does not lower its grade. In a swap, another farm is `leaving` that route. */
export function canAddFarm(to: Tour, farm: Farm, leaving?: Farm): boolean {
  return to.grade === undefined || farm.grade.rank <= to.grade.rank || bearsWorse(to, farm, leaving);
}

/** Whether `canAddFarm` refuses the farm whichever other leaves. */
export function canNeverAdd(to: Tour, farm: Farm): boolean {
  return isGradedByWorstFarm(to) && !canAddFarm(to, farm);
}

export function hasRoomFor(to: Tour, farm: Farm): boolean {
  return to.with([...to.farms, farm]).overload === 0;
}

/** A farm may leave if it is not the last of its grade there, and its route's quota is met once it has gone `to`. */
export function canRemoveFarm(state: State, from: Tour, farm: Farm, to?: Tour): boolean {
  return !isLastOfItsGrade(from, farm) && quotaShortWithout(state, from, farm, to) === undefined;
}

export function isLastOfItsGrade({ farms }: Tour, farm: Farm): boolean {
  return !farms.some((other) => other !== farm && other.grade === farm.grade);
}

export function quotaShortWithout(
  state: State,
  from: Tour,
  farm: Farm,
  to?: Tour,
): { grade: Grade; litres: number } | undefined {
  const left = from.spliced(from.farms.indexOf(farm), 1);
  const { shortfalls } = state.after(to ? [left, to.spliced(0, 0, farm)] : [left]);
  const quotas = gradesDelivered(from).map((grade) => ({ grade, litres: litresShort(state, shortfalls, grade) }));
  return quotas.findLast(({ litres }) => litres > 0);
}

/** A plant that blends fills a quota from the better grades, so what it lacks may show among theirs. */
export function litresShort({ instance }: State, shortfalls: readonly number[], { rank }: Grade): number {
  let litres = shortfalls[rank];
  if (plantBlends(instance.rules)) for (let better = 0; better < rank; better++) litres += shortfalls[better];
  return litres;
}

/** What forbids a neighbour, if anything does: a rule of the problem, or else a condition of its move. */
export function barOf(state: State, move: FullMove, neighbour: Neighbour): Bar | undefined {
  return barOfProblem(state, transfersOf(state, move, neighbour)) ?? move.barred?.(neighbour, state);
}

/** These bind every move. Under the report's own rules and files, none of them ever applies. */
export function barOfProblem({ instance }: State, transfers: readonly Transfer[]): Bar | undefined {
  for (const { farm, to } of transfers) {
    if (!to && instance.rules.collect === "all") return bars.COLLECT_ALL;
    if (to && !canReach(to.truck, farm)) return bars.outOfReach(to, farm);
    const clash = to && barOfBlend(to, farm, transfers);
    if (clash) return clash;
  }
  return undefined;
}

export function barOfBlend(to: Tour, farm: Farm, transfers: readonly Transfer[]): Bar | undefined {
  if (allGradesBlend(to.instance)) return undefined;
  const others = farmsAfter(to, transfers).filter((other) => other !== farm);
  return mayRideWith(to.instance, to.truck, others, farm) ? undefined : bars.forbiddenBlend(to, others, farm);
}

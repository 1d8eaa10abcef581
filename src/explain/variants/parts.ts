// What the variants add to the account of a change, in numbers and in words.
import { toursOnlyIn } from "../../climb/changes/difference";
import type { State } from "../../climb/state";
import { sum } from "../../helpers/sum";
import { amount, list, money } from "../../helpers/words";
import { Tour } from "../../model/tour";
import { fixedCostOf } from "../../model/variants/fixed-costs";
import { meanTank } from "../../model/variants/gradual-blending";
import { openPoints } from "../../model/variants/points";
import { overtimeInLitres, overtimeOf } from "../../model/variants/times";
import type { Part } from "../account";
import { ownCostParts } from "./own-parts";

/** "sends" for a change that was made, and "would send" for one that is only asked about. */
export type Tense = (verb: string) => string;
export const DOES: Tense = (verb) => `${verb}s`;
export const WOULD: Tense = (verb) => `would ${verb}`;

function changedTours(before: State, after: State): [was: Tour, is: Tour][] {
  return toursOnlyIn(after, before).map((is) => [before.tours[is.truck.number - 1], is]);
}

/** Fixed costs, hauling, points, and the costs of one's own. */
export function costParts(before: State, after: State, tense: Tense): Part[] {
  const changed = changedTours(before, after);
  if (changed.length === 0) return [];
  const trucks = changed.map(([was, is]): Part => {
    const [{ truck }, fixedCost, saving] = [is, fixedCostOf(is), fixedCostOf(was)];
    const what =
      fixedCost > 0
        ? `it ${tense("send")} out truck ${truck.number}, which costs ${money(fixedCost)}`
        : `truck ${truck.number} ${tense("stay")} home, which saves ${money(saving)}`;
    return { kind: "fixed cost", what, score: saving - fixedCost };
  });
  const saved = sum(changed, ([was, is]) => (was.hauling ?? 0) - (is.hauling ?? 0));
  const hauling: Part = {
    kind: "hauling",
    what: `hauling ${tense("cost")} ${saved < 0 ? "more" : "less"}`,
    score: saved,
  };
  const [wereOpen, areOpen] = [before, after].map(({ instance, tours }) => openPoints(instance, tours));
  const points = [-1, 1].map((sign): Part => {
    const [some, others, verb] = sign < 0 ? [areOpen, wereOpen, "open"] : [wereOpen, areOpen, "close"];
    const only = some.filter((point) => !others.includes(point));
    const what = `it ${tense(verb)} ${only.length > 1 ? "points" : "point"} ${list(
      only.map(({ id }) => id),
      6,
    )}`;
    return { kind: "points", what, score: sign * sum(only, (point) => point.openingCost) };
  });
  return [...trucks, hauling, ...points, ...ownCostParts(before, after, tense)].filter(
    ({ score }) => Math.abs(score) > 1e-9,
  );
}

/** A part for each truck whose overtime changes, and the `litres` of overload that stand for it in the score. */
export function overtimeParts(before: State, after: State, tense: Tense): { parts: Part[]; litres: number } {
  const parts: Part[] = [];
  let litres = 0;
  for (const [{ time: former = 0 }, { truck, time = 0 }] of changedTours(before, after)) {
    const growth = overtimeInLitres(truck, time) - overtimeInLitres(truck, former);
    if (Math.abs(growth) < 1e-9) continue;
    const wasLate = overtimeOf(truck, former) > 0;
    const standing = overtimeOf(truck, time) === 0 ? "within" : wasLate ? "still over" : "over";
    const takes = `${tense("take")} ${amount(time)}${wasLate ? ` instead of ${amount(former)}` : ""}`;
    const what = `truck ${truck.number} ${takes}, ${standing} the time limit of ${amount(truck.maxTime!)}`;
    parts.push({ kind: "overtime", what, score: -before.penalties.overload * growth });
    litres += growth;
  }
  return { parts, litres };
}

/** Under gradual blending, a sentence for each load whose count crosses a limit. They have no full stop. */
export function regradings(before: State, after: State, tense: Tense): string[] {
  const { grades, rules } = before.instance;
  if (rules.grading !== "mean") return [];
  return changedTours(before, after).flatMap(([was, is]) => {
    if (was.grade === is.grade || !is.farms.some((farm) => was.farms.includes(farm))) return [];
    const [from, to] = [was.grade!, is.grade!];
    const lifted = to.rank < from.rank;
    const crossed = grades[lifted ? to.rank : to.rank - 1];
    const [first, second] = [was, is].map((tour) =>
      amount(Number(meanTank(before.instance, tour).cells!.toPrecision(6))),
    );
    return (
      `It ${tense(lifted ? "lift" : "lower")} the load of truck ${is.truck.number} from ${from.name} to ${to.name}: ` +
      `its mean count of cells ${tense(lifted ? "fall" : "rise")} from ${first} to ${second}, ` +
      `and the limit of ${crossed.name} is ${amount(crossed.maxCells!)}`
    );
  });
}

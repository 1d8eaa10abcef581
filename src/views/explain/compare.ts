// What would have been better.
import { toursByFarm } from "../../climb/changes/difference";
import type { State } from "../../climb/state";
import { revenueParts, type Part } from "../../explain/account";
import { contextOf } from "../../explain/iteration";
import { alignedWith } from "../../explain/pairing";
import { costParts, DOES } from "../../explain/variants/parts";
import { describeChoices } from "../../explain/variants/route-choices";
import { sharesOf } from "../../explain/variants/shares";
import { sum } from "../../helpers/sum";
import { count, list, money, signed } from "../../helpers/words";
import { evaluate } from "../../model/evaluate";
import { feasibilityOf } from "../../model/evaluation/violations";
import type { Farm } from "../../model/instance";
import { planIn, type Plan, type Route } from "../../model/plan";
import type { Result } from "../../model/runs/result";
import { plantOf } from "../../model/variants/plants";
import { answer, type Answer } from "../answer";
import { tabulate } from "../tabulate";
import { plotBeforeAfter } from "./before-after";

export const RENUMBERED = "Trucks that are alike were renumbered in the second plan, so that the fewest farms differ.";

export interface PlanDifference extends Answer {
  /** The second plan's, less the first's. */
  readonly profit: number;
  readonly revenue: number;
  readonly cost: number;
  /** Farms on another truck, or collected in one plan only. */
  readonly moved: readonly Farm[];
  /** Farms that both plans collect, but deliver as different grades. */
  readonly regraded: readonly Farm[];
}

/** "truck 2, as A and B". */
function whereIs(state: State, farm: Farm): string {
  const { instance } = state;
  const route: Route | undefined = toursByFarm(state).get(farm);
  if (!route) return "not collected";
  const [shares, point] = [sharesOf(state, farm), route.pickups?.get(farm)];
  const grades = instance.grades.filter(({ rank }) => shares[rank] > 0).map(({ name }) => name);
  const plant = instance.plants.length > 1 ? ` to plant ${plantOf(instance, route).id}` : "";
  return `truck ${route.truck.number}${point ? ` from point ${point.id}` : ""}${plant}, as ${list(grades)}`;
}

/** What a litre of a farm's milk is worth as it is delivered. */
function priceOf(state: State, farm: Farm): number {
  const shares = sharesOf(state, farm);
  return sum(state.instance.grades, ({ price, rank }) => price * shares[rank]);
}

/** How two plans for one instance differ: in farms moved, in grades, and in money. */
export function comparePlans(first: Plan | Result, second: Plan | Result): PlanDifference {
  const from = contextOf(first).state;
  const { to, renumbered } = alignedWith(from, planIn(second));
  const [was, is] = [toursByFarm(from), toursByFarm(to)];
  const { farms } = from.instance;
  const moved = farms.filter((farm) => was.get(farm)?.truck !== is.get(farm)?.truck);
  const shares = (farm: Farm): number[][] => [from, to].map((state) => sharesOf(state, farm));
  const regraded = farms.filter((farm) => {
    const [one, other] = shares(farm);
    return was.has(farm) && is.has(farm) && one.some((share, rank) => Math.abs(share - other[rank]) > 1e-9);
  });
  const [profit, revenue, cost] = [to.profit - from.profit, to.revenue - from.revenue, to.cost - from.cost];
  const told = (some: readonly Part[]): string =>
    some.map(({ what, score }) => `${what} (${signed(score)})`).join("; ");
  const [parts, costs] = [revenueParts(from, to, revenue), costParts(from, to, DOES)];
  const sources = [
    `${signed(revenue)} from revenue`,
    `${signed(from.travel - to.travel)} from travel`,
    ...(costs.length > 0 ? [`${signed(sum(costs, (part) => part.score))} from other costs`] : []),
  ];
  const choices = describeChoices(from, to);
  const named = (some: readonly Farm[]): string =>
    some.length > 0
      ? ` (${list(
          some.map((farm) => farm.id),
          12,
        )})`
      : "";
  const text = [
    `The second plan earns ${money(Math.abs(profit))} ${profit < 0 ? "less" : "more"}: ${list(sources)}.`,
    ...(parts.length > 0 ? [`In revenue: ${told(parts)}.`] : []),
    ...(costs.length > 0 ? [`In other costs: ${told(costs)}.`] : []),
    `${count(moved.length, "farm is", "farms are")} moved, dropped or brought back${named(moved)}; ${count(regraded.length, "is", "are")} delivered as another grade${named(regraded)}.`,
    ...(choices.length > 0 ? [`To get from the first to the second, also ${list(choices, 6)}.`] : []),
    ...[from, to].flatMap((state, index) =>
      state.feasible ? [] : `The ${index ? "second" : "first"} plan is ${feasibilityOf(evaluate(state.plan()))}.`,
    ),
    ...(renumbered ? [RENUMBERED] : []),
  ].join("\n");
  const changed = farms.filter(
    (farm) => moved.includes(farm) || regraded.includes(farm) || whereIs(from, farm) !== whereIs(to, farm),
  );
  return answer(
    { text, profit, revenue, cost, moved, regraded },
    () =>
      tabulate(changed, {
        farm: (farm) => farm.id,
        grade: (farm) => farm.grade.name,
        litres: (farm) => farm.litres,
        "first plan": (farm) => whereIs(from, farm),
        "second plan": (farm) => whereIs(to, farm),
        "value at delivery": (farm) => farm.litres * (priceOf(to, farm) - priceOf(from, farm)),
      }),
    () => plotBeforeAfter("Where the two plans differ", from, to, ["First", "Second"]),
  );
}

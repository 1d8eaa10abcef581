// What would have been better, and what lies between here and there.
import { toursByFarm } from "../../climb/difference";
import { revenueParts, type Part } from "../../climb/explain/account";
import { alignedWith } from "../../climb/explain/pairing";
import { pathBetween } from "../../climb/explain/path";
import { standpointFor, standpointOf } from "../../climb/explain/turn";
import type { State } from "../../climb/state";
import { describeChoices } from "../../climb/wider/choices";
import { costParts, DOES } from "../../climb/wider/parts";
import { sharesOf } from "../../climb/wider/shares";
import { sum } from "../../model/evaluate";
import type { Farm } from "../../model/instance";
import type { Plan, Route } from "../../model/plan";
import { plantOf } from "../../model/region/plants";
import { planIn, type Result } from "../../model/result";
import { count, list, money, signed } from "../../model/words";
import { answer, type Answer } from "../answer";
import { ALERT, axis, figure, INK, MUTED, plotText, trimmed, type Figure } from "../figure";
import { infeasibleShapes } from "../plots/objective";
import { tabulate } from "../tables";
import { plotBeforeAfter } from "./before-after";

const RENUMBERED = "Trucks that are alike were renumbered in the second plan, so that the fewest farms differ.";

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
  const from = standpointOf(first).state;
  const { to, renumbered } = alignedWith(from, planIn(second));
  const [was, is] = [toursByFarm(from), toursByFarm(to)];
  const { farms } = from.instance;
  const moved = farms.filter((farm) => was.get(farm)?.truck !== is.get(farm)?.truck);
  const shares = (farm: Farm): number[][] => [from, to].map((state) => sharesOf(state, farm));
  const regraded = farms.filter((farm) => {
    const [one, other] = shares(farm);
    return was.has(farm) && is.has(farm) && one.some((share, rank) => Math.abs(share - other[rank]) > 1e-9);
  });
  const [profit, revenue, cost] = [to.profit - from.profit, to.sales.revenue - from.sales.revenue, to.cost - from.cost];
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
    ...[from, to].flatMap(({ feasible }, index) =>
      feasible ? [] : `The ${index ? "second" : "first"} plan is infeasible.`,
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

export interface Valley extends Answer {
  /** The plan after each move of the path. */
  readonly plans: readonly Plan[];
  /** How far the score falls below the first plan's on the way. */
  readonly depth: number;
}

type Path = ReturnType<typeof pathBetween>;

function climberSays({ barred, accepted }: Path[number]): "barred" | "accepts" | "refuses" {
  return barred ? "barred" : accepted ? "accepts" : "refuses";
}

function plotPath(start: State, path: Path): Figure {
  const states = [start, ...path.map((step) => step.after)];
  const x = states.map((_, index) => index);
  const looks = [
    ["accepts", "The climber accepts", { color: "#332288", symbol: "circle" }],
    ["refuses", "It refuses: no better", { color: "#999933", symbol: "triangle-down" }],
    ["barred", "It is barred", { color: ALERT, symbol: "x" }],
  ] as const;
  const marks = looks.map(([says, name, marker]) => {
    const steps = path.filter((step) => climberSays(step) === says);
    const hovertext = steps.map(({ change, gain }) => `${plotText(change)}<br>${signed(gain)}`);
    const at = { x: steps.map((step) => path.indexOf(step) + 1), y: steps.map((step) => trimmed(step.after.score)) };
    return {
      type: "scatter",
      mode: "markers",
      name,
      ...at,
      marker: { ...marker, size: 10 },
      hovertext,
      hoverinfo: "text",
    };
  });
  const line = { type: "scatter", mode: "lines", hoverinfo: "skip" };
  const data = [
    {
      ...line,
      name: "First plan's score",
      x: [0, path.length],
      y: [start.score, start.score],
      line: { color: MUTED, dash: "dash" },
    },
    { ...line, name: "Score", x, y: states.map((state) => trimmed(state.score)), line: { color: INK, width: 1.5 } },
    ...marks,
  ];
  const shapes = infeasibleShapes(
    x,
    states.map((state) => state.feasible),
  );
  return figure("The way from one plan to the other", data, {
    xaxis: axis("Moves made"),
    yaxis: axis("Score (money units)"),
    shapes,
  });
}

/** A path of single moves from one plan to another, which shows the valley that a climber would not cross. */
export function valleyBetween(first: Plan | Result, second: Plan | Result): Valley {
  const standpoint = standpointFor("valleyBetween", first);
  const from = standpoint.state;
  const { to, renumbered } = alignedWith(from, planIn(second));
  const path = pathBetween(standpoint, to);
  const depth = from.score - path.reduce((lowest, step) => Math.min(lowest, step.after.score), from.score);
  const blocked = path.filter((step) => climberSays(step) !== "accepts");
  const dip =
    depth > 0.005
      ? `On the way it falls ${money(depth)} below the first plan's.`
      : "It never falls below the first plan's.";
  const end = path.at(-1)?.after ?? from;
  const refilling = to.score - end.score;
  const text = [
    `${count(path.length, "single move leads", "single moves lead")} from the first plan to the second, and the score changes by ${signed(to.score - from.score)}. ${dip}`,
    ...(Math.abs(refilling) > 0.005
      ? [`Of that change, ${signed(refilling)} comes from how the compartments are filled, which no move sets.`]
      : []),
    ...(blocked.length > 0
      ? [
          `The climber would not make ${blocked.length} of them. The first is move ${path.indexOf(blocked[0]) + 1}: ${blocked[0].text}`,
        ]
      : []),
    `Each step is the best that leads towards the second plan, so a shallower path may exist.${renumbered ? ` ${RENUMBERED}` : ""}`,
  ].join("\n\n");
  return answer(
    { text, depth, plans: path.map((step) => step.after.plan()) },
    () =>
      tabulate(path, {
        step: (step) => path.indexOf(step) + 1,
        change: (step) => step.change,
        gain: (step) => step.gain,
        score: (step) => step.after.score,
        feasible: (step) => step.after.feasible,
        climber: (step) => (step.barred ? `barred: ${step.barred}` : climberSays(step)),
      }),
    () => plotPath(from, path),
  );
}

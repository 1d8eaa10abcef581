import { InputError, quote } from "../../helpers/errors";
import { isRecord } from "../../helpers/objects";
import { didYouMean } from "../../helpers/spelling";
import { evaluate } from "../../model/evaluate";
import type { GradeBalance } from "../../model/evaluation/balance";
import { Checker } from "../../model/input/checker";
import { findFarm, findTruck } from "../../model/input/find";
import type { RouteData } from "../../model/input/plans";
import { describeRules, resolveRules, sameRules, type RulesChoice } from "../../model/input/rules";
import type { Instance } from "../../model/instance";
import { planIn, planOf, type Plan } from "../../model/plan";
import { holdsCode, type Result } from "../../model/runs/result";
import { describeExtensions } from "../../model/variants/extensions/definitions";
import { choicesData, readChoices } from "../../model/variants/route-choices";
import { keepsTime } from "../../model/variants/times";
import { claimsOf, type StatedPlan } from "../claims";
import type { Fields } from "../shared/reading";
import { placed } from "../shared/text";
import { hasWidePlans } from "../shared/version";
import { checkVersion, jsonByLines, parseJson, placeInJson } from "./syntax";

const FORMAT = "milkrun-plan";
const CHOICES = ["plant", "pickups", "compartments"] as const;

/** A plan, or anything that carries one, such as a result. */
export type Planned = Plan | { readonly plan: Plan };

/** The fields of a plan's JSON. Every figure comes from a fresh evaluation. */
export function planData(subject: Planned): Fields {
  const plan = planIn(subject);
  const { method, seed, iterations, seconds, stopped, bound, optimal, ...run } = subject as Partial<Result>;
  // JSON would drop a function in silence, and what is left would replay another run.
  const replay = holdsCode(run.replay) ? undefined : run.replay;
  const penalties = Object.values(run.penalties ?? {}).some((weight) => weight !== 1) ? run.penalties : undefined;
  const { instance } = plan;
  const {
    feasible,
    profit,
    revenue,
    cost,
    costs,
    routes,
    plant,
    plants,
    openPoints,
    uncollected,
    violations,
    unsettled,
  } = evaluate(plan);
  const isWide = hasWidePlans(instance);
  return {
    ...{ format: FORMAT, version: isWide ? 2 : 1, instance: instance.name, rules: instance.rules },
    extensions: instance.extensions?.map(({ kind, name }) => ({ kind, name })),
    ...{ method, seed, iterations, seconds, stopped, penalties, replay, feasible, profit, revenue, cost },
    ...(isWide && { costs }),
    // JSON has no infinity, so `impossible` tells a proof that no plan exists from having no bound yet.
    bound: bound === undefined || Number.isFinite(bound) ? bound : null,
    optimal,
    relaxed: run.relaxed,
    impossible: bound === -Infinity || undefined,
    routes: routes.map((route) => ({
      truck: route.truck.number,
      farms: route.farms.map((farm) => farm.id),
      ...choicesData(route),
      grade: route.grade.name,
      ...(instance.rules.grading === "mean" && { cells: route.tanks[0].cells }),
      load: route.load,
      cost: route.cost,
      ...(keepsTime(instance) && { time: route.time }),
    })),
    plant: plant.map(balanceData),
    ...(plants.length > 1 && {
      plants: plants.map((each) => ({ id: each.plant.id, grades: each.grades.map(balanceData) })),
    }),
    ...(instance.points.length > 0 && { openPoints: openPoints.map((point) => point.id) }),
    uncollected: uncollected.map((farm) => farm.id),
    violations,
    unsettled,
  };
}

function balanceData({ grade, delivered, sold }: GradeBalance): Fields {
  return { grade: grade.name, quota: grade.quota, delivered, sold };
}

export function planJson(subject: Planned): string {
  return jsonByLines(planData(subject));
}

/** The keys of a route that are a slip away from one of its choices. Any other may be a figure, and does no harm. */
export function misspeltChoices(route: object): { field: string; hint: string }[] {
  return Object.keys(route)
    .filter((field) => !CHOICES.some((name) => name === field))
    .map((field) => ({ field, hint: didYouMean(field, CHOICES) }))
    .filter(({ hint }) => hint !== "");
}

/** Only the routes count: the figures beside them are claims. */
export function readPlanJson(
  instance: Instance,
  text: string,
  file: string,
  onNote: (note: string) => void,
): StatedPlan {
  const data = parseJson(text, file);
  if (!isRecord(data)) throw new InputError(`${file} holds a list. A plan is an object with "routes".`);
  if (data.format !== undefined && data.format !== FORMAT) {
    throw new InputError(`${file}: format is ${quote(data.format)}, not "${FORMAT}". Give the file of a plan.`);
  }
  checkVersion(data.version, file);
  const check = new Checker((path) => placeInJson(text, file, path));
  const claims = claimsOf({ profit: data.profit, revenue: data.revenue, cost: data.cost, feasible: data.feasible });
  const routes = check.rows(data.routes as RouteData[], "routes", 0).map((row, index) => {
    const { truck, farms } = row;
    if (truck === undefined || !Array.isArray(farms))
      check.fail(["routes", index], 'a route must be like {"truck": 1, "farms": ["2", "5"]}.');
    const route = placed(
      () => check.locate(["routes", index]),
      () => ({
        truck: findTruck(instance, typeof truck === "string" ? Number(truck) || truck : truck),
        farms: farms.map((id) => findFarm(instance, typeof id === "object" ? quote(id) : id)),
      }),
    );
    const { cost, load, grade } = Object(row);
    claims.push(...claimsOf({ cost, load, grade }, route.truck.number));
    for (const { field, hint } of misspeltChoices(row)) {
      onNote(`${check.locate(["routes", index, field])}: ${quote(field)} is ignored.${hint}`);
    }
    const choices = CHOICES.map((name) =>
      placed(
        () => check.locate(["routes", index, name]),
        () => readChoices(instance, route, { [name]: row[name] }),
      ),
    );
    return Object.assign(route, ...choices);
  });
  // milkrun writes every rule but the grading "worst".
  const stated = data.format && isRecord(data.rules) ? { grading: "worst", ...data.rules } : data.rules;
  const rules = placed(
    () => check.locate(["rules"]),
    () => resolveRules(stated as RulesChoice, instance.rules),
  );
  if (!sameRules(rules, instance.rules)) {
    onNote(`${file} was made under other rules: ${describeRules(rules)}. To judge it by those, give them too.`);
  }
  const absent = (Array.isArray(data.extensions) ? data.extensions : []).filter(
    (each) => isRecord(each) && !instance.extensions?.some(({ name }) => name === each.name),
  );
  if (absent.length > 0) {
    onNote(
      `${file} was made under ${describeExtensions(absent)}, and is judged without. To count ${absent.length > 1 ? "those" : "that"}, use extendInstance, or --extend FILE.ts.`,
    );
  }
  return { plan: planOf(instance, routes), claims };
}

import { Checker } from "../../model/checker";
import { InputError, quote } from "../../model/errors";
import { evaluate } from "../../model/evaluate";
import { findFarm, findTruck, type Instance } from "../../model/instance";
import { planOf, type Plan, type RouteData } from "../../model/plan";
import { holdsCode, planIn, type Result } from "../../model/result";
import { describeRules, resolveRules, sameRules, type RulesChoice } from "../../model/rules";
import type { Fields } from "../shared/reading";
import { checkVersion, isRecord, jsonByLines, parseJson, placeInJson } from "./syntax";
import { placed } from "../shared/text";

const FORMAT = "milkrun-plan";
const VERSION = 1;

/** A plan, or anything that carries one, such as a result. */
export type Planned = Plan | { readonly plan: Plan };

/** The fields of a plan's JSON. Every figure comes from a fresh evaluation. */
export function planData(subject: Planned): Fields {
  const plan = planIn(subject);
  const { method, seed, iterations, seconds, stopped, bound, optimal, ...run } = subject as Partial<Result>;
  // JSON would drop a function in silence, and what is left would replay another run.
  const replay = holdsCode(run.replay) ? undefined : run.replay;
  const penalties = Object.values(run.penalties ?? {}).some((weight) => weight !== 1) ? run.penalties : undefined;
  const { feasible, profit, revenue, cost, routes, plant, uncollected, violations } = evaluate(plan);
  return {
    ...{ format: FORMAT, version: VERSION, instance: plan.instance.name, rules: plan.instance.rules },
    ...{ method, seed, iterations, seconds, stopped, penalties, replay, feasible, profit, revenue, cost },
    // JSON has no infinity, so `impossible` tells a proof that no plan exists from having no bound yet.
    bound: bound === undefined || Number.isFinite(bound) ? bound : null,
    optimal,
    relaxed: run.relaxed,
    impossible: bound === -Infinity || undefined,
    routes: routes.map((route) => ({
      truck: route.truck.number,
      farms: route.farms.map((farm) => farm.id),
      grade: route.grade.name,
      load: route.load,
      cost: route.cost,
    })),
    plant: plant.map(({ grade, delivered, sold }) => ({ grade: grade.name, quota: grade.quota, delivered, sold })),
    uncollected: uncollected.map((farm) => farm.id),
    violations,
  };
}

export function planJson(subject: Planned): string {
  return jsonByLines(planData(subject));
}

/** Only the routes are read: the figures beside them are never trusted. */
export function readPlanJson(instance: Instance, text: string, file: string, onNote: (note: string) => void): Plan {
  const data = parseJson(text, file);
  if (!isRecord(data)) throw new InputError(`${file} holds a list. A plan is an object with "routes".`);
  if (data.format !== undefined && data.format !== FORMAT) {
    throw new InputError(`${file}: format is ${quote(data.format)}, not "${FORMAT}". Give the file of a plan.`);
  }
  checkVersion(data.version, VERSION, file);
  const check = new Checker((path) => placeInJson(text, file, path));
  const routes = check.rows(data.routes as RouteData[], "routes", 0).map(({ truck, farms }, index) => {
    if (truck === undefined || !Array.isArray(farms))
      check.fail(["routes", index], 'a route must be like {"truck": 1, "farms": ["2", "5"]}.');
    return placed(
      () => check.locate(["routes", index]),
      () => ({
        truck: findTruck(instance, typeof truck === "string" ? Number(truck) || truck : truck),
        farms: farms.map((id) => findFarm(instance, typeof id === "object" ? quote(id) : id)),
      }),
    );
  });
  const rules = placed(
    () => check.locate(["rules"]),
    () => resolveRules(data.rules as RulesChoice, instance.rules),
  );
  if (!sameRules(rules, instance.rules)) {
    onNote(`${file} was made under other rules: ${describeRules(rules)}. To judge it by those, give them too.`);
  }
  return planOf(instance, routes);
}

import { distanceOf, pathOf } from "../../model/distances";
import { evaluate, type Evaluation } from "../../model/evaluate";
import type { Site } from "../../model/instance";
import type { Plan } from "../../model/plan";
import { describeRules } from "../../model/rules";
import type { Cell, Tables } from "./sheet";
import { coordinateFields, idCell } from "./write";

/** A row for each stop in driving order, and then one for each farm that is left out. */
function stopRows({ instance }: Plan, { routes, uncollected }: Evaluation): Cell[][] {
  const distance = distanceOf(instance);
  const coordinates = coordinateFields(instance);
  const place = (site: Site): Cell[] => coordinates.map((field) => site[field]);
  const none = undefined;
  const stops = routes.flatMap(({ truck, farms, grade, load }) => {
    let aboard = 0;
    return pathOf(instance, { truck, farms }).map((site, stop, path) => {
      const farm = farms[stop - 1];
      const [action, ...milk] = farm
        ? ["collect", farm.grade.name, farm.litres, (aboard += farm.litres)]
        : stop === 0
          ? ["start", none, none, 0]
          : ["deliver", grade.name, load, 0];
      const leg = stop === 0 ? 0 : distance(path[stop - 1].node, site.node);
      return [truck.number, truck.name, stop, action, idCell(site), ...milk, leg, ...place(site)];
    });
  });
  return [
    ["truck", "name", "stop", "action", "site", "grade", "litres", "aboard", "distance", ...coordinates],
    ...stops,
    ...uncollected.map((farm) => [
      none,
      none,
      none,
      "not collected",
      idCell(farm),
      farm.grade.name,
      farm.litres,
      none,
      none,
      ...place(farm),
    ]),
  ];
}

/** The stops alone, for CSV. Having no summary, each row says whether the plan is feasible and under which rules. */
export function routeSheet(plan: Plan): Cell[][] {
  const evaluation = evaluate(plan);
  const verdict = [String(evaluation.feasible), describeRules(plan.instance.rules)];
  return stopRows(plan, evaluation).map((row, index) => [...row, ...(index === 0 ? ["feasible", "rules"] : verdict)]);
}

export function routeTables(plan: Plan): Tables {
  const evaluation = evaluate(plan);
  const { feasible, profit, revenue, cost, routes, plant, uncollected, violations } = evaluation;
  return {
    stops: stopRows(plan, evaluation),
    routes: [
      ["truck", "name", "farms", "grade", "load", "capacity", "distance", "cost"],
      ...routes.map(({ truck, farms, grade, load, distance, cost }) => [
        truck.number,
        truck.name,
        farms.length,
        grade.name,
        load,
        truck.capacity,
        distance,
        cost,
      ]),
    ],
    plant: [
      ["grade", "quota", "delivered", "sold", "revenue"],
      ...plant.map(({ grade, delivered, sold, revenue }) => [grade.name, grade.quota, delivered, sold, revenue]),
    ],
    summary: [
      ["instance", plan.instance.name],
      ["rules", describeRules(plan.instance.rules)],
      ...Object.entries({ feasible: String(feasible), profit, revenue, cost }),
      ["farms not collected", uncollected.length],
      ...violations.map(({ constraint, message }) => [`breaks (${constraint})`, message.slice(0, 1000)]),
    ],
  };
}

import { distanceOf } from "../../model/distances";
import { evaluate, type EvaluatedRoute, type Evaluation } from "../../model/evaluate";
import { feasibilityOf } from "../../model/evaluation/violations";
import { describeRules } from "../../model/input/rules";
import type { Farm, Instance, Site } from "../../model/instance";
import type { Plan } from "../../model/plan";
import { meanTank } from "../../model/variants/gradual-blending";
import { pathOf } from "../../model/variants/route-choices";
import { arrivalsOf, keepsTime } from "../../model/variants/times";
import { hasWidePlans } from "../shared/version";
import { pouringOf } from "./pouring";
import { memberOf } from "./series";
import type { Cell, Tables } from "./sheet";
import { coordinateFields, idCell } from "./write";

type Row = Record<string, Cell>;

function when<Item>(condition: unknown, ...items: Item[]): Item[] {
  return condition ? items : [];
}

function tableOf(columns: string[], rows: readonly Row[]): Cell[][] {
  return [columns, ...rows.map((row) => columns.map((column) => row[column]))];
}

function farmCells(farm: Farm): Row {
  return { site: idCell(farm), grade: farm.grade.name, litres: farm.litres, cells: farm.cells };
}

function placeCells({ x, y, latitude, longitude }: Site): Row {
  return { x, y, latitude, longitude };
}

function compartmentCells(litres: readonly Cell[]): Row {
  return Object.fromEntries(litres.map((each, at) => [memberOf("compartment", at + 1), each]));
}

/** With compartments, the grade of each in turn. */
function gradesOf({ tanks }: EvaluatedRoute): string {
  return tanks.map(({ grade }) => grade?.name ?? "-").join("; ");
}

/** A farm that hauls keeps its row, which has the place of its point. */
function stopsOf(instance: Instance, route: EvaluatedRoute): Row[] {
  const { truck, farms, pickups, load, tanks } = route;
  const [distance, arrivals, pouring] = [distanceOf(instance), arrivalsOf(instance, route), pouringOf(instance, route)];
  let aboard = 0;
  const collection = (farm: Farm, stop: number): Row => {
    const tank =
      instance.rules.grading === "mean" ? meanTank(instance, { truck, farms: farms.slice(0, stop) }) : undefined;
    const point = pickups?.get(farm);
    return {
      ...{ action: "collect", ...farmCells(farm), point: point && idCell(point), aboard: (aboard += farm.litres) },
      ...{ "cells aboard": tank?.cells, "grade aboard": tank?.grade?.name, ...compartmentCells(pouring[stop - 1]) },
    };
  };
  const delivery = {
    ...{ action: "deliver", grade: gradesOf(route), litres: load, cells: tanks[0].cells },
    ...(route.compartments && compartmentCells(tanks.map(({ litres }) => litres))),
  };
  return pathOf(instance, route).map((site, stop, path) => ({
    ...{ truck: truck.number, name: truck.name, stop, site: idCell(site), aboard: 0, arrival: arrivals[stop] },
    distance: stop === 0 ? 0 : distance(path[stop - 1].node, site.node),
    ...placeCells(site),
    ...(stop === 0 ? { action: "start" } : stop > farms.length ? delivery : collection(farms[stop - 1], stop)),
  }));
}

/** A row for each stop in driving order, and then one for each farm that is left out. */
function stopRows({ instance }: Plan, { routes, uncollected }: Evaluation): Cell[][] {
  const most = instance.trucks.reduce((size, { compartments = [] }) => Math.max(size, compartments.length), 0);
  const columns = [
    ...[
      "truck",
      "name",
      "stop",
      "action",
      "site",
      ...when(instance.points.length, "point"),
      "grade",
      "litres",
      "aboard",
    ],
    ...when(instance.rules.grading === "mean", "cells", "cells aboard", "grade aboard"),
    ...Array.from({ length: most }, (_, at) => memberOf("compartment", at + 1)),
    ...["distance", ...when(keepsTime(instance), "arrival"), ...coordinateFields(instance)],
  ];
  return tableOf(columns, [
    ...routes.flatMap((route) => stopsOf(instance, route)),
    ...uncollected.map((farm) => ({ action: "not collected", ...farmCells(farm), ...placeCells(farm) })),
  ]);
}

/** The stops alone, for CSV. Having no summary, each row says whether the plan is feasible and under which rules. */
export function routeSheet(plan: Plan): Cell[][] {
  const evaluation = evaluate(plan);
  const verdict = [String(evaluation.feasible), describeRules(plan.instance.rules)];
  return stopRows(plan, evaluation).map((row, index) => [...row, ...(index === 0 ? ["feasible", "rules"] : verdict)]);
}

function routeRows(instance: Instance, routes: readonly EvaluatedRoute[]): Cell[][] {
  const columns = [
    ...["truck", "name", ...when(instance.plants.length > 1, "plant"), "farms", "grade"],
    ...[...when(instance.rules.grading === "mean", "cells"), "load", "capacity", "distance"],
    ...when(keepsTime(instance), "time", "max time"),
    ...when(
      instance.trucks.some(({ fixedCost }) => fixedCost),
      "fixed cost",
    ),
    ...[...when(instance.points.length, "hauling"), "cost"],
  ];
  const rows = routes.map((route): Row => {
    const { truck, plant, farms, tanks, load, distance, time, hauling, cost } = route;
    return {
      ...{ truck: truck.number, name: truck.name, plant: plant && idCell(plant), farms: farms.length },
      ...{ grade: gradesOf(route), cells: tanks[0].cells, load, capacity: truck.capacity, distance, time },
      ...{ "max time": truck.maxTime, "fixed cost": truck.fixedCost, hauling, cost },
    };
  });
  return tableOf(columns, rows);
}

export function routeTables(plan: Plan): Tables {
  const { instance } = plan;
  const evaluation = evaluate(plan);
  const { feasible, profit, revenue, cost, costs, routes, plants, openPoints, uncollected, violations } = evaluation;
  const balances = plants.flatMap(({ plant, grades }) =>
    grades.map(({ grade, delivered, sold, revenue }) => ({
      plant: idCell(plant),
      grade: grade.name,
      quota: grade.quota,
      delivered,
      sold,
      revenue,
    })),
  );
  // It comes first, so that it is what opens.
  const warning = feasibilityOf(evaluation).toUpperCase();
  const alert = [
    [`This plan is ${feasibilityOf(evaluation)}. Do not drive it as it is.`],
    ...violations.map(({ message }) => [message.slice(0, 1000)]),
  ];
  return {
    ...(!feasible && { [warning]: alert }),
    stops: stopRows(plan, evaluation).map((row, at) => (feasible ? row : [...row, at === 0 ? "warning" : warning])),
    routes: routeRows(instance, routes),
    plant: tableOf([...when(plants.length > 1, "plant"), "grade", "quota", "delivered", "sold", "revenue"], balances),
    summary: [
      ["instance", instance.name],
      ["rules", describeRules(instance.rules)],
      ...Object.entries({ feasible: String(feasible), profit, revenue, cost }),
      ...when(hasWidePlans(instance), ...Object.entries(costs).map(([part, money]) => [`cost of ${part}`, money])),
      ...when(instance.points.length, ["points open", openPoints.length]),
      ["farms not collected", uncollected.length],
      ...violations.map(({ constraint, kind, message }) => [`breaks (${constraint || kind})`, message.slice(0, 1000)]),
    ],
  };
}

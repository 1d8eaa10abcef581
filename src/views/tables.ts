// Tables of a plan, and of the run that found it.
import type { Step } from "../climb";
import { sum } from "../helpers/sum";
import { distanceOf } from "../model/distances";
import { evaluate, type EvaluatedRoute } from "../model/evaluate";
import { planIn, type Plan } from "../model/plan";
import type { Result } from "../model/runs/result";
import { featuresOf } from "../model/variants/features";
import type { Point } from "../model/variants/fields";
import { haulCost, withinReach } from "../model/variants/points";
import { pathOf } from "../model/variants/route-choices";
import { arrivalsOf, keepsTime } from "../model/variants/times";
import { headingFor, namesIn } from "../study/rows";
import type { DataFrame } from "./frame";
import { haulersOf } from "./plots/points";
import { tabulate, type Columns } from "./tabulate";
import { cellLimitOf, contentsText, filledTanks, gradesText, tanksAlong, tankText } from "./tanks";

/** "2 → cross (7, 9) → 4": farms whose milk waits at a point follow it in brackets. */
function callsOf({ farms, pickups }: EvaluatedRoute): string {
  const calls: { point?: Point; ids: string[] }[] = [];
  for (const farm of farms) {
    const point = pickups?.get(farm);
    if (point && point === calls.at(-1)?.point) calls.at(-1)!.ids.push(farm.id);
    else calls.push({ point, ids: [farm.id] });
  }
  return calls.map(({ point, ids }) => (point ? `${point.id} (${ids.join(", ")})` : ids[0])).join(" → ");
}

/** A route's cost includes its truck's fixed cost, its farms' hauling and its own costs, but none of the plan as a whole. */
export function routeTable(subject: Plan | Result): DataFrame {
  const plan = planIn(subject);
  const { instance } = plan;
  const [timed, charged] = [keepsTime(instance), featuresOf(instance).includes("fixed costs")];
  const own = (instance.extensions ?? [])
    .filter(({ route }) => route)
    .map(({ kind, name }) => [
      kind === "cost" ? `of which '${name}'` : `breaks '${name}' by`,
      (route: EvaluatedRoute) => route.own![name],
    ]);
  return tabulate(
    evaluate(plan).routes,
    {
      truck: (route) => route.truck.number,
      plant: (route) => route.plant?.id,
      grade: (route) => gradesText(route.tanks),
      cells: ({ tanks }) => tanks[0].cells,
      "max cells": ({ tanks }) => cellLimitOf(instance, tanks[0]),
      load: (route) => route.load,
      capacity: (route) => route.truck.capacity,
      compartments: (route) => route.compartments && filledTanks(instance, route).map(contentsText).join(" | "),
      stops: (route) => route.farms.length,
      time: (route) => (timed ? route.time : undefined),
      "max time": (route) => route.truck.maxTime,
      cost: (route) => route.cost,
      "of which fixed": (route) => (charged ? (route.truck.fixedCost ?? 0) : undefined),
      "of which hauling": (route) => (instance.points.length > 0 ? route.hauling : undefined),
      ...Object.fromEntries(own),
      farms: callsOf,
    },
    ["plant", "cells", "max cells", "compartments", "time", "max time", "of which fixed", "of which hauling"],
  );
}

/** Every stop, with what the tanks hold on leaving it. */
export function stopTable(subject: Plan | Result): DataFrame {
  const plan = planIn(subject);
  const { instance } = plan;
  const { routes } = evaluate(plan);
  const distance = distanceOf(instance);
  const stops = routes.flatMap((route) => {
    const path = pathOf(instance, route);
    const arrivals = keepsTime(instance) ? arrivalsOf(instance, route) : [];
    return tanksAlong(instance, route).map((tanks, at) => {
      const [farm, leg] = [route.farms[at], distance(path[at].node, path[at + 1].node)];
      return { route, at, farm, point: route.pickups?.get(farm), leg, arrival: arrivals[at + 1], tanks };
    });
  });
  const most = routes.reduce((most, { compartments }) => Math.max(most, compartments?.length ?? 0), 0);
  const compartments = Array.from({ length: most }, (_, at) => [
    `compartment ${at + 1}`,
    ({ route, tanks }: (typeof stops)[number]) => (route.compartments?.[at] ? tankText(tanks[at]) : undefined),
  ]);
  return tabulate(
    stops,
    {
      truck: ({ route }) => route.truck.number,
      stop: ({ at }) => at + 1,
      farm: ({ farm }) => farm.id,
      point: ({ point }) => point?.id,
      "haul distance": ({ farm, point }) => point && distance(farm.node, point.node),
      grade: ({ farm }) => farm.grade.name,
      litres: ({ farm }) => farm.litres,
      cells: ({ farm }) => farm.cells,
      distance: ({ leg }) => leg,
      arrival: ({ arrival }) => arrival,
      load: ({ route, at }) => sum(route.farms.slice(0, at + 1), (farm) => farm.litres),
      "load cells": ({ tanks }) => tanks[0].cells,
      "load grade": ({ tanks }) => gradesText(tanks),
      "max cells": ({ tanks }) => cellLimitOf(instance, tanks[0]),
      ...(Object.fromEntries(compartments) as Columns<(typeof stops)[number]>),
    },
    ["point", "haul distance", "cells", "arrival", "load cells", "max cells"],
  );
}

/** Each plant's balance of each grade, in litres: what arrives, what is blended down, what is sold. */
export function plantTable(subject: Plan | Result): DataFrame {
  const { plants } = evaluate(planIn(subject));
  const balances = plants.flatMap(({ plant, grades }) => grades.map((balance) => ({ plant, ...balance })));
  return tabulate(
    balances,
    {
      plant: ({ plant }) => (plants.length > 1 ? plant.id : undefined),
      grade: ({ grade }) => grade.name,
      delivered: ({ delivered }) => delivered,
      borrowed: ({ grade, sold, usedAs }) => sold - usedAs[grade.rank],
      lent: ({ grade, delivered, usedAs }) => delivered - usedAs[grade.rank],
      sold: ({ sold }) => sold,
      quota: ({ grade }) => grade.quota,
      shortfall: ({ shortfall }) => shortfall,
      price: ({ grade }) => grade.price,
      revenue: ({ revenue }) => revenue,
    },
    ["plant"],
  );
}

/** Every collection point: whether the plan opens it, who hauls to it, and what that costs. */
export function pointTable(subject: Plan | Result): DataFrame {
  const { instance, routes } = planIn(subject);
  const distance = distanceOf(instance);
  const haulers = haulersOf(routes);
  const points = instance.points.map((point) => ({
    point,
    farms: haulers.get(point)?.sort((a, b) => a.node - b.node) ?? [],
  }));
  return tabulate(points, {
    point: ({ point }) => point.id,
    open: ({ farms }) => farms.length > 0,
    "opening cost": ({ point }) => point.openingCost,
    "farms in reach": ({ point }) =>
      instance.farms.filter((farm) => withinReach(instance, distance(farm.node, point.node))).length,
    litres: ({ farms }) => sum(farms, (farm) => farm.litres),
    hauling: ({ point, farms }) => sum(farms, (farm) => haulCost(instance, distance(farm.node, point.node))),
    trucks: ({ point }) =>
      routes
        .filter(({ pickups }) => [...(pickups?.values() ?? [])].includes(point))
        .map(({ truck }) => truck.number)
        .join(", "),
    farms: ({ farms }) => farms.map(({ id }) => id).join(", "),
  });
}

/** A run's trace. A climb's has a row for every iteration, with the move tried and why it was accepted. */
export function traceTable({ trace }: Result): DataFrame {
  const climbed = trace.some((point) => "move" in point);
  const columns: Columns<Partial<Step>> = {
    iteration: (step) => step.iteration,
    seconds: (step) => (climbed ? undefined : step.seconds),
    move: (step) => step.move,
    looked: (step) => step.looked,
    accepted: (step) => step.accepted ?? (climbed ? "" : undefined),
    score: (step) => step.score,
    profit: (step) => step.profit,
    feasible: (step) => step.feasible,
    best: (step) => (climbed ? undefined : step.best),
    bound: (step) => step.bound,
    change: (step) => step.change ?? (climbed ? "" : undefined),
  };
  for (const name of namesIn(trace)) {
    columns[headingFor(name, "recorded", Object.keys(columns))] = ({ values }) => values?.[name];
  }
  return tabulate(trace, columns, ["seconds", "move", "looked", "accepted", "best", "bound", "change"]);
}

import type { Step } from "../climb";
import { distanceOf } from "../model/distances";
import { evaluate, sum } from "../model/evaluate";
import { gradeOf } from "../model/tanks/worst";
import type { Instance } from "../model/instance";
import type { Plan } from "../model/plan";
import { planIn, type Result } from "../model/result";
import { frame, type Cell, type DataFrame } from "./frame";

/** A table from one function for each column. Optional columns that are empty in every row are left out. */
export function tabulate<Row>(
  rows: readonly Row[],
  columns: Record<string, (row: Row) => Cell>,
  optional: readonly string[] = [],
): DataFrame {
  const kept = Object.entries(columns).filter(
    ([name, cell]) => !optional.includes(name) || rows.some((row) => cell(row) !== undefined),
  );
  const cells = rows.map((row) => kept.map(([, cell]) => cell(row)));
  return frame(
    kept.map(([name]) => name),
    cells,
  );
}

export function farmTable({ farms }: Instance): DataFrame {
  return tabulate(
    farms,
    {
      farm: (farm) => farm.id,
      grade: (farm) => farm.grade.name,
      litres: (farm) => farm.litres,
      x: (farm) => farm.x,
      y: (farm) => farm.y,
      latitude: (farm) => farm.latitude,
      longitude: (farm) => farm.longitude,
      trucks: (farm) => farm.trucks?.join(", "),
    },
    ["x", "y", "latitude", "longitude", "trucks"],
  );
}

export function gradeTable({ grades, farms }: Instance): DataFrame {
  return tabulate(grades, {
    grade: (grade) => grade.name,
    price: (grade) => grade.price,
    quota: (grade) => grade.quota,
    produced: (grade) => sum(farms, (farm) => (farm.grade === grade ? farm.litres : 0)),
    farms: (grade) => farms.filter((farm) => farm.grade === grade).length,
  });
}

export function truckTable({ trucks }: Instance): DataFrame {
  return tabulate(
    trucks,
    {
      truck: (truck) => truck.number,
      name: (truck) => truck.name,
      capacity: (truck) => truck.capacity,
      "cost per distance": (truck) => truck.costPerDistance,
      start: ({ start }) => (start.node === 0 ? "plant" : start.id),
    },
    ["name"],
  );
}

export function routeTable(subject: Plan | Result): DataFrame {
  return tabulate(evaluate(planIn(subject)).routes, {
    truck: (route) => route.truck.number,
    grade: (route) => route.grade.name,
    load: (route) => route.load,
    capacity: (route) => route.truck.capacity,
    stops: (route) => route.farms.length,
    cost: (route) => route.cost,
    farms: (route) => route.farms.map((farm) => farm.id).join(" → "),
  });
}

/** Every stop, with what the tank holds on leaving it. */
export function stopTable(subject: Plan | Result): DataFrame {
  const { instance, routes } = planIn(subject);
  const distance = distanceOf(instance);
  const stops = routes.flatMap(({ truck, farms }) =>
    farms.map((farm, at) => ({ truck, farm, from: farms[at - 1] ?? truck.start, aboard: farms.slice(0, at + 1) })),
  );
  return tabulate(stops, {
    truck: ({ truck }) => truck.number,
    stop: ({ aboard }) => aboard.length,
    farm: ({ farm }) => farm.id,
    grade: ({ farm }) => farm.grade.name,
    litres: ({ farm }) => farm.litres,
    distance: ({ from, farm }) => distance(from.node, farm.node),
    load: ({ aboard }) => sum(aboard, (farm) => farm.litres),
    "load grade": ({ aboard }) => gradeOf(aboard).name,
  });
}

/** The plant's balance of each grade, in litres: what arrives, what is blended down, what is sold. */
export function plantTable(subject: Plan | Result): DataFrame {
  return tabulate(evaluate(planIn(subject)).plant, {
    grade: ({ grade }) => grade.name,
    delivered: ({ delivered }) => delivered,
    borrowed: ({ grade, sold, usedAs }) => sold - usedAs[grade.rank],
    lent: ({ grade, delivered, usedAs }) => delivered - usedAs[grade.rank],
    sold: ({ sold }) => sold,
    quota: ({ grade }) => grade.quota,
    shortfall: ({ shortfall }) => shortfall,
    price: ({ grade }) => grade.price,
    revenue: ({ revenue }) => revenue,
  });
}

/** A run's trace. A climb's has a row for every iteration, with the move tried and why it was accepted. */
export function traceTable({ trace }: Result): DataFrame {
  const climbed = trace.some((point) => "move" in point);
  return tabulate(
    trace as readonly Partial<Step>[],
    {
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
    },
    ["seconds", "move", "looked", "accepted", "best", "bound", "change"],
  );
}

// The parts of an evaluation that the variants add. Every evaluation has them, so that a program need not ask.
import { sum } from "../../helpers/sum";
import type { EvaluatedRoute, Evaluation } from "../evaluate";
import type { GradeBalance } from "../evaluation/balance";
import type { Instance } from "../instance";
import type { Totals } from "../totals";
import { Tour } from "../tour";
import { filledTogether, type Filled } from "./compartments/best-filling";
import { gradeOfTanks, tanksOf } from "./delivery";
import { ownCosts } from "./extensions";
import type { PlanDetails } from "./fields";
import { fixedCostOf } from "./fixed-costs";
import { balancesByPlant, plantOf } from "./plants";
import { openPoints } from "./points";
import { choicesOf } from "./route-choices";
import { serviceOf, timeOf } from "./times";

type Details = Pick<Evaluation, "routes" | "plant" | keyof PlanDetails>;

/** `atOnePlant` is the balance if all the milk goes to one plant. */
export function detailsOf(totals: Totals, atOnePlant: readonly GradeBalance[]): Details {
  const { instance, tours, travel } = totals;
  const filled = filledTogether(instance, tours);
  const routes = tours.map((tour, at) => evaluatedRoute(tour, filled[at]));
  const unsettled = tours.flatMap(({ truck }, at) =>
    filled[at]?.doubt ? { truck: truck.number, doubt: filled[at].doubt } : [],
  );
  const several = instance.plants.length > 1;
  const plants = several ? balancesByPlant(instance, tours) : [{ plant: instance.plant, grades: atOnePlant }];
  const open = openPoints(instance, routes);
  const costs = {
    travel,
    trucks: sum(routes, fixedCostOf),
    hauling: sum(routes, (route) => route.hauling),
    points: sum(open, (point) => point.openingCost),
    ...ownCosts(totals),
  };
  return {
    costs,
    routes,
    plant: several ? together(instance, plants) : atOnePlant,
    plants,
    openPoints: open,
    ...(unsettled.length > 0 && { unsettled }),
  };
}

function evaluatedRoute(tour: Tour, filled?: Filled): EvaluatedRoute {
  const { instance, truck, farms, load, distance, hauling = 0 } = tour;
  const tanks = filled?.tanks ?? tanksOf(instance, tour);
  const own = (instance.extensions ?? []).flatMap(({ kind, name, route }, at) =>
    route ? { kind, name, value: tour.own?.[at] ?? 0 } : [],
  );
  return {
    truck,
    farms: Object.freeze([...farms]),
    ...choicesOf({ ...tour, compartments: filled?.filling }),
    ...(instance.plants.length > 1 && { plant: plantOf(instance, tour) }),
    grade: gradeOfTanks(instance, tanks),
    load,
    distance,
    cost: tour.cost + fixedCostOf(tour) + hauling + sum(own, ({ kind, value }) => (kind === "cost" ? value : 0)),
    hauling,
    time: timeOf(instance, distance, serviceOf(farms)),
    tanks,
    ...(own.length > 0 && { own: Object.fromEntries(own.map(({ name, value }) => [name, value])) }),
  };
}

function together({ grades }: Instance, plants: PlanDetails["plants"]): GradeBalance[] {
  return grades.map((grade, rank) => {
    const total = (value: (balance: GradeBalance) => number): number => sum(plants, (each) => value(each.grades[rank]));
    return {
      grade,
      delivered: total(({ delivered }) => delivered),
      sold: total(({ sold }) => sold),
      usedAs: grades.map((_, as) => total(({ usedAs }) => usedAs[as])),
      shortfall: total(({ shortfall }) => shortfall),
      revenue: total(({ revenue }) => revenue),
    };
  });
}

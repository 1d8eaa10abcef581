// Constraints and costs of one's own, as they amend a tour and the totals.
import { sum } from "../../../helpers/sum";
import { amount } from "../../../helpers/words";
import type { Violation } from "../../evaluation/violations";
import type { Instance } from "../../instance";
import { TOLERANCE } from "../../plant";
import type { Totals } from "../../totals";
import type { Tour } from "../../tour";
import { serviceOf, timeOf } from "../times";
import type { Variant } from "../variant";
import { askOfPlan, askOfRoute } from "./ask";
import type { Extension } from "./definitions";
import { RouteFacts } from "./route-facts";

/** What one constraint or cost comes to. */
export interface Amounts {
  readonly extension: Extension;
  /** For each tour, and last for the plan as a whole. */
  readonly parts: readonly number[];
  readonly total: number;
}

export function factsOf(tour: Tour): RouteFacts {
  const { instance, farms, load, grade, distance } = tour;
  return new RouteFacts(instance, tour, {
    load,
    grade: grade!,
    distance,
    time: timeOf(instance, distance, serviceOf(farms)),
  });
}

/** It comes after the variants, whose distances and grades it reads. */
export const EXTENSIONS: Variant = {
  amendTour(tour) {
    if (tour.farms.length === 0) return;
    const facts = (tour.facts = factsOf(tour as Tour));
    tour.own = tour.instance.extensions!.map((extension) => askOfRoute(extension, facts));
  },

  amendTotals(totals) {
    const { instance, tours } = totals;
    const routes = tours.flatMap(({ facts }) => facts ?? []);
    totals.own = instance.extensions!.map((extension, at) => {
      const parts = [...tours.map(({ own }) => own?.[at] ?? 0), askOfPlan(extension, routes)];
      return { extension, parts, total: sum(parts, Number) };
    });
    for (const { extension, parts, total } of totals.own) {
      if (extension.kind === "cost") totals.cost += total;
      else {
        const litres = parts.map((part) => breachInLitres(instance, extension, part));
        totals.excesses = [...totals.excesses, { kind: "constraint", litres }];
      }
    }
  },
};

const usualPenalties = new WeakMap<Instance, number>();

export function penaltyOf(instance: Instance, { penalty }: Extension): number {
  if (!usualPenalties.has(instance)) {
    const largest = instance.farms.reduce((most, farm) => Math.max(most, farm.litres), 1);
    usualPenalties.set(instance, Math.ceil(largest * Math.max(1, instance.grades[0].price)));
  }
  return penalty ?? usualPenalties.get(instance)!;
}

/** A breach as an overload, so that whatever raises the penalty for overloads raises this one too. */
export function breachInLitres(instance: Instance, constraint: Extension, breach: number): number {
  return breach && Math.max(2 * TOLERANCE, breach * penaltyOf(instance, constraint));
}

/** Its unit may be of any size, so a small breach must not read as 0. */
export function breachText(breach: number): string {
  return breach < 0.01 ? String(Number(breach.toPrecision(2))) : amount(breach);
}

export function ownCosts({ own = [] }: Totals): Record<string, number> {
  return Object.fromEntries(
    own.flatMap(({ extension, total }) => (extension.kind === "cost" ? [[extension.name, total]] : [])),
  );
}

export function ownViolations({ own = [], tours }: Totals): Violation[] {
  return own.flatMap(({ extension: { kind, name }, parts }) =>
    parts.flatMap((breach, at): Violation[] => {
      if (kind === "cost" || breach === 0) return [];
      const truck = tours[at]?.truck.number;
      const message = `${truck ? `Truck ${truck}` : "The plan"} breaks '${name}' by ${breachText(breach)}.`;
      return [{ constraint: 0, kind: "constraint", message, name, amount: breach, ...(truck && { truck }) }];
    }),
  );
}

// Several plants. Each has its own quotas and blends only what it receives; prices are common.
import { InputError, quote } from "../../helpers/errors";
import { frozen } from "../../helpers/objects";
import { sum } from "../../helpers/sum";
import { list } from "../../helpers/words";
import { balanceOf } from "../evaluation/balance";
import type { Checker, Path } from "../input/checker";
import type { InstanceInput, PlantData } from "../input/data";
import type { Grade, Instance, Plant, Truck } from "../instance";
import type { Route } from "../plan";
import type { SalesTerms } from "../plant";
import { lengthOf, type Tour } from "../tour";
import { deliveredBy, filledTogether } from "./compartments/best-filling";
import type { PlanDetails } from "./fields";
import type { Variant } from "./variant";

/** Where a route unloads. */
export function plantOf(instance: Instance, { truck, plant }: Route): Plant {
  return plant ?? truck.plants?.[0] ?? instance.plant;
}

export function mayUnload(truck: Truck, plant: Plant): boolean {
  return truck.plants?.some(({ node }) => node === plant.node) ?? true;
}

/** The rules, prices and quotas by which one plant sells. */
export function termsOf(instance: Instance, { quotas }: Plant): SalesTerms {
  if (!quotas) return instance;
  return {
    rules: instance.rules,
    grades: instance.grades.map((grade) => frozen({ ...grade, quota: quotas[grade.rank] })),
  };
}

export const SEVERAL_PLANTS: Variant = {
  amendTour(tour, route) {
    const { instance, truck, farms, between } = tour;
    tour.plant = route.plant;
    tour.distance = lengthOf(truck.start, farms, plantOf(instance, route), between);
    tour.lawful &&= !route.plant || mayUnload(truck, route.plant);
  },

  amendTotals(totals) {
    const plants = balancesByPlant(totals.instance, totals.tours);
    totals.revenue = sum(plants, ({ grades }) => sum(grades, ({ revenue }) => revenue));
    totals.shortfalls = totals.shortfalls.map((_, rank) => sum(plants, ({ grades }) => grades[rank].shortfall));
    totals.shortfall = sum(totals.shortfalls, Number);
  },
};

/** Each plant sells only what it receives. */
export function balancesByPlant(instance: Instance, tours: readonly Tour[]): PlanDetails["plants"] {
  const filled = filledTogether(instance, tours);
  return instance.plants.map((plant) => {
    const arrives = (tour: Tour): boolean => plantOf(instance, tour).node === plant.node;
    return { plant, grades: balanceOf(termsOf(instance, plant), deliveredBy(instance, tours, filled, arrives)) };
  });
}

export function findPlant({ plants }: Pick<Instance, "plants">, id: unknown): Plant {
  const plant = plants.find((each) => each.id === String(id));
  if (plant) return plant;
  const ids = list(
    plants.map((each) => each.id),
    12,
  );
  throw new InputError(
    `There is no plant ${quote(id)}. ${plants.length > 1 ? "The plants are" : "The plant is"} ${ids}.`,
  );
}

/** The plants, and the grades with the quotas of all plants together. The first is node 0; the others follow `last`. */
export function readPlants(
  data: InstanceInput,
  grades: Grade[],
  last: number,
  check: Checker,
): { plants: Plant[]; grades: Grade[] } {
  if (data.plants === undefined) return { plants: [frozen(check.site(data.plant, 0, ["plant"]))], grades };
  const rows = check.rows(data.plants, "plants", 1);
  if (data.plant !== undefined && Object.keys(data).includes("plant")) {
    check.fail(
      ["plant"],
      "there is both a plant and a list of plants. Put the plant in the list, and leave it out here.",
    );
  }
  const quoted = grades.find(({ quota }) => quota > 0);
  if (quoted) {
    check.fail(
      ["grades", quoted.rank, "quota"],
      `grade ${quoted.name} has a quota, but with a list of plants each plant has its own. ` +
        `Move it to a plant, as quotas: { ${JSON.stringify(quoted.name)}: ${quoted.quota} }.`,
    );
  }
  const quotas = rows.map((row, index) => Object.freeze(readQuotas(row, ["plants", index, "quotas"], grades, check)));
  const total = ({ rank }: Grade): number => quotas.reduce((litres, each) => litres + each[rank], 0);
  const plants = rows.map((row, index) =>
    frozen({
      ...check.site(row, index === 0 ? 0 : last + index, ["plants", index]),
      ...(rows.length > 1 && { quotas: quotas[index] }),
    }),
  );
  return { plants, grades: grades.map((grade) => frozen({ ...grade, quota: total(grade) })) };
}

function readQuotas({ quotas: named = {} }: PlantData, path: Path, grades: readonly Grade[], check: Checker): number[] {
  if (typeof named !== "object" || named === null || Array.isArray(named)) {
    check.fail(
      path,
      `quotas is ${quote(named)}. Give litres by grade, such as { ${JSON.stringify(grades[0].name)}: 3000 }.`,
    );
  }
  const quotas = grades.map(() => 0);
  for (const [name, quota] of Object.entries(named)) {
    quotas[check.grade(name, [...path, name], grades).rank] = check.amount(quota, [...path, name]);
  }
  return quotas;
}

/** A truck's `plants`. With one plant there is nothing to choose. */
export function readUnloading(
  ids: unknown,
  path: Path,
  plants: readonly Plant[],
  check: Checker,
): readonly Plant[] | undefined {
  if (ids === undefined) return undefined;
  if (!Array.isArray(ids) || ids.length === 0) {
    const found = Array.isArray(ids) ? "empty" : quote(ids);
    check.fail(path, `plants is ${found}. List the ids of the plants where it may unload, or leave it out for all.`);
  }
  const allowed = new Set(ids.map((id) => check.within(path, () => findPlant({ plants }, id))));
  return plants.length > 1 ? Object.freeze([...allowed]) : undefined;
}

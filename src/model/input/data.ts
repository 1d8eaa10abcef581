// An instance as a person writes it, and as the JSON format stores it.
import { given } from "../../helpers/objects";
import type { Instance, Site } from "../instance";
import type { RulesChoice } from "./rules";

export interface SiteData {
  id: string | number;
  x?: number;
  y?: number;
  latitude?: number;
  longitude?: number;
}

export interface TruckData {
  name?: string;
  capacity: number;
  costPerDistance?: number;
  /** The id of any site. By default, the first of its plants. */
  start?: string | number;
  compartments?: readonly number[];
  /** The ids of the plants at which it may unload. */
  plants?: readonly (string | number)[];
  maxTime?: number;
  fixedCost?: number;
}

export interface FarmData extends SiteData {
  grade: string;
  litres: number;
  trucks?: readonly number[];
  cells?: number;
  serviceTime?: number;
}

export interface PlantData extends SiteData {
  /** By the names of grades. */
  quotas?: Readonly<Record<string, number>>;
}

export interface InstanceData {
  name?: string;
  description?: string;
  rules?: RulesChoice;
  /** Best first. */
  grades: readonly { name: string; quota?: number; price: number; maxCells?: number }[];
  trucks: readonly TruckData[];
  plant: SiteData;
  /** In place of `plant`. */
  plants?: readonly PlantData[];
  farms: readonly FarmData[];
  yards?: readonly SiteData[];
  points?: readonly (SiteData & { openingCost?: number })[];
  haul?: { costPerDistance?: number; reach?: number };
  speed?: number;
  forbiddenBlends?: readonly (readonly string[])[];
  /** One row for each plant, farm, yard and point, in that order. It overrides the coordinates. */
  distances?: readonly ArrayLike<number>[];
}

type Optional<Fields, Key extends keyof Fields> = Omit<Fields, Key> & Partial<Pick<Fields, Key>>;

/** What `createInstance` takes: `plants` may stand for the plant, `cells` for a grade, `compartments` for a capacity. */
export interface InstanceInput extends Optional<Omit<InstanceData, "farms" | "trucks">, "plant"> {
  farms: readonly Optional<FarmData, "grade">[];
  trucks: readonly Optional<TruckData, "capacity">[];
}

export function siteData({ id, x, y, latitude, longitude }: Site): SiteData {
  return { id, ...(x !== undefined && { x, y }), ...(latitude !== undefined && { latitude, longitude }) };
}

/** The sites in the order of the rows of `distances`. */
export function sitesAsListed({ plants, farms, yards, points }: Pick<Instance, SiteList>): Site[] {
  return [...plants, ...farms, ...yards, ...points];
}

type SiteList = "plants" | "farms" | "yards" | "points";

function plantsData({ plants, grades }: Instance): PlantData[] | undefined {
  if (plants.length === 1) return undefined;
  return plants.map((plant) => ({
    ...siteData(plant),
    quotas: Object.fromEntries(grades.map(({ name, rank }) => [name, plant.quotas![rank]])),
  }));
}

/** The inverse of `createInstance`: a fresh copy to edit or to store. Defaults are left out. */
export function instanceData(instance: Instance): InstanceData {
  const { matrix, sites, points, haul } = instance;
  const plants = plantsData(instance);
  const listed = sitesAsListed(instance);
  const data = {
    name: instance.name,
    ...(instance.description && { description: instance.description }),
    rules: { ...instance.rules },
    grades: instance.grades.map(({ name, quota, price, maxCells }) => ({
      name,
      ...(!plants && { quota }),
      price,
      ...given({ maxCells }),
    })),
    trucks: instance.trucks.map(({ name, capacity, costPerDistance, start, compartments, plants, ...truck }) => ({
      ...given({ name }),
      capacity,
      ...(costPerDistance !== 1 && { costPerDistance }),
      ...(start.node !== (plants?.[0].node ?? 0) && { start: start.id }),
      ...given({ compartments: compartments?.slice(), plants: plants?.map(({ id }) => id) }),
      ...given({ maxTime: truck.maxTime, fixedCost: truck.fixedCost }),
    })),
    plant: plants?.[0] ?? siteData(instance.plant),
    ...given({ plants }),
    farms: instance.farms.map((farm) => ({
      ...siteData(farm),
      grade: farm.grade.name,
      litres: farm.litres,
      ...(farm.trucks && { trucks: [...farm.trucks] }),
      ...(farm.cells !== undefined && { cells: farm.cells }),
      ...(farm.serviceTime !== undefined && { serviceTime: farm.serviceTime }),
    })),
    ...(instance.yards.length > 0 && { yards: instance.yards.map(siteData) }),
    ...(points.length > 0 && {
      points: points.map((point) => ({ ...siteData(point), openingCost: point.openingCost })),
    }),
    ...given({ haul: haul && { ...haul }, speed: instance.speed }),
    ...(instance.forbiddenBlends.length > 0 && {
      forbiddenBlends: instance.forbiddenBlends.map(([a, b]) => [a.name, b.name]),
    }),
    ...(matrix && { distances: listed.map((from) => listed.map((to) => matrix[from.node * sites.length + to.node])) }),
  };
  // Beside `plants`, a program may still read `plant`, but copies and JSON leave it out.
  return Object.defineProperty(data, "plant", { enumerable: !plants });
}

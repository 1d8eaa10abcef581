// What the generator adds to the report's problem. The farms stay those that the seed gives without any of it.
import { InputError, oneOf, quote, wholeNumber } from "../../helpers/errors";
import { Random } from "../../helpers/random";
import { sum } from "../../helpers/sum";
import type { FarmData, InstanceInput, SiteData, TruckData } from "../input/data";
import type { RouteData } from "../input/plans";
import { RULE_VALUES } from "../input/rules";
import { centred, hiddenPlan, lengthOf, loadingOf, type Round, type Spot } from "./hidden-plan";

export interface VariantOptions {
  /** How many each truck has, all about as large. */
  compartments?: number;
  /** "mean" gives each farm a count of cells, and the grades their limits. */
  grading?: "worst" | "mean";
  /** Each has its own quotas. Trucks start at one, and may unload at any. */
  plants?: number;
  /** Collection points. */
  points?: number;
  /** Every truck's limit; `true` is 480. The speed and the service times are set so that it is tight. */
  maxTime?: number | boolean;
  /** What every truck costs to send out; `true` is 50. */
  fixedCost?: number | boolean;
}

export interface Draft extends InstanceInput {
  farms: readonly (FarmData & Spot)[];
  trucks: readonly TruckData[];
}

/** An instance's data. With several plants or route times, also the plan that it was built around. */
export interface Generated {
  data: Draft;
  routes?: RouteData[];
}

const HAUL = { costPerDistance: 0.3, reach: 20 };
/** The width of each grade's band of counts, in thousands of cells a millilitre. */
const BAND = 200;

export function withVariants(
  plain: Draft & { plant: SiteData & Spot },
  options: VariantOptions & { trucks?: number },
  seed: number,
): Generated {
  const size = plain.farms.length;
  const plants = wholeNumber("plants", options.plants ?? 1, 1, Math.min(size, 50));
  const points = wholeNumber("points", options.points ?? 0, 0, Math.min(size, 1000));
  const maxTime = amountOf("maxTime", options.maxTime, 0.001, 480);
  const fixedCost = amountOf("fixedCost", options.fixedCost, 0, 50);
  const mean = oneOf("grading", options.grading ?? "worst", RULE_VALUES.grading) === "mean";
  const divided = options.compartments !== undefined;
  if (mean && divided) throw new InputError('grading is "mean", which cannot go with compartments. Leave one out.');
  // Each feature has its own stream, so that asking for one does not change another.
  const random = (feature: string): Random => new Random(seed, `generate/${feature}`);

  // With one truck for each grade, there would be no choice of plant and no way to shorten a route.
  const grades = plain.grades.length;
  const usualFleet = Math.min(size, Math.max(grades * Math.max(2, plants), grades + Math.ceil(size / 12)));
  const sites = plants > 1 ? centresOf(plain, plants, random("plants")) : [plain.plant];
  const { data, routes }: Generated =
    plants > 1 || maxTime
      ? replanned(plain, sites, options.trucks ?? usualFleet, maxTime, random("quotas"))
      : { data: plain };
  const trucks = data.trucks.map((truck) => ({
    ...truck,
    ...(divided && { compartments: compartmentsOf(truck, wholeNumber("compartments", options.compartments, 1, 12)) }),
    fixedCost,
  }));
  const more = {
    ...(mean && counted(data, random("cells"))),
    ...(points > 0 && pointsOf(data, points, random("points"))),
  };
  return { data: { ...data, trucks, ...more }, routes };
}

function amountOf(name: string, value: unknown, least: number, usual: number): number | undefined {
  if (value === undefined || typeof value === "boolean") return value ? usual : undefined;
  if (typeof value === "number" && value >= least && value <= 1e9) return value;
  throw new InputError(`${name} is ${quote(value)}. Give a number from ${least} to a billion, such as ${usual}.`);
}

function centresOf({ farms }: Draft, count: number, random: Random, reach?: number): Spot[] {
  return centred(random.shuffled(farms).slice(0, count), farms, reach);
}

/** A fleet, quotas and times that suit a hidden plan whose routes each keep to one district. */
function replanned(plain: Draft, sites: Spot[], fleet: number, maxTime: number | undefined, random: Random): Generated {
  const { rounds, room } = hiddenPlan(plain.farms, sites, fleet, maxTime !== undefined);
  const step = room > 8000 ? 2500 : 500;
  const capacity = step * Math.ceil((maxTime ? room : room * 1.08) / step);
  const plantId = (index: number): string => `P${index + 1}`;
  const endOf = (index: number): string | undefined =>
    sites.length > 1 ? plantId(rounds[index % rounds.length].home) : undefined;
  const trucks = Array.from({ length: fleet }, (_, index) => ({ capacity, start: endOf(index), maxTime }));
  const routes = rounds.map(({ farms }, at) => ({ truck: at + 1, farms: farms.map(({ id }) => id), plant: endOf(at) }));
  const data = { ...plain, trucks, ...(maxTime && paced(plain, rounds, sites, maxTime)) };
  if (sites.length === 1) return { data, routes };

  const plants = sites.map((site, index) => {
    const farms = rounds.flatMap((round) => (round.home === index ? round.farms : []));
    const quotas = plain.grades.map(({ name }) => {
      const received = sum(farms, (farm) => (farm.grade === name ? farm.litres : 0));
      return [name, 100 * Math.floor((received * random.between(0.5, 0.9)) / 100)];
    });
    return { id: plantId(index), ...site, quotas: Object.fromEntries(quotas) };
  });
  const grades = plain.grades.map(({ name, price }) => ({ name, price }));
  return { data: { ...data, plant: undefined, plants, grades }, routes };
}

/** Service times and a speed at which the longest round just keeps the limit. */
function paced({ farms }: Draft, rounds: Round[], plants: Spot[], maxTime: number): Pick<Draft, "farms" | "speed"> {
  const longest = Math.max(...rounds.map((round) => lengthOf(round, plants) + sum(round.farms, loadingOf)));
  const speed = toDigits(longest / maxTime, 3, Math.ceil);
  return { speed, farms: farms.map((farm) => ({ ...farm, serviceTime: toDigits(loadingOf(farm) / speed, 2) })) };
}

function toDigits(value: number, digits: number, round = Math.floor): number {
  const unit = 10 ** (Math.floor(Math.log10(value)) + 1 - digits);
  return Number((round(value / unit) * unit).toPrecision(digits));
}

function compartmentsOf({ capacity }: TruckData, count: number): number[] {
  const size = 10 * Math.floor(capacity / count / 10);
  return Array.from({ length: count }, (_, at) => (at === 0 ? capacity - size * (count - 1) : size));
}

/** Each count lies in the band of the farm's grade, so a load of one grade keeps it. */
function counted({ grades, farms }: Draft, random: Random): Pick<Draft, "rules" | "grades" | "farms"> {
  const rankOf = (farm: FarmData): number => grades.findIndex(({ name }) => name === farm.grade);
  const within = (rank: number): number => BAND * (rank + random.between(rank === 0 ? 0.3 : 0.02, 1));
  return {
    rules: { grading: "mean" },
    grades: grades.map((grade, rank) => (rank < grades.length - 1 ? { ...grade, maxCells: BAND * (rank + 1) } : grade)),
    farms: farms.map((farm) => ({ ...farm, cells: Math.floor(within(rankOf(farm))) })),
  };
}

/** Where farms crowd, and at costs that make some worth opening. */
function pointsOf(data: Draft, count: number, random: Random): Pick<Draft, "points" | "haul"> {
  const centres = centresOf(data, count, random, HAUL.reach);
  const points = centres.map((centre, at) => ({ id: `C${at + 1}`, ...centre, openingCost: 2 + random.below(19) }));
  return { points, haul: HAUL };
}

import { sum } from "../../helpers/sum";
import { shortage } from "../../helpers/transportation";
import { count, list, litres } from "../../helpers/words";
import { mayBlend, type Farm, type Grade, type Instance, type Truck } from "../instance";
import { excess, TOLERANCE } from "../plant";
import { plantBlends, trucksBlend } from "../rules";
import { blendObstacles } from "./gradual-blending";
import { CAVEAT, certain, quotaIs, type Obstacle } from "./obstacle";
import { plantObstacles } from "./plants";
import { withAccessByPoints, withATruckForEachTank } from "./relaxations";
import { lateFarms, timeObstacle } from "./times";

export type { Obstacle };

/** Sharing a fleet out among the grades is itself a search, so it is given up after this many steps. */
const MOST_SHARES = 20_000;

/**
 * Why no plan can exist, without any search. Each obstacle is a proof. Finding none proves nothing: whole farms may
 * still not pack into the tanks.
 */
export function diagnose(given: Instance): Obstacle[] {
  const instance = withAccessByPoints(given);
  const { farms, trucks, rules } = instance;
  const largest = largestOf(trucks);
  const bestTruck = (farm: Farm): Truck | undefined =>
    farm.trucks ? largestOf(farm.trucks.map((number) => trucks[number - 1])) : largest;
  const fits = (farm: Farm): boolean => excess(farm.litres, bestTruck(farm)?.capacity ?? -Infinity) === 0;
  const collectable = farms.filter(fits);
  const stranded = rules.collect === "all" ? farms.filter((farm) => !fits(farm)) : [];
  const late = lateFarms(given);
  const producers = rules.collect === "all" ? farms : collectable.filter((farm) => !late.has(farm));
  const which = late.size > 0 ? "the farms that a truck can hold and serve in time" : "the farms that fit a truck";
  const aboutQuotas = rules.grading === "mean" ? blendObstacles : quotaObstacles;
  const obstacles = [
    ...aboutQuotas(instance, producers, producers.length < farms.length ? which : "farms"),
    ...[...grouped(stranded, bestTruck)].map(([truck, group]) => farmObstacle(group, truck)),
    ...(rules.collect === "all" && late.size > 0 ? [timeObstacle(late)] : []),
    ...plantObstacles(instance),
  ];
  const fleet =
    rules.collect === "all"
      ? (tankObstacle(instance, farms.filter(bestTruck)) ?? largeFarmsObstacle(instance, collectable))
      : quotasAboveFleet(instance);
  const last = fleet ?? (obstacles.length === 0 ? sharingObstacle(instance) : undefined);
  return last ? [...obstacles, last] : obstacles;
}

function largestOf(trucks: readonly Truck[]): Truck | undefined {
  return trucks.reduce((best, truck) => (truck.capacity > best.capacity ? truck : best), trucks[0]);
}

function grouped<Key>(farms: readonly Farm[], keyOf: (farm: Farm) => Key): Map<Key, Farm[]> {
  const groups = new Map<Key, Farm[]>();
  for (const farm of farms) if (!groups.get(keyOf(farm))?.push(farm)) groups.set(keyOf(farm), [farm]);
  return groups;
}

function production({ grades }: Instance, farms: readonly Farm[]): number[] {
  const produced = grades.map(() => 0);
  for (const farm of farms) produced[farm.grade.rank] += farm.litres;
  return produced;
}

/** For each grade, the ranks of the grades that pass a test with it. */
function linksOf({ grades }: Instance, linked: (grade: Grade, other: Grade) => boolean): number[][] {
  return grades.map((grade) => grades.filter((other) => linked(grade, other)).map(({ rank }) => rank));
}

function quotaObstacles(instance: Instance, farms: readonly Farm[], producers: string): Obstacle[] {
  const { grades, rules } = instance;
  const produced = production(instance, farms);
  const present = new Set(farms.map((farm) => farm.grade.rank));
  // In a truck, better milk becomes a worse grade only by sharing the tank with a farm of that grade.
  const servedBy = (grade: Grade, better: Grade): boolean =>
    plantBlends(rules) || (present.has(grade.rank) && mayBlend(instance, grade, better));
  const missingWhen = (allowed: typeof servedBy): number[] => {
    const links = linksOf(instance, (grade, other) => other.rank <= grade.rank && allowed(grade, other));
    const { missing } = shortage(
      grades.map(({ quota }) => quota),
      produced,
      links,
    );
    return missing.map((short) => certain(instance, short));
  };
  const [missing, despiteBlending] = [missingWhen(servedBy), missingWhen(() => true)];

  return grades
    .filter(({ rank }) => missing[rank] > 0)
    .map(({ name, quota, rank }): Obstacle => {
      const spared = quota - missing[rank] - produced[rank];
      const facts =
        `${quotaIs(instance, rank)}, but ${producers} produce ${litres(produced[rank])} of ${name}` +
        (spared >= 0.001 ? `, and better grades can spare ${litres(spared)}.` : ".");
      const lower = `by at least ${litres(missing[rank])}. ${CAVEAT}`;
      const found = { litres: missing[rank], grade: name };
      if (despiteBlending[rank] > 0) return { kind: "quota", message: `${facts} Lower it ${lower}`, ...found };
      const mend = trucksBlend(rules)
        ? `Better milk could fill it, but cannot become ${name} in a truck. Allow blending at the plant`
        : "Better milk could fill it, but these rules forbid blending. Allow blending";
      return { kind: "blending", message: `${facts} ${mend}, or lower the quota ${lower}`, ...found };
    });
}

/** Farms that are all too large for `best`, the largest truck that reaches them, or that no truck reaches. */
function farmObstacle(farms: readonly Farm[], best: Truck | undefined): Obstacle {
  const ids = farms.map(({ id }) => id);
  const [s, produce, them] = ids.length > 1 ? ["s", "produce", "them"] : ["", "produces", "it"];
  if (!best) {
    const all = sum(farms, (farm) => farm.litres);
    const message = `No truck can reach farm${s} ${list(ids, 12)}, which ${produce} ${litres(all)}. Let one reach ${them}, or make collection optional.`;
    return { kind: "farm", message, litres: all, farms: ids };
  }
  const most = farms.reduce((largest, farm) => Math.max(largest, farm.litres), 0);
  const over = most - best.capacity;
  const message =
    `Farm${s} ${list(ids, 12)} ${produce} ${s ? `up to ${litres(most)} each` : litres(most)}, but the largest truck` +
    `${farms.some(({ trucks }) => trucks) ? ` that can reach ${them}` : ""} holds ${litres(best.capacity)}. ` +
    `Give truck ${best.number} at least ${litres(over)} more capacity, or split the farm${s}. ${CAVEAT}`;
  return { kind: "farm", message, litres: over, farms: ids };
}

/** More milk than the tanks that can reach it hold, even if a farm's milk could be split between trucks. */
function tankObstacle(instance: Instance, farms: readonly Farm[]): Obstacle | undefined {
  const { trucks } = instance;
  const groups = [...grouped(farms, (farm) => String(farm.trucks)).values()];
  const { demands, supplies } = shortage(
    groups.map((group) => sum(group, (farm) => farm.litres)),
    trucks.map(({ capacity }) => capacity),
    groups.map(([farm]) => farm.trucks?.map((number) => number - 1) ?? [...trucks.keys()]),
  );
  const crowded = groups.filter((_, index) => demands.has(index)).flat();
  const full = trucks.filter((_, index) => supplies.has(index));
  const [produced, room] = [sum(crowded, (farm) => farm.litres), sum(full, (truck) => truck.capacity)];
  const missing = certain(instance, produced - room);
  // A lone farm that is too large has an obstacle of its own.
  if (missing === 0 || crowded.length === 1) return undefined;
  const more = `at least ${litres(missing)} of capacity`;
  if (full.length === trucks.length) {
    const otherwise = quotasAboveFleet(instance) ? "" : ", or make collection optional";
    const message = `The farms produce ${litres(produced)}, but the fleet holds ${litres(room)}. Add ${more}${otherwise}. ${CAVEAT}`;
    return { kind: "fleet", message, litres: missing };
  }
  const ids = crowded.map(({ id }) => id);
  const numbers = full.map(({ number }) => number);
  const message =
    `Farms ${list(ids, 12)} produce ${litres(produced)}, but the trucks that can reach them (${list(numbers, 12)}) ` +
    `hold ${litres(room)}. Add ${more} there, or let another truck reach them. ${CAVEAT}`;
  return { kind: "fleet", message, litres: missing, farms: ids };
}

/** A farm is emptied by one truck, so a tank takes only so many large ones. */
function largeFarmsObstacle({ trucks }: Instance, farms: readonly Farm[]): Obstacle | undefined {
  const largest = farms.toSorted((a, b) => b.litres - a.litres).slice(0, 1000);
  for (const [index, { litres: size }] of largest.entries()) {
    if (size === largest[index + 1]?.litres) continue;
    const places = sum(trucks, ({ capacity }) => Math.floor((capacity + 2 * TOLERANCE) / size));
    if (places > index) continue;
    const gaps = trucks.map(({ capacity }) => size - ((capacity + 2 * TOLERANCE) % size) + 2 * TOLERANCE);
    const missing = Number(sum(gaps.sort((a, b) => a - b).slice(0, index + 1 - places), (gap) => gap).toFixed(3));
    const message =
      `${count(index + 1, "farm")} produce ${litres(size)} or more each, but the tanks have room for only ${places} ` +
      `of that size. Add a truck, or at least ${litres(missing)} of capacity. ${CAVEAT}`;
    return { kind: "fleet", message, litres: missing, farms: largest.slice(0, index + 1).map(({ id }) => id) };
  }
  return undefined;
}

function quotasAboveFleet(instance: Instance): Obstacle | undefined {
  const needed = sum(instance.grades, ({ quota }) => quota);
  const room = sum(instance.trucks, ({ capacity }) => capacity);
  const missing = certain(instance, needed - room);
  const message =
    `The quotas add up to ${litres(needed)}, but the fleet holds ${litres(room)}. ` +
    `Add at least ${litres(missing)} of capacity, or lower the quotas by as much. ${CAVEAT}`;
  return missing > 0 ? { kind: "fleet", message, litres: missing } : undefined;
}

/** Every way to give each truck a grade, as the capacity that each grade gets. Undefined if there are too many. */
function sharesOf({ grades, trucks }: Instance): number[][] | undefined {
  let shares = [grades.map(() => 0)];
  let steps = 0;
  for (const { capacity } of trucks) {
    if ((steps += shares.length * grades.length) > MOST_SHARES) return undefined;
    const grown = shares.flatMap((share) => grades.map(({ rank }) => share.with(rank, share[rank] + capacity)));
    shares = [...new Map(grown.map((share) => [String(share), share])).values()];
  }
  return shares;
}

/** The tank space that is lacking however the trucks are given grades. It is 0 if there are too many ways to tell. */
function lackInAnyShare(instance: Instance): number {
  const { grades, farms, rules } = instance;
  const quotas = grades.map(({ quota }) => quota);
  const toCollect = production(instance, rules.collect === "all" ? farms : []);
  const fills = linksOf(instance, (grade, load) => (plantBlends(rules) ? load.rank <= grade.rank : load === grade));
  const ridesIn = linksOf(
    instance,
    (grade, load) => rules.grading === "mean" || (load.rank >= grade.rank && mayBlend(instance, grade, load)),
  );
  const lacking = (demands: number[], share: number[], links: number[][]): number =>
    sum(shortage(demands, share, links).missing, (short) => short);
  let missing = Infinity;
  for (const share of sharesOf(instance) ?? []) {
    const lack = Math.max(lacking(quotas, share, fills), lacking(toCollect, share, ridesIn));
    missing = Math.min(missing, certain(instance, lack));
    if (missing === 0) break;
  }
  return missing === Infinity ? 0 : missing;
}

/** The fleet is large enough as a whole, but a truck delivers one grade, and no way of sharing it out suits them all. */
function sharingObstacle(given: Instance): Obstacle | undefined {
  const instance = withATruckForEachTank(given);
  const tank = instance.trucks.length > given.trucks.length ? "compartment" : "truck";
  const missing = lackInAnyShare(instance);
  if (missing === 0) return undefined;
  const { grades, trucks, farms, rules } = instance;
  const helps = (change: Partial<Instance>): boolean => lackInAnyShare({ ...instance, ...change }) === 0;
  const capacity = sum(farms, (farm) => farm.litres);
  const larger = helps({ trucks: trucks.map((truck) => ({ ...truck, capacity })) });
  const remedies = [
    larger
      ? `Add at least ${litres(missing)}, as another truck or in larger ones`
      : `Larger tanks cannot help. Add at least ${litres(missing)} in one more truck or several`,
    helps({ rules: { ...rules, blending: "full" }, forbiddenBlends: [] }) && "allow more blending",
    helps({ grades: grades.map((grade) => ({ ...grade, quota: 0 })) }) && "lower the quotas",
  ];
  const message =
    `A ${tank} delivers one grade, and however ${count(trucks.length, `${tank} is`, `${tank}s are`)} shared among the ` +
    `grades, tank space falls ${litres(missing)} short. ${remedies.filter(Boolean).join(", or ")}. ${CAVEAT}`;
  return { kind: "fleet", message, litres: missing };
}

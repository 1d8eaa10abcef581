// Memoised fillings. Finding one is slow, and the neighbours of a plan ask for the same few again and again.
import { sum, zeros } from "../../../helpers/sum";
import type { Instance } from "../../instance";
import type { Route } from "../../plan";
import { excess } from "../../plant";
import { Tour } from "../../tour";
import { tanksOf, withFillings } from "../delivery";
import { addDeliveries, clashesIn, milkOf, type Tank } from "../tank";
import type { Filling } from "./filling";

/** A truck's compartments, filled. */
export interface Filled {
  readonly tanks: readonly Tank[];
  readonly filling: Filling;
  /** Litres that have no place: over a capacity, or in a compartment with milk that they may not join. */
  readonly overload: number;
  /** Set if the plant's quotas could make another filling the better one. */
  readonly undecided: boolean;
}

/** Loads that are remembered for one instance, after which it starts afresh. */
const MOST_KEPT = 20_000;

const memos = new WeakMap<Instance, { unbound: Instance; known: Map<string, Filled> }>();

function filledAsGiven(instance: Instance, route: Route): Filled {
  const filling = route.compartments!;
  const tanks = tanksOf(instance, route);
  let overload = 0;
  for (const [at, tank] of tanks.entries()) {
    const clashes = clashesIn(instance, tank);
    const intruding = sum(clashes, ([a, b]) => Math.min(filling[at][a.name], filling[at][b.name]));
    overload += Math.max(excess(tank.litres, tank.capacity), intruding);
  }
  return { tanks, filling, overload, undecided: false };
}

/** A truck's compartments as its route fills them, or else as it would fill them if no quota counted. */
export function filledAlone(instance: Instance, route: Route): Filled {
  const { truck, farms, compartments } = route;
  if (compartments) return filledAsGiven(instance, route);
  if (!memos.has(instance)) {
    const unbound = { ...instance, grades: instance.grades.map((grade) => ({ ...grade, quota: 0 })) };
    const plant = { ...instance.plant, quotas: undefined };
    memos.set(instance, { unbound: { ...unbound, plant, plants: [plant] }, known: new Map() });
  }
  const { unbound, known } = memos.get(instance)!;
  const milk = milkOf(instance, farms);
  const key = `${truck.compartments}|${milk}`;
  if (!known.has(key)) {
    if (known.size >= MOST_KEPT) known.clear();
    const [filled] = withFillings(unbound, [{ truck, farms, plant: unbound.plant }]);
    // With two grades it is best to keep as much of the better one as can be, unless only trucks can blend it down.
    const undecided = milk.filter((litres) => litres > 0).length > (instance.rules.blending === "trucks" ? 1 : 2);
    known.set(key, { ...filledAsGiven(instance, filled), undecided });
  }
  return known.get(key)!;
}

/** Litres by rank that the tours deliver, or those of them that are `counted`. */
export function deliveredBy(
  { grades }: Instance,
  tours: readonly Tour[],
  filled: FilledFleet,
  counted?: (tour: Tour) => boolean,
): number[] {
  const delivered = zeros(grades.length);
  tours.forEach((tour, at) => {
    if (counted && !counted(tour)) return;
    if (filled[at]) addDeliveries(filled[at].tanks, delivered);
    else if (tour.grade) delivered[tour.grade.rank] += tour.load;
  });
  return delivered;
}

/** By tour, and undefined for a truck with one tank. */
type FilledFleet = readonly (Filled | undefined)[];

/** How many joint fillings are remembered: enough for a plan and the neighbour in hand. */
const MOST_JOINT = 4;
const joint = new WeakMap<Instance, { tours: readonly Tour[]; filled: FilledFleet }[]>();

/** The compartments of a whole fleet, as `evaluate` fills them. */
export function filledTogether(instance: Instance, tours: readonly Tour[]): FilledFleet {
  const alone = tours.map(({ filled }) => filled);
  if (!alone.some((each) => each?.undecided)) return alone;
  const spills = (filled?: Filled): boolean => filled !== undefined && filled.overload > 0;
  if (instance.plants.length === 1 && !alone.some(spills)) {
    // If each truck's own best meets every quota as it stands, nothing earns more.
    const delivered = deliveredBy(instance, tours, alone);
    if (instance.grades.every(({ quota, rank }) => delivered[rank] >= quota)) return alone;
  }
  const recent = joint.get(instance) ?? [];
  let entry = recent.find(
    (each) => each.tours.length === tours.length && each.tours.every((tour, at) => sameMilk(tour, tours[at])),
  );
  if (!entry) {
    const open = tours.map(({ filled, compartments }) => !compartments && (filled?.undecided || spills(filled)));
    const routes = tours.map(({ truck, farms, plant, filled }, at) => {
      return { truck, farms, plant, compartments: open[at] ? undefined : filled?.filling };
    });
    const filled = withFillings(instance, routes).map((route, at) =>
      open[at] ? filledAsGiven(instance, route) : alone[at],
    );
    entry = { tours, filled };
  }
  joint.set(instance, [entry, ...recent.filter((each) => each !== entry)].slice(0, MOST_JOINT));
  return entry.filled;
}

function sameMilk(one: Tour, other: Tour): boolean {
  return (
    one.filled === other.filled && one.load === other.load && one.grade === other.grade && one.plant === other.plant
  );
}

// The filling that a truck gets if its route gives none. It is memoised, since a plan's neighbours ask for the same few.
import { sum, zeros } from "../../../helpers/sum";
import type { Instance, Plant, Truck } from "../../instance";
import type { Route } from "../../plan";
import { excess } from "../../plant";
import { plantBlends, trucksBlend } from "../../rules";
import { Tour } from "../../tour";
import { plantOf, termsOf } from "../plants";
import { addDeliveries, clashesIn, milkOf, type Tank } from "../tank";
import { compartmentsOf, fillingOf, type Filling } from "./filling";
import { Demand } from "./grade-sets";
import { jointLayouts, type Doubt } from "./joint-layouts";
import { LayoutSearch } from "./layout-search";
import { LoadLayouts } from "./load-layouts";
import { pour } from "./pour";

/** A truck's compartments, filled. */
export interface Filled {
  readonly tanks: readonly Tank[];
  readonly filling: Filling;
  /** Litres that have no place: over a capacity, or in a compartment with milk that they may not join. */
  readonly overload: number;
  /** Unless its route gave the filling. */
  readonly layouts?: LoadLayouts;
  /** Set if a search for the filling ran into its limit. With "fit", milk that has no place might have had one. */
  readonly doubt?: Doubt | "fit";
}

/** By tour, and undefined for a truck with one tank. */
export type FilledFleet = readonly (Filled | undefined)[];

/** Loads that are remembered for one instance, after which it starts afresh; and fleets, for a plan and its neighbour. */
const MOST_KEPT = { loads: 20_000, fleets: 4 };

interface Memo {
  readonly loads: Map<string, Filled>;
  fleets: { tours: readonly Tour[]; filled: FilledFleet }[];
  readonly weights: Float64Array;
}

const memos = new WeakMap<Instance, Memo>();

function memoOf(instance: Instance): Memo {
  if (!memos.has(instance)) {
    const weights = new Demand(LayoutSearch.of(instance).sets, instance).atFaceValue();
    memos.set(instance, { loads: new Map(), fleets: [], weights });
  }
  return memos.get(instance)!;
}

function filledWith(instance: Instance, truck: Truck, filling: Filling): Filled {
  const tanks = compartmentsOf(instance, truck, filling);
  const overload = sum([...tanks.entries()], ([at, tank]) => {
    const intruding = sum(clashesIn(instance, tank), ([a, b]) => Math.min(filling[at][a.name], filling[at][b.name]));
    return Math.max(excess(tank.litres, tank.capacity), intruding);
  });
  return { tanks, filling, overload };
}

/** A truck's compartments as its route fills them, or else as it would fill them if no quota counted. */
export function filledAlone(instance: Instance, { truck, farms, compartments }: Route): Filled {
  if (compartments) return filledWith(instance, truck, compartments);
  const { loads, weights } = memoOf(instance);
  const milk = milkOf(instance, farms);
  const key = `${truck.compartments}|${milk}`;
  if (!loads.has(key)) {
    if (loads.size >= MOST_KEPT.loads) loads.clear();
    const layouts = new LoadLayouts(instance, { truck, milk });
    const { answer, proved } = layouts.best(weights);
    const filled = filledWith(instance, truck, fillingOf(instance, pour(instance, [layouts.load], [answer.layout])[0]));
    const mightFit = filled.overload > 0 && excess(sum(milk, Number), truck.capacity) === 0;
    loads.set(key, { ...filled, layouts, doubt: proved ? undefined : mightFit ? "fit" : "revenue" });
  }
  return loads.get(key)!;
}

/** The compartments of a whole fleet. Each plant's quotas tie together the trucks that unload there. */
export function filledTogether(instance: Instance, tours: readonly Tour[]): FilledFleet {
  let filled: FilledFleet = tours.map((tour) => tour.filled);
  if (!trucksBlend(instance.rules) || !filled.some((each) => each?.layouts)) return filled;
  const memo = memoOf(instance);
  const isSame = (earlier: readonly Tour[]): boolean =>
    earlier.length === tours.length && earlier.every((tour, at) => sameMilk(tour, tours[at]));
  let fleet = memo.fleets.find((each) => isSame(each.tours));
  if (!fleet) {
    for (const plant of instance.plants) filled = filledFor(instance, plant, tours, filled);
    fleet = { tours, filled };
  }
  memo.fleets = [fleet, ...memo.fleets.filter((each) => each !== fleet)].slice(0, MOST_KEPT.fleets);
  return fleet.filled;
}

function sameMilk(one: Tour, other: Tour): boolean {
  return (
    one.filled === other.filled &&
    one.load === other.load &&
    one.grade === other.grade &&
    plantOf(one.instance, one) === plantOf(other.instance, other)
  );
}

function filledFor(instance: Instance, plant: Plant, tours: readonly Tour[], alone: FilledFleet): FilledFleet {
  const terms = termsOf(instance, plant);
  const arrives = (tour: Tour): boolean => plantOf(instance, tour).node === plant.node;
  const meetsQuotas = (delivered: number[]): boolean =>
    terms.grades.every(({ quota, rank }) => excess(quota, delivered[rank]) === 0);
  const open = tours.filter((tour) => arrives(tour) && tour.filled?.layouts);
  // If each truck's own best meets every quota as it stands, nothing earns more.
  if (open.length === 0 || meetsQuotas(deliveredBy(instance, tours, alone, arrives))) return alone;

  const settled = deliveredBy(instance, tours, alone, (tour) => arrives(tour) && !open.includes(tour));
  const { sets } = LayoutSearch.of(instance);
  const loads = open.map((tour) => tour.filled!.layouts!);
  const { layouts, meets, doubt } = jointLayouts(new Demand(sets, terms).settle(settled), loads);
  // Where the plant cannot blend, the milk that a quota lacks has to be blended down in the trucks.
  const wanted = terms.grades.map(({ quota, rank }) => quota - settled[rank]);
  const poured = plantBlends(instance.rules)
    ? loads.map(({ load }, at) => pour(instance, [load], [layouts[at]])[0])
    : pour(
        instance,
        loads.map(({ load }) => load),
        layouts,
        wanted,
      );
  const filled = alone.map((own, index) => {
    const at = open.indexOf(tours[index]);
    return at < 0 ? own : filledWith(instance, open[at].truck, fillingOf(instance, poured[at]));
  });
  // A compartment takes a grade only with a drop of it, which forbidden blends can leave it without.
  const lacksDrop =
    meets && !plantBlends(instance.rules) && !meetsQuotas(deliveredBy(instance, tours, filled, arrives));
  return filled.map((each, index) => {
    if (each === alone[index]) return each;
    return { ...each!, doubt: alone[index]!.doubt === "fit" ? "fit" : lacksDrop || !sets.complete ? "quotas" : doubt };
  });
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

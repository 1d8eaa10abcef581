// A diving heuristic with backtracking, on the set partitioning relaxation of the packing alone.
import type { Highs } from "highs";
import { Random } from "../../helpers/random";
import type { Farm, Grade, Instance, Truck } from "../../model/instance";
import { featuresOf } from "../../model/variants/features";
import { totalLitres } from "../litres";
import { SetPartitioning, type Load, type Share } from "./set-partitioning";

/** That a truck delivers a grade or collects a farm or, where it is not `taken`, that it does not. */
interface Decision {
  readonly truck: Truck;
  readonly part: Grade | Farm;
  readonly taken: boolean;
}

/** Past these, the linear program is too slow to help. */
const MOST = { farms: 300, trucks: 150, grades: 8 };
/** Rounds of new loads, even though the rules are kept already: before the first decision, and after each. */
const ROUNDS = { first: 20, later: 1 };
const DEAD_ENDS_PER_DIVE = 30;
const NOISE = 0.3;

/** The dive packs single tanks for one plant, with no regard to roads. The only variant that allows it is fixed costs. */
export function suitsDiving(instance: Instance): boolean {
  const { farms, trucks, grades } = instance;
  if (featuresOf(instance).some((feature) => feature !== "fixed costs")) return false;
  return farms.length <= MOST.farms && trucks.length <= MOST.trucks && grades.length <= MOST.grades;
}

/**
 * Looks for loads that keep every rule, with no regard to roads. It settles one by one what the linear program leaves
 * split, and goes back at a dead end. It yields after each short solve, with loads whenever it has some, and ends only
 * if not even shares of loads will do. That proves nothing, since it does not try every load.
 */
export function* dive(highs: Highs, instance: Instance, seed: number): Generator<Load[] | void, void, void> {
  const random = new Random(seed, "dive");
  const path: Decision[] = [];
  let barred = barredBy(instance, path);
  const partition = new SetPartitioning(highs, instance, (truck, part) => !barred.get(truck)!.has(part), random);
  try {
    for (let rounds = ROUNDS.first, deadEnds = 0; ; rounds = ROUNDS.later, barred = barredBy(instance, path)) {
      const shares = yield* partition.solve(rounds);
      const next = shares && nextDecision(shares, random);
      if (next) {
        path.push(next);
        continue;
      }
      if (shares) yield fullest(shares);
      else if (rounds === ROUNDS.first) return;
      const last = path.map(({ taken }) => taken).lastIndexOf(true);
      if (++deadEnds <= DEAD_ENDS_PER_DIVE && last >= 0) path.splice(last, Infinity, { ...path[last], taken: false });
      else [deadEnds, path.length] = [0, Math.floor(random.next() ** 2 * path.length)];
    }
  } finally {
    partition.dispose();
  }
}

const isFarm = (part: Grade | Farm): part is Farm => "litres" in part;

function barredBy({ trucks, grades }: Instance, path: readonly Decision[]): Map<Truck, Set<Grade | Farm>> {
  const barred = new Map(trucks.map((truck) => [truck, new Set<Grade | Farm>()]));
  for (const { truck, part, taken } of path) {
    if (!taken) barred.get(truck)!.add(part);
    else if (isFarm(part)) for (const other of trucks.filter((each) => each !== truck)) barred.get(other)!.add(part);
    else for (const other of grades.filter((each) => each !== part)) barred.get(truck)!.add(other);
  }
  return barred;
}

/** The grades of trucks come before the trucks of farms, and the large and nearly settled before the rest. */
function nextDecision(shares: readonly Share[], random: Random): Decision | undefined {
  const grades = new Map<Truck, Map<Grade, number>>();
  const trucks = new Map<Farm, Map<Truck, number>>();
  for (const [{ truck, grade, farms }, share] of shares) {
    tally(grades, truck, grade, share);
    for (const farm of farms) tally(trucks, farm, truck, share);
  }
  const graded = likeliest(grades, (truck) => truck.capacity, random);
  if (graded) return { truck: graded[0], part: graded[1], taken: true };
  const placed = likeliest(trucks, (farm) => Math.sqrt(farm.litres), random);
  return placed && { truck: placed[1], part: placed[0], taken: true };
}

function tally<Key, Option>(splits: Map<Key, Map<Option, number>>, key: Key, option: Option, share: number): void {
  const split = splits.get(key) ?? new Map<Option, number>();
  splits.set(key, split.set(option, (split.get(option) ?? 0) + share));
}

/** Of the keys that are split between options, the one to settle next, and how. */
function likeliest<Key, Option>(
  splits: Map<Key, Map<Option, number>>,
  weightOf: (key: Key) => number,
  random: Random,
): [Key, Option] | undefined {
  let best: [Key, Option] | undefined;
  let highest = -Infinity;
  for (const [key, split] of splits) {
    if (split.size < 2) continue;
    for (const [option, share] of split) {
      const score = weightOf(key) * share * (1 + NOISE * random.next());
      if (score > highest) [best, highest] = [[key, option], score];
    }
  }
  return best;
}

/** Once no truck has two grades and no farm two trucks, each truck's fullest load does all that its shares did. */
function fullest(shares: readonly Share[]): Load[] {
  const rising = shares.map(([load]) => load).sort((a, b) => totalLitres(a) - totalLitres(b));
  return [...new Map(rising.map((load) => [load.truck, load])).values()];
}

// A decent plan for a generated region, found in moments. Limits that are set by a poor plan would never bind.
import { sum } from "../../helpers/sum";

export interface Spot {
  readonly x: number;
  readonly y: number;
}

export interface Stop extends Spot {
  readonly grade: string;
  readonly litres: number;
}

/** One grade, out of a plant and back to it. */
export interface Round<Farm extends Stop = Stop> {
  /** An index into the plants. */
  readonly home: number;
  readonly farms: readonly Farm[];
}

/** How much more the trucks hold than the milk needs, where time is to be what runs out first. */
const SPARE_ROOM = 1.25;
/** 2-opt reverses at most this many stops, which keeps it linear. */
const LONGEST_REVERSAL = 60;

export const apart = (a: Spot, b: Spot): number => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);

/** The longer of the exact and the rounded distance, so that a limit holds under either rule. */
const leg = (a: Spot, b: Spot): number => Math.max(apart(a, b), Math.round(apart(a, b)));

export function lengthOf({ home, farms }: Round, plants: readonly Spot[]): number {
  return [...farms, plants[home]].reduce((total, to, at) => total + leg(farms[at - 1] ?? plants[home], to), 0);
}

/** The time that a farm takes to load, as the distance that a truck would cover meanwhile. */
export const loadingOf = ({ litres }: Stop): number => 2 + litres / 500;

/** At most `fleet` rounds, even in their loads or, if `timed`, in their times. No round carries more than `room`. */
export function hiddenPlan<Farm extends Stop>(
  farms: readonly Farm[],
  plants: readonly Spot[],
  fleet: number,
  timed: boolean,
): { rounds: Round<Farm>[]; room: number } {
  const grades = [...new Set(farms.map(({ grade }) => grade))];
  const curve = alongCurve(farms);
  const tours = grades.map((name) => rotationsOf(curve.filter(({ grade }) => grade === name)));
  const cut = (room: number, time: number): Round<Farm>[] =>
    tours.flatMap((ways) => ways.map((tour) => cutUp(tour, plants, room, time)).sort((a, b) => a.length - b.length)[0]);
  const largest = Math.max(...farms.map(({ litres }) => litres));
  const needed = least(largest, (room) => cut(room, Infinity).length <= fleet);
  const room = timed ? needed * SPARE_ROOM : needed;
  const farthest = Math.max(...farms.map((farm) => homeOf(farm, farm, plants).way + loadingOf(farm)));
  const time = timed ? least(farthest, (limit) => cut(room, limit).length <= fleet) : Infinity;
  const rounds = cut(room, time).map(({ home, farms }) => {
    const path = untangled<Spot>([plants[home], ...farms, plants[home]]);
    return { home, farms: path.slice(1, -1) as Farm[] };
  });
  return { rounds, room };
}

/** A closed tour, opened in several places and untangled. Where it is opened matters only to a short one. */
function rotationsOf<Place extends Spot>(tour: readonly Place[]): Place[][] {
  const count = Math.min(tour.length, Math.ceil(400 / tour.length));
  return Array.from({ length: count }, (_, turn) => {
    const first = Math.floor((turn * tour.length) / count);
    return untangled([...tour.slice(first), ...tour.slice(0, first)]);
  });
}

/** A value from `low` up that is enough, and within a thousandth of one that is not. */
function least(low: number, enough: (value: number) => boolean): number {
  let high = low;
  while (!enough(high)) [low, high] = [high, 2 * high];
  while (high > 1.001 * low) {
    const middle = (low + high) / 2;
    [low, high] = enough(middle) ? [low, middle] : [middle, high];
  }
  return high;
}

function homeOf(first: Spot, last: Spot, plants: readonly Spot[]): { home: number; way: number } {
  const ways = plants.map((plant) => apart(plant, first) + apart(last, plant));
  const way = Math.min(...ways);
  return { home: ways.indexOf(way), way };
}

/** Each round goes on along the tour until the next farm would take it past a limit. */
function cutUp<Farm extends Stop>(tour: Farm[], plants: readonly Spot[], room: number, time: number): Round<Farm>[] {
  const rounds: Round<Farm>[] = [];
  for (let first = 0, next = 1; first < tour.length; first = next++) {
    let [load, spent] = [tour[first].litres, loadingOf(tour[first])];
    for (; next < tour.length; next++) {
      load += tour[next].litres;
      spent += apart(tour[next - 1], tour[next]) + loadingOf(tour[next]);
      if (load > room || (time < Infinity && spent + homeOf(tour[first], tour[next], plants).way > time)) break;
    }
    rounds.push({ home: homeOf(tour[first], tour[next - 1], plants).home, farms: tour.slice(first, next) });
  }
  return rounds;
}

/** In the order of Sierpiński's curve, a closed one that fills a square: it halves right triangles again and again. */
function alongCurve<Place extends Spot>(places: readonly Place[]): Place[] {
  function within(some: Place[], from: Spot, corner: Spot, to: Spot): Place[] {
    if (some.length < 2 || apart(from, to) < 1) return some;
    const middle = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
    const early = (place: Place): boolean => apart(place, from) <= apart(place, to);
    const late = some.filter((place) => !early(place));
    return [...within(some.filter(early), from, middle, corner), ...within(late, corner, middle, to)];
  }
  const values = places.flatMap(({ x, y }) => [x, y]);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const [start, end] = [low, high].map((value) => ({ x: value, y: value }));
  const [below, above] = [true, false].map((side) => places.filter(({ x, y }) => y <= x === side));
  return [...within(below, start, { x: high, y: low }, end), ...within(above, end, { x: low, y: high }, start)];
}

/** A path after 2-opt, with its ends kept. */
function untangled<Place extends Spot>(places: readonly Place[]): Place[] {
  const path = [...places];
  for (let improved = true; improved;) {
    improved = false;
    for (let from = 1; from < path.length - 2; from++) {
      for (let to = from + 1; to < Math.min(path.length - 1, from + LONGEST_REVERSAL); to++) {
        const before = apart(path[from - 1], path[from]) + apart(path[to], path[to + 1]);
        if (apart(path[from - 1], path[to]) + apart(path[from], path[to + 1]) > before - 1e-9) continue;
        path.splice(from, to - from + 1, ...path.slice(from, to + 1).reverse());
        improved = true;
      }
    }
  }
  return path;
}

/** Moves each centre a few times to the middle of the farms that are nearest to it, and within `reach` (k-means). */
export function centred(centres: readonly Spot[], farms: readonly Spot[], reach = Infinity): Spot[] {
  let moved = [...centres];
  for (let round = 0; round < 4; round++) {
    const members = moved.map((): Spot[] => []);
    for (const farm of farms) {
      let nearest = 0;
      for (let at = 1; at < moved.length; at++) if (apart(farm, moved[at]) < apart(farm, moved[nearest])) nearest = at;
      if (apart(farm, moved[nearest]) <= reach) members[nearest].push(farm);
    }
    moved = members.map((some, at) => {
      const mean = (axis: "x" | "y"): number => Math.round(sum(some, (farm) => farm[axis]) / some.length);
      return some.length > 0 ? { x: mean("x"), y: mean("y") } : { x: moved[at].x, y: moved[at].y };
    });
  }
  return moved;
}

// Separation of subtour, blossom and rounded capacity inequalities, and of cuts on the grade of a route.
import { sum } from "../../helpers/sum";
import { TOLERANCE } from "../../model/plant";
import { setsGrade } from "../fleet";
import { row, type Row } from "../lp/safe-bounds";
import type { Term } from "../lp/sparse";
import type { Work } from "../work";
import { SupportGraph, WHOLE, type Link } from "./support-graph";
import type { Layer } from "./vehicle-flow";

/** In every plan, the group drives into and out of `stops` at least `constant` plus `terms` times. */
interface Cut {
  readonly stops: ReadonlySet<number>;
  readonly constant: number;
  readonly terms: readonly Term[];
}

/** A cut that is broken by less than this is not worth a row. */
const LEAST_VIOLATION = 0.02;

/** Rows that every plan meets and `values` do not. */
export function* separate(layer: Layer, values: Float64Array): Work<Row[]> {
  const support = new SupportGraph(layer, values);
  const stops = [...support.visited.keys()].filter((stop) => stop > 0 && support.visited[stop] > WHOLE);
  const families = layer.trucks.length > 1 ? [subtours, blossoms, capacityCuts, gradeCuts] : [subtours, blossoms];
  const rows: Row[] = [];
  for (const family of families) {
    for (const cut of family(support, stops, layer)) {
      if (demanded(cut, values) - support.crossing(cut.stops) > LEAST_VIOLATION) rows.push(rowOf(layer, cut));
      yield;
    }
  }
  return rows;
}

function demanded({ constant, terms }: Cut, values: Float64Array): number {
  return constant + sum(terms, ([coefficient, column]) => coefficient * values[column]);
}

/** Constraint (17): to visit a farm, a truck must enter and leave every set of farms around it. */
function* subtours(support: SupportGraph, stops: number[], { visits }: Layer): Generator<Cut> {
  const { visited } = support;
  const around = (stop: number, set: Set<number>): Cut => ({ stops: set, constant: 0, terms: [[2, visits[stop]]] });
  const covered = new Set<number>();
  for (const stop of stops.toSorted((a, b) => visited[b] - visited[a])) {
    for (const { to, driven } of support.links(stop)) {
      if (to !== 0 && driven > visited[to] + LEAST_VIOLATION) yield around(stop, new Set([stop, to]));
    }
    const set = covered.has(stop) ? undefined : support.minimumCut(stop, 2 * visited[stop] - LEAST_VIOLATION);
    if (!set) continue;
    for (const member of set) covered.add(member);
    yield around(stop, set);
  }
}

/** Routes cross any border an even number of times, so an odd number of crossings calls for one more. */
function* blossoms(support: SupportGraph, stops: number[]): Generator<Cut> {
  const fractional = ({ driven }: Link): boolean => driven < 1 - WHOLE;
  for (const handle of support.components(stops, fractional)) {
    const teeth = [...handle]
      .flatMap((stop) => support.links(stop))
      // The link to stop 0 may be driven twice, so it cannot be a tooth.
      .filter(({ to, driven }) => to !== 0 && !handle.has(to) && driven > 0.5);
    if (teeth.length % 2 === 0) continue;
    const terms = teeth.flatMap(({ columns }) => columns.map((column): Term => [2, column]));
    yield { stops: handle, constant: 1 - teeth.length, terms };
  }
}

/** Constraint (4) for a group: a set of farms needs as many trucks as its milk fills. Grows a set from each stop. */
function* capacityCuts(support: SupportGraph, stops: number[], { farms, trucks, visits }: Layer): Generator<Cut> {
  const capacity = trucks[0].capacity + 2 * TOLERANCE;
  const litresAt = (stop: number): number => farms[stop - 1].litres;
  const found = new Set<string>();
  for (const seed of stops) {
    const members: number[] = [];
    const frontier = new Map([[seed, 0]]);
    let [crossing, litres, worst] = [0, 0, LEAST_VIOLATION];
    let best: Cut | undefined;
    while (frontier.size > 0) {
      let next = -1;
      let growth = Infinity;
      for (const [stop, driven] of frontier) {
        if (support.visited[stop] - driven < growth) [next, growth] = [stop, support.visited[stop] - driven];
      }
      frontier.delete(next);
      members.push(next);
      crossing += 2 * growth;
      litres += litresAt(next);
      for (const { to, driven } of support.links(next)) {
        if (to !== 0 && !members.includes(to)) frontier.set(to, (frontier.get(to) ?? 0) + driven);
      }
      // Leaving a farm to others spares at most one truck, and none until the last truck's load is gone.
      const needed = Math.ceil(litres / capacity);
      const lastLoad = litres - (needed - 1) * capacity;
      const spares = (stop: number): number => Math.min(1, litresAt(stop) / lastLoad);
      const broken = 2 * (needed - sum(members, (stop) => spares(stop) * (1 - support.visited[stop]))) - crossing;
      if (needed < 2 || !(broken > worst)) continue;
      worst = broken;
      const terms = members.map((stop): Term => [2 * spares(stop), visits[stop]]);
      best = { stops: new Set(members), constant: 2 * (needed - sum(members, spares)), terms };
    }
    const key = best && [...best.stops].sort().join();
    if (key && !found.has(key)) yield best!;
    if (key) found.add(key);
  }
}

/** Each truck holds some of its blend's grade, so a route that starts or ends among better farms must leave them. */
function* gradeCuts(support: SupportGraph, stops: number[], { farms, blend }: Layer): Generator<Cut> {
  for (const set of support.components(stops.filter((stop) => !setsGrade(blend, farms[stop - 1])))) {
    const ends = support.links(0).filter(({ to }) => set.has(to));
    yield { stops: set, constant: 0, terms: ends.flatMap(({ columns }) => columns.map((column): Term => [2, column])) };
  }
}

/** The crossings also follow from the visits and the edges on either side. The row takes the shortest of the three. */
function rowOf({ edges, visits }: Layer, { stops, constant, terms }: Cut): Row {
  const inside = new Uint8Array(visits.length);
  for (const stop of stops) inside[stop] = 1;
  const byEndsInside: number[][] = [[], [], []];
  for (const { from, to, column } of edges) byEndsInside[inside[from] + inside[to]].push(column);
  const side = (flag: number): Term[] => [
    ...visits.filter((_, stop) => inside[stop] === flag).map((column): Term => [2, column]),
    ...byEndsInside[2 * flag].map((column): Term => [-2, column]),
  ];
  const lengths = [visits.length - stops.size, 0, stops.size].map((size, ends) => size + byEndsInside[ends].length);
  const shortest = lengths.indexOf(Math.min(...lengths));
  const crossings = shortest === 1 ? byEndsInside[1].map((column): Term => [1, column]) : side(shortest / 2);
  return row(constant, [...crossings, ...terms.map(([coefficient, column]): Term => [-coefficient, column])], Infinity);
}

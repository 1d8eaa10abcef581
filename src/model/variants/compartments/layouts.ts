// The ways to give each compartment of a truck a grade, and what each way delivers.
import { mayBlend, type Instance } from "../../instance";

/** The ranks of the milk that a compartment takes. All may share a tank, and the first, the worst, is its grade. */
export type Admitted = readonly number[];

export interface Layout {
  /** By compartment. */
  readonly admitted: readonly Admitted[];
  /** Compartments that take the same milk, joined and best first. Each takes first what has the fewest places left. */
  readonly holds: readonly { readonly grade: number; readonly room: number; readonly order: readonly number[] }[];
}

/** Only many unequal compartments with many grades aboard have more. Then an even spread of them is tried. */
const MOST_LAYOUTS = 5000;

const known = new WeakMap<Instance, Map<string, Layout[]>>();

/** Those that differ in more than which of two equal compartments takes what. `aboard` are ranks, best first. */
export function layoutsFor(instance: Instance, sizes: readonly number[], aboard: readonly number[]): readonly Layout[] {
  if (!known.has(instance)) known.set(instance, new Map());
  const [cache, key] = [known.get(instance)!, `${sizes}|${aboard}`];
  if (!cache.has(key))
    cache.set(
      key,
      listLayouts(
        sizes,
        (aboard.length > 0 ? aboard : [0]).flatMap((rank) => admittedBy(instance, rank, aboard)),
      ),
    );
  return cache.get(key)!;
}

/**
 * Pours the best milk into the best compartments first. It writes the litres delivered as each grade, and returns
 * those that do not fit, which count as the worst aboard. `left` is for its own use, since it allocates nothing.
 */
export function deliverBy(
  { holds }: Layout,
  milk: ArrayLike<number>,
  delivered: Float64Array,
  left: Float64Array,
): number {
  let worstAboard = 0;
  for (let rank = 0; rank < left.length; rank++) {
    delivered[rank] = 0;
    if ((left[rank] = milk[rank]) > 0) worstAboard = rank;
  }
  for (let index = 0; index < holds.length; index++) {
    const { room, order } = holds[index];
    let filled = 0;
    let worst = 0;
    for (let next = 0; next < order.length; next++) {
      const litres = Math.min(room - filled, left[order[next]]);
      if (litres <= 0) continue;
      left[order[next]] -= litres;
      filled += litres;
      worst = Math.max(worst, order[next]);
    }
    delivered[worst] += filled;
  }
  let spilt = 0;
  for (let rank = 0; rank < left.length; rank++) spilt += left[rank];
  delivered[worstAboard] += spilt;
  return spilt;
}

/** The largest sets of milk that may share a compartment of one grade. Forbidden blends can make several. */
function admittedBy(instance: Instance, grade: number, aboard: readonly number[]): Admitted[] {
  const blends = (a: number, b: number): boolean => mayBlend(instance, instance.grades[a], instance.grades[b]);
  let sets: Admitted[] = [[grade]];
  for (const rank of aboard.filter((each) => each < grade && blends(each, grade))) {
    const grown = [...sets, ...sets.map((set) => [...set.filter((other) => blends(rank, other)), rank])];
    const within = (set: Admitted, other: Admitted): boolean => set.every((each) => other.includes(each));
    sets = grown.filter(
      (set, at) => !grown.some((other, to) => within(set, other) && (!within(other, set) || to < at)),
    );
  }
  return sets;
}

function listLayouts(sizes: readonly number[], kinds: readonly Admitted[]): Layout[] {
  let partial = [{ admitted: [] as Admitted[], rooms: kinds.map(() => 0) }];
  for (const size of sizes) {
    const grown = new Map<string, (typeof partial)[number]>();
    for (const { admitted, rooms } of partial) {
      kinds.forEach((kind, at) => {
        const larger = rooms.with(at, rooms[at] + size);
        if (!grown.has(String(larger))) grown.set(String(larger), { admitted: [...admitted, kind], rooms: larger });
      });
    }
    // The last gives every compartment the worst grade, and is kept because it takes all that one tank would.
    const stride = Math.ceil(grown.size / MOST_LAYOUTS);
    partial = [...grown.values()].filter((_, at) => (grown.size - 1 - at) % stride === 0);
  }
  return partial.map(({ admitted, rooms }) => {
    const used = kinds.map((kind, at) => ({ kind, room: rooms[at] })).filter(({ room }) => room > 0);
    const holds = used.map(({ kind, room }, at) => {
      const placesLeft = (rank: number): number =>
        used.slice(at + 1).filter((later) => later.kind.includes(rank)).length;
      return { grade: kind[0], room, order: kind.toSorted((a, b) => placesLeft(a) - placesLeft(b) || b - a) };
    });
    return { admitted, holds };
  });
}

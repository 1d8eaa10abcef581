// The kinds of compartment. A layout gives each compartment of a truck a kind.
import { mayBlend, type Instance } from "../../instance";

/** The ranks of the milk that a compartment takes. All may share a tank, and the first, the worst, is its grade. */
export type Kind = readonly number[];

/** By compartment. */
export type Layout = readonly Kind[];

/** The kinds for some grades aboard, best first. Forbidden blends can make several of one grade. */
export function kindsFor(instance: Instance, aboard: readonly number[]): Kind[] {
  return (aboard.length > 0 ? aboard : [0]).flatMap((rank) => maximalKinds(instance, rank, aboard));
}

/** The maximal cliques of grades that may blend, among those no worse than `grade`. */
function maximalKinds(instance: Instance, grade: number, aboard: readonly number[]): Kind[] {
  const blends = (a: number, b: number): boolean => mayBlend(instance, instance.grades[a], instance.grades[b]);
  let sets: Kind[] = [[grade]];
  for (const rank of aboard.filter((each) => each < grade && blends(each, grade))) {
    const grown = [...sets, ...sets.map((set) => [...set.filter((other) => blends(rank, other)), rank])];
    const within = (set: Kind, other: Kind): boolean => set.every((each) => other.includes(each));
    sets = grown.filter(
      (set, at) => !grown.some((other, to) => within(set, other) && (!within(other, set) || to < at)),
    );
  }
  return sets;
}

/** Whether so many compartments can keep apart the grades that may not blend, however the litres fit: a set cover. */
export function canKeepApart(instance: Instance, aboard: readonly number[], compartments: number): boolean {
  if (aboard.length <= compartments) return true;
  const kinds = kindsFor(instance, aboard);
  const cover = (left: readonly number[], spare: number): boolean =>
    left.length <= spare ||
    (spare > 0 &&
      kinds.some(
        (kind) =>
          kind.includes(left[0]) &&
          cover(
            left.filter((rank) => !kind.includes(rank)),
            spare - 1,
          ),
      ));
  return cover(aboard, compartments);
}

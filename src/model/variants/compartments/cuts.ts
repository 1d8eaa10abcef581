import type { GradeSets } from "./grade-sets";
import type { Kind } from "./kinds";

/** Twelve grades that may not blend need this many. With more, a truck has too few compartments anyway. */
const MOST_CUTS = 4096;

/**
 * The cuts of the flow from the milk aboard, through the kinds of compartment, to a set of grades. A cut adds up the room
 * of some kinds and the milk that could pass them by, and the least cut is the set's reach.
 */
export class Cuts {
  readonly count: number;
  /** For each cut, the ranks of the milk that it counts. */
  readonly milk: readonly (readonly number[])[];
  /** The kinds are given their compartments in turn, and the last gets the rest. So there is a level for each other kind. */
  readonly levels: number;
  /**
   * By level and cut: four times the cut's set, plus 2 if it counts the room of that level's kind, plus 1 if it counts
   * that of a later one.
   */
  readonly slots: Int32Array;

  constructor(
    sets: GradeSets,
    readonly kinds: readonly Kind[],
  ) {
    const aboard = [...new Set(kinds.flat())];
    const cuts = sets.members.flatMap((grades, set) => {
      const takers = aboard.map((rank) =>
        [...kinds.keys()].filter((at) => grades.includes(kinds[at][0]) && kinds[at].includes(rank)),
      );
      return unionsOf(takers).map((counted) => {
        const milk = aboard.filter((_, at) => takers[at].some((kind) => !counted.includes(kind)));
        return { set, counted, milk };
      });
    });
    const last = kinds.length - 1;
    this.count = cuts.length;
    this.milk = cuts.map(({ milk }) => milk);
    this.levels = Math.max(1, last);
    this.slots = Int32Array.from({ length: this.levels * cuts.length }, (_, at) => {
      const [level, { set, counted }] = [Math.floor(at / cuts.length), cuts[at % cuts.length]];
      const own = level < last && counted.includes(level);
      return 4 * set + 2 * Number(own) + Number(counted.some((kind) => kind > level || kind === last));
    });
  }
}

function unionsOf(lists: readonly number[][]): number[][] {
  const unions = new Map<string, number[]>([["", []]]);
  const add = (kinds: number[]): void => {
    const union = [...new Set(kinds)].sort((a, b) => a - b);
    unions.set(String(union), union);
  };
  for (const list of lists)
    if (unions.size < MOST_CUTS) for (const union of [...unions.values()]) add([...union, ...list]);
  add(lists.flat());
  return [...unions.values()];
}

/**
 * Each farm's ng-set is a few other farms. A route remembers a farm that it has visited, and may not return to it, for
 * as long as it stays among farms that have it in their sets. A memory has a bit for each farm in the last farm's set.
 */
export class NgSets {
  /** Farm i's bit at farm j, or 0, at `j * size + i`. */
  private readonly marks: Uint16Array;
  private readonly lists: Int32Array;

  constructor(
    private readonly size: number,
    /** The length of a list, at most. */
    readonly bits: number,
  ) {
    this.marks = new Uint16Array(size ** 2);
    this.lists = new Int32Array(size * bits);
  }

  /** Lets farm j list the first of these. */
  list(j: number, others: readonly number[]): void {
    others.slice(0, this.bits).forEach((i, at) => {
      this.marks[j * this.size + i] = 1 << at;
      this.lists[j * this.bits + at] = i;
    });
  }

  /** The bit that bars a route at farm i from farm j, or 0. */
  bar(i: number, j: number): number {
    return this.marks[i * this.size + j];
  }

  /** What a route remembers once it has driven from farm i to farm j. */
  after(memory: number, i: number, j: number): number {
    let kept = this.bar(j, i);
    for (let rest = memory; rest !== 0; rest &= rest - 1) {
      kept |= this.bar(j, this.lists[i * this.bits + 31 - Math.clz32(rest & -rest)]);
    }
    return kept;
  }
}

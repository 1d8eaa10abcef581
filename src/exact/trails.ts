/** The walks found so far, as a tree: each is an earlier one and one more farm. Walk 0 is the empty one. */
export class Trails {
  /** For each farm, the walks to it that beat every lighter one, lightest first. */
  readonly records: { walks: number[]; loads: number[]; worths: number[] }[];
  /** Two numbers a walk, since there may be millions: its last farm, and the walk before. */
  private links = new Int32Array(1024);
  private size = 1;

  constructor(farms: number) {
    this.records = Array.from({ length: farms }, () => ({ walks: [], loads: [], worths: [] }));
  }

  add(previous: number, farm: number): number {
    if (2 * this.size === this.links.length) {
      const old = this.links;
      this.links = new Int32Array(2 * old.length);
      this.links.set(old);
    }
    this.links[2 * this.size] = farm;
    this.links[2 * this.size + 1] = previous;
    return this.size++;
  }

  record(walk: number, load: number, worth: number): void {
    const { walks, loads, worths } = this.records[this.links[2 * walk]];
    walks.push(walk);
    loads.push(load);
    worths.push(worth);
  }

  stopsOf(walk: number): number[] {
    const stops: number[] = [];
    for (; walk > 0; walk = this.links[2 * walk + 1]) stops.push(this.links[2 * walk]);
    return stops.reverse();
  }
}

/** The labels found so far, as a tree: each is an earlier one and one more farm. Label 0 is the empty one. */
export class LabelTree {
  /** For each farm, the labels to it that beat every lighter one, lightest first. */
  readonly frontiers: { labels: number[]; loads: number[]; worths: number[] }[];
  /** Two numbers a label, since there may be millions: its last farm, and the label before. */
  private links = new Int32Array(1024);
  private size = 1;

  constructor(farms: number) {
    this.frontiers = Array.from({ length: farms }, () => ({ labels: [], loads: [], worths: [] }));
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

  record(label: number, load: number, worth: number): void {
    const { labels, loads, worths } = this.frontiers[this.links[2 * label]];
    labels.push(label);
    loads.push(load);
    worths.push(worth);
  }

  stopsOf(label: number): number[] {
    const stops: number[] = [];
    for (; label > 0; label = this.links[2 * label + 1]) stops.push(this.links[2 * label]);
    return stops.reverse();
  }
}

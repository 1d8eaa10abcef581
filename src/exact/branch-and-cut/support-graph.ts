// The support graph of a fractional solution, with its connected components and minimum cuts.
import type { Layer } from "./vehicle-flow";

/** Values closer than this to a whole number count as whole. */
export const WHOLE = 1e-6;

/** Two neighbouring stops, and how much is driven between them in either direction. */
export interface Link {
  readonly to: number;
  readonly driven: number;
  readonly columns: readonly number[];
}

interface Arc extends Link {
  driven: number;
  columns: number[];
  flow: number;
  back: Arc;
}

/** The roads of one layer that a fractional solution drives. */
export class SupportGraph {
  /** How much each stop is visited. */
  readonly visited: readonly number[];
  private readonly arcs: Arc[][];

  constructor(layer: Layer, values: Float64Array) {
    this.visited = layer.visits.map((column) => values[column]);
    this.arcs = layer.visits.map(() => []);
    for (const { from, to, column } of layer.edges) {
      if (values[column] <= WHOLE) continue;
      const arc = this.arcs[from].find((each) => each.to === to) ?? this.addArc(from, to);
      arc.driven = arc.back.driven = arc.driven + values[column];
      arc.columns.push(column);
    }
  }

  links(stop: number): readonly Link[] {
    return this.arcs[stop];
  }

  /** How much is driven into and out of a set of stops. */
  crossing(stops: ReadonlySet<number>): number {
    let driven = 0;
    for (const stop of stops) for (const link of this.arcs[stop]) if (!stops.has(link.to)) driven += link.driven;
    return driven;
  }

  /** The groups of `stops` that the accepted links hold together. */
  components(stops: Iterable<number>, joins: (link: Link) => boolean = () => true): Set<number>[] {
    const left = new Set(stops);
    const groups: Set<number>[] = [];
    for (const seed of left) {
      left.delete(seed);
      const group = new Set([seed]);
      for (const stop of group) {
        for (const link of this.arcs[stop]) if (joins(link) && left.delete(link.to)) group.add(link.to);
      }
      groups.push(group);
    }
    return groups;
  }

  /** The smallest side of a minimum cut between `source` and stop 0, unless a flow of `needed` gets through. */
  minimumCut(source: number, needed: number): Set<number> | undefined {
    for (const arcs of this.arcs) for (const arc of arcs) arc.flow = 0;
    const cameBy = new Array<Arc | undefined>(this.arcs.length);
    while (needed > 0) {
      cameBy.fill(undefined);
      const reached = [source];
      for (let next = 0; next < reached.length && !cameBy[0]; next++) {
        for (const arc of this.arcs[reached[next]]) {
          if (cameBy[arc.to] || arc.to === source || arc.driven - arc.flow <= WHOLE) continue;
          cameBy[arc.to] = arc;
          reached.push(arc.to);
        }
      }
      if (!cameBy[0]) return new Set(reached);
      let more = needed;
      for (let arc: Arc | undefined = cameBy[0]; arc; arc = cameBy[arc.back.to])
        more = Math.min(more, arc.driven - arc.flow);
      for (let arc: Arc | undefined = cameBy[0]; arc; arc = cameBy[arc.back.to]) arc.back.flow = -(arc.flow += more);
      needed -= more;
    }
    return undefined;
  }

  private addArc(from: number, to: number): Arc {
    const arc = { to, driven: 0, columns: [] as number[], flow: 0 } as Arc;
    arc.back = { to: from, driven: 0, columns: arc.columns, flow: 0, back: arc };
    this.arcs[from].push(arc);
    this.arcs[to].push(arc.back);
    return arc;
  }
}

import type { Layer } from "./network";

/** Values closer than this to a whole number count as whole. */
export const WHOLE = 1e-6;

/** Two neighbouring stops, and how much is driven between them in either direction. */
export interface Link {
  readonly to: number;
  readonly driven: number;
  readonly columns: readonly number[];
}

interface Pipe extends Link {
  driven: number;
  columns: number[];
  flow: number;
  back: Pipe;
}

/** The roads of one layer that a fractional solution drives. */
export class Support {
  /** How much each stop is visited. */
  readonly visited: readonly number[];
  private readonly pipes: Pipe[][];

  constructor(layer: Layer, values: Float64Array) {
    this.visited = layer.visits.map((column) => values[column]);
    this.pipes = layer.visits.map(() => []);
    for (const { from, to, column } of layer.edges) {
      if (values[column] <= WHOLE) continue;
      const pipe = this.pipes[from].find((each) => each.to === to) ?? this.lay(from, to);
      pipe.driven = pipe.back.driven = pipe.driven + values[column];
      pipe.columns.push(column);
    }
  }

  links(stop: number): readonly Link[] {
    return this.pipes[stop];
  }

  /** How much is driven into and out of a set of stops. */
  crossing(stops: ReadonlySet<number>): number {
    let driven = 0;
    for (const stop of stops) for (const link of this.pipes[stop]) if (!stops.has(link.to)) driven += link.driven;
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
        for (const link of this.pipes[stop]) if (joins(link) && left.delete(link.to)) group.add(link.to);
      }
      groups.push(group);
    }
    return groups;
  }

  /** The smallest side of a minimum cut between `source` and stop 0, unless a flow of `needed` gets through. */
  bottleneck(source: number, needed: number): Set<number> | undefined {
    for (const pipes of this.pipes) for (const pipe of pipes) pipe.flow = 0;
    const cameBy = new Array<Pipe | undefined>(this.pipes.length);
    while (needed > 0) {
      cameBy.fill(undefined);
      const reached = [source];
      for (let next = 0; next < reached.length && !cameBy[0]; next++) {
        for (const pipe of this.pipes[reached[next]]) {
          if (cameBy[pipe.to] || pipe.to === source || pipe.driven - pipe.flow <= WHOLE) continue;
          cameBy[pipe.to] = pipe;
          reached.push(pipe.to);
        }
      }
      if (!cameBy[0]) return new Set(reached);
      let more = needed;
      for (let pipe: Pipe | undefined = cameBy[0]; pipe; pipe = cameBy[pipe.back.to])
        more = Math.min(more, pipe.driven - pipe.flow);
      for (let pipe: Pipe | undefined = cameBy[0]; pipe; pipe = cameBy[pipe.back.to])
        pipe.back.flow = -(pipe.flow += more);
      needed -= more;
    }
    return undefined;
  }

  private lay(from: number, to: number): Pipe {
    const pipe = { to, driven: 0, columns: [] as number[], flow: 0 } as Pipe;
    pipe.back = { to: from, driven: 0, columns: pipe.columns, flow: 0, back: pipe };
    this.pipes[from].push(pipe);
    this.pipes[to].push(pipe.back);
    return pipe;
  }
}

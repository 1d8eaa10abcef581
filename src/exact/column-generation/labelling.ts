// Labelling algorithms for the ng-route pricing problem, by rising load: one exact, with dominance, and one heuristic.
// A label is a partial route. Farms are numbered from 0.
import type { Work } from "../work";
import { LabelTree } from "./label-tree";
import type { NgSets } from "./ng-sets";

/** What a label earns and pays. */
export interface PricingGraph {
  /** Each farm's litres in steps, at least one, and the steps in a tank. */
  readonly steps: Int32Array;
  readonly room: number;
  readonly prizes: Float64Array;
  /** The cost of the arc from the start to each farm, and from each farm to each. */
  readonly firstArcs: Float64Array;
  readonly arcs: readonly Float64Array[];
  readonly ngSets: NgSets;
}

/** The best of all labels. A farm's successors are listed afresh whenever its labels have gained `headroom`. */
export function* exactLabelling(graph: PricingGraph, headroom: number): Work<LabelTree> {
  const { steps, room, prizes, firstArcs, arcs, ngSets } = graph;
  const { bits } = ngSets;
  const all = (1 << bits) - 1;
  const tree = new LabelTree(prizes.length);
  // By farm and memory: the best worth on arrival among the labels so far that remember no more than that.
  const arrivals = new Float64Array(prizes.length << bits).fill(-Infinity);
  // The same for an empty memory, which beats all others. It only rises, so a arc that is useless stays so.
  const least = new Float64Array(prizes.length);
  // The cells of `arrivals` that the present load has reached, and the label that each came by, or -1.
  const reached: number[] = [];
  const sources = new Int32Array(arrivals.length).fill(-1);
  const successors = Array.from(prizes, () => ({ upTo: -Infinity, to: [] as number[] }));
  // By load, the labels to drive on. Four numbers each: farm, memory, label and worth. A farm's lie together.
  const waiting = Array.from({ length: room + 1 }, (): number[] => []);

  function arrive(j: number, memory: number, worth: number, source: number): void {
    const base = j << bits;
    if (worth <= arrivals[base + memory]) return;
    if (sources[base + memory] < 0) reached.push(base + memory);
    sources[base + memory] = source;
    for (let more = memory; more <= all; more = (more + 1) | memory) {
      if (worth > arrivals[base + more]) arrivals[base + more] = worth;
    }
    if (memory === 0) least[j] = worth;
  }

  /** Keeps those arrivals that none with less memory has matched since. */
  function settle(before: number): void {
    for (const cell of Int32Array.from(reached.splice(0)).sort()) {
      const source = sources[cell];
      sources[cell] = -1;
      let rest = cell & all;
      while (rest !== 0 && arrivals[cell - (rest & -rest)] < arrivals[cell]) rest &= rest - 1;
      if (rest !== 0) continue;
      const j = cell >> bits;
      const label = tree.add(source, j);
      const worth = arrivals[cell] + prizes[j];
      waiting[before + steps[j]].push(j, cell & all, label, worth);
      if (arrivals[cell] === arrivals[cell | all]) tree.record(label, before + steps[j], worth);
    }
  }

  function extend(load: number, labels: number[]): void {
    for (let first = 0, end = 0; first < labels.length; first = end) {
      const i = labels[first] | 0;
      const costs = arcs[i];
      let top = -Infinity;
      for (; end < labels.length && labels[end] === i; end += 4) top = Math.max(top, labels[end + 3]);
      if (top > successors[i].upTo)
        successors[i] = { upTo: top + headroom, to: usefulArcs(top + headroom, costs, least) };
      const { to } = successors[i];
      for (let next = 0; next < to.length; next++) {
        const j = to[next];
        const cost = costs[j];
        if (top - cost <= least[j] || load + steps[j] > room) continue;
        const barred = ngSets.bar(i, j);
        // Every label from here remembers at least that it was here.
        const rival = (j << bits) + ngSets.bar(j, i);
        if (top - cost <= arrivals[rival]) continue;
        for (let at = first; at < end; at += 4) {
          const worth = labels[at + 3] - cost;
          if (worth <= arrivals[rival] || labels[at + 1] & barred) continue;
          arrive(j, ngSets.after(labels[at + 1] | 0, i, j), worth, labels[at + 2] | 0);
        }
      }
    }
  }

  firstArcs.forEach((cost, j) => arrive(j, 0, -cost, 0));
  for (let load = 0; load < room; load++) {
    extend(load, waiting[load]);
    waiting[load] = [];
    if (reached.length === 0) continue;
    settle(load);
    yield;
  }
  return tree;
}

function usefulArcs(worth: number, costs: Float64Array, least: Float64Array): number[] {
  const to: number[] = [];
  for (let j = 0; j < costs.length; j++) if (worth - costs[j] > least[j]) to.push(j);
  return to;
}

/** Good labels, many times faster: it keeps to the given successors, and to one label for each farm and load. */
export function* heuristicLabelling(graph: PricingGraph, successors: readonly number[][]): Work<LabelTree> {
  const { steps, room, prizes, firstArcs, arcs, ngSets } = graph;
  const size = prizes.length;
  const tree = new LabelTree(size);
  const gains = successors.map((to, i) => Float64Array.from(to, (j) => prizes[j] - arcs[i][j]));
  // By load and farm: the best worth so far, the label that it extends, and what it remembers.
  const offered = new Float64Array((room + 1) * size).fill(-Infinity);
  const sources = new Int32Array(offered.length);
  const remembered = new Int32Array(offered.length);
  const best = new Float64Array(size).fill(-Infinity);
  prizes.forEach((prize, j) => (offered[steps[j] * size + j] = prize - firstArcs[j]));

  function extend(load: number): void {
    for (let i = 0; i < size; i++) {
      const worth = offered[load * size + i];
      if (worth <= best[i]) continue;
      best[i] = worth;
      const memory = remembered[load * size + i];
      const label = tree.add(sources[load * size + i], i);
      tree.record(label, load, worth);
      const to = successors[i];
      const gain = gains[i];
      for (let at = 0; at < to.length; at++) {
        const j = to[at];
        const next = worth + gain[at];
        const cell = (load + steps[j]) * size + j;
        if (next <= best[j] || cell >= offered.length || next <= offered[cell] || memory & ngSets.bar(i, j)) continue;
        offered[cell] = next;
        sources[cell] = label;
        remembered[cell] = ngSets.after(memory, i, j);
      }
    }
  }

  for (let load = 1; load <= room; load++) {
    extend(load);
    if (load % 32 === 0) yield;
  }
  return tree;
}

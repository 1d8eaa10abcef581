// The best walks to each farm, by dynamic programming over the load: exactly, or in haste. Farms are numbered from 0.
import type { Memories } from "./memories";
import { Trails } from "./trails";
import type { Work } from "./work";

/** What a walk earns and pays. */
export interface Terrain {
  /** Each farm's litres in steps, at least one, and the steps in a tank. */
  readonly steps: Int32Array;
  readonly room: number;
  readonly prizes: Float64Array;
  /** The cost of the road from the start to each farm, and from each farm to each. */
  readonly firstRoads: Float64Array;
  readonly roads: readonly Float64Array[];
  readonly memories: Memories;
}

/** The best of all walks. A farm's exits are listed afresh whenever its walks have gained `headroom`. */
export function* explore(terrain: Terrain, headroom: number): Work<Trails> {
  const { steps, room, prizes, firstRoads, roads, memories } = terrain;
  const { bits } = memories;
  const all = (1 << bits) - 1;
  const trails = new Trails(prizes.length);
  // By farm and memory: the best worth on arrival among the walks so far that remember no more than that.
  const arrivals = new Float64Array(prizes.length << bits).fill(-Infinity);
  // The same for an empty memory, which beats all others. It only rises, so a road that is useless stays so.
  const least = new Float64Array(prizes.length);
  // The cells of `arrivals` that the present load has reached, and the walk that each came by, or -1.
  const reached: number[] = [];
  const sources = new Int32Array(arrivals.length).fill(-1);
  const exits = Array.from(prizes, () => ({ upTo: -Infinity, to: [] as number[] }));
  // By load, the walks to drive on. Four numbers each: farm, memory, walk and worth. A farm's lie together.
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
      const walk = trails.add(source, j);
      const worth = arrivals[cell] + prizes[j];
      waiting[before + steps[j]].push(j, cell & all, walk, worth);
      if (arrivals[cell] === arrivals[cell | all]) trails.record(walk, before + steps[j], worth);
    }
  }

  function extend(load: number, walks: number[]): void {
    for (let first = 0, end = 0; first < walks.length; first = end) {
      const i = walks[first] | 0;
      const costs = roads[i];
      let top = -Infinity;
      for (; end < walks.length && walks[end] === i; end += 4) top = Math.max(top, walks[end + 3]);
      if (top > exits[i].upTo) exits[i] = { upTo: top + headroom, to: usefulRoads(top + headroom, costs, least) };
      const { to } = exits[i];
      for (let exit = 0; exit < to.length; exit++) {
        const j = to[exit];
        const cost = costs[j];
        if (top - cost <= least[j] || load + steps[j] > room) continue;
        const barred = memories.bar(i, j);
        // Every walk from here remembers at least that it was here.
        const rival = (j << bits) + memories.bar(j, i);
        if (top - cost <= arrivals[rival]) continue;
        for (let at = first; at < end; at += 4) {
          const worth = walks[at + 3] - cost;
          if (worth <= arrivals[rival] || walks[at + 1] & barred) continue;
          arrive(j, memories.after(walks[at + 1] | 0, i, j), worth, walks[at + 2] | 0);
        }
      }
    }
  }

  firstRoads.forEach((cost, j) => arrive(j, 0, -cost, 0));
  for (let load = 0; load < room; load++) {
    extend(load, waiting[load]);
    waiting[load] = [];
    if (reached.length === 0) continue;
    settle(load);
    yield;
  }
  return trails;
}

function usefulRoads(worth: number, costs: Float64Array, least: Float64Array): number[] {
  const to: number[] = [];
  for (let j = 0; j < costs.length; j++) if (worth - costs[j] > least[j]) to.push(j);
  return to;
}

/** Good walks, many times faster: it keeps to the given exits, and to one walk for each farm and load. */
export function* glance(terrain: Terrain, exits: readonly number[][]): Work<Trails> {
  const { steps, room, prizes, firstRoads, roads, memories } = terrain;
  const size = prizes.length;
  const trails = new Trails(size);
  const gains = exits.map((to, i) => Float64Array.from(to, (j) => prizes[j] - roads[i][j]));
  // By load and farm: the best worth on offer, the walk that it extends, and what it remembers.
  const offered = new Float64Array((room + 1) * size).fill(-Infinity);
  const sources = new Int32Array(offered.length);
  const remembered = new Int32Array(offered.length);
  const best = new Float64Array(size).fill(-Infinity);
  prizes.forEach((prize, j) => (offered[steps[j] * size + j] = prize - firstRoads[j]));

  function extend(load: number): void {
    for (let i = 0; i < size; i++) {
      const worth = offered[load * size + i];
      if (worth <= best[i]) continue;
      best[i] = worth;
      const memory = remembered[load * size + i];
      const walk = trails.add(sources[load * size + i], i);
      trails.record(walk, load, worth);
      const to = exits[i];
      const gain = gains[i];
      for (let at = 0; at < to.length; at++) {
        const j = to[at];
        const next = worth + gain[at];
        const cell = (load + steps[j]) * size + j;
        if (next <= best[j] || cell >= offered.length || next <= offered[cell] || memory & memories.bar(i, j)) continue;
        offered[cell] = next;
        sources[cell] = walk;
        remembered[cell] = memories.after(memory, i, j);
      }
    }
  }

  for (let load = 1; load <= room; load++) {
    extend(load);
    if (load % 32 === 0) yield;
  }
  return trails;
}

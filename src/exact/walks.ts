import { distanceOf, pathOf, type Distance } from "../model/distances";
import { sum } from "../model/evaluate";
import type { Farm, Instance, Truck } from "../model/instance";
import { TOLERANCE } from "../model/plant";
import { commonMeasure } from "./fleet";
import type { Work } from "./work";

/** Like a route, but it may return to a farm that it has forgotten. */
export interface Walk {
  readonly farms: readonly Farm[];
  readonly cost: number;
  /** Its farms' prizes less its cost. */
  readonly worth: number;
}

/** How closely walks follow real routes. More of either gives a better bound, more slowly. */
export interface Fidelity {
  /** Litres are rounded down to whole steps, of which the tank has this many. */
  readonly steps: number;
  /** A walk remembers a farm while it stays among farms that count it among their nearest so many. At most 30. */
  readonly neighbours: number;
}

/** A walk so far. */
interface Label {
  readonly farm: number;
  /** In steps. */
  readonly load: number;
  readonly worth: number;
  /** A bit for each neighbour of the farm that it remembers. */
  readonly memory: number;
  readonly previous: Label | undefined;
}

/** The labels with one load. */
interface Level {
  /** By farm, best first. */
  readonly labels: Label[][];
  /** The highest worth at each farm, and at any. */
  readonly best: Float64Array;
  top: number;
}

/**
 * The ng-routes of Baldacci, Mingozzi and Roberti, found by dynamic programming over the load.
 * Every real route is such a walk, so none is worth more than the best.
 */
export class Walks {
  private readonly distance: Distance;
  /** In litres. */
  private readonly step: number;
  /** Each farm's litres in steps, but at least one. */
  private readonly steps: Int32Array;
  /** Litres that rounding adds to the farms too small for one step. Each tank is made larger by as much. */
  private readonly padding: number;
  /** For each farm, the others from the nearest to the furthest, and the cost of the road from each. */
  private readonly roads: { from: Int32Array; costs: Float64Array }[] = [];
  /** Farm i's place among farm j's neighbours, or -1, at `j * farms.length + i`. */
  private readonly place: Int8Array;
  /** For each farm, the labels that beat every lighter one, lightest first. */
  private records: Label[][] = [];

  private constructor(
    private readonly instance: Instance,
    private readonly farms: readonly Farm[],
    private readonly truck: Truck,
    steps: number,
  ) {
    this.distance = distanceOf(instance);
    this.step = Math.max(commonMeasure(farms), truck.capacity / steps) || 1;
    this.steps = Int32Array.from(farms, (farm) => Math.max(1, Math.floor(farm.litres / this.step)));
    this.padding = sum(farms, (farm) => Math.max(0, this.step - farm.litres));
    this.place = new Int8Array(farms.length ** 2).fill(-1);
  }

  /** The walks of `truck` among `farms`. They also serve smaller trucks that are otherwise like it. */
  static *of(instance: Instance, farms: readonly Farm[], truck: Truck, fidelity: Fidelity): Work<Walks> {
    const walks = new Walks(instance, farms, truck, fidelity.steps);
    for (const [j, to] of farms.entries()) {
      const costs = farms.map((from) => walks.cost(from.node, to.node));
      const nearest = [...costs.keys()].filter((i) => i !== j).sort((a, b) => costs[a] - costs[b]);
      walks.roads.push({ from: Int32Array.from(nearest), costs: Float64Array.from(nearest, (i) => costs[i]) });
      nearest.slice(0, fidelity.neighbours).forEach((i, at) => (walks.place[j * farms.length + i] = at));
      yield;
    }
    return walks;
  }

  /** Finds the best walks for these prizes. */
  *explore(prizeOf: (farm: Farm) => number): Work {
    const { farms, steps } = this;
    const prizes = farms.map(prizeOf);
    const room = this.room(this.truck.capacity);
    // By load: for each farm that has any, its labels with that load, best first.
    const waiting = Array.from({ length: room + 1 }, (): Label[][] => []);
    // For each farm, the labels so far that no other beats in both worth and memory, best first.
    const fronts = farms.map((farm, j): Label[] => {
      const worth = prizes[j] - this.cost(this.truck.start.node, farm.node);
      return [{ farm: j, load: steps[j], worth, memory: 0, previous: undefined }];
    });
    this.records = fronts.map((front) => [...front]);
    fronts.forEach((front, j) => waiting[steps[j]].push([...front]));
    for (let load = 1; load < room; load++) {
      const groups = waiting[load];
      waiting[load] = [];
      if (groups.length === 0) continue;
      const level: Level = {
        labels: new Array(farms.length),
        best: new Float64Array(farms.length).fill(-Infinity),
        top: -Infinity,
      };
      for (const labels of groups) {
        const { farm, worth } = labels[0];
        level.labels[farm] = labels;
        level.best[farm] = worth;
        level.top = Math.max(level.top, worth);
      }
      for (let j = 0; j < farms.length; j++) {
        if (load + steps[j] > room || !this.extend(level, j, prizes[j], fronts[j])) continue;
        const fresh = fronts[j].filter((label) => label.load === load + steps[j]);
        waiting[load + steps[j]].push(fresh);
        if (fresh[0] === fronts[j][0]) this.records[j].push(fresh[0]);
      }
      yield;
    }
  }

  /** A truck's best walk to end at each farm, best first. Walks heed no limit on time. */
  best({ capacity, fixedCost = 0 }: Truck): Walk[] {
    const room = this.room(capacity);
    return this.records
      .flatMap((labels) => labels.findLast(({ load }) => load <= room) ?? [])
      .map((last) => ({ last, worth: last.worth - this.cost(this.farms[last.farm].node, 0) - fixedCost }))
      .sort((a, b) => b.worth - a.worth)
      .map(({ last, worth }) => {
        const farms: Farm[] = [];
        for (let label: Label | undefined = last; label; label = label.previous) farms.unshift(this.farms[label.farm]);
        const path = pathOf(this.instance, { truck: this.truck, farms });
        return {
          farms,
          worth,
          cost: fixedCost + sum([...path.keys()].slice(1), (at) => this.cost(path[at - 1].node, path[at].node)),
        };
      });
  }

  /** Drives the labels of one load on to farm j, and says whether any of them joined its front. */
  private extend({ labels, best, top }: Level, j: number, prize: number, front: Label[]): boolean {
    const { roads, place } = this;
    const { from, costs } = roads[j];
    const offset = j * this.farms.length;
    let joined = false;
    // The last of a front remembers nothing, so it beats every label that is worth no more.
    let least = front[front.length - 1].worth - prize;
    for (let at = 0; at < from.length && top - costs[at] > least; at++) {
      const i = from[at];
      const cost = costs[at];
      if (best[i] - cost <= least) continue;
      const barred = place[i * this.farms.length + j];
      for (const previous of labels[i]) {
        if (previous.worth - cost <= least) break;
        if (barred >= 0 && previous.memory & (1 << barred)) continue;
        let memory = place[offset + i] < 0 ? 0 : 1 << place[offset + i];
        for (let bits = previous.memory; bits !== 0; bits &= bits - 1) {
          const bit = place[offset + roads[i].from[31 - Math.clz32(bits & -bits)]];
          if (bit >= 0) memory |= 1 << bit;
        }
        const worth = previous.worth - cost + prize;
        if (isBeaten(front, worth, memory)) continue;
        join(front, { farm: j, load: previous.load + this.steps[j], worth, memory, previous });
        least = front[front.length - 1].worth - prize;
        joined = true;
      }
    }
    return joined;
  }

  private room(capacity: number): number {
    return Math.floor(((capacity + this.padding + TOLERANCE) / this.step) * (1 + 1e-12));
  }

  private cost(from: number, to: number): number {
    return this.truck.costPerDistance * this.distance(from, to);
  }
}

function isBeaten(front: readonly Label[], worth: number, memory: number): boolean {
  for (let at = 0; at < front.length && front[at].worth >= worth; at++) {
    if ((front[at].memory & ~memory) === 0) return true;
  }
  return false;
}

/** Puts a label in its place, and removes those that it beats. */
function join(front: Label[], label: Label): void {
  let kept = 0;
  for (const other of front)
    if (other.worth > label.worth || (label.memory & ~other.memory) !== 0) front[kept++] = other;
  while (front.length > kept) front.pop();
  for (; kept > 0 && front[kept - 1].worth < label.worth; kept--) front[kept] = front[kept - 1];
  front[kept] = label;
}

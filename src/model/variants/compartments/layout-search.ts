// Branch and bound over one truck's layouts. Each kind in turn takes a subset of the compartments that are left, and the
// bound lets the undecided ones be divided at will. It allocates nothing, since the search calls it for every insertion.
import { checkDeadline } from "../../../helpers/deadline";
import type { Instance } from "../../instance";
import { TOLERANCE } from "../../plant";
import { Cuts } from "./cuts";
import { MOST_COMPARTMENTS } from "./filling";
import { GradeSets, type Reach } from "./grade-sets";
import { kindsFor, type Kind } from "./kinds";

/** What is looked for. `spill` is the milk that finds no place. */
export interface Goal {
  /** Whether to go on, where no layout has more reach or less spill than this. */
  isPromising(reach: Reach, spill: number): boolean;
  /** A whole layout that was promising: `choice` has the place in `kinds` for each compartment. Copy what is kept. */
  reached(reach: Reach, spill: number, choice: Uint8Array, kinds: readonly Kind[]): void;
}

interface Tables {
  readonly cuts: Cuts;
  /** By level and cut: its milk, and the room of the earlier levels' kinds. */
  readonly fixed: Float64Array;
  /** By level and slot: the least of those. */
  readonly least: Float64Array;
}

const searches = new WeakMap<Instance, LayoutSearch>();

export class LayoutSearch {
  readonly sets: GradeSets;
  private readonly known = new Map<number | string, Tables>();
  private readonly orders = new WeakMap<readonly number[], Int32Array>();
  private readonly reach: Reach;
  private readonly choice = new Uint8Array(MOST_COMPARTMENTS);
  /** The compartments of the truck in hand, largest first, and their sizes. */
  private order: Int32Array = new Int32Array(0);
  private readonly sizes = new Float64Array(MOST_COMPARTMENTS);
  private tables!: Tables;
  private goal!: Goal;
  private load = 0;
  private nodesLeft = 0;
  private found = false;

  private constructor(private readonly instance: Instance) {
    this.sets = new GradeSets(instance);
    this.reach = new Float64Array(this.sets.members.length);
  }

  static of(instance: Instance): LayoutSearch {
    if (!searches.has(instance)) searches.set(instance, new LayoutSearch(instance));
    return searches.get(instance)!;
  }

  /** `milk` is by rank. It returns whether it finished. Once it has reached a layout, it stops after `mostNodes`. */
  run(compartments: readonly number[], milk: ArrayLike<number>, goal: Goal, mostNodes: number): boolean {
    const { cuts, fixed } = (this.tables = this.tablesFor(milk));
    const order = (this.order = this.orderOf(compartments));
    let room = 0;
    for (let at = 0; at < order.length; at++) {
      room += this.sizes[at] = compartments[order[at]];
      this.choice[at] = cuts.kinds.length - 1;
    }
    for (let cut = 0; cut < cuts.count; cut++) {
      const ranks = cuts.milk[cut];
      fixed[cut] = 0;
      for (let at = 0; at < ranks.length; at++) fixed[cut] += milk[ranks[at]];
    }
    this.load = 0;
    for (let rank = 0; rank < milk.length; rank++) this.load += milk[rank];
    this.goal = goal;
    this.nodesLeft = mostNodes;
    this.found = false;
    this.enter(0, (1 << order.length) - 1, room);
    return this.nodesLeft >= 0;
  }

  /** `free` has a bit for each compartment that no earlier kind has taken, and `pool` is their room. */
  private enter(level: number, free: number, pool: number): void {
    const { cuts, fixed, least } = this.tables;
    const first = 4 * level * this.reach.length;
    const end = first + 4 * this.reach.length;
    for (let slot = first; slot < end; slot++) least[slot] = Infinity;
    for (let cut = level * cuts.count; cut < (level + 1) * cuts.count; cut++) {
      const slot = first + cuts.slots[cut];
      if (fixed[cut] < least[slot]) least[slot] = fixed[cut];
    }
    // Room beyond this adds to no set's reach.
    let useful = 0;
    for (let slot = first; slot < end; slot += 4) {
      useful = Math.max(useful, Math.min(least[slot], least[slot + 1]) - Math.min(least[slot + 2], least[slot + 3]));
    }
    this.branch(level, 0, free, pool, 0, pool, useful);
  }

  /** The level's kind has `room` so far, and may yet take the free compartments from `at` on, which hold `open`. */
  private branch(
    level: number,
    at: number,
    free: number,
    pool: number,
    room: number,
    open: number,
    useful: number,
  ): void {
    const { sizes, reach, order } = this;
    if (--this.nodesLeft < 0 && this.found) return;
    if (this.nodesLeft % 4096 === 0) checkDeadline();
    while (at < order.length && !(free & (1 << at))) at++;
    const closed = at === order.length || room >= useful - TOLERANCE / 4;
    const { least } = this.tables;
    const most = closed ? room : room + open;
    for (let set = 0, slot = 4 * level * reach.length; set < reach.length; set++, slot += 4) {
      const others = Math.min(least[slot], least[slot + 1] + pool - room);
      reach[set] = Math.min(others, least[slot + 2] + most, least[slot + 3] + pool);
    }
    const spill = this.load - reach[reach.length - 1];
    if (!this.goal.isPromising(reach, spill)) return;
    if (closed) return this.close(level, free, pool - room, room, spill);

    const size = sizes[at];
    // Equal compartments are interchangeable, so to pass over one is to pass over all.
    let next = at;
    let rest = open;
    for (; next < order.length && sizes[next] === size; next++) if (free & (1 << next)) rest -= size;
    // Best fit first: leave a compartment that is too large, if the smaller ones will do.
    const passFirst = room + size > useful && room + rest >= useful;
    if (passFirst) this.branch(level, next, free, pool, room, rest, useful);
    this.choice[order[at]] = level;
    this.branch(level, at + 1, free & ~(1 << at), pool, room + size, open - size, useful);
    this.choice[order[at]] = this.tables.cuts.kinds.length - 1;
    if (!passFirst) this.branch(level, next, free, pool, room, rest, useful);
  }

  private close(level: number, free: number, pool: number, room: number, spill: number): void {
    const { cuts, fixed } = this.tables;
    if (level === cuts.levels - 1) {
      this.found = true;
      return this.goal.reached(this.reach, spill, this.choice, cuts.kinds);
    }
    for (let cut = level * cuts.count; cut < (level + 1) * cuts.count; cut++) {
      fixed[cut + cuts.count] = fixed[cut] + (cuts.slots[cut] & 2 ? room : 0);
    }
    this.enter(level + 1, free, pool);
  }

  private orderOf(compartments: readonly number[]): Int32Array {
    let order = this.orders.get(compartments);
    if (order) return order;
    order = Int32Array.from(compartments.keys()).sort((a, b) => compartments[b] - compartments[a]);
    this.orders.set(compartments, order);
    return order;
  }

  private tablesFor(milk: ArrayLike<number>): Tables {
    let bits = 0;
    for (let rank = 0; rank < milk.length; rank++) bits = 2 * bits + (milk[rank] > 0 ? 1 : 0);
    const aboard = (): number[] => [...this.instance.grades.keys()].filter((rank) => milk[rank] > 0);
    const key = bits <= Number.MAX_SAFE_INTEGER ? bits : String(aboard());
    let tables = this.known.get(key);
    if (tables) return tables;
    const cuts = new Cuts(this.sets, kindsFor(this.instance, aboard()));
    const [fixed, least] = [cuts.count, 4 * this.reach.length].map((size) => new Float64Array(cuts.levels * size));
    this.known.set(key, (tables = { cuts, fixed, least }));
    return tables;
  }
}

import { sum } from "../../helpers/sum";
import { outranks, type Merit } from "../../model/runs/ranking";
import { LEAST_GAIN } from "../operators/operator";
import type { RouteRecord } from "../solution/route";

/** The least distance between members at first, as a share of the usual distance between the first members. */
const APART = 0.5;
/** The share of the members that is left at the end. */
const SURVIVORS = 0.2;

/** A plan of the population. */
export interface Member extends Merit {
  readonly cost: number;
  /** By truck. */
  readonly routes: readonly RouteRecord[];
  /** By farm, as in the working solution and the local search's cache. */
  readonly routeOf: Int32Array;
  readonly links: Int32Array;
}

/**
 * Plans that are kept apart by a least distance, so that none takes over before the others have had their chance.
 * The distance shrinks to nothing over the run (after Segura et al., 2016), and the worst members are dropped.
 */
export class Population {
  private readonly initialSize: number;
  private readonly spread: number;
  private room: number;
  private leastDistance = 1;

  constructor(public members: Member[]) {
    this.room = this.initialSize = members.length;
    this.spread = sum(members, (member) => distance(members[0], member)) / (members.length - 1);
  }

  /** `share` goes from 0 to 1 over the run. */
  narrow(share: number): void {
    this.leastDistance = Math.max(1, APART * this.spread * (1 - share));
    this.room = Math.max(2, Math.round(this.initialSize * (1 - (1 - SURVIVORS) * share)));
    if (this.members.length <= this.room) return;
    this.members.sort((a, b) => a.violation - b.violation || b.profit - a.profit);
    this.members.length = this.room;
  }

  /** A child that has beaten its parent replaces it, or else the member that it is too close to, if it beats that too. */
  offer(child: Member, parent: Member): void {
    const { members } = this;
    const leaving = members.filter((member) => distance(member, child) < this.leastDistance);
    // Only the best plan so far is worth the loss of several members.
    if (!(leaving.length > 1 ? members : leaving).every((member) => beats(child, member))) return;
    if (members.length - leaving.length >= this.room) leaving.push(parent);
    this.members = [...members.filter((member) => !leaving.includes(member)), child];
  }
}

export function beats({ violation, profit }: Merit, other: Merit): boolean {
  return outranks(violation, profit - LEAST_GAIN, other);
}

/**
 * The legs of the second plan whose two farms share no truck in the first. It ignores the order of the stops, since
 * members that differ only in that are no more promising than one.
 */
function distance({ routeOf }: Member, { routes }: Member): number {
  let count = 0;
  for (const { farms } of routes) {
    for (let at = 1; at < farms.length; at++) {
      if (routeOf[farms[at]] < 0 || routeOf[farms[at]] !== routeOf[farms[at - 1]]) count++;
    }
  }
  return count;
}

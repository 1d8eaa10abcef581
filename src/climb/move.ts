import type { Farm } from "../model/instance";
import type { Route } from "../model/plan";
import type { State } from "./state";
import type { Tour } from "./tour";

/** A farm that changes truck. Without `to` it is dropped; without `from` it was uncollected. */
export interface Transfer {
  readonly farm: Farm;
  readonly from?: Tour;
  readonly to?: Tour;
}

/** One possible change. A move adds whatever fields it needs, such as positions. */
export interface Neighbour {
  /**
   * The farms that change truck. Without the list they are found from `apply`, which is slower.
   * Neighbours in a row that share one list are barred and priced together.
   */
  readonly transfers?: readonly Transfer[];
}

/** For a neighbour that only reorders a route. */
export const NO_TRANSFERS: readonly Transfer[] = [];

/** A rule that forbids a neighbour. The sentence is only put together if someone asks. */
export interface Bar {
  readonly rule: string;
  readonly why: () => string;
}

/** The order in which to visit the numbers from 0 to `size - 1`: shuffled for a climb, plain for a table. */
export type Order = (size: number) => readonly number[];

export const inOrder: Order = (size) => Array.from({ length: size }, (_, index) => index);

/**
 * A short cut that a climb offers the library's own moves. They name some allowed neighbours, by the transfers that
 * they share and the least travel among them. If none could be accepted, they count as looked at without being listed.
 */
export type Hopeless = (transfers: readonly Transfer[], leastTravel: number, neighbours: number) => boolean;

/** A kind of change. It needs only `neighbours` and `apply`: milk, money and words are worked out for it. */
export interface Move<Change = object> {
  /** For traces, tables and the player. */
  readonly name?: string;
  /** Lists the neighbours. Explanations want the barred ones too; with `skipBarred` a move may save that time. */
  neighbours(state: State, order: Order, skipBarred?: boolean, hopeless?: Hopeless): Iterable<Change & Neighbour>;
  /** The new routes of the trucks that it touches. */
  apply(neighbour: Change, state: State): readonly Route[];
  /** The move's own conditions. Access, forbidden blends and `collect: all` bind every move without being asked. */
  barred?(neighbour: Change, state: State): Bar | undefined;
  /** A speed-up: the change in travel cost, from the arcs that differ. */
  travel?(neighbour: Change, state: State): number;
  /** The farms that it moves. By default, those that change truck, or else the ends of the stretch that changes. */
  farms?(neighbour: Change, state: State): readonly Farm[];
  /** "Remove farm 9 from truck 1", without a full stop. */
  describe?(neighbour: Change, state: State): string;
}

/** A move with its optional parts filled in. */
export type FullMove<Change = object> = Move<Change> & Required<Pick<Move<Change>, "name" | "travel" | "describe">>;

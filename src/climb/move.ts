import type { Random } from "../helpers/random";
import type { Farm } from "../model/instance";
import type { Route } from "../model/plan";
import type { Tour } from "../model/tour";
import type { State } from "./state";

/** A kind of change. It needs only `neighbours` and `apply`: milk, money and words are worked out for it. */
export interface Move<Change = object> {
  /** For traces, tables and the player. */
  readonly name?: string;
  /** Lists every neighbour, the barred ones too. Any further arguments are ignored. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- moves written for version 0.2 pass on two more
  neighbours(state: State, order: Order, ...ignored: any[]): Iterable<Change & Neighbour>;
  /** The new routes of the trucks that it touches. */
  apply(neighbour: Change, state: State): readonly Route[];
  /** The move's own conditions. Access, forbidden blends and `collect: all` bind every move without being asked. */
  barred?(neighbour: Change, state: State): Bar | undefined;
  /** "Remove farm 9 from truck 1", without a full stop. */
  describe?(neighbour: Change, state: State): string;
  /** The farms that it moves. By default, those that change truck, or else the ends of the stretch that changes. */
  farms?(neighbour: Change, state: State): readonly Farm[];
  /** For the fast path alone: the change in travel cost, from the arcs that differ. */
  travel?(neighbour: Change, state: State): number;
}

/** A move with its name and its words filled in. */
export type FullMove<Change = object> = Move<Change> & Required<Pick<Move<Change>, "name" | "describe">>;

/** One possible change. A move adds whatever fields it needs, such as positions. */
export interface Neighbour {
  /** The farms that change truck. Without the list they are found from `apply`. */
  readonly transfers?: readonly Transfer[];
}

/** A farm that changes truck. Without `to` it is dropped; without `from` it was uncollected. */
export interface Transfer {
  readonly farm: Farm;
  readonly from?: Tour;
  readonly to?: Tour;
}

export const NO_TRANSFERS: readonly Transfer[] = [];

/** A rule that forbids a neighbour. */
export interface Bar {
  readonly rule: string;
  readonly why: () => string;
}

/** The numbers below `size`, in the order in which to try them. A move says if it has `barred` them all already. */
export type Order = (size: number, barred?: boolean) => readonly number[];

export function inOrder(size: number): number[] {
  const order: number[] = [];
  for (let index = 0; index < size; index++) order.push(index);
  return order;
}

/** The report skips what is barred before it shuffles. We list it for the explanations, but draw no numbers for it. */
export function randomOrder(random: Random, move: Move): Order {
  return (size, barred) => (barred && move.barred ? inOrder(size) : random.order(size));
}

import { InputError, quote } from "../helpers/errors";
import type { PlanOrResult } from "../model/plan";
import { outranks } from "../model/runs/ranking";
import type { Candidate } from "./candidate";
import { stateOf } from "./plans";

/**
 * The best of some neighbours, by gain, or of some plans: the most profitable that is feasible, or else the least
 * violated. With `value`, the item of any kind that has the highest. The first wins a tie.
 */
export function best<Item extends PlanOrResult>(items: Iterable<Item>): Item;
export function best<Item>(items: Iterable<Item>, value: (item: Item) => number): Item;
export function best<Item>(items: Iterable<Item>, value?: (item: Item) => number): Item {
  if (!(Symbol.iterator in Object(items))) throw new InputError(`best was given ${quote(items)}. Give it a list.`);
  if (value !== undefined && typeof value !== "function") {
    throw new InputError(
      `best was given ${quote(value)} after its list. Give a function that values an item, or nothing.`,
    );
  }
  let leader: { item: Item; violation: number; profit: number } | undefined;
  for (const item of items) {
    let [violation, profit] = [0, 0];
    if (value) profit = value(item);
    else if (isCandidate(item)) [violation, profit] = [item.bar ? 1 : 0, item.gain];
    else ({ violation, profit } = stateOf(item as PlanOrResult));
    if (profit === undefined) throw new InputError("best was given a function that returns nothing. Return a number.");
    if (!leader || outranks(violation, profit, leader)) leader = { item, violation, profit };
  }
  if (!leader) throw new InputError("best was given an empty list. Check its length first, or filter less strictly.");
  return leader.item;
}

function isCandidate(item: unknown): item is Candidate {
  return typeof (item as Candidate | undefined)?.gain === "number";
}

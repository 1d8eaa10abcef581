// The pricing problem of the packing: a 0-1 knapsack, by depth-first branch and bound.
import type { Farm, Grade } from "../../model/instance";
import { TOLERANCE } from "../../model/plant";

export interface Item {
  readonly farm: Farm;
  readonly worth: number;
}

/** Past this, the best load so far will do. Nothing is proved from it. */
const MOST_NODES = 1000;
/** What a dry farm weighs, so that it has a worth per litre. */
const DROP = TOLERANCE / 1000;

/** The load of most worth that fits and has some milk of `grade`, if it is worth more than `toBeat`. */
export function bestLoad(
  candidates: readonly Item[],
  capacity: number,
  grade: Grade,
  toBeat: number,
): Farm[] | undefined {
  const items = candidates
    .map(({ farm, worth }) => {
      const litres = Math.max(farm.litres, DROP);
      return { farm, worth, litres, density: worth / litres, ofGrade: farm.grade.rank === grade.rank };
    })
    .filter(({ worth, ofGrade }) => worth > 0 || ofGrade)
    .sort((a, b) => b.density - a.density);
  const aboard: Farm[] = [];
  let best: Farm[] | undefined;
  let nodes = 0;
  function extend(from: number, room: number, worth: number, hasGrade: boolean): void {
    if (hasGrade && worth > toBeat) [best, toBeat] = [[...aboard], worth];
    for (let at = from; at < items.length && nodes < MOST_NODES; at++) {
      const item = items[at];
      if (item.litres > room) continue;
      if (worth + Math.max(0, room * item.density) <= toBeat) return;
      nodes++;
      aboard.push(item.farm);
      extend(at + 1, room - item.litres, worth + item.worth, hasGrade || item.ofGrade);
      aboard.pop();
    }
  }
  extend(0, capacity + TOLERANCE / 2, 0, false);
  return best;
}

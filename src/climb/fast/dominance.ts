import { checkDeadline } from "../../helpers/deadline";
import type { Acceptance } from "../acceptance";
import type { Evaluator } from "../changes/effect";
import type { Neighbour, Order } from "../move";
import type { Listing } from "../options/improvement";
import type { Travel } from "./travel";

/**
 * Pruning by dominance, for the library's moves under the variants. With the same farms on the same trucks, more travel
 * is never better. So a neighbour goes if it drives no less than the plan itself, or than one that was turned down.
 */
export function undominated(evaluator: Evaluator, travel: Travel, order: Order, acceptance: Acceptance): Listing {
  const { state, move } = evaluator;
  const pruned = { count: 0 };
  function* neighbours(): Generator<Neighbour> {
    let group: Neighbour["transfers"];
    let [barred, floor] = [false, 0];
    for (const neighbour of move.neighbours(state, order)) {
      if (neighbour.transfers !== group) {
        group = neighbour.transfers!;
        checkDeadline();
        barred = evaluator.barOf(neighbour) !== undefined;
        floor = group.length === 0 ? 0 : Infinity;
      }
      if (barred) continue;
      const driven = travel(neighbour, state);
      if (driven < floor) {
        const { gain, repairs } = evaluator.effectOf(neighbour);
        if (acceptance.reason(gain, repairs)) {
          yield neighbour;
          continue;
        }
        if (group!.length > 0) floor = driven;
      }
      pruned.count++;
    }
  }
  return { neighbours: neighbours(), pruned };
}

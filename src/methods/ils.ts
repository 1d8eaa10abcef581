import type { ClimbOptions } from "../climb/climber";
import { resolveMoves } from "../climb/moves";
import type { State } from "../climb/state";
import type { Instance } from "../model/instance";
import type { Plan } from "../model/plan";
import { Climbs } from "./climbs";
import { better, propose } from "./states";

/** The most random moves in one kick. */
const STRENGTH = 6;
/** Climbs in a row without a gain, after which it starts afresh. */
const PATIENCE = { feasible: 100, infeasible: 10 };

/** Iterated local search, after Villagrán (2019): kick the best local optimum with a few random moves, and climb again. */
export function iteratedLocalSearch(instance: Instance, options: ClimbOptions & { seed: number }): Climbs {
  const moves = resolveMoves(options.moves);
  let home: State | undefined;
  let failures = 0;
  return new Climbs(instance, options, Infinity, (peak, random): Plan | undefined => {
    failures = home && better(peak, home) === home ? failures + 1 : 0;
    const patience = home?.feasible ? PATIENCE.feasible : PATIENCE.infeasible;
    home = failures > patience ? undefined : better(home ?? peak, peak);
    if (!home) return undefined;
    let state = home;
    for (let kicks = 2 + random.below(STRENGTH - 1), tries = 20 * kicks; kicks > 0 && tries > 0; tries--) {
      const proposal = propose(state, moves, random);
      if (!proposal) continue;
      state = proposal.take();
      kicks--;
    }
    return state.plan();
  });
}

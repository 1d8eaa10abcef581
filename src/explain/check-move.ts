import { toursByFarm, transfersIn } from "../climb/changes/difference";
import { barOf } from "../climb/conditions";
import { inOrder, type FullMove, type Move, type Neighbour } from "../climb/move";
import { resolveMoves } from "../climb/options/moves";
import { refuseRegion } from "../climb/options/scope";
import { hillClimb } from "../climb/run/climber";
import { travelOf } from "../climb/run/path";
import type { State } from "../climb/state";
import { InputError, wholeNumber } from "../helpers/errors";
import { Random } from "../helpers/random";
import { count, list, signed } from "../helpers/words";
import { evaluate, type Evaluation } from "../model/evaluate";
import type { Instance } from "../model/instance";

export interface MoveCheck {
  readonly ok: boolean;
  /** How many neighbours were held against a full evaluation. */
  readonly checked: number;
  readonly text: string;
}

const NEIGHBOURS_PER_PLAN = 400;

/** What is wrong with one neighbour's prediction, if anything. */
function faultOf(state: State, was: Evaluation, move: FullMove, neighbour: Neighbour): string | undefined {
  const routes = move.apply(neighbour, state);
  const transfers = transfersIn(state, routes);
  const after = state.after(routes);
  const is = evaluate(after.plan());
  const [here, there] = [toursByFarm(state), toursByFarm(after)];
  const misreported = state.instance.farms.filter((farm) => {
    const declared = (neighbour.transfers ?? transfers).find((transfer) => transfer.farm === farm) ?? {
      from: here.get(farm),
      to: here.get(farm),
    };
    return declared.from !== here.get(farm) || declared.to?.truck !== there.get(farm)?.truck;
  });
  if (misreported.length > 0) {
    const ids = list(
      misreported.map((farm) => farm.id),
      6,
    );
    return `apply and transfers disagree on farm ${ids}. List in transfers each farm that changes truck, and no other`;
  }
  const actual = is.costs.travel - was.costs.travel;
  const travel = travelOf(move);
  const predicted = travel ? travel.call(move, neighbour, state) : actual;
  if (Math.abs(predicted - actual) <= 1e-6 + 1e-12 * (was.cost + was.revenue)) return undefined;
  return `it predicts ${signed(Number(predicted))} in travel, but a full evaluation finds ${signed(actual)}`;
}

/** Holds a move's predicted changes against `evaluate`, on plans from the start, the middle and the end of climbs. */
export function checkMove<Change>(
  given: Move<Change>,
  instance: Instance,
  { seeds = 3 }: { seeds?: number } = {},
): MoveCheck {
  const [move] = resolveMoves([given]);
  wholeNumber("seeds", seeds, 1);
  refuseRegion(instance, "checkMove", "Check the move on an instance with one plant and no points");
  try {
    return checkOnClimbs(move, instance, seeds);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ok: false, checked: 0, text: `${move.name} is wrong: ${error.message}` };
  }
}

function checkOnClimbs(move: FullMove, instance: Instance, seeds: number): MoveCheck {
  let checked = 0;
  for (let seed = 1; seed <= seeds; seed++) {
    const { history, iterations } = hillClimb(instance, { seed });
    for (const step of [0, Math.floor(iterations / 2), iterations]) {
      const { state } = history[step];
      const was = evaluate(state.plan());
      const neighbours = [...move.neighbours(state, inOrder)].filter((each) => !barOf(state, move, each));
      for (const neighbour of new Random(seed).shuffled(neighbours).slice(0, NEIGHBOURS_PER_PLAN)) {
        checked++;
        const fault = faultOf(state, was, move, neighbour);
        if (!fault) continue;
        const where = `It happens after step ${step} of the climb with seed ${seed} on ${instance.name}.`;
        return {
          ok: false,
          checked,
          text: `${move.name} is wrong. For "${move.describe(neighbour, state)}", ${fault}.\n${where}`,
        };
      }
    }
  }
  if (checked === 0)
    return {
      ok: false,
      checked,
      text: `${move.name} lists no allowed neighbour on ${instance.name}, so nothing was checked.`,
    };
  return {
    ok: true,
    checked,
    text: `${move.name} predicted all ${count(checked, "change")} that were checked on ${instance.name} exactly.`,
  };
}

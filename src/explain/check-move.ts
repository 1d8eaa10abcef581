import { hillClimb } from "../climb/climber";
import { toursByFarm, transfersIn } from "../climb/difference";
import { judgeOf } from "../climb/judges";
import { inOrder, type FullMove, type Move, type Neighbour } from "../climb/move";
import { resolveMoves } from "../climb/moves";
import type { State } from "../climb/state";
import { refuseRegion } from "../climb/wider/region";
import { InputError, wholeNumber } from "../helpers/errors";
import { Random } from "../helpers/random";
import { sum } from "../helpers/sum";
import { count, list, signed } from "../helpers/words";
import { evaluate, type Evaluation } from "../model/evaluate";
import type { Instance } from "../model/instance";
import { featuresOf } from "../model/variants/features";

export interface MoveCheck {
  readonly ok: boolean;
  /** How many neighbours were held against a full evaluation. */
  readonly checked: number;
  readonly text: string;
}

const NEIGHBOURS_PER_PLAN = 400;

function missed({ violations }: Evaluation, kind: "capacity" | "quota"): number {
  return sum(violations, (violation) => (violation.kind === kind ? violation.litres! : 0));
}

/** What is wrong with one neighbour's prediction, if anything. */
function faultOf(state: State, was: Evaluation, move: FullMove, neighbour: Neighbour): string | undefined {
  const routes = move.apply(neighbour, state);
  const transfers = transfersIn(state, routes);
  const verdict = judgeOf(state, move).verdict(neighbour);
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
  // Under the variants an overload also stands for overtime, and for milk that has no compartment.
  const overload =
    featuresOf(state.instance).length > 0
      ? after.overload - state.overload
      : missed(is, "capacity") - missed(was, "capacity");
  const changes = [
    ["travel", verdict.travel, is.costs.travel - was.costs.travel],
    ["revenue", verdict.milk.revenue, is.revenue - was.revenue],
    ["overload", verdict.milk.overload, overload],
    ["shortfall", verdict.milk.shortfall, missed(is, "quota") - missed(was, "quota")],
  ] as const;
  const wrong = changes.find(
    ([, predicted, actual]) => !(Math.abs(predicted - actual) <= 1e-6 + 1e-12 * (was.cost + was.revenue)),
  );
  return (
    wrong && `it predicts ${signed(Number(wrong[1]))} in ${wrong[0]}, but a full evaluation finds ${signed(wrong[2])}`
  );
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
      const neighbours = [...move.neighbours(state, inOrder)].filter((each) => !judgeOf(state, move).barOf(each));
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

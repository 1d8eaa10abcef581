import { cargoesIn } from "../../explain/variants/shares";
import { sum } from "../../helpers/sum";
import { TOLERANCE } from "../../model/plant";
import type { Acceptance, Reason, Repair } from "../acceptance";
import { Judge, nearsQuota, type MilkChange, type Verdict } from "../judge";
import type { FullMove, Neighbour, Transfer } from "../move";
import { salesOf } from "../sales";
import type { State } from "../state";
import { cargoesOf, deliveredBy } from "./cargo";
import { refuseRegion } from "./region";
import { fixedCostOf, fleetAfter, overtimeInLitres, timeTaken, wideTours } from "./tour";

/** It is a `MilkChange` with its reasons, since overtime may yet overrule `repairs`. */
interface WideChange extends MilkChange {
  readonly fixedCost: number;
  /** By truck. */
  readonly growths: readonly number[];
  readonly nearer: boolean;
}

const NO_CHANGE: WideChange = {
  ...{ revenue: 0, overload: 0, shortfall: 0, repairs: undefined },
  ...{ fixedCost: 0, growths: [], nearer: false },
};

function repairOf(overloads: readonly number[], overtimes: readonly number[], nearer: boolean): Repair | undefined {
  const [grows, shrinks] = [(by: number) => by > TOLERANCE, (by: number) => by < -TOLERANCE];
  if (!overloads.some(grows) && !overtimes.some(grows)) {
    if (overloads.some(shrinks)) return "overload";
    if (overtimes.some(shrinks)) return "overtime";
  }
  return nearer ? "quota" : undefined;
}

/** Prices milk and fixed costs once for each list of transfers, through the model's tanks, and time for each neighbour. */
export class WideJudge extends Judge {
  private readonly timed: boolean;
  /** Whether time could make acceptable a neighbour that is not so without it. */
  private readonly timeMayHelp: boolean;

  constructor(state: State, move: FullMove, acceptance?: Acceptance) {
    super(state, move, acceptance);
    refuseRegion(state.instance, "A move");
    const late = wideTours(state).some(({ truck, time }) => overtimeInLitres(truck, time) > 0);
    this.timed = state.instance.trucks.some((truck) => truck.maxTime !== undefined);
    this.timeMayHelp = late || (this.timed && this.acceptance.kind === "own");
  }

  /** Time is left to the verdict, so this turns down only what time cannot save. */
  override reasonFor(travel: number): Reason | undefined {
    return this.timeMayHelp ? "overtime" : super.reasonFor(travel);
  }

  override verdict(neighbour: Neighbour): Verdict {
    const untimed = super.verdict(neighbour);
    if (!this.timed) return untimed;
    const { state, move, acceptance } = this;
    const { bar, travel } = untimed;
    const change = untimed.milk as WideChange;
    const overtimes = move.apply(neighbour, state).map(({ truck, farms }) => {
      const time = timeTaken(state.instance, state.between, { truck, farms });
      return overtimeInLitres(truck, time) - overtimeInLitres(truck, wideTours(state)[truck.number - 1].time);
    });
    const repairs = repairOf(change.growths, overtimes, change.nearer);
    const milk = { ...change, overload: change.overload + sum(overtimes, Number), repairs };
    const gain = this.gainOf(travel, milk);
    return { bar, reason: bar ? undefined : acceptance.reason(gain, repairs), travel, milk, gain };
  }

  protected override milkOf(transfers: readonly Transfer[]): WideChange {
    if (transfers.length === 0) return NO_CHANGE;
    const { state } = this;
    const { instance } = state;
    const [tours, fleet] = [wideTours(state), fleetAfter(state, transfers)];
    const [before, cargoes] = [cargoesIn(state), cargoesOf(instance, fleet)];
    const growths = cargoes.map(({ overload }, at) => overload - before[at].overload);
    const sales = salesOf(instance, deliveredBy(instance, cargoes));
    const nearer = nearsQuota(state.sales, sales);
    return {
      revenue: sales.revenue - state.sales.revenue,
      overload: sum(growths, Number),
      shortfall: sales.shortfall - state.sales.shortfall,
      repairs: repairOf(growths, [], nearer),
      fixedCost: sum(fleet, fixedCostOf) - sum(tours, fixedCostOf),
      growths,
      nearer,
    };
  }

  protected override gainOf(travel: number, milk: WideChange): number {
    return super.gainOf(travel + milk.fixedCost, milk);
  }
}

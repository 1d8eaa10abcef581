// The report's conditions, where a load's grade is not simply its worst farm's. They ask what the tanks would hold.
import { list, litres } from "../../helpers/words";
import { excess } from "../../model/plant";
import { barOfLast, barOfQuota, REPORT_BARS, type Bars } from "../bars";
import { salesOf } from "../sales";
import { cargoesOf, cargoOf, deliveredBy, keepsApart } from "./cargo";
import { farmsWith, fleetAfter, type WideTour } from "./tour";

function byWorstFarm({ instance, truck }: WideTour): boolean {
  return !truck.compartments && instance.rules.grading !== "mean";
}

export const WIDE_BARS: Bars = {
  toLeave(state, farm, from: WideTour, to) {
    const last = barOfLast(farm, from);
    if (last) return last;
    const { instance } = state;
    const after = cargoesOf(instance, fleetAfter(state, [{ farm, from, to }]));
    const sales = salesOf(instance, deliveredBy(instance, after));
    return from.cargo.tanks.map(({ grade }) => grade && barOfQuota(instance, sales, grade, farm, to)).findLast(Boolean);
  },

  toFit(farm, to: WideTour) {
    const { instance, truck, farms } = to;
    const full = REPORT_BARS.toFit(farm, to);
    if (full || !truck.compartments) return full;
    const { overload } = cargoOf(instance, { truck, farms: [...farms, farm] });
    if (overload === 0) return undefined;
    const why = (): string =>
      `with farm ${farm.id}, ${litres(overload)} would not fit the compartments of truck ${truck.number}`;
    return { rule: "capacity", why };
  },

  /** A worse farm may join if the load's mean can bear it, or if it leaves the better milk its compartments. */
  toJoin(farm, to: WideTour, leaving) {
    const worse = REPORT_BARS.toJoin(farm, to);
    if (!worse || byWorstFarm(to)) return worse;
    const { instance, truck, grade } = to;
    const staying = to.farms.filter((each) => each !== leaving);
    const { tanks } = cargoOf(instance, { truck, farms: [...staying, farm] });
    if (!truck.compartments) {
      const lowered = tanks[0].grade!;
      const why = (): string =>
        `farm ${farm.id} would lower the load of truck ${truck.number} from ${grade!.name} to ${lowered.name}`;
      return lowered.rank > grade!.rank ? { rule: worse.rule, why } : undefined;
    }
    const own = tanks.reduce((total, tank) => total + (tank.grade === farm.grade ? tank.litres : 0), 0);
    const spoilt = excess(own, farm.litres);
    const why = (): string =>
      `farm ${farm.id} would share a compartment of truck ${truck.number} with ${litres(spoilt)} of better milk, and lower it to ${farm.grade.name}`;
    return spoilt > 0 ? { rule: worse.rule, why } : undefined;
  },

  lowersGrade: (farm, to: WideTour) => byWorstFarm(to) && REPORT_BARS.lowersGrade(farm, to),

  toBlend(instance, farm, to, transfers) {
    const { truck } = to;
    if (!truck.compartments) return REPORT_BARS.toBlend(instance, farm, to, transfers);
    const farms = farmsWith(to, transfers);
    if (keepsApart(instance, truck, farms)) return undefined;
    const why = (): string => {
      const aboard = instance.grades.filter((grade) => farms.some((each) => each.grade === grade && each.litres > 0));
      return `truck ${truck.number} has too few compartments for grades ${list(aboard.map(({ name }) => name))}`;
    };
    return { rule: "blend", why };
  },
};

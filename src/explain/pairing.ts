// Two plans may be the same but for which of two like trucks drives which route.
import { holding, toursByFarm } from "../climb/changes/difference";
import { State } from "../climb/state";
import { InputError } from "../helpers/errors";
import { bestAssignment } from "../helpers/hungarian";
import { trucksByType } from "../model/fleet/types";
import { differenceBetween } from "../model/input/compare";
import { createPlan } from "../model/input/plans";
import { describeRules } from "../model/input/rules";
import type { Instance } from "../model/instance";
import { frozenRoute, type Plan } from "../model/plan";

/** The second plan as a state beside the first, with trucks that are alike paired so that the fewest farms differ. */
export function alignedWith(from: State, second: Plan): { to: State; renumbered: boolean } {
  const { instance } = from;
  refuseOther(instance, second.instance);
  const given = State.of(createPlan(instance, second.routes), from.penalties);
  const here = toursByFarm(from);
  let renumbered = false;
  const routes = trucksByType(instance).flatMap((trucks) => {
    const tours = trucks.map(({ number }) => given.tours[number - 1]);
    // All else being equal, a truck keeps its own route: the bonuses together are worth less than one farm.
    const worth = tours.map(({ truck: own, farms }) =>
      trucks.map(
        (truck) =>
          farms.filter((farm) => here.get(farm)?.truck === truck).length * (trucks.length + 1) + Number(truck === own),
      ),
    );
    return bestAssignment(worth).map((row, column) => {
      renumbered ||= row !== column && tours[row].farms.length > 0;
      return { ...frozenRoute(tours[row]), truck: trucks[column] };
    });
  });
  return { to: holding(given, routes), renumbered };
}

function refuseOther(one: Instance, other: Instance): void {
  const difference = differenceBetween(one, other);
  if (!difference) return;
  const how =
    difference === "rules"
      ? `follow different rules: ${describeRules(one.rules)} and ${describeRules(other.rules)}`
      : `are for different instances, which differ in their ${difference}`;
  throw new InputError(
    `These plans ${how}. To judge both on one, move a plan with createPlan(instance, routeData(plan)).`,
  );
}

import type { State } from "../../../climb/state";
import { amount, litres } from "../../../helpers/words";
import { evaluate } from "../../../model/evaluate";
import type { Grade, Instance } from "../../../model/instance";
import { NEUTRAL } from "../../explain/load-colour";
import { gradeColour } from "../../figure";
import { listOfTrucks, mountGauges, type Reading } from "./gauges";
import { mountCompartments, mountCounts, mountTimes } from "./variant-gauges";

function truckReadings({ tours }: State): Reading[] {
  return tours.map(({ truck, load, grade, overload }) => ({
    name: `Truck ${truck.number}`,
    words: grade
      ? `${amount(load)} of ${litres(truck.capacity)}${truck.compartments ? "" : `, ${grade.name}`}`
      : `at home, ${litres(truck.capacity)}`,
    fault: overload > 0 ? `${litres(overload)} over` : "",
    value: load,
    limit: truck.capacity,
    colour: truck.compartments ? NEUTRAL : grade ? gradeColour(grade) : "transparent",
  }));
}

function quotaReading(grade: Grade, value: number, short: number): Reading {
  const toppedUp = short === 0 && Math.round(value) < Math.round(grade.quota) ? ", topped up" : "";
  // Worse grades have borrowed what arrived beyond the litres that count towards this quota.
  const lent = short > 0 ? Math.round(value - (grade.quota - short)) : 0;
  return {
    name: `${grade.name}, price ${Number(grade.price.toPrecision(6))}`,
    words: `${litres(value)}${toppedUp}, quota ${amount(grade.quota)}`,
    fault: short > 0 ? `${litres(short)} short${lent > 0 ? `: ${amount(lent)} lent to worse grades` : ""}` : "",
    value,
    limit: grade.quota,
    colour: gradeColour(grade),
  };
}

/** The trucks' loads and, beside them, the quotas of each plant. Returns a function that shows a state's. */
export function mountLoads(parent: Element, instance: Instance): (state: State) => void {
  const { trucks, grades, plants } = instance;
  const showTrucks = mountGauges(parent, "On the trucks", listOfTrucks("mr-loads", trucks.length), trucks.length);
  const others = [mountCompartments, mountCounts, mountTimes].flatMap((mount) => mount(parent, instance) ?? []);
  const showQuotas = plants.map(({ id }) =>
    mountGauges(parent, plants.length > 1 ? `At plant ${id}` : "At the plant", "mr-quotas", grades.length),
  );
  return (state) => {
    showTrucks(truckReadings(state));
    if (others.length === 0 && plants.length === 1) {
      const { instance, delivered, shortfalls } = state;
      return showQuotas[0](
        instance.grades.map((grade, rank) => quotaReading(grade, delivered[rank], shortfalls[rank])),
      );
    }
    const evaluation = evaluate(state.plan());
    for (const show of others) show(state.instance, evaluation);
    evaluation.plants.forEach((plant, at) =>
      showQuotas[at](plant.grades.map(({ grade, delivered, shortfall }) => quotaReading(grade, delivered, shortfall))),
    );
  };
}

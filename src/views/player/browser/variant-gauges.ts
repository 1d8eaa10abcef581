// The panels that only some instances have: compartments, counts of cells, and times.
import { amount, list, litres } from "../../../helpers/words";
import type { EvaluatedRoute, Evaluation } from "../../../model/evaluate";
import type { Instance, Truck } from "../../../model/instance";
import { excess } from "../../../model/plant";
import { featuresOf } from "../../../model/variants/features";
import { clashesIn } from "../../../model/variants/tank";
import { keepsTime, overtimeOf } from "../../../model/variants/times";
import { loadColour, NEUTRAL } from "../../explain/load-colour";
import { briefly, cellsText } from "../../speller";
import { html } from "./dom";
import { listOfTrucks, mountGauges, type Reading } from "./gauges";

/** A slider makes a new instance, so each showing is given its own. */
type Show = (instance: Instance, evaluation: Evaluation) => void;

function routeOf({ routes }: Evaluation, truck: Truck): EvaluatedRoute | undefined {
  return routes.find((route) => route.truck === truck);
}

function mountByTruck(
  parent: Element,
  title: string,
  kind: string,
  size: number,
  read: (instance: Instance, truck: Truck, route?: EvaluatedRoute) => Omit<Reading, "name">,
): Show {
  const show = mountGauges(parent, title, listOfTrucks(kind, size), size);
  return (instance, evaluation) =>
    show(
      instance.trucks.map((truck) => ({
        name: `Truck ${truck.number}`,
        ...read(instance, truck, routeOf(evaluation, truck)),
      })),
    );
}

export function mountCompartments(parent: Element, first: Instance): Show | undefined {
  if (!featuresOf(first).includes("compartments")) return undefined;
  html(parent, "div", { class: "mr-heading" }, "In the compartments");
  const fleet = html(parent, "div", { class: listOfTrucks("mr-tanks", first.trucks.length) });
  return (instance, evaluation) => {
    fleet.replaceChildren();
    for (const truck of instance.trucks) {
      const route = routeOf(evaluation, truck);
      const row = html(fleet, "div", { class: "mr-tanker" });
      html(row, "span", {}, `T${truck.number}`);
      for (const [at, size] of (truck.compartments ?? [truck.capacity]).entries()) {
        const tank = route?.tanks[at];
        const { grade, litres: held = 0, aboard = [] } = tank ?? {};
        const broken = tank && (excess(held, size) > 0 || clashesIn(instance, tank).length > 0);
        const blend = aboard.length > 1 ? `, from ${list(aboard.map(({ name }) => name))}` : "";
        const contents = grade ? `${amount(held)} of ${litres(size)}, ${grade.name}${blend}` : `empty, ${litres(size)}`;
        const look = {
          class: broken ? "mr-tank mr-broken" : "mr-tank",
          style: `--size:${size};--value:${(100 * held) / (size || 1)}%;--colour:${loadColour(grade)}`,
          title: `Truck ${truck.number}, compartment ${at + 1}: ${contents}`,
        };
        html(row, "div", look, grade ? `${aboard.map(({ name }) => name).join("+")} ${amount(held)}` : "empty");
      }
    }
  };
}

export function mountCounts(parent: Element, { rules, trucks }: Instance): Show | undefined {
  if (rules.grading !== "mean") return undefined;
  return mountByTruck(parent, "Mean count of cells", "mr-counts", trucks.length, (instance, _, route) => {
    const ticks = instance.grades.slice(0, -1).map(({ maxCells }) => maxCells!);
    const { name, rank } = route?.grade ?? instance.grades[0];
    const gauge = { fault: "", limit: ticks[rank] ?? ticks.at(-1) ?? 0, ticks, colour: loadColour(route?.grade) };
    if (!route) return { ...gauge, words: "at home", value: 0 };
    const [tank] = route.tanks;
    const range = rank < ticks.length ? `up to ${amount(ticks[rank])}` : rank > 0 && `over ${amount(ticks[rank - 1])}`;
    return { ...gauge, words: cellsText(instance, tank) + (range ? `: ${name} is ${range}` : ""), value: tank.cells! };
  });
}

export function mountTimes(parent: Element, instance: Instance): Show | undefined {
  if (!keepsTime(instance)) return undefined;
  return mountByTruck(parent, "Time on the road", "mr-times", instance.trucks.length, (_, truck, route) => {
    const { maxTime } = truck;
    const value = route?.time ?? 0;
    const late = overtimeOf(truck, value);
    const words = `${route ? briefly(value, [maxTime]) : "at home"}, ${maxTime === undefined ? "no limit" : `limit ${amount(maxTime)}`}`;
    return { words, fault: late > 0 ? `${amount(late)} over` : "", value, limit: maxTime ?? 0, colour: NEUTRAL };
  });
}

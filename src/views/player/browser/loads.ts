import type { State } from "../../../climb/state";
import type { Instance } from "../../../model/instance";
import { amount, litres } from "../../../model/words";
import { gradeColour } from "../../figure";
import { html, say } from "./dom";

/** More trucks than this get a column each, without words. */
const MOST_WORDED = 8;

interface Reading {
  readonly name: string;
  readonly words: string;
  /** What is wrong, if anything. */
  readonly fault: string;
  readonly value: number;
  readonly limit: number;
  readonly colour: string;
}

function truckReadings({ tours }: State): Reading[] {
  return tours.map(({ truck, load, grade, overload }) => ({
    name: `Truck ${truck.number}`,
    words: grade ? `${amount(load)} of ${litres(truck.capacity)}, ${grade.name}` : `at home, ${litres(truck.capacity)}`,
    fault: overload > 0 ? `${litres(overload)} over` : "",
    value: load,
    limit: truck.capacity,
    colour: grade ? gradeColour(grade) : "transparent",
  }));
}

function quotaReadings({ instance, delivered, sales }: State): Reading[] {
  return instance.grades.map((grade) => {
    const [value, short] = [delivered[grade.rank], sales.shortfalls[grade.rank]];
    const toppedUp = short === 0 && Math.round(value) < Math.round(grade.quota) ? ", topped up" : "";
    return {
      name: `${grade.name}, price ${Number(grade.price.toPrecision(6))}`,
      words: `${litres(value)}${toppedUp}, quota ${amount(grade.quota)}`,
      fault: short > 0 ? `${litres(short)} short` : "",
      value,
      limit: grade.quota,
      colour: gradeColour(grade),
    };
  });
}

/** Bars on one scale, each with a tick at its limit. */
function mountGauges(parent: Element, title: string, kind: string, size: number): (readings: Reading[]) => void {
  html(parent, "div", { class: "mr-heading" }, title);
  const list = html(parent, "div", { class: kind });
  const gauges = Array.from({ length: size }, () => {
    const gauge = html(list, "div", { class: "mr-gauge" });
    const line = html(gauge, "div");
    const texts = [html(line, "span"), html(line, "span", { class: "mr-fault" }), html(line, "span")];
    const track = html(gauge, "div", { class: "mr-track" });
    return { gauge, texts, track, shown: "" };
  });
  return (readings) => {
    const most = Math.max(1, ...readings.map(({ value, limit }) => Math.max(value, limit)));
    readings.forEach(({ name, words, fault, value, limit, colour }, at) => {
      const { gauge, texts, track, shown } = gauges[at];
      const look = `--value:${(100 * value) / most}%;--limit:${(100 * limit) / most}%;--colour:${colour}`;
      const title = `${name}: ${words}${fault && `, ${fault}`}`;
      if (shown === look + title) return;
      gauges[at].shown = look + title;
      [name, fault, words].forEach((text, part) => say(texts[part], text));
      gauge.title = title;
      gauge.classList.toggle("mr-broken", fault !== "");
      track.style.cssText = look;
    });
  };
}

/** The trucks' loads and, beside them, the plant's quotas. Returns a function that shows a state's. */
export function mountLoads(parent: Element, { trucks, grades }: Instance): (state: State) => void {
  const kind = trucks.length > MOST_WORDED ? "mr-loads mr-columns" : "mr-loads";
  const showTrucks = mountGauges(parent, "On the trucks", kind, trucks.length);
  const showQuotas = mountGauges(parent, "At the plant", "mr-quotas", grades.length);
  return (state) => {
    showTrucks(truckReadings(state));
    showQuotas(quotaReadings(state));
  };
}

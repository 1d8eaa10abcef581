import { html, say } from "./dom";

/** More trucks than this get a column each, without words. */
const MOST_WORDED = 8;

export interface Reading {
  readonly name: string;
  readonly words: string;
  /** What is wrong, if anything. */
  readonly fault: string;
  readonly value: number;
  readonly limit: number;
  /** Further limits, which get a fainter tick. */
  readonly ticks?: readonly number[];
  readonly colour: string;
}

/** The classes of a list that has an entry for each of so many trucks. */
export function listOfTrucks(kind: string, trucks: number): string {
  return trucks > MOST_WORDED ? `${kind} mr-columns` : kind;
}

/** Bars on one scale, each with a tick at its limit. */
export function mountGauges(parent: Element, title: string, kind: string, size: number): (readings: Reading[]) => void {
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
    const most = Math.max(...readings.map(({ value, limit, ticks = [] }) => Math.max(value, limit, ...ticks))) || 1;
    readings.forEach(({ name, words, fault, value, limit, ticks = [], colour }, at) => {
      const { gauge, texts, track, shown } = gauges[at];
      const look = `--value:${(100 * value) / most}%;--limit:${(100 * limit) / most}%;--colour:${colour}`;
      const title = `${name}: ${words}${fault && `, ${fault}`}`;
      if (shown === look + title) return;
      gauges[at].shown = look + title;
      [name, fault, words].forEach((text, part) => say(texts[part], text));
      gauge.title = title;
      gauge.classList.toggle("mr-broken", fault !== "");
      track.style.cssText = look;
      track.replaceChildren();
      for (const tick of ticks) html(track, "i", { class: "mr-tick", style: `--at:${(100 * tick) / most}%` });
    });
  };
}

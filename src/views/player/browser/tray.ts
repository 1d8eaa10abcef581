import { litres, money } from "../../../helpers/words";
import type { Bench } from "./bench";
import { html } from "./dom";
import type { Hand } from "./hand";
import type { Look } from "./looks";
import { idleTrucks, isOffMap, type Place } from "./places";

/** The places that are not on the map: leaving a farm out, and the trucks that are at home. */
export class Tray {
  readonly element: HTMLElement;
  /** By truck number, with 0 for leaving out. */
  private chips = new Map<number, HTMLElement>();

  constructor(
    parent: Element,
    bench: Bench,
    private readonly hand: Hand,
  ) {
    this.element = html(parent, "div", { class: "mr-tray" });
    this.element.hidden = bench.locked !== undefined;
    bench.onChange(() => {
      this.element.replaceChildren();
      const chip = (number: number, text: string): [number, HTMLElement] => [
        number,
        html(this.element, "span", { "data-truck": number }, text),
      ];
      this.chips = new Map([
        chip(0, "Drop here to leave a farm out"),
        ...idleTrucks(bench.state).map(({ number, capacity, fixedCost }) =>
          chip(
            number,
            `Truck ${number}, at home (${litres(capacity)}${fixedCost ? `, costs ${money(fixedCost)}` : ""})`,
          ),
        ),
      ]);
    });
  }

  /** The place whose chip is under a pointer. */
  placeAt({ clientX: x, clientY: y }: MouseEvent): Place | undefined {
    return this.hand.places?.find((place) => {
      const box = this.chipOf(place)?.getBoundingClientRect();
      return box && x >= box.left - 2 && x <= box.right + 2 && y >= box.top - 6 && y <= box.bottom + 2;
    });
  }

  colour(places: readonly Place[], lookOf: (place: Place) => Look): void {
    for (const chip of this.chips.values()) chip.style.cssText = "";
    for (const place of places) {
      const chip = this.chipOf(place);
      if (chip) chip.style.cssText = `--look:${lookOf(place).colour};border-style:${place.bar ? "dashed" : "solid"}`;
    }
  }

  highlight(place?: Place): void {
    const chosen = place && this.chipOf(place);
    for (const chip of this.chips.values()) chip.classList.toggle("mr-chosen", chip === chosen);
  }

  private chipOf(place: Place): HTMLElement | undefined {
    return isOffMap(place) ? this.chips.get(0) : place.idle && this.chips.get(place.idle.number);
  }
}

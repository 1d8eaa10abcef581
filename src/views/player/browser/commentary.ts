import { capitalised, money } from "../../../helpers/words";
import { evaluate } from "../../../model/evaluate";
import { standingOf } from "../../summary";
import type { Bench } from "./bench";
import { byFinger, html, say } from "./dom";
import type { Hand } from "./hand";
import { describeFarm } from "./overlay";

const MOST_FAULTS = 3;
const ON_A_ROUTE =
  "Drop it on a leg to visit it there, on a farm of another route to swap the two, or on a farm of its own route to " +
  "reverse the stretch between them.";

/** The words above the map: the step on show, or the verdict on the place where a farm hovers. */
export function mountCommentary(parent: Element, bench: Bench, hand: Hand): void {
  const box = html(parent, "div", { class: "mr-commentary", "aria-live": "polite" });
  const sentence = html(box, "div", { class: "mr-sentence" });
  const aside = html(box, "div", { class: "mr-aside" });
  const pointed = html(parent, "div", { class: "mr-unseen", "aria-live": "polite" });

  /** What the plan on show breaks, unless its sentence has said so. */
  function faults(): string {
    if (bench.state.feasible) return "";
    const messages = evaluate(bench.state.plan()).violations.map(({ message }) => message);
    const unsaid = messages.filter((message) => !bench.moment.sentence.includes(message));
    if (unsaid.length === 0) return "";
    const more = unsaid.length > MOST_FAULTS ? ` And ${unsaid.length - MOST_FAULTS} more.` : "";
    return `${capitalised(standingOf(bench.state))}: ${unsaid.slice(0, MOST_FAULTS).join(" ")}${more}`;
  }

  function words(): [string, string] {
    const { farm, places, account } = hand;
    if (hand.caption) return [account!.text, hand.caption];
    if (!farm || !places) return [bench.moment.sentence, faults()];
    if (!account) {
      const advice = places.some(({ onto }) => onto) ? ON_A_ROUTE : "Drop it on a leg of a route to visit it there.";
      const how = byFinger() ? "Drag it, or tap a place." : "The arrow keys go through its places. Esc puts it back.";
      return [`${describeFarm(bench.state, farm)}. ${advice}`, how];
    }
    const { profit } = account.after;
    const licence = account.accepted ? "" : "The climber would refuse this, but you may drop it. ";
    return [account.text, `${licence}Profit would be ${money(profit)}, ${standingOf(account.after)}.`];
  }

  // The hand reports every change of the bench as well.
  hand.onChange(() => {
    const [main, more] = words();
    say(sentence, main);
    say(aside, more);
    aside.classList.toggle("mr-fault", !hand.places && !hand.caption);
    say(pointed, hand.farm && !hand.places && !hand.caption ? describeFarm(bench.state, hand.farm) : "");
  });
}

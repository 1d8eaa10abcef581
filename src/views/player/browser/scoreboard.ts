import type { State } from "../../../climb/state";
import { money, signed } from "../../../helpers/words";
import { evaluate } from "../../../model/evaluate";
import { featuresOf, type Feature } from "../../../model/variants/features";
import { standingOf } from "../../summary";
import { costsText } from "../../variant-summary";
import { stateOn, type Bench } from "./bench";
import { button, byFinger, enable, html, say } from "./dom";

const FURTHER_COSTS: readonly Feature[] = ["fixed costs", "collection points", "own costs"];
const INVITATIONS = {
  mouse: "Drag a farm onto a route, or onto another farm.",
  finger: "Tap a farm, and then a route or another farm. Or hold it, and drag.",
};

/** How a plan's profit stands to that of the plan that the reader began from, both at today's prices. */
function comparison(state: State, origin: State): { figure: string; words: string; tone: string } {
  const began = stateOn(state.instance, origin);
  const gain = state.profit - began.profit;
  const same = money(gain) === money(0);
  const notes = [
    ...(began === origin ? [] : [" under the changed numbers"]),
    ...(began.feasible || same ? [] : [` and was ${standingOf(began)}`]),
    ...(state.feasible || same || gain < 0 ? [] : [", but an infeasible plan does not count"]),
  ];
  return {
    figure: same ? "Level" : signed(gain),
    words: ` ${same ? "with" : "on"} the plan that you began from, which earns ${money(began.profit)}${notes.join("")}.`,
    tone: same ? "" : gain > 0 && state.feasible ? "mr-ahead" : "mr-behind",
  };
}

/** What the profit is made of, where more than travel is paid for. */
function sumsOf(state: State): string {
  const { instance } = state;
  if (!featuresOf(instance).some((feature) => FURTHER_COSTS.includes(feature))) return "";
  const evaluation = evaluate(state.plan());
  return `Revenue ${money(evaluation.revenue)}, less ${costsText(instance, evaluation)}`;
}

/** The profit, how it compares, and the ways back. */
export function mountScoreboard(parent: Element, bench: Bench): void {
  const row = html(parent, "div", { class: "mr-row" });
  const standing = html(row, "span", { class: "mr-grow mr-standing" }, "Profit ");
  const profit = html(standing, "span", { class: "mr-profit" });
  const feasible = html(standing, "span", { class: "mr-feasible" });
  const ways = html(row, "span", { class: "mr-pair" });
  const undo = button(ways, "Undo", "Undo", () => bench.undo());
  const redo = button(ways, "Redo", "Redo", () => bench.redo());
  const home = bench.recorded.length > 1 ? "Back to the recorded run" : "Start again";
  const restore = button(ways, home, home, () => bench.restore());
  const sums = html(parent, "div", { class: "mr-sums" });
  const line = html(parent, "div", { class: "mr-comparison" });
  const [figure, words] = [html(line, "strong"), html(line, "span")];

  const greeting = bench.locked
    ? { words: bench.locked, tone: "" }
    : { words: INVITATIONS[byFinger() ? "finger" : "mouse"], tone: "mr-invitation" };
  ways.hidden = bench.locked !== undefined;

  bench.onChange(() => {
    const { state, origin } = bench;
    const compared = origin ? comparison(state, origin) : { figure: "", ...greeting };
    say(profit, money(state.profit));
    say(sums, sumsOf(state));
    say(feasible, standingOf(state));
    feasible.classList.toggle("mr-broken", !state.feasible);
    say(figure, compared.figure);
    say(words, compared.words);
    line.className = `mr-comparison ${compared.tone}`;
    enable(undo, bench.canUndo);
    enable(redo, bench.canRedo);
    enable(restore, bench.line.fork !== undefined);
  });
}

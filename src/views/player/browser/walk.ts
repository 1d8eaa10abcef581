import { verdictOn, type Met } from "../../../explain/examined";
import { amount } from "../../../helpers/words";
import type { Bench } from "./bench";
import { button, enable, html, say } from "./dom";
import { Hand } from "./hand";

/** Goes through the neighbours that one iteration met, on the plan that it began from. */
export function mountWalk(parent: Element, bench: Bench, hand: Hand): void {
  /** The step that is being walked through, and the place in it. */
  let walk: { step: number; met: Met[]; at: number } | undefined;

  const row = html(parent, "div", { class: "mr-row mr-walk" });
  const open = button(row, "What did it look at?", "Walk through the neighbours that this step met", begin);
  const controls = [
    button(row, "←", "Previous neighbour", () => go(walk!.at - 1)),
    button(row, "→", "Next neighbour", () => go(walk!.at + 1)),
    button(row, "Next allowed", "Next neighbour that is not barred", () => go(nextAllowed())),
    html(row, "input", { type: "range", min: 0, "aria-label": "Neighbour" }),
    html(row, "span", { class: "mr-neighbour" }),
    button(row, "Done", "Back to the step", () => bench.seek(walk!.step)),
  ] as const;
  const [back, forward, skip, slider, status] = controls;
  slider.addEventListener("input", () => go(slider.valueAsNumber));
  // The arrows would otherwise go through the run's steps.
  row.addEventListener("keydown", (event) => {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!walk || !(by || event.key === "Escape")) return;
    event.stopPropagation();
    event.preventDefault();
    if (by) go(walk.at + by);
    else bench.seek(walk.step);
  });

  function begin(): void {
    const [{ at: step, frames }, { met }] = [bench.line, bench.frame];
    const all = met!(frames[step - 1].moment().state);
    if (all.length === 0) return say(open, "This move had no neighbour");
    bench.seek(step - 1);
    walk = { step, met: all, at: 0 };
    go(0);
    forward.focus({ preventScroll: true });
  }

  function nextAllowed(): number {
    return walk!.met.findIndex(({ bar }, at) => at > walk!.at && !bar);
  }

  function go(wanted: number): void {
    const { step, met } = walk!;
    const at = (walk!.at = Math.max(0, Math.min(met.length - 1, wanted)));
    const allowed = met.filter(({ bar }) => !bar).length;
    say(status, `Step ${amount(step)}, neighbour ${amount(at + 1)} of ${amount(met.length)}`);
    // Room for the longest, or the slider would change its length under the pointer.
    status.style.minWidth = `${0.85 * (status.textContent!.length + amount(met.length).length - amount(at + 1).length)}ch`;
    hand.inspect(
      met[at],
      `Verdict: ${verdictOn(met[at])}. Of the ${amount(met.length)}, ${amount(allowed)} were allowed.`,
    );
  }

  // The hand reports every change of the bench as well.
  hand.onChange(() => {
    const focused = row.contains(document.activeElement);
    if (!hand.caption) walk = undefined;
    row.hidden = !bench.line.frames.some(({ met }) => met);
    open.hidden = walk !== undefined;
    say(open, "What did it look at?");
    enable(open, bench.frame.met !== undefined);
    for (const control of controls) control.hidden = !walk;
    if (!walk) return void (focused && open.focus({ preventScroll: true }));
    [slider.max, slider.value] = [String(walk.met.length - 1), String(walk.at)];
    enable(back, walk.at > 0);
    enable(forward, walk.at < walk.met.length - 1);
    enable(skip, nextAllowed() >= 0);
  });
}

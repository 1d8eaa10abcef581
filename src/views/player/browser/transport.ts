import { amount, money } from "../../../helpers/words";
import type { Bench } from "./bench";
import { button, enable, html, say, select } from "./dom";
import type { Hand } from "./hand";

function statusOf(step: number, last: number, iteration: number, score: number): string {
  // A long run keeps only some of its iterations as steps.
  const thinned = iteration === step ? "" : ` · iteration ${amount(iteration)}`;
  return `Step ${amount(step)} of ${amount(last)}${thinned} · score ${money(score)}`;
}

/** The controls that go through the steps. Returns a function that plays or pauses. */
export function mountTransport(parent: Element, bench: Bench, hand: Hand): () => void {
  const { moves, scenes } = bench.reel;
  const last = (): number => bench.line.frames.length - 1;
  let timer: number | undefined;
  let ticking = false;

  const panel = html(parent, "div", { class: "mr-transport" });
  const row = html(panel, "div", { class: "mr-row" });
  const back = button(row, "←", "Previous step", () => bench.seek(bench.line.at - 1));
  const playButton = button(row, "Play", "Play or pause", toggle);
  const forward = button(row, "→", "Next step", () => bench.seek(bench.line.at + 1));
  const slider = html(row, "input", { type: "range", min: 0, "aria-label": "Step" });
  slider.addEventListener("input", () => bench.seek(slider.valueAsNumber));
  const status = html(row, "span", { class: "mr-status" });
  // Room for the longest, or the slider would change its length under the pointer.
  const lengths = scenes.map(
    ([, score, , , , iteration], step) => statusOf(step, scenes.length, iteration, score).length,
  );
  status.style.flexBasis = `${0.85 * lengths.reduce((a, b) => Math.max(a, b))}ch`;
  const jumps = html(row, "span", { class: "mr-pair" });
  const jump = button(jumps, "Jump to next", "Jump to the next move of this kind", () => bench.seek(nextOfKind()));
  const kind = select(jumps, "Kind of move", ["change", ...moves], draw);
  jumps.hidden = moves.length === 0;

  function nextOfKind(): number {
    const wanted = moves[kind.selectedIndex - 1];
    const { frames, at } = bench.line;
    return frames.findIndex(({ move, changed }, step) => step > at && changed && move === (wanted ?? move));
  }

  function draw(): void {
    const { at } = bench.line;
    const { iteration = at, state } = bench.moment;
    panel.hidden = last() === 0;
    slider.max = String(last());
    slider.value = String(at);
    say(status, statusOf(at, last(), iteration, state.score));
    enable(back, at > 0);
    enable(forward, at < last());
    enable(jump, nextOfKind() >= 0);
  }

  function pause(): void {
    window.clearInterval(timer);
    timer = undefined;
    say(playButton, "Play");
  }

  function tick(): void {
    ticking = true;
    bench.seek(bench.line.at + 1);
    ticking = false;
    if (bench.line.at === last() || !panel.isConnected) pause();
  }

  function toggle(): void {
    if (timer !== undefined || last() === 0) return pause();
    if (bench.line.at === last()) bench.seek(0);
    say(playButton, "Pause");
    // A short climb is slow enough to read; a long one takes about a minute.
    timer = window.setInterval(tick, Math.max(30, Math.min(900, 60_000 / last())));
  }

  bench.onChange(() => {
    if (!ticking) pause();
    draw();
  });
  hand.onChange(() => hand.places && pause());
  return toggle;
}

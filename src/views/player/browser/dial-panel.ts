import { InputError } from "../../../helpers/errors";
import type { Bench } from "./bench";
import { dialsFor, turned, type Dial } from "./dials";
import { html, select } from "./dom";

/** A row for each dial: which grade or truck, a slider, and a box for an exact number. */
export function mountDials(parent: Element, bench: Bench): void {
  const grid = html(parent, "div", { class: "mr-dials" });
  const fault = html(parent, "div", { class: "mr-fault", role: "alert" });
  for (const dial of dialsFor(bench.state)) mountDial(grid, dial, bench, fault);
  bench.onChange(() => fault.replaceChildren());
}

function mountDial(grid: Element, dial: Dial, bench: Bench, fault: Element): void {
  const { label, names } = dial;
  const row = html(grid, "div");
  const caption = html(row, "span", {}, `${label} ${names.length > 1 ? "" : names[0]}`);
  const choice = names.length > 1 ? select(caption, `${label} which`, names, draw) : undefined;
  const which = (): number => choice?.selectedIndex ?? 0;
  const most = dial.most || 1;
  const step = Number(`1e${Math.floor(Math.log10(most)) - 2}`);
  const slider = html(row, "input", { type: "range", min: 0, max: Math.ceil(most / step) * step, step });
  const box = html(row, "input", { type: "number", min: 0, step: "any" });
  /** The latest turn. Turning on from it is one step, and one undo. */
  let last: { line: Bench["line"]; which: number; before: Bench["state"] } | undefined;

  function turn(value: number): void {
    if (Number.isNaN(value)) return draw();
    const amend = last?.line === bench.line && last.which === which();
    const before = amend ? last!.before : bench.state;
    try {
      bench.add([turned(dial, which(), before, value)], amend);
      last = { line: bench.line, which: which(), before };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      fault.textContent = error.message;
      draw();
    }
  }

  function draw(): void {
    slider.value = box.value = String(dial.read(bench.state, which()));
    slider.setAttribute("aria-label", `${label} ${names[which()]}`);
    box.setAttribute("aria-label", `${label} ${names[which()]}, exactly`);
  }

  slider.addEventListener("input", () => turn(slider.valueAsNumber));
  box.addEventListener("change", () => turn(box.valueAsNumber));
  bench.onChange(draw);
  draw();
}

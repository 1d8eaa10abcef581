import { amount } from "../../../helpers/words";
import type { Bench } from "./bench";
import { svg } from "./dom";
import type { Frame } from "./reel";

const [WIDTH, TOP, BOTTOM] = [300, 20, 104];
const LABEL = { "font-size": 12, fill: "currentColor" };

/** The score over the steps: the recorded run, and the reader's own from where it leaves that. A click goes there. */
export function mountCurve(parent: Element, bench: Bench): void {
  const picture = svg(parent, "svg", {
    viewBox: `0 0 ${WIDTH} 120`,
    class: "mr-curve",
    role: "img",
    "aria-label": "Score by step",
  });
  let drawn: readonly Frame[] | undefined;
  let moveCursor: (step: number) => void;

  function plot(): typeof moveCursor {
    const { frames, fork } = bench.line;
    const scores = [...bench.recorded, ...frames].map(({ score }) => score);
    const [low, high] = [scores.reduce((a, b) => Math.min(a, b)), scores.reduce((a, b) => Math.max(a, b))];
    const [least, most] = [low, high].map((score) => amount(Math.round(score)));
    const last = Math.max(bench.recorded.length, frames.length) - 1;
    const left = 8 + 7.5 * Math.max(least.length, most.length);
    const pitch = (WIDTH - 6 - left) / Math.max(1, last);
    const x = (step: number): number => left + Math.min(step, last) * pitch;
    const y = (score: number): number => BOTTOM - 4 - ((BOTTOM - TOP - 8) * (score - low)) / (high - low || 1);
    const trail = (some: readonly Frame[], from: number): string =>
      `M${x(from)} ${y(some[from].score)}` +
      some.map(({ score }, step) => (step > from ? `L${x(step)} ${y(score)}` : "")).join("");
    const bands = frames.map(({ feasible }, step) => {
      if (feasible || frames[step - 1]?.feasible === false) return "";
      let end = step;
      while (frames[end + 1]?.feasible === false) end++;
      return `M${x(Math.max(0, step - 0.5))} ${TOP}H${x(end + 0.5)}V${BOTTOM}H${x(Math.max(0, step - 0.5))}z`;
    });
    const line = { fill: "none", stroke: "currentColor" };
    picture.replaceChildren();
    picture.style.display = last > 0 ? "" : "none";
    svg(picture, "path", { d: bands.join(""), class: "mr-band" });
    svg(picture, "path", { d: `M${left} ${TOP}V${BOTTOM}H${WIDTH - 6}`, ...line, opacity: 0.35 });
    svg(picture, "path", { d: trail(bench.recorded, 0), ...line, opacity: fork === undefined ? 1 : 0.45 });
    if (fork !== undefined) svg(picture, "path", { d: trail(frames, fork), class: "mr-own" });
    svg(
      picture,
      "text",
      { x: 0, y: 12, ...LABEL },
      `Score by step${bands.some(Boolean) ? " (shaded: infeasible)" : ""}`,
    );
    svg(picture, "text", { x: left - 4, y: TOP + 9, "text-anchor": "end", ...LABEL }, most);
    svg(picture, "text", { x: left - 4, y: BOTTOM, "text-anchor": "end", ...LABEL }, least);
    svg(picture, "text", { x: left, y: 118, ...LABEL }, "0");
    svg(picture, "text", { x: WIDTH - 6, y: 118, "text-anchor": "end", ...LABEL }, amount(last));
    const cursor = svg(picture, "path", { class: "mr-cursor" });
    picture.onclick = ({ clientX }) => {
      const box = picture.getBoundingClientRect();
      bench.seek(Math.round((((clientX - box.left) / box.width) * WIDTH - left) / pitch));
    };
    return (step) => {
      const dot = `M${x(step) - 3} ${y(frames[step].score)}a3 3 0 1 0 6 0a3 3 0 1 0 -6 0`;
      cursor.setAttribute("d", `M${x(step)} ${TOP}V${BOTTOM}${dot}`);
    };
  }

  bench.onChange(() => {
    if (drawn !== bench.line.frames) moveCursor = plot();
    drawn = bench.line.frames;
    moveCursor(bench.line.at);
  });
}

import { randomUUID } from "node:crypto";
import { money } from "../helpers/words";
import type { Instance } from "../model/instance";
import type { Result, TracePoint } from "../model/runs/result";
import { solve, type SolveOptions } from "../solve";
import { plotObjective } from "../views/plots/objective";
import { picture } from "./figure-output";
import type { Output } from "./outputs";
import { display } from "./show";
import { cellWriter } from "./tslab";

/** The curve so far, drawn by hand: Plotly would take its time from the search. It takes the ink of the theme. */
function sketch(points: readonly TracePoint[]): Output {
  const found = points.filter((point) => point.best !== undefined);
  const latest = points.at(-1);
  const standing = found.length > 0 ? `best profit ${money(latest!.best!)}` : "no feasible plan yet";
  const text = `Solving: ${(latest?.seconds ?? 0).toFixed(1)} s, ${standing}. Interrupt the kernel to stop and keep the best plan.`;
  const [low, high] = [found[0]?.best ?? 0, found.at(-1)?.best ?? 0];
  const corners = found.map(({ seconds, best }) => [
    90 + (650 * seconds) / latest!.seconds,
    370 - (310 * (best! - low)) / (high - low || 1),
  ]);
  const line = corners.map(([x, y], index) => (index === 0 ? `M${x} ${y}` : `H${x}V${y}`)).join("");
  const labels =
    found.length > 0
      ? [
          [64, high],
          [374, low],
        ].map(([y, value]) => `<text x="84" y="${y}" text-anchor="end">${money(value)}</text>`)
      : [];
  const svg =
    '<svg viewBox="0 0 760 420" style="width:760px;max-width:100%" fill="currentColor" font-family="Arial, sans-serif" font-size="13">' +
    `<text x="8" y="26">${text}</text>${labels.join("")}` +
    '<text x="415" y="404" text-anchor="middle">Time</text><path d="M90 50V380H740" fill="none" stroke="#9A9A9A"/>' +
    `<path d="${line}" fill="none" stroke="#8E6BE8" stroke-width="2.5"/></svg>`;
  return { text, rich: () => ({ "text/html": svg }) };
}

/** `solve`, with a curve in the cell that grows while it runs and ends as the full figure. */
export async function solveLive(instance: Instance, options: SolveOptions = {}): Promise<Result> {
  if (!cellWriter()) return solve(instance, options);
  const id = randomUUID();
  let points: TracePoint[] = [];
  display(sketch(points), id);
  const result = await solve(instance, {
    ...options,
    onProgress(point) {
      // Only the corners of the staircase are kept, and its moving end.
      points = [...points.filter(({ best }, index) => index === 0 || best !== points[index - 1].best), point];
      display(sketch(points), id, true);
      options.onProgress?.(point);
    },
  }).catch((error: unknown) => {
    display({ text: "" }, id, true);
    throw error;
  });
  display(picture(plotObjective(result, { by: "seconds" })), id, true);
  return result;
}

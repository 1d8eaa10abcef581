import { InputError } from "../../helpers/errors";
import { money } from "../../helpers/words";
import type { Result } from "../../model/runs/result";
import { axis, figure, INK, MUTED, translucent, trimmed, type Attributes, type Figure } from "../figure";

/** The upper bound and the best plan closing on each other. The optimum always lies in the band between them. */
export function plotProof(result: Result): Figure {
  if (result?.bound === undefined)
    throw new InputError('plotProof needs the result of prove, or of solve with the method "exact".');
  const points = result.trace.filter(({ bound }) => Number.isFinite(bound));
  const curve = (field: "best" | "bound", look: Attributes): Attributes => {
    const known = points.filter((point) => point[field] !== undefined);
    const [x, y] = [known.map((point) => trimmed(point.seconds)), known.map((point) => trimmed(point[field]!))];
    return { type: "scatter", mode: "lines", x, y, ...look, line: { shape: "hv", ...look.line } };
  };
  const boundName = result.relaxed ? "Upper bound, from a relaxation" : "Upper bound";
  const [best, bound] = [
    curve("best", { name: "Best plan so far", line: { color: "#332288", width: 2.5 } }),
    curve("bound", { name: boundName, line: { color: INK, width: 2, dash: "dash" } }),
  ];
  // The band starts with the first plan, so it needs the bound from that point only.
  const band = {
    ...bound,
    ...{ x: best.x, y: bound.y.slice(bound.y.length - best.y.length), line: { shape: "hv", width: 0 } },
    ...{ name: "Gap", fill: "tonexty", fillcolor: translucent(MUTED, 0.25), hoverinfo: "skip" },
  };
  const layout = { xaxis: axis("Time (s)"), yaxis: axis("Profit (money units)") };
  return figure(
    `Bound and best plan on ${result.plan.instance.name}`,
    [best, band, bound],
    layout,
    verdict(result, result.bound),
  );
}

function verdict({ optimal, feasible, profit }: Result, bound: number): string {
  if (optimal) return `They meet at ${money(profit)}: no plan earns more.`;
  if (bound === -Infinity) return "Proved: no feasible plan exists.";
  return feasible
    ? `Not proved: the optimum lies between ${money(profit)} and ${money(bound)}.`
    : `No feasible plan was found. None earns more than ${money(bound)}.`;
}

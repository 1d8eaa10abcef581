import { money } from "../../helpers/words";
import { describeRules } from "../../model/input/rules";
import type { Result } from "../../model/runs/result";
import type { Sweep, SweepPoint } from "../../study/sweep";
import { ALERT, axis, figure, MUTED, PALETTE, plotText, trimmed, type Attributes, type Figure } from "../figure";
import type { DataFrame } from "../frame";
import { tabulate } from "../tabulate";
import { subjectOf } from "./subject";

function feasibleResult({ result }: SweepPoint): Result | undefined {
  return result?.feasible ? result : undefined;
}

function outcomeOf({ result }: SweepPoint): string {
  if (!result || result.bound === -Infinity) return "no plan can exist";
  if (!result.feasible) return "no plan found";
  return result.optimal ? "optimal" : "feasible";
}

export function sweepTable(sweep: Sweep): DataFrame {
  return tabulate(
    sweep.points,
    {
      [subjectOf(sweep).name]: (point) => point.value,
      outcome: outcomeOf,
      profit: (point) => feasibleResult(point)?.profit,
      revenue: (point) => feasibleResult(point)?.revenue,
      cost: (point) => feasibleResult(point)?.cost,
      "trucks used": (point) => feasibleResult(point)?.routes.length,
      "points open": (point) =>
        point.instance.points.length > 0 ? feasibleResult(point)?.openPoints.length : undefined,
      "farms left out": (point) =>
        point.instance.rules.collect === "all" ? undefined : feasibleResult(point)?.uncollected.length,
      "litres short": ({ obstacles: [first] }) => (first?.time === undefined ? first?.litres : undefined),
    },
    ["points open", "farms left out", "litres short"],
  );
}

/** Profit against the value swept. Values with no feasible plan are marked along the foot. */
export function plotSweep(sweep: Sweep): Figure {
  const { name, unit, today } = subjectOf(sweep);
  const points = sweep.points.toSorted((a, b) => a.value - b.value);
  const results = points.map(feasibleResult);
  const curve = {
    name: "best plan found",
    mode: "lines+markers",
    x: points.map(({ value }) => value),
    y: results.map((result) => (result ? trimmed(result.profit) : null)),
    text: results.map((result) => (result ? `revenue ${money(result.revenue)}, cost ${money(result.cost)}` : "")),
    hovertemplate: "%{x}: profit %{y:,.2f}<br>%{text}<extra></extra>",
    line: { color: PALETTE[2] },
    marker: { size: 8 },
  };
  const marks = (outcome: string, symbol: string): Attributes[] => {
    const failed = points.filter((point) => outcomeOf(point) === outcome);
    const why = ({ obstacles }: SweepPoint): string =>
      plotText(obstacles[0]?.message ?? outcome).replaceAll(". ", ".<br>");
    const trace = {
      name: outcome,
      mode: "markers",
      yaxis: "y2",
      // On the axis itself, where it cannot be read as a profit.
      cliponaxis: false,
      hoverinfo: "x+text",
      marker: { color: ALERT, symbol, size: 10 },
    };
    return failed.length > 0
      ? [{ ...trace, x: failed.map(({ value }) => value), y: failed.map(() => 0), text: failed.map(why) }]
      : [];
  };
  const line = { color: MUTED, dash: "dot", width: 1.5 };
  const now = {
    name: "as it stands",
    mode: "lines",
    yaxis: "y2",
    x: [today, today],
    y: [0, 1],
    hoverinfo: "x+name",
    line,
  };
  return figure(
    `${sweep.instance.name}: profit against the ${name}`,
    [
      curve,
      ...marks("no plan can exist", "x"),
      ...marks("no plan found", "circle-open"),
      ...(today === undefined ? [] : [now]),
    ],
    {
      xaxis: axis(
        unit ? `${name} (${unit})` : name,
        ["trucks", "compartments"].includes(sweep.whatIf.vary) ? { tickvals: curve.x } : {},
      ),
      yaxis: axis("profit"),
      yaxis2: { overlaying: "y", range: [0, 1], visible: false, fixedrange: true },
      showlegend: true,
    },
    `Rules: ${describeRules(sweep.instance.rules)}`,
  );
}

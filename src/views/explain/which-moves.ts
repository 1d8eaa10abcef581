// Which moves matter.
import { hillClimb, type Climb, type ClimbOptions } from "../../climb";
import { resolveMoves } from "../../climb/options/moves";
import { checkClimb } from "../../explain/iteration";
import { InputError, wholeNumber } from "../../helpers/errors";
import { sum } from "../../helpers/sum";
import { amount, count, money, signed } from "../../helpers/words";
import { sameRules } from "../../model/input/rules";
import type { Instance } from "../../model/instance";
import { answer, type Answer } from "../answer";
import { axis, figure, plotText, trimmed, type Attributes } from "../figure";
import { moveMarker } from "../plots/objective";
import { rulesName } from "../summary";
import { tabulate } from "../tabulate";

/** Tries, successes, neighbours looked at and score gained by each move, over one climb or many. */
export function moveStatistics(climbs: Climb | readonly Climb[]): Answer {
  const all = [climbs].flat();
  checkClimb(all[0]);
  all.forEach(checkClimb);
  if (!all.every(({ plan }) => sameRules(plan.instance.rules, all[0].plan.instance.rules))) {
    throw new InputError(
      "These climbs follow different rules, so their scores cannot be added up. Give each set by itself.",
    );
  }
  const steps = all.flatMap(({ trace }) =>
    trace.slice(1).map((step, before) => ({ ...step, gain: step.score - trace[before].score })),
  );
  const rows = [...new Set(all.flatMap(({ moves }) => moves.map(({ name }) => name)))].map((move) => {
    const tries = steps.filter((step) => step.move === move);
    const successes = tries.filter((step) => step.accepted).length;
    return {
      move,
      tries: tries.length,
      successes,
      looked: sum(tries, (step) => step.looked),
      gain: sum(tries, (step) => step.gain),
    };
  });
  const [best] = rows.toSorted((a, b) => b.gain - a.gain);
  const [dearest] = rows.toSorted((a, b) => b.looked - a.looked);
  const text =
    `Over ${count(all.length, "climb")}, ${best.move} gained the most score: ${money(best.gain)}, in ${count(best.successes, "success", "successes")} ` +
    `out of ${count(best.tries, "try", "tries")}. The most neighbours were looked at by ${dearest.move}: ${amount(dearest.looked)}.`;
  const bars = (field: "gain" | "successes" | "looked", xaxis: string): Attributes => ({
    ...{ type: "bar", orientation: "h", xaxis, name: field, showlegend: false },
    y: rows.map(({ move }) => plotText(move)),
    x: rows.map((row) => trimmed(row[field])),
    marker: { color: rows.map((_, index) => moveMarker(index).color) },
  });
  return answer(
    { text },
    () =>
      tabulate(rows, {
        move: (row) => row.move,
        tries: (row) => row.tries,
        successes: (row) => row.successes,
        looked: (row) => row.looked,
        gain: (row) => row.gain,
        "gain per success": (row) => (row.successes > 0 ? row.gain / row.successes : undefined),
      }),
    () =>
      figure(
        "What each move brings, and what it costs",
        [bars("gain", "x"), bars("successes", "x2"), bars("looked", "x3")],
        {
          height: 130 + 40 * rows.length,
          yaxis: axis("Move", { autorange: "reversed", type: "category" }),
          xaxis: axis("Score gained", { domain: [0, 0.3], nticks: 4 }),
          xaxis2: axis("Successes", { domain: [0.35, 0.65], nticks: 4 }),
          xaxis3: axis("Neighbours looked at", { domain: [0.7, 1], nticks: 4 }),
        },
      ),
  );
}

export interface TrialOptions extends Omit<ClimbOptions, "seed"> {
  /** Climbs for each variant, with seeds from 1. Default 30. */
  seeds?: number;
}

/** Climbs with each variant of the options on the same seeds, and compares them with the first. */
function trial(
  title: string,
  instance: Instance,
  { seeds = 30, ...options }: TrialOptions,
  variants: [string, ClimbOptions][],
): Answer {
  wholeNumber("seeds", seeds, 1);
  const rows = variants.map(([name, variant]) => {
    const runs = Array.from({ length: seeds }, (_, index) => {
      const { feasible, profit, iterations, trace, uncollected } = hillClimb(instance, {
        ...options,
        ...variant,
        seed: index + 1,
      });
      return { feasible, profit, iterations, looked: sum(trace, (step) => step.looked), dropped: uncollected.length };
    });
    const profits = runs.filter((run) => run.feasible).map((run) => run.profit);
    const mean = (field: "iterations" | "looked" | "dropped"): number => sum(runs, (run) => run[field]) / seeds;
    return { name, profits, profit: profits.length > 0 ? sum(profits, Number) / profits.length : undefined, mean };
  });
  const [base] = rows;
  const difference = ({ profit }: typeof base): number | undefined =>
    profit === undefined || base.profit === undefined ? undefined : profit - base.profit;
  const lines = rows.map((row) => {
    const change = row === base ? undefined : difference(row);
    const earns =
      row.profit === undefined
        ? ""
        : `, earning ${money(row.profit)} on average${change === undefined ? "" : ` (${signed(change)})`}`;
    return `${row.name}: ${row.profits.length} of ${count(seeds, "climb")} end feasible${earns}.`;
  });
  const boxes = rows.map(({ name, profits }) => ({
    ...{ type: "box", boxpoints: "all", pointpos: 0, jitter: 0.6, showlegend: false },
    name: `${plotText(name)}<br>${profits.length} feasible`,
    x: profits.map(trimmed),
    marker: { size: 4, color: moveMarker(0).color },
  }));
  const layout = {
    height: 150 + 55 * rows.length,
    xaxis: axis("Profit of the feasible climbs (money units)"),
    yaxis: axis("", { autorange: "reversed" }),
  };
  return answer(
    { text: lines.join("\n") },
    () =>
      tabulate(rows, {
        variant: (row) => row.name,
        feasible: (row) => row.profits.length,
        "mean profit": (row) => row.profit,
        difference,
        "best profit": (row) => (row.profit === undefined ? undefined : row.profits.reduce((a, b) => Math.max(a, b))),
        "farms dropped": (row) => row.mean("dropped"),
        iterations: (row) => row.mean("iterations"),
        looked: (row) => Math.round(row.mean("looked")),
      }),
    () =>
      figure(title, boxes, layout, `${count(seeds, "seed")} on ${instance.name}, under ${rulesName(instance.rules)}`),
  );
}

/** Climbs with all the moves, then without each in turn. Infeasible climbs are counted, never averaged in. */
export function ablation(instance: Instance, options: TrialOptions = {}): Answer {
  const moves = resolveMoves(options.moves);
  if (moves.length < 2) throw new InputError("An ablation needs at least two moves, so that one can be left out.");
  const without = moves.map((move): [string, ClimbOptions] => [
    `Without ${move.name}`,
    { moves: moves.filter((other) => other !== move) },
  ]);
  return trial("Climbing without one move", instance, options, [["All moves", { moves }], ...without]);
}

/** The report's first acceptable neighbour against the best one. */
export function firstOrBest(instance: Instance, options: TrialOptions = {}): Answer {
  return trial("First against best improvement", instance, options, [
    ["First improvement", { improvement: "first" }],
    ["Best improvement", { improvement: "best" }],
  ]);
}

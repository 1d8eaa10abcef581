// What lies between one plan and another.
import type { State } from "../../climb/state";
import { contextFor } from "../../explain/iteration";
import { alignedWith } from "../../explain/pairing";
import { pathBetween } from "../../explain/path";
import { count, HALF_A_CENT, money, signed } from "../../helpers/words";
import { planIn, type Plan } from "../../model/plan";
import type { Result } from "../../model/runs/result";
import { answer, type Answer } from "../answer";
import { ALERT, axis, figure, INK, MUTED, plotText, trimmed, type Figure } from "../figure";
import { infeasibleShapes } from "../plots/objective";
import { tabulate } from "../tabulate";
import { RENUMBERED } from "./compare";

export interface Valley extends Answer {
  /** The plan after each move of the path. */
  readonly plans: readonly Plan[];
  /** How far the score falls below the first plan's on the way. */
  readonly depth: number;
}

type Path = ReturnType<typeof pathBetween>;

function climberSays({ barred, accepted }: Path[number]): "barred" | "accepts" | "refuses" {
  return barred ? "barred" : accepted ? "accepts" : "refuses";
}

function plotPath(start: State, path: Path): Figure {
  const states = [start, ...path.map((step) => step.after)];
  const x = states.map((_, index) => index);
  const looks = [
    ["accepts", "The climber accepts", { color: "#332288", symbol: "circle" }],
    ["refuses", "It refuses: no better", { color: "#999933", symbol: "triangle-down" }],
    ["barred", "It is barred", { color: ALERT, symbol: "x" }],
  ] as const;
  const marks = looks.map(([says, name, marker]) => {
    const steps = path.filter((step) => climberSays(step) === says);
    const hovertext = steps.map(({ change, gain }) => `${plotText(change)}<br>${signed(gain)}`);
    const at = { x: steps.map((step) => path.indexOf(step) + 1), y: steps.map((step) => trimmed(step.after.score)) };
    return {
      type: "scatter",
      mode: "markers",
      name,
      ...at,
      marker: { ...marker, size: 10 },
      hovertext,
      hoverinfo: "text",
    };
  });
  const line = { type: "scatter", mode: "lines", hoverinfo: "skip" };
  const data = [
    {
      ...line,
      name: "First plan's score",
      x: [0, path.length],
      y: [start.score, start.score],
      line: { color: MUTED, dash: "dash" },
    },
    { ...line, name: "Score", x, y: states.map((state) => trimmed(state.score)), line: { color: INK, width: 1.5 } },
    ...marks,
  ];
  const shapes = infeasibleShapes(
    x,
    states.map((state) => state.feasible),
  );
  return figure("The way from one plan to the other", data, {
    xaxis: axis("Moves made"),
    yaxis: axis("Score (money units)"),
    shapes,
  });
}

/** A path of single moves from one plan to another, which shows the valley that a climber would not cross. */
export function valleyBetween(first: Plan | Result, second: Plan | Result): Valley {
  const context = contextFor("valleyBetween", first);
  const from = context.state;
  const { to, renumbered } = alignedWith(from, planIn(second));
  const path = pathBetween(context, to);
  const depth = from.score - path.reduce((lowest, step) => Math.min(lowest, step.after.score), from.score);
  const blocked = path.filter((step) => climberSays(step) !== "accepts");
  const dip =
    depth > HALF_A_CENT
      ? `On the way it falls ${money(depth)} below the first plan's.`
      : "It never falls below the first plan's.";
  const end = path.at(-1)?.after ?? from;
  const refilling = to.score - end.score;
  const text = [
    `${count(path.length, "single move leads", "single moves lead")} from the first plan to the second, and the score changes by ${signed(to.score - from.score)}. ${dip}`,
    ...(Math.abs(refilling) > HALF_A_CENT
      ? [`Of that change, ${signed(refilling)} comes from how the compartments are filled, which no move sets.`]
      : []),
    ...(blocked.length > 0
      ? [
          `The climber would not make ${blocked.length} of them. The first is move ${path.indexOf(blocked[0]) + 1}: ${blocked[0].text}`,
        ]
      : []),
    `Each step is the best that leads towards the second plan, so a shallower path may exist.${renumbered ? ` ${RENUMBERED}` : ""}`,
  ].join("\n\n");
  return answer(
    { text, depth, plans: path.map((step) => step.after.plan()) },
    () =>
      tabulate(path, {
        step: (step) => path.indexOf(step) + 1,
        change: (step) => step.change,
        gain: (step) => step.gain,
        score: (step) => step.after.score,
        feasible: (step) => step.after.feasible,
        climber: (step) => (step.barred ? `barred: ${step.barred}` : climberSays(step)),
      }),
    () => plotPath(from, path),
  );
}

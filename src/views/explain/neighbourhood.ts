// A plan's whole neighbourhood, and why a climb stopped in it.
import type { FullMove } from "../../climb/move";
import { accountOf } from "../../explain/account";
import { leadsTo } from "../../explain/examined";
import { contextFor, isClimb, iterationOf, type Context, type ContextOptions } from "../../explain/iteration";
import { isAcceptable, survey, type RatedNeighbour, type Standing } from "../../explain/survey";
import { amount, count, list, signed } from "../../helpers/words";
import { evaluate } from "../../model/evaluate";
import { describeUncollected, feasibilityOf } from "../../model/evaluation/violations";
import type { Plan } from "../../model/plan";
import type { Result } from "../../model/runs/result";
import { answer, type Answer } from "../answer";
import type { Cell } from "../frame";
import { STOPS } from "../summary";
import { tabulate } from "../tabulate";
import { plotNeighbourhood } from "./plot-neighbourhood";

/** With a climb and a `step`, the neighbour that it took is marked. */
export type NeighbourhoodOptions = ContextOptions;

export interface NeighbourhoodAnswer extends Answer {
  readonly counts: Readonly<Record<Standing, number>>;
  /** Where the step's neighbour ranks by score among all allowed neighbours. 1 is the best. */
  readonly rank?: number;
}

function countsOf(rated: readonly RatedNeighbour[]): Record<Standing, number> {
  const counts = { better: 0, repair: 0, worse: 0, barred: 0 };
  for (const { standing } of rated) counts[standing]++;
  return counts;
}

function tally(rated: readonly RatedNeighbour[], { acceptance }: Context): string {
  const { better, repair, worse, barred } = countsOf(rated);
  const rules = new Map<string, number>();
  for (const { bar } of rated) if (bar) rules.set(bar.rule, (rules.get(bar.rule) ?? 0) + 1);
  const why = [...rules].sort((a, b) => b[1] - a[1]).map(([rule, size]) => `${rule}: ${amount(size)}`);
  const own = acceptance.kind === "own";
  const kinds = [
    `${amount(better)} better`,
    ...(repair > 0 ? [`${amount(repair)} acceptable ${own ? "by the climb's own rule" : "as repairs"}`] : []),
    `${amount(worse)} ${own ? "refused" : "no better"}`,
    `${amount(barred)} barred${barred > 0 ? ` (${why.join(", ")})` : ""}`,
  ];
  return `${count(rated.length, "neighbour")}: ${list(kinds)}.`;
}

/** Every neighbour of a plan: better, worse, or barred and why. */
export function neighbourhood(subject: Plan | Result, options: NeighbourhoodOptions = {}): NeighbourhoodAnswer {
  const context = contextFor("neighbourhood", subject, options);
  const { state, moves } = context;
  const { step } = options;
  const tried = step !== undefined && isClimb(subject) ? iterationOf(subject, step) : undefined;
  const rated = survey(context);
  const after = tried?.taken?.after;
  const taken =
    after && rated.find((each) => each.move === tried.move && isAcceptable(each) && leadsTo(state, each, after));
  const rank = taken && rated.findIndex((each) => each.gain === taken.gain) + 1;
  const lines = [`${step ? `Before step ${step}, the plan had` : "The plan has"} ${tally(rated, context)}`];
  const best = rated[0];
  if (best && !best.bar) lines.push(`The best: ${best.move.describe(best.neighbour, state)} (${signed(best.gain)}).`);
  if (taken) {
    const allowed = rated.filter(({ bar }) => !bar).length;
    lines.push(
      `Taken: ${taken.move.describe(taken.neighbour, state)} (${signed(taken.gain)}). It ranks ${amount(rank!)} of the ${amount(allowed)} allowed.`,
    );
  }
  const columns: Record<string, (each: RatedNeighbour) => Cell> = {
    move: ({ move }) => move.name,
    change: ({ move, neighbour }) => move.describe(neighbour, state),
    standing: ({ standing }) => standing,
    gain: ({ gain }) => gain,
    rule: ({ bar }) => bar?.rule,
    why: ({ bar }) => bar?.why(),
    ...(taken && { taken: (each) => each === taken }),
  };
  return answer(
    { text: lines.join("\n"), counts: countsOf(rated), rank },
    () => tabulate(rated, columns),
    () =>
      plotNeighbourhood(
        step ? `The neighbours before step ${step}` : "The plan's neighbours",
        state,
        moves,
        rated,
        taken,
      ),
  );
}

function ending(run: Plan | Result): string {
  if (!("stopped" in run)) return "";
  const after = count(run.iterations, "iteration");
  if (!isClimb(run)) return `The method ${run.method} stopped ${STOPS[run.stopped]} after ${after}. `;
  if (run.stopped === "local optimum")
    return `The climb stopped at a local optimum after ${after}: every move failed in a row. `;
  return run.stopped === "iterations"
    ? `The climb stopped at its limit of ${after}. `
    : `The climb has not stopped: it has made ${after} so far. `;
}

/** Why a climb ended: how many neighbours each move had left, and the nearest misses. */
export function whyStopped(run: Plan | Result): NeighbourhoodAnswer {
  const { feasible, uncollected, violations } = evaluate(run);
  const context = contextFor("whyStopped", run);
  const { state, moves, acceptance } = context;
  const rated = survey(context);
  const lines = [`${ending(run)}The plan has ${tally(rated, context)}`];
  if (!feasible)
    lines.push(
      `It is ${feasibilityOf({ feasible, violations })}. ${violations.map(({ message }) => message).join(" ")}`,
    );
  // Driving a whole route the other way round often ties, which would make a dull nearest miss.
  const misses = rated.filter((each) => !each.bar && (isAcceptable(each) || Math.abs(each.gain) > 1e-6));
  const tell = ({ move, neighbour }: RatedNeighbour): string => accountOf(state, move, neighbour, acceptance).text;
  const open = rated.find(isAcceptable);
  if (open) lines.push(`It could go on: ${tell(open)}`);
  else if (misses[0]) lines.push(`The nearest miss, ties aside: ${tell(misses[0])}`);
  const tempting = rated.find(({ bar, gain }) => bar && gain > 1e-6);
  if (tempting) lines.push(`The best barred move: ${tell(tempting)}`);
  if (feasible && uncollected.length > 0) lines.push(describeUncollected(uncollected));

  const rows = moves.map((move: FullMove) => ({
    move,
    counts: countsOf(rated.filter((each) => each.move === move)),
    nearest: misses.find((each) => each.move === move),
  }));
  return answer(
    { text: lines.join("\n\n"), counts: countsOf(rated) },
    () =>
      tabulate(rows, {
        move: ({ move }) => move.name,
        neighbours: ({ counts }) => counts.better + counts.repair + counts.worse + counts.barred,
        barred: ({ counts }) => counts.barred,
        "no better": ({ counts }) => counts.worse,
        acceptable: ({ counts }) => counts.better + counts.repair,
        "nearest miss": ({ move, nearest }) => nearest && move.describe(nearest.neighbour, state),
        gain: ({ nearest }) => nearest?.gain,
      }),
    () => plotNeighbourhood("The neighbours where it ended", state, moves, rated),
  );
}

import { freeMovesFor } from "../../../climb/free-moves";
import type { FullMove } from "../../../climb/move";
import { REPORT_MOVES } from "../../../climb/options/moves";
import { list } from "../../../helpers/words";
import type { Bench } from "./bench";
import { Climbing } from "./climbing";
import { button, enable, fillOptions, html, say, select } from "./dom";
import type { Hand } from "./hand";

/** A long climb gives the page a turn after so many milliseconds. */
const SLICE = 60;

/** What the run used and the page cannot, and what stands in for it. */
function caveat({ missingMoves, reel }: Bench): string {
  const { moves, accept } = reel.climbing;
  const ownRule = accept === "own";
  const instead = [
    ...(missingMoves.length === 0
      ? []
      : [missingMoves.length < moves.length ? "only the run's other moves" : "the report's moves"]),
    ...(ownRule ? ["the report's rule of acceptance"] : []),
  ];
  if (instead.length === 0) return "";
  return [
    ...missingMoves.map(({ name, why }) => `The move "${name}" can be replayed here but not rerun, since ${why}.`),
    ...(ownRule ? ["A rule of acceptance of one's own can be replayed here but not rerun."] : []),
    `Your own steps use ${list(instead)}.`,
  ].join(" ");
}

function moveSets({ moves, state }: Bench): [string, readonly FullMove[]][] {
  const sets: ReturnType<typeof moveSets> = [
    ["Report's moves", REPORT_MOVES],
    ["Free moves", freeMovesFor(state.instance)],
  ];
  const same = sets.find(([, set]) => set.length === moves.length && set.every((move, at) => move === moves[at]));
  return [same ?? ["This run's moves", moves], ...sets.filter((set) => set !== same)];
}

/** Hands the plan on show to the climber, for one step or to the end. */
export function mountClimb(parent: Element, bench: Bench, hand: Hand): void {
  const climbing = new Climbing(bench);
  const sets = moveSets(bench);
  let timer: number | undefined;

  const row = html(parent, "div", { class: "mr-row mr-climb" });
  html(row, "span", {}, "Hand this plan to the climber");
  const step = button(row, "Try one move", "Try one move from this plan", () => {
    stop();
    climbing.advance(chosen());
  });
  const finish = button(row, "Finish the climb", "Finish the climb, or stop it", () => (timer ? stop() : run(false)));
  const choices = html(row, "div", { class: "mr-choices" });
  const move = select(choices, "Move to try", [], draw);
  const set = select(
    choices,
    "Set of moves",
    sets.map(([name]) => name),
    () => {
      offer(sets[set.selectedIndex][1]);
      bench.useMoves(sets[set.selectedIndex][1]);
    },
  );
  const note = caveat(bench);
  if (note) html(parent, "div", { class: "mr-caveat" }, note);

  function offer(moves: readonly FullMove[]): void {
    fillOptions(move, ["Any move", ...moves.map(({ name }) => name)]);
  }

  function chosen(): readonly FullMove[] {
    return move.selectedIndex > 0 ? [bench.moves[move.selectedIndex - 1]] : bench.moves;
  }

  function run(amend: boolean): void {
    const until = performance.now() + SLICE;
    if (climbing.advance(chosen(), () => performance.now() < until, amend) || !row.isConnected) return stop();
    timer = window.setTimeout(() => run(true));
    say(finish, "Stop");
  }

  function stop(): void {
    window.clearTimeout(timer);
    timer = undefined;
    say(finish, "Finish the climb");
  }

  function draw(): void {
    // Whatever else the reader does ends a climb that is under way.
    if (!climbing.isAt(chosen())) stop();
    const stuck = climbing.isStuck(chosen());
    for (const control of [step, finish]) enable(control, !stuck);
  }

  offer(bench.moves);
  bench.onChange(draw);
  hand.onChange(() => hand.places && stop());
}

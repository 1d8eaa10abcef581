// Why this move, and why not that one.
import { accountOf, type Account, type Arc } from "../../explain/account";
import { isClimb, contextFor, spanOf, iterationOf, type ContextOptions } from "../../explain/iteration";
import { findNeighbour, type Question } from "../../explain/question";
import { survey } from "../../explain/survey";
import { count, money } from "../../helpers/words";
import type { Plan } from "../../model/plan";
import type { Result } from "../../model/runs/result";
import { answer, type Answer } from "../answer";
import { frame, type DataFrame } from "../frame";
import { plotRoutes } from "../plots/map";
import { plotBeforeAfter } from "./before-after";

export interface MoveAnswer
  extends Answer, Pick<Account, "gain" | "parts" | "accepted" | "barred" | "removed" | "added"> {
  readonly before: Plan;
  readonly after: Plan;
}

function partsTable({ parts, gain, removed, added, before, after }: Account): DataFrame {
  const arcs = (some: readonly Arc[]): string => {
    const names = some.map((arc) =>
      arc.map((site) => (site.node === 0 && before.instance.plants.length === 1 ? "plant" : site.id)).join("→"),
    );
    return names.length > 6 ? count(names.length, "arc") : names.join(", ") || "nothing";
  };
  const rows = parts.map(({ kind, what, score }) => [
    kind,
    kind === "travel" ? `drops ${arcs(removed)}; adds ${arcs(added)}` : what,
    score,
  ]);
  return frame(
    ["part", "what changes", "score"],
    [...rows, ["total", `from ${money(before.score)} to ${money(after.score)}`, gain]],
  );
}

function moveAnswer(account: Account, text: string, title: string, captions?: string[]): MoveAnswer {
  const { gain, parts, accepted, barred, removed, added, before, after } = account;
  return answer(
    { text, gain, parts, accepted, barred, removed, added, before: before.plan(), after: after.plan() },
    () => partsTable(account),
    () => plotBeforeAfter(title, before, after, captions),
  );
}

/** An answer about a plan that stays as it is. */
function standstill(plan: Plan, text: string, barred?: string): MoveAnswer {
  return answer(
    { text, gain: 0, parts: [], barred, removed: [], added: [], before: plan, after: plan },
    () => frame(["part", "what changes", "score"], [["total", "nothing", 0]]),
    () => plotRoutes(plan),
  );
}

/** Why a step of a run was taken: before and after, the change in score part by part, and the rule that accepted it. */
export function whyThisMove(run: Result, step: number): MoveAnswer {
  if (!isClimb(run)) {
    const { since, ...account } = spanOf(run, step);
    const steps = since === step - 1 ? `Step ${step}` : `Steps ${since + 1} to ${step}`;
    return moveAnswer(account, `${steps}. ${account.text}`, `${steps} of ${run.method}`);
  }
  const { state, acceptance, move, neighbour } = iterationOf(run, step);
  if (neighbour !== undefined) {
    const account = accountOf(state, move, neighbour, acceptance, "taken");
    return moveAnswer(account, `Step ${step}. ${account.text}`, `Step ${step}: ${move.name}`);
  }
  const all = survey({ state, moves: [move], acceptance });
  const nearest = all[0] ? ` The nearest miss:\n${accountOf(state, move, all[0].neighbour, acceptance).text}` : "";
  const barred = all.filter(({ bar }) => bar).length;
  const tally = `Of its ${count(all.length, "neighbour")}, ${count(barred, "is", "are")} barred and none is acceptable.`;
  return standstill(state.plan(), `Step ${step} tried ${move.name}, and changed nothing. ${tally}${nearest}`);
}

/** What any move would be worth on a plan, or the rule that bars it: `whyNot(plan, "farm 9 to truck 2")`. */
export function whyNot(subject: Plan | Result, question: Question, options: ContextOptions = {}): MoveAnswer {
  const context = contextFor("whyNot", subject, options);
  const { state, acceptance } = context;
  const found = findNeighbour(context, question);
  if (typeof found === "string") return standstill(state.plan(), `There is no such move: ${found}.`, "no such move");
  const account = accountOf(state, found.move, found.neighbour, acceptance);
  const verdict = account.barred ? `barred (${account.barred})` : account.accepted ? "acceptable" : "not acceptable";
  const captions = [options.step === undefined ? "As it is" : `Before step ${options.step}`, "With the move"];
  return moveAnswer(account, account.text, `What if: ${found.move.name}, ${verdict}`, captions);
}

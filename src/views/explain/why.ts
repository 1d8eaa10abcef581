// Why this move, and why not that one.
import type { Iteration } from "../../climb/run/iteration";
import { accountBetween, accountOf, type Account, type Arc } from "../../explain/account";
import { contextFor, isClimb, iterationOf, spanOf, type ContextOptions } from "../../explain/iteration";
import { findNeighbour, type Question } from "../../explain/question";
import { stateWith } from "../../explain/steps";
import { survey } from "../../explain/survey";
import { count, money } from "../../helpers/words";
import type { Plan } from "../../model/plan";
import type { Result } from "../../model/runs/result";
import { replayedStep, type ReplayedStep } from "../../solve/replayed-step";
import { answer, type Answer } from "../answer";
import { frame, type DataFrame } from "../frame";
import { plotRoutes } from "../plots/map";
import { plotBeforeAfter } from "./before-after";
import { examinedIn, type ExaminedList } from "./examined";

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

export interface StepAnswer extends MoveAnswer {
  /** The neighbours that the step met, in order, each with its gain or its bar. */
  readonly examined: ExaminedList;
}

/** Why a step of a run was taken: before and after, the change in score part by part, and the rule that accepted it. */
export function whyThisMove(run: Result, step: number): StepAnswer {
  const replayed = isClimb(run) ? undefined : replayedStep(run, step);
  const tried = isClimb(run) ? iterationOf(run, step) : replayed?.tried;
  const elsewhere = tried && replayed && tried.before.tours !== replayed.before?.tours;
  const preface = elsewhere ? "The method begins a new climb here, from another plan than the last step's. " : "";
  const found = tried ? iterationAnswer(tried, step, preface) : stepAnswer(run, step, replayed);
  let examined: ExaminedList | undefined;
  // An iteration of a large instance meets very many, so they are listed only on demand.
  return Object.defineProperty(found, "examined", { get: () => (examined ??= examinedIn(tried)) }) as StepAnswer;
}

function iterationAnswer({ before, acceptance, move, taken }: Iteration, step: number, preface: string): MoveAnswer {
  if (taken) {
    const account = accountOf(before, move, taken.neighbour, acceptance, "taken");
    return moveAnswer(account, `${preface}Step ${step}. ${account.text}`, `Step ${step}: ${move.name}`);
  }
  const all = survey({ state: before, moves: [move], acceptance });
  const nearest = all[0] ? ` The nearest miss:\n${accountOf(before, move, all[0].neighbour, acceptance).text}` : "";
  const barred = all.filter(({ bar }) => bar).length;
  const tally = `Of its ${count(all.length, "neighbour")}, ${count(barred, "is", "are")} barred and none is acceptable.`;
  return standstill(
    before.plan(),
    `${preface}Step ${step} tried ${move.name}, and changed nothing. ${tally}${nearest}`,
  );
}

/** A step that is no try of a descent: as it was replayed, or else from one of the run's snapshots to the next. */
function stepAnswer(run: Result, step: number, replayed?: ReplayedStep): MoveAnswer {
  const { since, ...account } = replayed?.before
    ? {
        ...accountBetween(replayed.before, stateWith(replayed.before, replayed.after.plan()), replayed.told),
        since: step - 1,
      }
    : spanOf(run, step);
  const steps = since === step - 1 ? `Step ${step}` : `Steps ${since + 1} to ${step}`;
  return moveAnswer(account, `${steps}. ${account.text}`, `${steps} of ${run.method}`);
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

import { formatWithOptions } from "node:util";
import type { Step } from "../climb";
import type { MoveCheck } from "../explain/check-move";
import type { Instance } from "../model/instance";
import type { Plan } from "../model/plan";
import type { Result } from "../model/runs/result";
import type { Experiment } from "../study";
import type { Candidate } from "../toolkit";
import type { Answer } from "../views/answer";
import type { ExaminedList } from "../views/explain/examined";
import { latexText } from "../views/export/latex-text";
import { isFigure } from "../views/figure";
import { isFrame, type Table } from "../views/frame";
import { proseHtml, shownTable, tableHtml, tableText, type ShownTable } from "../views/html";
import { drawNow } from "../views/picture";
import type { Player } from "../views/player";
import { isSeries, seriesTable } from "../views/series";
import type { Source } from "../views/source";
import { summaryTable } from "../views/study";
import { candidateSummary, instanceSummary, planSummary, resultSummary, stepSummary } from "../views/summary";
import { captionedFigure, captionedTable, type Captioned } from "./caption";
import { picture, stillForms } from "./figure-output";
import { languageNote, shownLanguage } from "./front-matter";
import type { Bundle } from "./protocol";
import { sourceOutput } from "./source-output";

/** Something to show. Its rich forms are only made for a notebook; a terminal gets the text. */
export interface Output {
  readonly text: string;
  readonly rich?: () => Bundle;
  /** For rich forms that take long: what can be shown at once, and what replaces it. */
  readonly staged?: { first(): Bundle; final(): Promise<Bundle> };
  readonly metadata?: object;
  /** It is there for LaTeX alone. */
  readonly unseen?: boolean;
}

function prose(text: string): Output {
  const latex = (): string => `${text.split(/\n+/).map(latexText).join("\n\n")}\n`;
  return { text, rich: () => ({ "text/html": proseHtml(text), "text/latex": latex() }) };
}

function table(frame: Table, mostRows?: number): Output & { shown: ShownTable } {
  const language = shownLanguage();
  const shown = language.table(shownTable(frame, mostRows));
  return { shown, text: tableText(shown), rich: () => ({ "text/html": tableHtml(shown) }), ...languageNote(language) };
}

/** A table's caption stands above it, and a figure's below. */
function captioned({ caption: text, label, subject }: Captioned): Output[] {
  if (isFigure(subject)) return captionedFigure(picture(subject), { text, label });
  const output = table(isSeries(subject) ? seriesTable(subject) : subject, Infinity);
  return captionedTable(output, output.shown, { text, label });
}

function stepper(player: Player): Output {
  const note = "<p>This is a still picture. Run the cell, or trust the notebook, to bring it to life.</p>";
  return {
    text: player.text,
    rich() {
      const { html, forPrint } = stillForms(drawNow(shownLanguage().figure(player.still)), player.text);
      return { "text/html": player.html(html + note), ...forPrint };
    },
  };
}

/** Values are told apart by their fields, since they may come from a worker or from another copy of milkrun. */
function has<Kind>(value: unknown, ...fields: (keyof Kind & string)[]): value is Kind {
  return typeof value === "object" && value !== null && fields.every((field) => field in value);
}

export function outputsOf(value: unknown): Output[] {
  if (typeof value === "string") return [/ {2}|\t/.test(value) ? { text: value } : prose(value)];
  if (isFigure(value)) return [picture(value)];
  if (isFrame(value)) return [table(value)];
  if (Array.isArray(value) && has<ExaminedList>(value, "table")) return [table(value.table)];
  if (isSeries(value)) return [table(seriesTable(value))];
  if (has<Captioned>(value, "caption", "subject")) return captioned(value);
  if (has<Answer>(value, "text", "table", "figure"))
    return [prose(value.text), table(value.table, 24), picture(value.figure)];
  if (has<Player>(value, "html", "still", "text")) return [stepper(value)];
  if (has<Source>(value, "file", "code")) return [sourceOutput(value)];
  if (has<Candidate>(value, "gain", "change", "farms")) return [prose(candidateSummary(value))];
  if (has<MoveCheck>(value, "ok", "checked", "text")) return [prose(value.text)];
  if (has<Experiment>(value, "manifest", "runs")) return [table(summaryTable(value))];
  if (has<Result>(value, "plan", "method", "trace")) return [prose(resultSummary(value))];
  if (has<Plan>(value, "instance", "routes")) return [prose(planSummary(value))];
  if (has<Instance>(value, "farms", "trucks", "sites")) return [prose(instanceSummary(value))];
  if (has<Step>(value, "iteration", "move", "looked")) return [prose(stepSummary(value))];
  return [{ text: formatWithOptions({ breakLength: 100 }, value) }];
}

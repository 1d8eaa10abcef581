import { formatWithOptions } from "node:util";
import type { MoveCheck, Step } from "../climb";
import type { Instance } from "../model/instance";
import type { Plan } from "../model/plan";
import type { Result } from "../model/result";
import type { Experiment } from "../study";
import type { Answer } from "../views/answer";
import { isFigure, type Figure } from "../views/figure";
import { isFrame, type DataFrame } from "../views/frame";
import { NO_MATHS, pictureHtml, proseHtml, scriptJson, tableHtml, tableText } from "../views/html";
import { figureSvg } from "../views/picture";
import type { Player } from "../views/player";
import { summaryTable } from "../views/study";
import { instanceSummary, planSummary, resultSummary, stepSummary } from "../views/summary";
import { KERNEL } from "./kernelspec";
import { wakeFigure } from "./live-figure";
import type { Bundle } from "./tslab";

/** Something to show. Its rich forms are only made for a notebook; a terminal gets the text. */
export interface Output {
  readonly text: string;
  readonly rich?: () => Bundle;
}

function prose(text: string): Output {
  return { text, rich: () => ({ "text/html": proseHtml(text) }) };
}

function table(frame: DataFrame, mostRows?: number): Output {
  return { text: tableText(frame, mostRows), rich: () => ({ "text/html": tableHtml(frame, mostRows) }) };
}

export function picture({ data, layout }: Figure): Output {
  const figure = JSON.parse(JSON.stringify({ data, layout }));
  const title = String(layout.title?.text ?? "Figure")
    .replaceAll("&lt;", "<")
    .replaceAll("&gt;", ">")
    .replaceAll("&amp;", "&");
  const script = `(${String(wakeFigure).replace(/\n\s*(\/\/.*)?/g, " ")})(${scriptJson(figure)}, "${KERNEL}")`;
  return {
    text: `[Figure: ${title}]`,
    rich: () => ({
      "text/html": `<div class="milkrun-figure ${NO_MATHS}" style="overflow-x:auto">${pictureHtml(figureSvg(figure), title)}<script>${script}</script></div>`,
      // For VS Code, and for a JupyterLab that has Plotly's own extension.
      "application/vnd.plotly.v1+json": { ...figure, config: { showSendToCloud: false } },
    }),
  };
}

function stepper(player: Player): Output {
  const note = "<p>This is the last step. Run the cell, or trust the notebook, to play the climb.</p>";
  return {
    text: player.text,
    rich: () => ({ "text/html": player.html(pictureHtml(figureSvg(player.still), player.text) + note) }),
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
  if (has<Answer>(value, "text", "table", "figure"))
    return [prose(value.text), table(value.table, 24), picture(value.figure)];
  if (has<Player>(value, "html", "still", "text")) return [stepper(value)];
  if (has<MoveCheck>(value, "ok", "checked", "text")) return [prose(value.text)];
  if (has<Experiment>(value, "manifest", "runs")) return [table(summaryTable(value))];
  if (has<Result>(value, "plan", "method", "trace")) return [prose(resultSummary(value))];
  if (has<Plan>(value, "instance", "routes")) return [prose(planSummary(value))];
  if (has<Instance>(value, "farms", "trucks", "sites")) return [prose(instanceSummary(value))];
  if (has<Step>(value, "iteration", "move", "looked")) return [prose(stepSummary(value))];
  return [{ text: formatWithOptions({ breakLength: 100 }, value) }];
}

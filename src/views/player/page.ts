import type { Climb } from "../../climb";
import { NAMED_MOVES } from "../../climb/options/moves";
import { beyondMoves } from "../../climb/options/scope";
import { REPORT_PENALTIES } from "../../climb/score";
import type { State } from "../../climb/state";
import { contextOf, isClimb } from "../../explain/iteration";
import { instanceJson } from "../../formats/json/instance";
import { routeData } from "../../model/input/plans";
import { planIn, type Plan } from "../../model/plan";
import type { Result } from "../../model/runs/result";
import { describeExtensions } from "../../model/variants/extensions/definitions";
import { featuresOf, type Feature } from "../../model/variants/features";
import { isMethodPath } from "../../solve/method-file";
import { manifest } from "../../system/package";
import { whyStopped } from "../explain/neighbourhood";
import { escapeHtml, pageHtml, proseHtml } from "../html";
import { instanceHtml } from "../instance-tables";
import { instanceSummary, planSummary, resultSummary } from "../summary";
import { playerHtml } from "./player";
import { reelOf, titleOf } from "./record";

const STYLE = `<style>
pre { white-space: pre-wrap; overflow-wrap: anywhere; background: #8882; padding: .6em .9em; border-radius: 4px }
h1 { font-size: 1.3rem; margin: 0 0 .5rem } p { overflow-wrap: anywhere } summary { cursor: pointer }
</style>`;

const FEATURE_GUIDE: Partial<Record<Feature, string>> = {
  compartments: "In a truck with compartments, each has a grade of its own.",
  "several plants": "Each plant has quotas of its own.",
  "collection points": "A farm may haul its milk to a collection point. Hauling and open points cost money.",
  "route times": "A route that takes a tenth too long loses as much score as a truck that is a tenth too full.",
  "fixed costs": "A truck's fixed cost is taken off too, if it leaves home.",
  "own constraints": "Breaking one of the added constraints costs score too.",
  "own costs": "The added costs are taken off as well.",
};

function guide({ instance, penalties: { overload, shortfall } }: State): string {
  const grading = instance.rules.grading === "mean" ? "is graded by its mean count of cells" : "takes its worst grade";
  return [
    `Trucks collect graded milk. A mixed load ${grading}, and the plant has a quota of each grade. A method ` +
      `changes the plan step by step, to raise its score: revenue, less travel, less ${overload} for each litre over a ` +
      `truck's capacity and ${shortfall} for each litre under a quota.`,
    ...featuresOf(instance).flatMap((feature) => FEATURE_GUIDE[feature] ?? []),
    ...(beyondMoves(instance).length > 0 ? [] : ["Drag a farm to try a change of your own."]),
  ].join(" ");
}

function climbOptions({ seed, iterations, improvement, moves, penalties, accept, startedBy }: Climb): object {
  return {
    ...{ seed, iterations, improvement, moves: moves.map((move) => (NAMED_MOVES.includes(move) ? move.name : move)) },
    ...(penalties !== REPORT_PENALTIES && { penalties }),
    ...(accept !== "report" && { accept }),
    ...(startedBy !== "report" && startedBy !== "given" && { start: startedBy }),
  };
}

/** A file of the author's, as a reader who has been sent it would name it. */
export function besidePage(path: string): string {
  return `./${path.split(/[\\/]/).at(-1)}`;
}

/** Options as code. A function or a move of the user's own goes by its name. */
function asCode(value: unknown): string {
  const own = typeof value === "function" || typeof Object(value).neighbours === "function";
  if (own) return `YOUR_OWN /* ${String(Object(value).name).replaceAll("*/", "")} */`;
  if (Array.isArray(value)) return `[${value.map(asCode).join(", ")}]`;
  if (isMethodPath(value)) return JSON.stringify(besidePage(value));
  if (Object(value) !== value) return JSON.stringify(value);
  return `{ ${Object.entries(value!)
    .map(([key, each]) => `${key}: ${asCode(each)}`)
    .join(", ")} }`;
}

function libraryCall(subject: Plan | Result): string {
  const plan = (routes: Plan): string => `createPlan(instance, ${JSON.stringify(routeData(routes))})`;
  const { replay } = subject as Partial<Result>;
  let call = replay ? `await solve(instance, ${asCode(replay)})` : plan(planIn(subject));
  if (isClimb(subject)) {
    const from = subject.startedBy === "given" ? `, from: ${plan(subject.start)} }` : " }";
    call = `hillClimb(instance, ${asCode(climbOptions(subject)).slice(0, -2)}${from})`;
  }
  const { extensions } = planIn(subject).instance;
  const loaded = 'loadInstance("instance.json")';
  const own =
    extensions && `extendInstance(${loaded}, YOUR_OWN /* ${describeExtensions(extensions).replaceAll("*/", "")} */)`;
  return `const instance = ${own ?? loaded};\n${call};`;
}

export function playerPage(subject: Plan | Result, command?: string): string {
  const { state } = contextOf(subject);
  const { instance } = state;
  const title = titleOf(subject);
  const download = `data:application/json;base64,${Buffer.from(instanceJson(instance)).toString("base64")}`;
  const recipe = command ?? libraryCall(subject);
  const body = [
    `<h1>${escapeHtml(title)}</h1>`,
    playerHtml({ ...reelOf(subject), onOwnPage: true }),
    "<h2>What this shows</h2>",
    proseHtml(guide(state)),
    `<h2>${"method" in subject ? "Where it ended" : "The plan as given"}</h2>`,
    proseHtml("method" in subject ? resultSummary(subject) : planSummary(subject)),
    ...(isClimb(subject) ? ["<h2>Why it stopped</h2>", proseHtml(whyStopped(subject).text)] : []),
    "<h2>The instance</h2>",
    proseHtml(instanceSummary(instance)),
    instanceHtml(instance),
    "<h2>To reproduce it</h2>",
    `<p>With milkrun ${manifest().version} and <a download="instance.json" href="${download}">the instance</a>, which this page holds:</p>`,
    `<pre>${escapeHtml(recipe)}</pre>`,
    ...(/\.[cm]?[jt]s\b/.test(recipe)
      ? ["<p>The file of code that this names is not in the page. Ask its author for it.</p>"]
      : []),
  ];
  return pageHtml(title, body.join("\n"), STYLE);
}

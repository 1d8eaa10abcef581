import type { Climb } from "../../climb";
import { instanceJson } from "../../formats/json/instance";
import { manifest } from "../../system/package";
import { writeWhole } from "../../system/files";
import { whyStopped } from "../explain/neighbourhood";
import { escapeHtml, pageHtml, proseHtml, tableHtml } from "../html";
import { instanceSummary, resultSummary } from "../summary";
import { player } from "./player";

const STYLE = `<style>
pre { white-space: pre-wrap; overflow-wrap: anywhere; background: #8882; padding: .6em .9em; border-radius: 4px }
p { overflow-wrap: anywhere } summary { cursor: pointer }
</style>`;

const GUIDE =
  "Trucks collect graded milk. A mixed load takes its worst grade, and the plant has a quota of each. The climber " +
  "tries one kind of move at a time, to raise the score: revenue, less travel, less 1 for each litre over a " +
  "truck's capacity or under a quota. Click the player, then use the arrow keys.";

function libraryCall({ seed, iterations, moves, improvement, plan }: Climb): string {
  const options = JSON.stringify({ seed, iterations, improvement, moves: moves.map(({ name }) => name) });
  return `hillClimb(loadInstance("instance.json"), ${options})\n// instance.json holds ${JSON.stringify(plan.instance.name)} and its rules. A warm start or a move of your own must be given too.`;
}

export function playerPage(climb: Climb, command?: string): string {
  const stepper = player(climb);
  const { instance } = climb.plan;
  const title = `Hill climbing on ${instance.name}`;
  const table = (columns: string[], values: (string | number)[][]): string =>
    tableHtml({ columns, values, index: [] }, Infinity);
  const download = `data:application/json;base64,${Buffer.from(instanceJson(instance)).toString("base64")}`;
  const body = [
    `<h1>${escapeHtml(title)}</h1>`,
    proseHtml(GUIDE),
    stepper.html(),
    "<h2>Where it ended</h2>",
    proseHtml(resultSummary(climb)),
    "<h2>Why it stopped</h2>",
    proseHtml(whyStopped(climb).text),
    "<h2>The instance</h2>",
    proseHtml(instanceSummary(instance)),
    table(
      ["grade", "quota", "price"],
      instance.grades.map(({ name, quota, price }) => [name, quota, price]),
    ),
    "<details><summary>Farms and trucks</summary>",
    table(
      ["farm", "grade", "litres"],
      instance.farms.map(({ id, grade, litres }) => [id, grade.name, litres]),
    ),
    table(
      ["truck", "capacity"],
      instance.trucks.map(({ number, capacity }) => [number, capacity]),
    ),
    "</details>",
    "<h2>To reproduce it</h2>",
    `<p>With milkrun ${manifest().version}, seed ${climb.seed} and <a download="instance.json" href="${download}">the instance</a>, which this page holds:</p>`,
    `<pre>${escapeHtml(command ?? libraryCall(climb))}</pre>`,
  ];
  return pageHtml(title, body.join("\n"), STYLE);
}

/** Writes a climb as one page, for someone who has only a browser. */
export function savePlayer(climb: Climb, path: string): void {
  writeWhole(path, playerPage(climb));
}

import { beyondMoves } from "../climb/options/scope";
import { InputError } from "../helpers/errors";
import { isMethodPath } from "../solve/method-file";
import { solve } from "../solve/solve";
import { checkWritable, writeWhole } from "../system/files";
import { animation } from "../views/player/animation";
import { besidePage, playerPage } from "../views/player/page";
import { resultSummary } from "../views/summary";
import { parseArguments } from "./arguments";
import { INSTANCE_FLAGS, INSTANCE_USAGE, openInstance } from "./instance";
import { METHOD_FLAGS, METHOD_USAGE, methodOptionsFrom } from "./method";

export const usage = `Usage: milkrun explain INSTANCE --out FILE.html [options]

Climbs, and writes one page in which anyone with a browser can step through the climb and read why each move was made.
For the report's own climber, add --rules report. With several plants or collection points, it plays the method search.
With --out FILE.gif it writes an animation instead.

  --seed N            default 1
  --iterations K      default 1000
  --method NAME       another method than climb, or a file that exports one
${METHOD_USAGE}
${INSTANCE_USAGE}`;

/** A word as a POSIX shell must be given it. */
function shellWord(word: string): string {
  return /^[\w./,:@+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

export async function run(args: string[]): Promise<number> {
  const kinds = {
    out: "text",
    seed: "number",
    iterations: "number",
    method: "text",
    ...METHOD_FLAGS,
    ...INSTANCE_FLAGS,
  } as const;
  const { positionals, flags } = parseArguments(args, ["INSTANCE"], kinds);
  const { out, seed, iterations = 1000 } = flags;
  if (!out || !/\.(html?|gif)$/i.test(out))
    throw new InputError("Say where to write the page: --out FILE.html, or FILE.gif.");
  checkWritable(out);
  const instance = openInstance(positionals[0], flags);
  const { method = beyondMoves(instance).length > 0 ? "search" : "climb" } = flags;
  const climb = await solve(instance, { method, seed, iterations, ...methodOptionsFrom(flags) });
  // The page's own instance.json has the rules, the prices and the fleet, and no path of this computer is of use elsewhere.
  const ofTheRun = Object.entries({ ...flags, seed: climb.seed, out: "climb.html" }).filter(
    ([name]) => name === "extend" || !(name in INSTANCE_FLAGS),
  );
  const words = ofTheRun.flatMap(([name, value]) => [
    `--${name}`,
    isMethodPath(value) ? besidePage(value) : String(value),
  ]);
  const command = ["milkrun", "explain", "instance.json", ...words].map(shellWord).join(" ");
  writeWhole(out, /\.gif$/i.test(out) ? animation(climb) : playerPage(climb, command));
  console.error(`${resultSummary(climb)}\nWrote ${out}.`);
  return climb.feasible ? 0 : 1;
}

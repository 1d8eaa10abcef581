// The flags that say how a method works. solve, experiment and explain share them.
import type { ClimbChoices } from "../climb/options";
import { InputError, quote } from "../helpers/errors";
import type { SolveOptions } from "../solve/options";
import type { Flags } from "./arguments";

export const CHOICE_FLAGS = {
  overload: "number",
  shortfall: "number",
  start: "text",
  accept: "text",
  moves: "text",
  improvement: "text",
} as const;

export const CHOICE_USAGE = `  --overload N        what the score takes off for a litre over capacity (default 1)
  --shortfall N       and for a litre under quota (default 1)
  --start KIND        report (the default), nearest or scattered
  --accept RULE       report (a higher score or a repair) or score (only a higher score)
  --moves A+B         the moves to use, such as relocate+2-opt
  --improvement KIND  first (the default) or best`;

export const METHOD_FLAGS = {
  ...CHOICE_FLAGS,
  restarts: "number",
  kick: "number",
  temperature: "number",
  tenure: "number",
  population: "number",
  "cluster-size": "number",
  parameters: "text",
} as const;

export const METHOD_USAGE = `${CHOICE_USAGE}
  --restarts N        for climb: how many more climbs follow the first
  --kick N            for ils: the random moves in one kick
  --temperature T     for annealing: the first temperature, in money
  --tenure N          for tabu: the steps for which a farm that moved stays put
  --population N      for memetic: how many plans it keeps
  --cluster-size N    for clusters: the farms in each
  --parameters A=1,B=2  for a method of your own`;

export function choicesFrom(flags: Flags<typeof CHOICE_FLAGS>): ClimbChoices {
  const { overload, shortfall, start, accept, moves, improvement } = flags;
  const penalties = { ...(overload !== undefined && { overload }), ...(shortfall !== undefined && { shortfall }) };
  return {
    ...({ start, accept, improvement } as ClimbChoices),
    moves: moves?.split(/[+,]/),
    penalties: Object.keys(penalties).length > 0 ? penalties : undefined,
  };
}

export function methodOptionsFrom(flags: Flags<typeof METHOD_FLAGS>): SolveOptions {
  const { restarts, kick, temperature, tenure, population, "cluster-size": clusterSize } = flags;
  const pairs = flags.parameters?.split(",").map((text) => parsePair(text, "--parameters"));
  const parameters = pairs && Object.fromEntries(pairs.map(([name, value]) => [name, parameterValue(value)]));
  return { ...choicesFrom(flags), restarts, kick, temperature, tenure, population, clusterSize, parameters };
}

export function parsePair(text: string, flag: string): [name: string, value: string] {
  const [, name, value] = /^\s*([\w-]+)=(.+)$/.exec(text) ?? [];
  if (!name) throw new InputError(`${flag} holds ${quote(text)}. Write NAME=VALUE, as in restarts=9.`);
  return [name, value];
}

/** A number, true or false if it reads as one, and otherwise the text. */
export function parameterValue(text: string): unknown {
  if (text === "true" || text === "false") return text === "true";
  return text.trim() !== "" && Number.isFinite(Number(text)) ? Number(text) : text;
}

// A method's setting in words for tables, and in full for the manifest.
import type { MoveChoice } from "../climb/options/moves";
import { PARAMETERS } from "../solve/built-in";
import { isMethodFile } from "../solve/method-file";
import { methodOf } from "../solve/options";
import type { GridPoint } from "./grid";
import { sha256, type MethodParameters, type RecordedMethod } from "./manifest";
import type { Trial } from "./trial";

/** "climb (restarts 4, moves swap+2-opt)". */
export function nameOf(method: string, options: object): string {
  const spelt = Object.entries(options).flatMap(([option, value]) => {
    if (option === "from") return "warm start";
    if (option === "parameters") return Object.entries(Object(value)).map(([name, each]) => `${name} ${spell(each)}`);
    if (option === "penalties") return Object.entries(Object(value)).map(([name, each]) => `${name} ${each}`);
    return `${option} ${spell(value, option)}`;
  });
  return spelt.length > 0 ? `${method} (${spelt.join(", ")})` : method;
}

function spell(value: unknown, key?: string): string {
  if (Array.isArray(value)) return value.map((each) => spell(each)).join("+");
  if (Object(value) !== value) return String(value);
  const { name } = value as { name?: unknown };
  return typeof name === "string" && name !== "" && name !== key ? name : "own";
}

/** A setting's parameters and its point of a grid, each as a cell of a table. */
export function shownOf(setting: { readonly parameters?: GridPoint }, point: GridPoint): MethodParameters["values"] {
  const tuning = Object.entries(setting).filter(([option]) => PARAMETERS.some(({ name }) => name === option));
  const plain = [...tuning, ...Object.entries(Object(setting.parameters))].filter(
    ([, value]) => Object(value) !== value,
  );
  const cell = (value: unknown): string | number | boolean =>
    Number.isFinite(value) || typeof value === "boolean" ? (value as number | boolean) : spell(value);
  // Those of the grid come first.
  return Object.fromEntries([...Object.entries(point), ...plain].map(([name, value]) => [name, cell(value)]));
}

/** Code is recorded by a digest, so that an edited method, move or rule does not resume the old runs. */
export function recordSetting(
  setting: { readonly name: string },
  { options: { method, from, moves }, command }: Trial,
): RecordedMethod {
  if (command) {
    const { words, program, code, time } = command;
    return {
      name: setting.name,
      method: withDigest(program, code),
      command: words.map((word) => (/^[^\s"]+$/.test(word) ? word : JSON.stringify(word))).join(" "),
      ...(time && { time }),
    };
  }
  const { method: name, own } = methodOf(method);
  const code = isMethodFile(own) ? own.code : own && String(own);
  const others = Object.entries(setting).filter(([option]) => !["method", "from", "moves"].includes(option));
  return {
    name: setting.name,
    method: code ? withDigest(name, code) : name,
    ...Object.fromEntries(others.map(([option, value]) => [option, recordValue(value)])),
    ...(from && { from: sha256(JSON.stringify(from)) }),
    ...(moves && { moves: moves.map(recordMove) }),
  };
}

function withDigest(name: string, code: string): string {
  return `${name} (code ${sha256(code).slice(0, 12)})`;
}

/** Objects become text with sorted keys, since two manifests are compared option by option. */
function recordValue(value: unknown): unknown {
  if (typeof value === "function") return withDigest(value.name || "own", String(value));
  if (value === Infinity) return String(value);
  if (typeof value !== "object" || value === null) return value;
  const entries =
    value instanceof Map || value instanceof Set
      ? [...value.entries()]
      : Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  return `{ ${entries.map(([key, each]) => `${key}: ${recordValue(each)}`).join(", ")} }`;
}

function recordMove(move: MoveChoice[number], index: number): string {
  if (typeof move === "string") return move;
  const code = [move.neighbours, move.barred, move.travel, move.apply].join("\n");
  return withDigest(move.name ?? `move ${index + 1}`, code + JSON.stringify(move));
}

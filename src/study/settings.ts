// A method's setting in words for tables, and in full for the manifest.
import type { MoveChoice } from "../climb/options/moves";
import { isMethodFile } from "../solve/method-file";
import { methodOf, type SolveOptions } from "../solve/options";
import { sha256, type RecordedMethod } from "./manifest";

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

/** Code is recorded by a digest, so that an edited method, move or rule does not resume the old runs. */
export function recordSetting(
  setting: { readonly name: string },
  { method, from, moves }: SolveOptions,
): RecordedMethod {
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

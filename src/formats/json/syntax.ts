import { InputError, quote } from "../../helpers/errors";
import type { Path } from "../../model/input/checker";
import { failOnLine, lineAt, oneLine, onLine } from "../shared/text";
import { LATEST_VERSION } from "../shared/version";

export function isJson(head: string): boolean {
  return /^\s*(\{|\[\s*[[{\]])/.test(head) || /"(format|farms)"\s*:\s*["[]/.test(head);
}

export function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const cause = oneLine(message.replace(/ in JSON at .*|, (\.\.\.)?".*/s, ""));
    const problem = `this is not valid JSON (${cause}). Look for a missing or extra comma, quote or bracket.`;
    return failOnLine(file, lineAt(text, faultOffset(text, message)), problem);
  }
}

/** V8 gives either the position of a fault, or the ten characters on each side of it. */
function faultOffset(text: string, message: string): number {
  const position = /JSON at position (\d+)/.exec(message);
  if (position) return Number(position[1]);
  const [, cut, context] = /, (\.\.\.)?"(.*)"(?:\.\.\.)? is not valid JSON$/s.exec(message) ?? [];
  if (context === undefined) return text.trimEnd().length;
  return cut ? text.indexOf(context) + 10 : Math.max(0, context.length - 10);
}

/** The file and line of the value at a path in valid JSON, or of the nearest value around it. */
export function placeInJson(text: string, file: string, path: Path): string {
  const open: (string | number)[] = [];
  const tokens = /"[^"\\]*(?:\\.[^"\\]*)*"(\s*:)?|[{}[\],]|[^\s"{}[\],]+/g;
  let [offset, depth] = [0, 0];
  for (let token; depth < path.length && (token = tokens.exec(text));) {
    const [word, colon] = token;
    const last = open.length - 1;
    if (word === "}" || word === "]") {
      open.pop();
      if (open.length <= depth) break;
    } else if (colon) open[last] = JSON.parse(word.slice(0, -colon.length));
    else if (word === ",") open[last] = typeof open[last] === "number" ? open[last] + 1 : "";
    else {
      if (last === depth && open.every((step, index) => step === path[index]))
        [offset, depth] = [token.index, depth + 1];
      if (word === "{" || word === "[") open.push(word === "[" ? 0 : "");
    }
  }
  return depth === 0 ? file : onLine(file, lineAt(text, offset));
}

/** Refuses a file that a later milkrun wrote. One that states no version is taken for the latest. */
export function checkVersion(found: unknown, file: string): void {
  if (found === undefined || [1, LATEST_VERSION].some((known) => found === known || found === String(known))) return;
  if (typeof found === "number" && found > LATEST_VERSION) {
    throw new InputError(
      `${file} is in version ${found} of its format, but this milkrun reads up to ${LATEST_VERSION}. Update milkrun.`,
    );
  }
  throw new InputError(`${file}: version is ${quote(found)}. Give 1 or ${LATEST_VERSION}.`);
}

/** JSON with one field a line, and one line for each entry of a list of records or of rows. */
export function jsonByLines(fields: object): string {
  const lines = Object.entries(fields)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => {
      const tall = Array.isArray(value) && typeof value[0] === "object";
      const text = tall
        ? `[\n${value.map((row) => `    ${JSON.stringify(row)}`).join(",\n")}\n  ]`
        : JSON.stringify(value);
      return `  ${JSON.stringify(name)}: ${text}`;
    });
  return `{\n${lines.join(",\n")}\n}\n`;
}

import { isUtf8 } from "node:buffer";
import { InputError, quote } from "../../helpers/errors";
import { OPTION_HINTS, type Hints } from "./hints";

export interface Line {
  /** Counts from 1, blank lines included. */
  readonly number: number;
  readonly text: string;
}

export function onLine(file: string, line: number): string {
  return `${file}, line ${line}`;
}

export function failOnLine(file: string, line: number, problem: string): never {
  throw new InputError(`${onLine(file, line)}: ${problem}`);
}

/** The lines that hold anything, trimmed. They come one at a time, so that a reader can refuse a file early. */
export function* linesOf(text: string): Generator<Line, undefined> {
  for (let start = 0, number = 1; start < text.length; number++) {
    if (text[start] === "\n") {
      start++;
      continue;
    }
    const found = text.indexOf("\n", start);
    const end = found < 0 ? text.length : found;
    const line = text.slice(start, end).trim();
    if (line !== "") yield { number, text: line };
    start = end + 1;
  }
}

/** The number of the line on which a character stands. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return line;
}

/** A word as it is compared: without case, accents or stray spaces. */
export function fold(text: string): string {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replace(/\s+/g, " ").trim();
}

/** Finds a name as it is written, or else in another letter case, if only one name fits. */
export function nameFinder(names: readonly string[]): (written: string) => string | undefined {
  const exact = new Set(names);
  // Some programs export the id 7 as 7.0, and a cell may show it as 007.
  const loose = (name: string): string => fold(name).replace(/^0*(\d+)(\.0+)?$/, "$1");
  let folded: Map<string, string | undefined> | undefined;
  return (written) => {
    if (exact.has(written)) return written;
    folded ??= [...exact].reduce(
      (map, name) => map.set(loose(name), map.has(loose(name)) ? undefined : name),
      new Map(),
    );
    return folded.get(loose(written));
  };
}

/** Text on one line, with nothing that a terminal would obey. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, " ");
}

/** The encoding that the first bytes mark. UTF-16 without a mark shows in the zero half of each ASCII letter. */
function markedEncoding([a, b, c, d]: Uint8Array): string | undefined {
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0)) return "utf-16be";
  return a === 0xef && b === 0xbb && c === 0xbf ? "utf-8" : undefined;
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding);
  } catch {
    throw new InputError(`encoding is ${quote(encoding)}. Give one such as utf-8, windows-1252 or macintosh.`);
  }
  // Some versions of Node take Windows-1252 for Latin-1, except when streaming.
  return decoder.decode(bytes, { stream: decoder.encoding === "windows-1252" });
}

/** UTF-8 with a stray byte would garble every accent if it were read as Windows-1252. */
function checkUnmixed(bytes: Uint8Array, file: string, hints: Hints): void {
  const text = decodeAs("utf-8", bytes.subarray(0, 2 ** 20));
  const [beyondAscii, broken] = [/[^\0-\x7f]/g, /\ufffd/g].map((pattern) => text.match(pattern)?.length ?? 0);
  if (broken === 0 || beyondAscii < 2 * broken) return;
  const problem = `this line is not UTF-8, though the rest is. Type its accents again, or give ${hints.encoding}.`;
  failOnLine(file, lineAt(text, text.indexOf("\ufffd")), problem);
}

/** The text of a file, with "\n" for every line ending. */
export function decodeText(
  bytes: Uint8Array,
  file: string,
  options: { encoding?: string; hints?: Hints; onNote(note: string): void },
): string {
  const { hints = OPTION_HINTS } = options;
  const known = markedEncoding(bytes) ?? options.encoding;
  const legacy = known === undefined && !isUtf8(bytes);
  const text = decodeAs(known ?? (legacy ? "windows-1252" : "utf-8"), bytes);
  if (text.slice(0, 4096).includes("\0")) {
    throw new InputError(`${file} is not text that milkrun can read. Save it as an xlsx workbook, or as UTF-8 text.`);
  }
  if (legacy) {
    checkUnmixed(bytes, file, hints);
    options.onNote(`${file} is not UTF-8, so it is read as Windows-1252. If names look wrong, give ${hints.encoding}.`);
  }
  // Old Windows programs end a file with Ctrl-Z, and text pasted from a page may keep its Markdown fence.
  const lines = (text.endsWith("\x1a") ? text.slice(0, -1) : text).replace(/\r\r?\n|\r/g, "\n");
  return lines.startsWith("```") ? lines.replace(/^```.*/gm, "") : lines;
}

/** Runs a check of the model's, and puts the place in the file before its complaint. */
export function placed<Value>(place: () => string, action: () => Value): Value {
  try {
    return action();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${place()}: ${error.message}`) : error;
  }
}

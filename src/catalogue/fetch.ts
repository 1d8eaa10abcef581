import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError, quote } from "../helpers/errors";
import { count } from "../helpers/words";
import { checkWritable, readBytes, writeWhole } from "../system/files";
import { BENCHMARK_FILES, benchmarkNamed, type BenchmarkFile } from "./files";
import { connect, type Connection } from "./proxy";

const ATTEMPTS = 3;
const AT_ONCE = 4;
const FIRST_PAUSE_MS = 500;
const LONGEST_PAUSE_MS = 30_000;
const TIMEOUT_MS = 120_000;

export interface Fetched {
  readonly downloaded: number;
  /** Files that were already there, with the right checksum. */
  readonly kept: number;
}

interface Failure {
  readonly reason: string;
  /** `refused` will not change on a second try. `unreachable` and `throttled` may well hold for every other file too. */
  readonly kind: "passing" | "refused" | "unreachable" | "throttled";
  readonly pauseMs?: number;
}

/** The files of the named benchmarks, or of all of them. */
export function benchmarkFiles(names: readonly string[]): readonly BenchmarkFile[] {
  const wanted = names.map((name) => {
    const entry = benchmarkNamed(name);
    if (!entry) throw new InputError(`There is no benchmark ${quote(name)}. "milkrun fetch --list" names them.`);
    return entry.name;
  });
  return BENCHMARK_FILES.filter(({ name }) => wanted.length === 0 || wanted.includes(name));
}

export function urlOf({ address }: BenchmarkFile, baseUrl: string): string {
  return `${baseUrl.replace(/\/+$/, "")}/${address}`;
}

/** Downloads the files that the folder lacks. Each one appears whole and with the right checksum, or not at all. */
export async function fetchFiles(
  files: readonly BenchmarkFile[],
  baseUrl: string,
  folder: string,
  onFile?: (done: number, total: number) => void,
): Promise<Fetched> {
  if (!/^https?:\/\//i.test(baseUrl) || !URL.canParse(baseUrl)) {
    throw new InputError(`The base URL is ${quote(baseUrl)}. Give an address that starts with http:// or https://.`);
  }
  const pathOf = ({ file }: BenchmarkFile): string => join(folder, file);
  const wanted = files.filter((entry) => !existsSync(pathOf(entry)) || !isIntact(entry, readBytes(pathOf(entry))));
  wanted.forEach((entry) => checkWritable(pathOf(entry)));

  const connection = connect(baseUrl);
  const queue = [...wanted];
  let throttledInARow = 0;
  const missing = new Map<BenchmarkFile, string | undefined>(wanted.map((entry) => [entry, undefined]));
  async function work(): Promise<void> {
    for (let entry; (entry = queue.shift());) {
      const outcome = await downloadPatiently(entry, urlOf(entry, baseUrl), connection);
      if (outcome instanceof Uint8Array) {
        writeWhole(pathOf(entry), outcome);
        missing.delete(entry);
        throttledInARow = 0;
        onFile?.(wanted.length - missing.size, wanted.length);
      } else {
        missing.set(entry, outcome.reason);
        const { kind, pauseMs = 0 } = outcome;
        const neverServed = missing.size === wanted.length && (kind === "unreachable" || kind === "throttled");
        const throttled = kind === "throttled" && (++throttledInARow >= AT_ONCE || pauseMs > LONGEST_PAUSE_MS);
        if (neverServed || throttled) queue.length = 0;
      }
    }
  }
  await Promise.all(Array.from({ length: AT_ONCE }, work)).finally(connection.close);
  if (missing.size === 0) return { downloaded: wanted.length, kept: files.length - wanted.length };

  const shown = [...missing].filter(([, reason]) => reason).slice(0, AT_ONCE);
  const suchAs = missing.size > shown.length ? ", such as" : "";
  throw new InputError(
    [
      `${count(missing.size, "file")} of ${files.length} could not be downloaded${suchAs}:`,
      ...shown.map(([entry, reason]) => `  ${urlOf(entry, baseUrl)}: ${reason}.\n    It belongs at ${pathOf(entry)}`),
      'Run "milkrun fetch" again to get only what is missing. Without a connection, get the files on another machine',
      `and put them in ${folder}: "milkrun fetch --list" gives the address and the place of each.`,
    ].join("\n"),
  );
}

function isIntact({ sha256 }: BenchmarkFile, content: Uint8Array): boolean {
  return createHash("sha256").update(content).digest("hex") === sha256;
}

async function downloadPatiently(
  entry: BenchmarkFile,
  url: string,
  connection: Connection,
): Promise<Uint8Array | Failure> {
  for (let attempt = 1; ; attempt++) {
    const outcome = await download(entry, url, connection);
    if (outcome instanceof Uint8Array || outcome.kind === "refused" || attempt === ATTEMPTS) return outcome;
    const pauseMs = outcome.pauseMs ?? FIRST_PAUSE_MS * 2 ** (attempt - 1);
    // To ask again sooner than the server allows would be futile, and rude.
    if (pauseMs > LONGEST_PAUSE_MS) return outcome;
    await sleep(pauseMs);
  }
}

/** Retry-After holds seconds or a date. A date is set against the server's own clock, since ours may differ. */
function pauseAsked(headers: Headers): number | undefined {
  const asked = headers.get("retry-after")?.trim() ?? "";
  if (/^\d+(\.\d+)?$/.test(asked)) return Number(asked) * 1000;
  const pauseMs = Date.parse(asked) - (Date.parse(headers.get("date") ?? "") || Date.now());
  return Number.isNaN(pauseMs) ? undefined : Math.max(0, pauseMs);
}

function failureOf({ status, headers }: Response): Failure {
  const pauseMs = pauseAsked(headers);
  const reason = `the server answered ${status}`;
  if (status !== 429 && status !== 503 && pauseMs === undefined) {
    return { reason, kind: status >= 500 || status === 408 ? "passing" : "refused" };
  }
  const seconds = Math.ceil((pauseMs ?? 0) / 1000);
  const wait = seconds > 120 ? count(Math.ceil(seconds / 60), "minute") : count(seconds, "second");
  return {
    reason: `${reason}: it is limiting requests${seconds > 0 ? `, and asks to wait ${wait}` : ""}`,
    kind: "throttled",
    pauseMs,
  };
}

async function download(
  entry: BenchmarkFile,
  url: string,
  { get, variable }: Connection,
): Promise<Uint8Array | Failure> {
  let response: Response | undefined;
  try {
    response = await get(url, AbortSignal.timeout(TIMEOUT_MS));
    const content = new Uint8Array(await response.arrayBuffer());
    if (!response.ok) return failureOf(response);
    return isIntact(entry, content) ? content : { reason: "its checksum is wrong", kind: "passing" };
  } catch (error) {
    let cause = error as NodeJS.ErrnoException;
    while (cause.cause instanceof Error) cause = cause.cause;
    const detail = /^E[A-Z_]+$/.test(cause.code ?? "") ? cause.code : cause.message;
    if (response) return { reason: `the download broke off (${detail})`, kind: "passing" };
    return {
      reason: `the server cannot be reached (${detail})${variable ? `, with ${variable} set` : ""}`,
      kind: "unreachable",
    };
  }
}

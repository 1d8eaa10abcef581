// Runs someone else's program, with no shell, and sees to it that it ends.
import { spawn } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import { delimiter, join } from "node:path";

const MOST_BYTES = 64 * 2 ** 20;
const LAST_ERROR_BYTES = 2000;
/** How long the pipes of a program that has ended may stay open. A process that it left behind can hold them. */
const MS_TO_DRAIN = 200;
const WINDOWS = process.platform === "win32";

export interface ProgramRun {
  readonly output: Buffer;
  /** The end of its standard error. */
  readonly errors: string;
  /** Absent if it exited with 0. */
  readonly failure?: "time" | "interrupt" | (string & {});
}

/** The file that the system would start for this word. */
export function findProgram(word: string): string | undefined {
  const folders = /[\\/]/.test(word)
    ? [""]
    : [...(WINDOWS ? [""] : []), ...(process.env.PATH ?? "").split(delimiter).filter(Boolean)];
  return folders
    .flatMap((folder) => (WINDOWS ? ["", ".exe", ".com"] : [""]).map((ending) => join(folder, word + ending)))
    .find((path) => existsSync(path) && statSync(path).isFile());
}

function failureOf(exitCode: number): string | undefined {
  // Windows has no signals: a crash leaves an error status as the exit code.
  if (exitCode >= 0xc0000000) return `crashed with the status 0x${exitCode.toString(16).toUpperCase()}`;
  return exitCode === 0 ? undefined : `exited with code ${exitCode}`;
}

export function runProgram(
  [program, ...args]: readonly string[],
  seconds: number,
  signal: AbortSignal,
): Promise<ProgramRun> {
  // In a process group of its own, so that a script's children end with it.
  const child = spawn(program, args, { stdio: ["ignore", "pipe", "pipe"], detached: !WINDOWS, windowsHide: true });
  const chunks: Buffer[] = [];
  let [bytes, errors] = [0, ""];
  let failure: ProgramRun["failure"];
  function kill(): void {
    try {
      if (WINDOWS) child.kill("SIGKILL");
      else if (child.pid) process.kill(-child.pid, "SIGKILL");
    } catch {
      // It has ended already.
    }
  }
  function end(cause: ProgramRun["failure"]): void {
    failure ??= cause;
    kill();
  }
  const interrupt = (): void => end("interrupt");
  // A timer can fire before an exit that came first is heard, if this thread was busy.
  let timer = setTimeout(() => (timer = setTimeout(end, 0, "time")), Math.min(2 ** 31 - 1, 1000 * seconds));
  signal.addEventListener("abort", interrupt);
  process.setMaxListeners(process.getMaxListeners() + 1).on("exit", kill);
  child.stdout.on("data", (chunk: Buffer) => {
    if ((bytes += chunk.length) <= MOST_BYTES) chunks.push(chunk);
    else end(`printed more than ${MOST_BYTES / 2 ** 20} MB`);
  });
  child.stderr.setEncoding("utf8").on("data", (text: string) => (errors = (errors + text).slice(-LAST_ERROR_BYTES)));
  child.on("error", ({ code, message }: NodeJS.ErrnoException) =>
    end(`could not be started: ${code === "EACCES" ? "it is not executable" : message}`),
  );
  child.on("exit", (code, killer) => {
    clearTimeout(timer);
    end(killer ? `crashed with ${killer}` : failureOf(code!));
    timer = setTimeout(() => [child.stdout, child.stderr].forEach((pipe) => pipe.destroy()), MS_TO_DRAIN);
  });
  return new Promise((resolve) => {
    child.on("close", () => {
      clearTimeout(timer);
      signal.removeEventListener("abort", interrupt);
      process.off("exit", kill).setMaxListeners(process.getMaxListeners() - 1);
      resolve({ output: Buffer.concat(chunks), errors, failure });
    });
  });
}

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { BIN, scratch } from "../support/cli";
import { ROOT } from "../support/needs";

/** Starts Node, and waits until it listens for the signals. */
async function listening(args) {
  const hook =
    'process.on("newListener", (name) => name === "SIGHUP" && setTimeout(() => console.error("ready"), 200))';
  const child = spawn(process.execPath, ["--import", `data:text/javascript,${encodeURIComponent(hook)}`, ...args], {
    cwd: ROOT,
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  await once(child.stderr, "data");
  return child;
}

const script = (body) => [
  "-e",
  `const { loadInstance, solve } = require("./dist");
  const long = () => solve(loadInstance("toy"), { time: 1000 });
  (async () => { ${body} })()`,
];

describe.skipIf(process.platform === "win32").each(["SIGTERM", "SIGHUP"])("%s", (signal) => {
  test("has solve save its best plan, even if its terminal has gone", async () => {
    const out = join(scratch(), "plan.json");
    const child = await listening([BIN, "solve", "county", "--time", "1000", "--workers", "2", "--out", out]);
    if (signal === "SIGHUP") for (const stream of [child.stdout, child.stderr]) stream.destroy();
    child.kill(signal);
    expect((await once(child, "exit"))[1]).toBe(signal === "SIGHUP" ? signal : null);
    expect(JSON.parse(readFileSync(out, "utf8")).stopped).toBe("interrupt");
  });

  test("may come twice while a script saves, and ends the script at its next solve", async () => {
    const child = await listening(
      script(
        `for (;;) { const { stopped } = await long(); process.kill(process.pid, "${signal}"); console.log(stopped); }`,
      ),
    );
    const output = child.stdout.toArray();
    child.kill(signal);
    expect([(await once(child, "close"))[1], (await output).join("")]).toEqual([signal, "interrupt\n"]);
  });
});

test("two machines with one process id give their drafts different names", () => {
  const code = `Object.defineProperty(process, "pid", { value: 1 });
    require("fs").renameSync = (draft) => console.log(draft);
    require("./dist/system/files").writeWhole(process.argv[1], "")`;
  const path = join(scratch(), "plan.json");
  const draft = () => String(execFileSync(process.execPath, ["-e", code, path], { cwd: ROOT }));
  expect(draft()).not.toBe(draft());
});

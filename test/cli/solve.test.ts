import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { BIN, milkrun, scratch } from "../support/cli";
import { ROOT } from "../support/needs";

const solved = (...args) => JSON.parse(milkrun(["solve", ...args, "--json"]).stdout);

test("solve prints the plan on standard output, and how it went on standard error", () => {
  const { status, stdout, stderr } = milkrun(["solve", "toy", "--seed", 3, "--iterations", 500, "--json"]);
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    format: "milkrun-plan",
    method: "search",
    seed: 3,
    iterations: 500,
    feasible: true,
  });
  expect(stderr).toMatch(/^Finished after 500 iterations/);
  expect(stderr).not.toContain("\r");
});

test("a timed run's file replays it, and serves as a start", () => {
  const out = join(scratch(), "plan.json");
  const { status } = milkrun(["solve", "region", "--time", 0.3, "--out", out]);
  const { feasible, routes } = JSON.parse(readFileSync(out, "utf8"));
  // How far a run gets in that time depends on the machine.
  expect(status).toBe(feasible ? 0 : 1);
  expect(solved("region", "--replay", out).routes).toEqual(routes);
  expect(solved("region", "--from", out, "--iterations", 0).routes).toEqual(routes);
});

test("without a feasible plan it says why, shows the least violated one and exits 1", () => {
  const file = join(scratch(), "small-fleet.txt");
  writeFileSync(file, "1\n100\n\n1\n0\n1\n\n3\n1 0 0 - 0\n2 1 0 A 70\n3 2 0 A 50\n");
  const { status, stdout, stderr } = milkrun(["solve", file]);
  expect(status).toBe(1);
  expect(stderr).toMatch(/No plan can exist[^]*least violated[^]*20 L over its capacity/);
  expect(stdout).toMatch(/120 A/);
});

test.each([
  [["--method", "genetic"], /Choose one of/],
  [["--time", "-1"], /time is -1/],
  [["--from", "missing.json"], /missing.json/],
  [["--replay", "package.json"], /has no "replay"/],
  [["--replay", "package.json", "--seed", "2"], /Leave out --seed/],
  [["--time", "1000", "--out", "src"], /src/],
])("solve toy %j exits 2 before it searches", (args, message) => {
  const { status, stdout, stderr } = milkrun(["solve", "toy", ...args]);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(message);
});

/** Starts Node with a hook that says "ready" each time the program begins to listen for Ctrl-C. */
function start(args) {
  const hook =
    'process.on("newListener", (name) => name === "SIGINT" && setTimeout(() => console.error("ready"), 300))';
  const child = spawn(process.execPath, ["--import", `data:text/javascript,${encodeURIComponent(hook)}`, ...args], {
    cwd: ROOT,
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  return child;
}

test.skipIf(process.platform === "win32").each([[[]], [["--workers", "2"]], [["--method", "exact"]]])(
  "Ctrl-C on solve %j prints the best plan so far",
  async (args) => {
    const child = start([BIN, "solve", "region", "--time", "1000", "--json", ...args]);
    const output = child.stdout.toArray();
    await once(child.stderr, "data");
    child.kill("SIGINT");
    const [status] = await once(child, "close");
    const plan = JSON.parse((await output).join(""));
    expect(plan.stopped).toBe("interrupt");
    expect(status).toBe(plan.feasible ? 0 : 1);
  },
);

test.skipIf(process.platform === "win32")("a second Ctrl-C ends a script that solves in a loop", async () => {
  const script =
    'const m = require("./dist"); (async () => { for (;;) await m.solve(m.loadInstance("toy"), { time: 1000 }); })()';
  const child = start(["-e", script]);
  child.stderr.on("data", () => child.kill("SIGINT"));
  expect((await once(child, "close"))[1]).toBe("SIGINT");
});

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { expect, onTestFinished, test } from "vitest";
import { BIN, milkrun, scratch } from "../support/cli";
import { has } from "../support/needs";

const QUICK = "experiment toy valley --methods climb,search --seeds 3 --iterations 100".split(" ");
const SLOW = "experiment valley --seeds 16 --iterations 6000 --workers 1".split(" ");

const rowsIn = (out) => Papa.parse(readFileSync(join(out, "runs.csv"), "utf8").trim(), { header: true }).data;
const results = (out) => rowsIn(out).map((row) => ({ ...row, seconds: undefined }));
const savedRuns = (out) =>
  readdirSync(join(out, "journal")).flatMap((name) =>
    readFileSync(join(out, "journal", name), "utf8")
      .split("\n")
      .slice(1, -1),
  );

function finished(args) {
  const out = scratch();
  expect(milkrun([...args, "--out", out]).status).toBe(0);
  return out;
}

/** Sends the signal once the first runs are reported, and gives the exit code. */
async function signalled(args, signal) {
  const child = spawn(process.execPath, [BIN, ...args]);
  onTestFinished(() => void child.kill("SIGKILL"));
  await once(child.stderr, "data");
  child.kill(signal);
  return (await once(child, "exit"))[0];
}

test("it writes runs.csv and a manifest, and prints a summary", () => {
  const out = scratch();
  const { status, stdout } = milkrun([...QUICK, "--rules", "report", "--out", out]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^\| valley +\| report \| search \| +3 \|/m);
  expect(readFileSync(join(out, "runs.csv"), "utf8")).toMatch(
    /^instance,method,seed,feasible,profit,iterations,seconds,/,
  );
  const solved = JSON.parse(milkrun("solve valley --rules report --seed 3 --iterations 100 --json".split(" ")).stdout);
  expect(rowsIn(out)).toHaveLength(12);
  expect(rowsIn(out).at(-1)).toMatchObject({ instance: "valley", seed: "3", profit: String(solved.profit) });
  expect(JSON.parse(readFileSync(join(out, "manifest.json"), "utf8"))).toMatchObject({
    milkrun: milkrun(["--version"]).stdout.trim(),
    machine: { node: process.versions.node },
    seeds: [1, 2, 3],
    methods: [{ method: "climb", iterations: 100 }, { method: "search" }],
    instances: [{ rules: { blending: "trucks" }, checksum: expect.stringMatching(/^[0-9a-f]{64}$/) }, {}],
  });
});

test.skipIf(process.platform === "win32")("SIGTERM ends an experiment as Ctrl-C does", async () => {
  const out = scratch();
  expect(await signalled([...SLOW, "--out", out], "SIGTERM")).toBe(130);
  expect(rowsIn(out)).toHaveLength(savedRuns(out).length);
});

test.skipIf(!has.slow)("an experiment that is interrupted, then killed, resumes without loss or repeats", async () => {
  const out = scratch();
  expect(await signalled([...SLOW, "--out", out], "SIGINT")).toBe(130);
  const interrupted = savedRuns(out);
  expect(rowsIn(out)).toHaveLength(interrupted.length);
  const child = spawn(process.execPath, [BIN, ...SLOW, "--out", out]);
  await expect.poll(() => savedRuns(out).length, { timeout: 60_000, interval: 10 }).toBeGreaterThan(interrupted.length);
  child.kill("SIGKILL");
  await once(child, "exit");
  const killed = savedRuns(out);
  expect(killed.length).toBeLessThan(16);

  expect(milkrun([...SLOW, "--out", out]).stderr).toContain(`Resuming: ${killed.length} of 16`);
  expect(savedRuns(out)).toEqual(expect.arrayContaining(killed));
  expect(savedRuns(out)).toHaveLength(16);
  expect(results(out)).toEqual(results(finished([...SLOW, "--workers", 2])));
  expect(milkrun([...SLOW, "--seeds", 17, "--out", out]).status).toBe(2);
});

test.skipIf(!has.parallel)("GNU parallel spreads shards over one folder, or over several that are then merged", () => {
  const [folder, whole] = [scratch(), results(finished(QUICK))];
  for (const out of ["together", "part-{}"]) {
    const command = [process.execPath, BIN, ...QUICK, "--shard", "{}/3", "--out", out];
    const options = { cwd: folder, env: { ...process.env, PARALLEL_HOME: folder } };
    expect(spawnSync("parallel", ["--jobs", "3", "--quote", ...command, ":::", "1", "2", "3"], options).status).toBe(0);
  }
  expect(rowsIn(join(folder, "part-2"))).toHaveLength(4);
  milkrun("experiment --merge part-1 part-2 part-3 --out merged".split(" "), { cwd: folder });
  expect(results(join(folder, "together"))).toEqual(whole);
  expect(results(join(folder, "merged"))).toEqual(whole);
});

test("methods take settings of their own, and seeds may start anywhere", () => {
  const out = finished(
    "experiment toy --methods climb:moves=swap+relocate,search:iterations=7:name=brief --seed 5 --seeds 2".split(" "),
  );
  const [climb, brief] = ["climb (moves swap+relocate)", "brief"];
  expect(rowsIn(out).map((row) => `${row.method} ${row.seed}`)).toEqual([
    `${climb} 5`,
    `${climb} 6`,
    `${brief} 5`,
    `${brief} 6`,
  ]);
  expect(rowsIn(out)[2].iterations).toBe("7");
});

test.each([
  ["toy --methods climb,genetic", /"genetic"/],
  ["toy --methods climb:heat=3", /After a colon/],
  ["toy --restarts 3", /is for climb/],
  ["toy --seeds 2.5", /seeds is 2.5/],
  ["toy --seed 2 --seeds -1", /seeds is -1/],
  ["toy --shard 4", /Give I\/N/],
  ["toy nowhere.txt", /Cannot read nowhere.txt/],
  ["--merge nowhere", /no manifest.json/],
  ["--merge nowhere --seeds 3", /Leave out --seeds/],
])("experiment %s is refused, and writes nothing", (line, told) => {
  const out = join(scratch(), "campaign");
  const { status, stderr } = milkrun(["experiment", ...line.split(" "), "--out", out]);
  expect([status, stderr, existsSync(out)]).toEqual([2, expect.stringMatching(told), false]);
});

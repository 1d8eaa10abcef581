import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import * as milkrun from "../../src";
import { milkrun as command, scratch } from "../support/cli";

const { loadExperiment, loadInstance, runExperiment } = milkrun;
const toy = loadInstance("toy");
const ROUTES = "01-02-09-03-01\n01-04-06-05-01\n01-07-08-01\n";
const PROFIT = milkrun.evaluate(
  milkrun.createPlan(toy, [
    [2, 9, 3],
    [4, 6, 5],
    [7, 8],
  ]),
).profit;
const script = (code, ...args) => [process.execPath, "-e", code, ...args];
const printing = (text) => script(`console.log(${JSON.stringify(text)})`);

async function runOf(words, more = {}) {
  const { runs } = await runExperiment({
    instances: [toy],
    methods: [{ name: "it", command: words }],
    seeds: 1,
    ...more,
  });
  return runs[0];
}

beforeEach(() => void vi.spyOn(console, "warn").mockImplementation(() => {}));
afterEach(() => void vi.restoreAllMocks());

test("milkrun judges what a program prints, and names what it falsely claims", async () => {
  expect(await runOf(printing(ROUTES))).toMatchObject({ feasible: true, profit: PROFIT, iterations: NaN });
  expect(await runOf(printing(`9999.00 1.00 10000.00\n${ROUTES}`))).toMatchObject({
    profit: PROFIT,
    falseClaims: expect.arrayContaining([expect.stringContaining("profit is claimed as 9999.00")]),
  });
  expect(await runOf(printing("01-02-01"))).toMatchObject({ feasible: false, stopped: "finished" });
});

test.each([
  [script('console.error("no memory"); process.exit(3)'), /exited with code 3\. Its last message: no memory/],
  process.platform === "win32"
    ? [script("process.exit(0xc0000005 | 0)"), /crashed with the status 0xC0000005/]
    : [script('process.kill(process.pid, "SIGKILL")'), /crashed with SIGKILL/],
  [printing("hello"), /printed no plan, but "hello"/],
  [script("1"), /printed nothing/],
  [printing("01-02-77-01"), /line 1.*77/],
])("a failed run has its cause: %#", async (words, cause) => {
  expect(await runOf(words)).toMatchObject({ stopped: "error", feasible: false, error: expect.stringMatching(cause) });
});

test("a program that overruns is ended, with what it has started", async () => {
  const beat = join(scratch(), "beat");
  const child = `setInterval(() => fs.appendFileSync(process.argv[1], "."), 10)`;
  const parent = `child_process.spawn(process.execPath, ["-e", ${JSON.stringify(child)}, process.argv[1]]); setInterval(Date, 99)`;
  expect((await runOf(script(parent, beat), { time: 1 })).error).toContain("after its time of 1 s");
  await setTimeout(100);
  const beats = readFileSync(beat, "utf8");
  await setTimeout(200);
  expect(readFileSync(beat, "utf8")).toBe(beats);
});

test("farms with names are numbered in the course file, and the plan comes back to them", async () => {
  const data = milkrun.instanceData(toy);
  const named = milkrun.createInstance({
    ...data,
    farms: data.farms.map((farm) => ({ ...farm, id: `Río ${farm.id}` })),
  });
  const echo = `if (fs.readFileSync(process.argv[1], "utf8").includes("Río")) throw 1; console.log(${JSON.stringify(ROUTES)})`;
  const run = await runOf(script(echo, "{instance}"), { instances: [named] });
  expect([run.profit, run.routes[2].farms]).toEqual([PROFIT, ["Río 7", "Río 8"]]);
});

test("a path with spaces and quotes is one argument, and a stored experiment starts nothing", async () => {
  const cwd = join(scratch(), process.platform === "win32" ? "it's a test $(x)" : `it's a "test" $(x)`);
  mkdirSync(cwd);
  const [program, log] = [join(cwd, "my solver.js"), join(cwd, "arguments")];
  writeFileSync(
    program,
    `require("fs").writeFileSync(${JSON.stringify(log)}, JSON.stringify(process.argv.slice(2))); console.log(${JSON.stringify(ROUTES)})`,
  );
  const args = [
    "experiment",
    "toy",
    "--command",
    `node "my solver.js" 'a "b"' "c'd; e" {seed} C:\\x`,
    "--seed",
    4,
    "--out",
    "runs",
  ];
  expect(command(args, { cwd })).toMatchObject({ status: 0, stdout: expect.stringContaining("my solver.js") });
  expect(JSON.parse(readFileSync(log, "utf8"))).toEqual(['a "b"', "c'd; e", "4", "C:\\x"]);
  await runExperiment({
    instances: [toy],
    methods: [{ command: ["node", program, "{a}"], grid: { a: [cwd] } }],
    seeds: 1,
  });
  expect(JSON.parse(readFileSync(log, "utf8"))).toEqual([cwd]);

  rmSync(log);
  const stored = loadExperiment(join(cwd, "runs"));
  milkrun.mergeExperiments([join(cwd, "runs")], join(cwd, "merged"));
  expect([milkrun.bestPlan(stored, toy).routes.length, stored.runs[0].replay, existsSync(log)]).toEqual([
    3,
    undefined,
    false,
  ]);
  expect(milkrun.plotConvergence(stored, { axis: "iterations" }).layout.title.subtitle.text).toContain("Not shown");
  writeFileSync(program, "// built again");
  expect(command(args, { cwd })).toMatchObject({ status: 2, stderr: expect.stringContaining("different settings") });
});

test.each([
  [{ command: "./solver {instance}" }, "each argument as text of its own"],
  [{ command: ["./no-such-solver"] }, "There is no program ./no-such-solver"],
  [{ command: script("1", "{sed}") }, /\{sed\}, which has no value.*seed/],
  [{ command: script("1", "{time}") }, "Give the experiment its time"],
  [{ command: script("1"), grid: { alpha: [1] } }, "Put {alpha} among its arguments"],
  [{ command: script("1"), method: "climb" }, /command's option is "method"/],
])("a mistake in a command is refused before any run: %#", async (setting, message) => {
  await expect(runExperiment({ instances: [toy], methods: [setting] })).rejects.toThrow(message);
});

test("a program is never given less of the problem than it is judged on", async () => {
  const instances = [milkrun.generateInstance({ farms: 8, compartments: 2 })];
  await expect(runOf(script("1", "{instance}"), { instances })).rejects.toThrow(/compartments.*\{instance.json\}/);
});

import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { scriptOf } from "../../src/jupyter/cells/script";
import { lendMilkrun } from "../support/cli";
import { startKernel } from "../support/kernel";
import { ROOT } from "../support/needs";

const folder = mkdtempSync(join(tmpdir(), "milkrun-"));
let kernel;

beforeAll(async () => {
  lendMilkrun(folder);
  kernel = await startKernel(folder);
  await kernel.run(`import { caption, farmTable, hillClimb, loadInstance, runExperiment, show, solve, solveLive, type Instance, type Tools } from "milkrun";
    const toy = loadInstance("toy");
    const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));`);
}, 120_000);

afterAll(async () => {
  kernel.close();
  await kernel.exited;
  rmSync(folder, { recursive: true });
});

const valueOf = async (code) => {
  const { text, traceback } = await kernel.run(code);
  return traceback?.join("\n") ?? text;
};

describe("a cell that fails", () => {
  test("keeps what it had set, and leaves alone what it did not reach", async () => {
    await kernel.run('const old = "text"; import { join } from "node:path";');
    await kernel.run(`let kept = 1; const { a, b: [c] } = { a: 2, b: [3] }; await pause(1); kept = 5;
      JSON.parse("{"); const old = 7, unset = 8; import { sep as join, dirname } from "node:path";
      function hoisted() { return kept; }`);
    expect(await valueOf('[hoisted(), a, c, old.toUpperCase(), join("x")].join()')).toBe("5,2,3,TEXT,x");
    expect(await valueOf("unset")).toContain("Cannot find name 'unset'");
  });

  test("names its own line, and that of the cell which it called", async () => {
    const { execution_count: first } = await kernel.run(
      "interface Herd {\n  cows: number[];\n}\n\nfunction count(herd: Herd) {\n  return herd.cows.length;\n}",
    );
    const { traceback } = await kernel.run(
      "type T = 1;\n\nawait pause(1);\nconsole.log(\n  toy.name,\n  count({} as Herd),\n);",
    );
    expect(traceback).toEqual([
      "TypeError: Cannot read properties of undefined (reading 'length')",
      `  Cell [${first}], line 6: return herd.cows.length;`,
      `  Cell [${first + 1}], line 6: count({} as Herd),`,
    ]);
  });

  test.each([
    ["1;\nawait solve(toy, { time: -1 });", /^InputError: time is -1.*\n {2}Cell \[\d+\], line 2: await solve.*$/],
    ['\nconst litres: number = "many";', /not assignable.*\n {2}Cell \[\d+\], line 2: const litres/],
    ['import { evaluate } from "../src";', /Import from "milkrun"/],
    ['farmTable(toy).plot("here").line()', /Show a Plotly figure instead/],
    ["farmTable(toy).plot.line()", /Show a Plotly figure instead/],
    ['throw "sour"', /^Thrown: sour$/],
    ['throw new Error("sour", { cause: new RangeError("warm") })', /line 1: throw.*\nCaused by RangeError: warm$/],
  ])("says what to mend: %s", async (code, message) => expect(await valueOf(code)).toMatch(message));

  test("drops the cells behind it, unless stop_on_error is false", async () => {
    const statuses = async (more) =>
      (await Promise.all(["throw 1", "1"].map((code) => kernel.run(code, more)))).map(({ status }) => status);
    expect(await statuses({})).toEqual(["error", "aborted"]);
    expect(await statuses({ stop_on_error: false })).toEqual(["error", "ok"]);
  });

  test("does not drop a cell that is sent as soon as its error shows", async () => {
    const { outputs } = kernel.start("throw 1");
    await expect.poll(() => outputs.at(-1)?.type, { interval: 1, timeout: 60_000 }).toBe("error");
    expect(await kernel.run("6 * 7")).toMatchObject({ status: "ok", text: "42" });
  });
});

test("a variable is one variable, in its own cell and in later ones", async () => {
  await kernel.run("let total = 0; const read = () => total; const spot = { x: 1, y: 2 }; enum Kind { A, B }");
  expect(await valueOf("total = 4; const { x, y: up } = spot; [read(), x, up, Kind.B, { total }.total].join()")).toBe(
    "4,1,2,1,4",
  );
});

test("a loop reaches its own cell's variables directly, and not through the kernel", () => {
  const { body } = scriptOf(
    "let sum = 0;\nfor (let turn = 0; turn < 9; turn++) sum += turn;\nexport { sum };\n//# sourceMappingURL=",
  );
  expect(body).toMatch(/turn\+\+\)\s+sum \+= turn;/);
});

test("a cell imports a file beside the notebook", async () => {
  writeFileSync(join(folder, "twice.ts"), "export const twice = (value: number) => 2 * value;");
  expect(await valueOf('import { twice } from "./twice"; twice(21)')).toBe("42");
});

describe("the stop button", () => {
  async function stopped(code, presses = 1) {
    const { outputs, done } = kernel.start(`let turns = 0; console.log("go"); ${code}`);
    await expect.poll(() => outputs.length, { timeout: 60_000 }).toBeGreaterThan(0);
    for (let press = 0; press < presses; press++) {
      await setTimeout(500);
      expect(await kernel.interrupt()).toMatchObject({ status: "ok" });
    }
    return done;
  }

  test.each([
    ["a busy loop", "for (;;) turns++;"],
    ["a busy loop after an await", "await pause(1); for (;;) turns++;"],
    ["a loop of promises", "for (;;) { await null; turns++; }"],
    ["a for await", 'for await (const _ of require("node:timers/promises").setInterval(5)) turns++;'],
    ["a method that never yields", "await solve(toy, { *method() { for (;;) turns++; } });"],
    [
      "an experiment whose method waits and never yields",
      "await runExperiment({ instances: [toy], methods: [async function* () { for (;;) turns += 1 + Number(await pause(5) ?? 0); }] });",
    ],
    ["a busy timer", "await new Promise(() => setTimeout(() => { for (;;) turns++; }));"],
    ["a loop that waits", "async function go() { for (;;) try { await pause(5); turns++; } catch {} } await go();"],
    ["a loop of solves", "for (;;) try { await solve(toy, { time: 100 }); turns++; } catch {}"],
    ["a loop of short solves", "for (;;) { await solve(toy, { iterations: 5 }); turns++; }"],
    [
      "a loop of experiments",
      "for (;;) { await runExperiment({ instances: [toy], time: 100, workers: 1 }); turns++; }",
    ],
  ])("ends %s for good, and the variables stay", async (_, code) => {
    expect(await stopped(code)).toMatchObject({ status: "error", ename: "Interrupted" });
    const turns = await valueOf("turns");
    expect(Number(turns)).toBeGreaterThan(0);
    expect(await valueOf("await pause(100); turns")).toBe(turns);
  });

  test("lets a single solve give its best plan, and the next cell solve again", async () => {
    const { status, text } = await stopped(
      "const best = await solve(toy, { time: 100 }); [best.stopped, best.feasible].join()",
    );
    expect([status, text]).toEqual(["ok", "go\ninterrupt,true"]);
    expect(await valueOf("(await solve(toy, { iterations: 50 })).stopped")).toBe("iterations");
  });

  test("lets a method of a cell give its best plan", async () => {
    const { text } = await stopped(
      "(await solve(toy, { time: 100, *method(_, { start }) { for (;;) yield start(); } })).stopped",
    );
    expect(text).toBe("go\ninterrupt");
  });

  test.each([
    ["is busy", "*method(_, { start }) { yield start(); for (;;) turns++; }"],
    ["waits in a loop", "async *method(_, { start }) { yield start(); for (;;) { await pause(5); turns++; } }"],
    ["waits for ever", "async *method(_, { start }) { yield start(); await new Promise(() => {}); }"],
  ])("keeps the plan of a method that has stopped yielding and %s", async (_, method) => {
    const { status, text } = await stopped(
      `const kept = await solve(toy, { ${method} }); [kept.stopped, kept.routes.length].join()`,
    );
    expect([status, text]).toEqual(["ok", expect.stringMatching(/stopped yielding after iteration 1[^]*interrupt,3$/)]);
    const turns = await valueOf("turns");
    expect(await valueOf("await pause(100); turns")).toBe(turns);
  });

  test("drops the cells behind an experiment that it stops, and what is made from that says so", async () => {
    const running = stopped(
      "const part = await runExperiment({ instances: [toy], time: 0.1, seeds: 900, workers: 1 });",
    );
    const behind = kernel.run("1");
    expect([(await running).status, (await behind).status]).toEqual(["ok", "aborted"]);
    expect(await valueOf('require("milkrun").methodTable(part)')).toMatch(
      /experiment is unfinished[^]*unfinished\n.* of 900 runs/,
    );
  });

  test("leaves little of a loop that prints, with a note", async () => {
    const { text } = await stopped("for (;;) console.log(turns++, 'x'.repeat(500));");
    expect([text.length < 201_000, text.match(/the rest is left out/g).length]).toEqual([true, 1]);
  });

  test("waits for a solver that is deaf for long outside any cell, unless it is pressed again", async () => {
    const deafOnce = "() => { for (const end = Date.now() + ms; Date.now() < end; ); ms = 0; }";
    writeFileSync(join(folder, "deaf.js"), `module.exports = (ms) => ${deafOnce};`);
    const code = (ms) => `(await solve(toy, { time: 100, onProgress: require("./deaf.js")(${ms}) })).stopped`;
    expect(await stopped(code(3500))).toMatchObject({ status: "ok", text: "go\ninterrupt" });
    expect(await stopped(code(Infinity), 2)).toMatchObject({ ename: "Interrupted" });
  });

  test("ends at a second press whatever follows a solve", async () => {
    expect(await stopped("await solve(toy, { time: 100 }); for (;;);", 2)).toMatchObject({ ename: "Interrupted" });
  });
});

describe("a method that is written in a cell", () => {
  test("compiles with or without types, and its runs are shown", async () => {
    const { outputs, traceback } = await kernel.run(`function* plain(instance, tools) { yield tools.start(); }
      function* typed(instance: Instance, { start, descent }: Tools, { tries = 1 }) { yield* descent(start()); }
      async function* waiting(instance, { start, signal }) { yield await solve(instance, { from: start(), iterations: 5, signal }); }
      for (const method of [plain, typed]) show(await solve(toy, { method }));
      const live = await solveLive(toy, { method: waiting });`);
    expect(traceback).toBeUndefined();
    const texts = outputs.map(({ data }) => data["text/plain"]);
    expect([texts[0], texts[1], texts.at(-1)].join()).toMatch(/Method plain[^]*Method typed[^]*Figure: waiting on toy/);
  });

  test("has its own line named when it fails, in an experiment too", async () => {
    const { execution_count: cell } = await kernel.run(
      "function* broken(instance, { start }) {\n  yield start();\n  yield instance.cows.length;\n}",
    );
    const { traceback, outputs } = await kernel.run("await solveLive(toy, { method: broken });");
    expect(traceback.slice(1)).toEqual([
      `  Cell [${cell}], line 3: yield instance.cows.length;`,
      `  Cell [${cell + 1}], line 1: await solveLive(toy, { method: broken });`,
    ]);
    expect(outputs.findLast(({ data }) => data).data).toEqual({ "text/plain": "" });
    expect(
      await valueOf("(await runExperiment({ instances: [toy], methods: [broken], seeds: 1 })).runs[0].error"),
    ).toContain(`(cell [${cell}], line 3)`);
  });
});

test.each(["solve(toy, |)", "await solve(toy, { seed: 1, |", "sol|ve(toy)", "show(solve(toy|, {}))"])(
  "Shift-Tab shows a call's options: %s",
  async (typed) => {
    const request = { code: typed.replace("|", ""), cursor_pos: typed.indexOf("|") };
    const { data } = await kernel.send("shell", "inspect_request", request).done;
    expect(data["text/plain"]).toMatch(/solve\(instance[^]*\n {2}time\?: number\n +In seconds/);
    expect(data["text/plain"]).not.toContain("farms:");
  },
);

test("a Series shows as a table with its labels", async () => {
  const { outputs, text } = await kernel.run('farmTable(toy)["grade"].valueCounts()');
  expect(outputs[0].data["text/html"]).toContain("<table");
  expect(text).toMatch(/^value\nA +\d+\nB +\d+/);
});

test("an editor gets a figure at once and its picture later, and a program gets both together", async () => {
  const code = 'show({ data: [{ x: [1, 2], y: [3, 4] }], layout: { title: "Yield", xaxis: { title: "Week" } } })';
  const [whole] = (await kernel.run(code)).outputs;
  const svg = atob(/base64,([^"]+)/.exec(whole.data["text/html"])[1]);
  expect(svg).toMatch(/>Yield<[^]*>Week</);
  expect(atob(whole.data["application/pdf"])).toMatch(/^%PDF/);
  const { outputs } = await kernel.run(code, {}, { cellId: "one" });
  await expect.poll(() => outputs.length, { timeout: 60_000 }).toBe(2);
  expect(outputs[0].data["text/html"]).not.toContain("<img");
  expect(outputs[1]).toMatchObject({ type: "update_display_data", data: whole.data, transient: outputs[0].transient });
});

test("a cell that is run again keeps the numbers of its captions", async () => {
  const label = async (cellId, text) =>
    (await kernel.run(`caption(farmTable(toy), "${text}")`, {}, { cellId })).outputs[0].data["text/plain"];
  expect([await label("a", "One"), await label("b", "Two"), await label("a", "Reworded")]).toEqual([
    "Table 1. One",
    "Table 2. Two",
    "Table 1. Reworded",
  ]);
});

test("a package that is installed anew while the kernel runs disturbs no cell", async () => {
  const cream = join(folder, "node_modules", "cream");
  const install = (version) => {
    mkdirSync(cream, { recursive: true });
    writeFileSync(join(cream, "index.d.ts"), `export const fat: number; // ${version}`);
    writeFileSync(join(cream, "index.js"), "exports.fat = 35;");
    writeFileSync(join(cream, "package.json"), JSON.stringify({ name: "cream", version }));
  };
  install("1.0.0");
  expect(await valueOf('import { fat } from "cream"; fat')).toBe("35");
  const running = kernel.run("await pause(1500)");
  await setTimeout(700);
  install("1.0.1");
  expect((await running).outputs).toEqual([]);
  expect(await valueOf("fat + 1")).toBe("36");
});

// On Windows JPY_PARENT_PID is a handle, and the kernel watches its parent instead.
test.skipIf(process.platform === "win32")("a kernel whose Jupyter has died ends without aborting", async () => {
  const jupyter = spawn(process.execPath, ["-e", "setInterval(Date, 999)"]);
  const orphan = await startKernel(folder, ROOT, { JPY_PARENT_PID: String(jupyter.pid) });
  jupyter.kill();
  expect(await orphan.exited).toEqual([null, "SIGKILL"]);
  orphan.close();
});

test("the kernel ends when Jupyter asks", async () => {
  await kernel.send("control", "shutdown_request", { restart: false }).done;
  expect(await kernel.exited).toEqual([0, null]);
});

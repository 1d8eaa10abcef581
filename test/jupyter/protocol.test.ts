// The kernel against https://jupyter-client.readthedocs.io/en/latest/messaging.html
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { fromTslab } from "../../src/jupyter/tslab";
import { startKernel } from "../support/kernel";

const folder = mkdtempSync(join(tmpdir(), "milkrun-"));
let kernel;
beforeAll(async () => (kernel = await startKernel(folder)));
afterAll(() => {
  kernel.close();
  rmSync(folder, { recursive: true });
});
const ask = (type, content) => kernel.send("shell", `${type}_request`, content).done;

test("kernel_info has a status, and names the compiler that checks cells", async () => {
  const { version } = fromTslab("@tslab/typescript-for-tslab/package.json");
  const { status, language_info } = await ask("kernel_info");
  expect([status, language_info.version]).toEqual(["ok", version]);
});

test("a cell is announced before its output", async () => {
  const { types, input, execution_count } = await kernel.run("const first = 1; first");
  expect(input).toEqual({ code: "const first = 1; first", execution_count });
  expect(types.filter((type) => type !== "execute_reply")).toEqual([
    "status",
    "execute_input",
    "display_data",
    "status",
  ]);
});

test("a silent cell runs without output or a number, and one outside the history without a number", async () => {
  const { execution_count } = await kernel.run("let total = 1;");
  const silent = await kernel.run('total += 10; console.log("hush"); total', { silent: true });
  expect(silent).toMatchObject({ status: "ok", execution_count, input: undefined, outputs: [] });
  expect(await kernel.run("throw 1", { silent: true })).toMatchObject({ status: "error", outputs: [] });
  expect(await kernel.run("total", { store_history: false })).toMatchObject({ text: "11", execution_count });
  const failed = await kernel.run('JSON.parse("{")');
  expect(failed.execution_count).toBe(execution_count + 1);
  expect(failed.traceback.join("\n")).toContain(`Cell [${execution_count + 1}], line 1: JSON.parse`);
});

test("the history holds the numbered cells, by tail, range and search", async () => {
  const { execution_count: at, outputs } = await kernel.run('"a.b"');
  for (const [code, more] of [['"hidden"', { store_history: false }], ['"a-b"'], ['"a.b"']])
    await kernel.run(code, more);
  const history = async (hist_access_type, more) => (await ask("history", { hist_access_type, ...more })).history;
  expect(await history("tail", { n: 2 })).toEqual([
    [1, at + 1, '"a-b"'],
    [1, at + 2, '"a.b"'],
  ]);
  expect(await history("range", { session: 0, start: at, stop: at + 1, output: true })).toEqual([
    [1, at, ['"a.b"', null]],
  ]);
  expect(await history("search", { pattern: "?a.*", unique: true })).toEqual([[1, at + 2, '"a.b"']]);
  expect(outputs).toHaveLength(1);
});

test("comm_info has its own reply, and a comm is closed at once", async () => {
  const { types, ...reply } = await ask("comm_info");
  expect(types).toContain("comm_info_reply");
  expect(reply).toMatchObject({ status: "ok", comms: {} });
  const { outputs } = kernel.send("shell", "comm_open", { comm_id: "one", target_name: "widget", data: {} });
  await expect.poll(() => outputs, { timeout: 60_000 }).toEqual([{ type: "comm_close", comm_id: "one", data: {} }]);
});

test("the cursor counts code points", async () => {
  const code = '"🐄🐄🐄🐄🐄🐄🐄🐄"; Math.hyp';
  const cursor_pos = [...code].length;
  const { matches, cursor_start, cursor_end } = await ask("complete", { code, cursor_pos });
  expect([matches[0], cursor_start, cursor_end]).toEqual(["hypot", cursor_pos - 3, cursor_pos]);
  expect((await ask("inspect", { code: `${code}ot`, cursor_pos })).data["text/plain"]).toContain("hypot");
});

test("is_complete tells an open block from a closed one", async () => {
  expect((await ask("is_complete", { code: "if (true) {" })).status).toBe("incomplete");
  expect((await ask("is_complete", { code: "1 + 1" })).status).toBe("complete");
});

test("a write calls back, and may hold half a character", async () => {
  const { text } = await kernel.run(`const bytes = Buffer.from("Maitén");
    for (const part of [bytes.subarray(0, 5), bytes.subarray(5)]) await new Promise((done) => process.stdout.write(part, done));
    await new Promise((done) => process.stderr.write("!", "utf8", done));`);
  expect(text).toBe("Maitén!");
});

test("the heartbeat goes on while a cell is busy", async () => {
  const { outputs, done } = kernel.start('console.log("go"); while (true);');
  await expect.poll(() => outputs.length, { timeout: 60_000 }).toBe(1);
  expect(await kernel.heartbeat("ping")).toBe("ping");
  await kernel.interrupt();
  expect((await done).ename).toBe("Interrupted");
});

test("a shutdown is answered, and ends the kernel", async () => {
  const reply = await kernel.send("control", "shutdown_request", { restart: true }).done;
  expect(reply).toMatchObject({ status: "ok", restart: true });
  expect(await kernel.exited).toEqual([0, null]);
});

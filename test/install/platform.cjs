// What differs between systems: letter case, drives, locked files, paths with spaces, and programs to start.
// .ci/platforms runs it under Wine, and the GitHub workflow on Linux, Windows and macOS.
const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");
const { after, test } = require("node:test");
const { loadExperiment, loadInstance, runExperiment } = require("milkrun");

const root = join(__dirname, "..", "..");
const folder = fs.mkdtempSync(join(tmpdir(), "milkrun año "));
after(() => fs.rmSync(folder, { recursive: true, maxRetries: 5 }));
const at = (...path) => join(folder, ...path);
const onWindows = { skip: process.platform !== "win32" && "not Windows" };

function milkrun(args, expectedStatus = 0) {
  const options = { cwd: folder, encoding: "utf8", timeout: 300_000 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [join(root, "bin", "milkrun.js"), ...args], options);
  assert.equal(status, expectedStatus, stderr);
  return { stdout, stderr };
}

test("--out never replaces the instance, in any letter case", () => {
  milkrun(["convert", "toy", "--out", "mine.txt"]);
  const isOneFile = fs.existsSync(at("MINE.TXT"));
  milkrun(["solve", "mine.txt", "--iterations", "100", "--out", "MINE.TXT"], isOneFile ? 2 : 0);
  assert.equal(loadInstance(at("mine.txt")).farms.length, 8);
});

test("a missing drive is refused", onWindows, () => {
  const drive = [..."QRSTUV"].find((letter) => !fs.existsSync(`${letter}:\\`));
  for (const command of ["solve", "convert", "experiment"]) {
    assert.match(milkrun([command, "toy", "--out", `${drive}:\\plans\\out.json`], 2).stderr, /Cannot write/);
  }
});

test("an experiment goes on while runs.csv is locked, and writes it when it is started again", onWindows, async () => {
  const settings = { instances: ["toy"], methods: ["search"], seeds: 6, time: 0.5, workers: 1, out: at("locked") };
  // libuv's UV_FS_O_EXLOCK, with which no other program may open the file.
  const EXCLUSIVE = 0x10000000;
  let lock;
  const onProgress = () => (lock ??= fs.openSync(at("locked", "runs.csv"), fs.constants.O_CREAT | EXCLUSIVE));
  await assert.rejects(runExperiment({ ...settings, onProgress }), /runs\.csv.*Every run is saved/);
  fs.closeSync(lock);
  assert.equal(loadExperiment(settings.out).missing, 0);
  await runExperiment(settings);
  assert.equal(fs.readFileSync(at("locked", "runs.csv"), "utf8").trim().split("\n").length, 7);
});

test("a workbook is solved on two threads, and its route sheet reads back", () => {
  milkrun(["convert", "cooperative", "--out", "lechería.xlsx"]);
  milkrun(["solve", "lechería.xlsx", "--workers", "2", "--iterations", "2000", "--out", "rutas.csv"]);
  assert.match(fs.readFileSync(at("rutas.csv"), "utf8"), /^\uFEFF[^]*Maitén/);
  assert.equal(JSON.parse(milkrun(["check", "lechería.xlsx", "rutas.csv", "--json"]).stdout).feasible, true);
});

test("an experiment runs a method, a rule and a program from files", () => {
  fs.writeFileSync(at("mine.ts"), "export default function* mine(_, { start, descend }) { yield descend(start()); }");
  fs.writeFileSync(at("rules.ts"), 'export default { costs: [{ name: "toll", route: () => 1 }] };');
  fs.writeFileSync(at("program.js"), 'console.log("1-2-9-3-1\\r\\n1-4-6-5-1\\r\\n1-7-8-1")');
  const methods = ["--methods", at("mine.ts"), "--command", `"${process.execPath}" "${at("program.js")}" {instance}`];
  milkrun(["experiment", "toy", ...methods, "--extend", "rules.ts", "--seeds", "2", "--out", "runs"]);
  assert.equal(loadExperiment(at("runs")).runs.filter(({ profit }) => profit > 0).length, 4);
});

test("the write-up becomes a PDF, a Word file and LaTeX", () => {
  for (const [name, start] of [
    ["report.pdf", /^%PDF/],
    ["report.docx", /^PK/],
    ["report.tex", /includegraphics.*report-figures\//],
  ]) {
    const { stderr } = milkrun(["run", join(root, "notebooks", "08-write-up.ipynb"), "--as-saved", "--out", name]);
    assert.doesNotMatch(stderr, /Cell \d/);
    assert.match(fs.readFileSync(at(name), "latin1"), start);
  }
});

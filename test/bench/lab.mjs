// In real JupyterLab: from Shift-Enter to the painted output, for the first table, the first figure and the stepping
// cell of notebook 03. Each round has a new page and a new kernel, which is idle for 5 s first.
// Usage: node test/bench/lab.mjs [ROUNDS]
import { execSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const ROUNDS = Number(process.argv[2] ?? 3);
const RERUNS = 8;
const CELLS = [
  `import { Climber, farmTable, loadInstance, plotInstance, routeTable, show, whyThisMove } from "milkrun";
const valley = loadInstance("valley", { rules: "report" });
farmTable(valley)`,
  "plotInstance(valley)",
  "const climber = new Climber(valley, { seed: 2 });",
  "show(climber.step(), whyThisMove(climber.result(), climber.latest.iteration).figure, routeTable(climber.result()));",
  `let sum = 0, began = performance.now();
for (let turn = 0; turn < 1e8; turn++) sum += turn % 7;
const atTop = performance.now() - began;
function inside() { let sum = 0; for (let turn = 0; turn < 1e8; turn++) sum += turn % 7; return sum; }
began = performance.now();
inside();
\`ratio \${atTop / (performance.now() - began)}\``,
];
const [TABLE, FIGURE] = ["table.dataframe", ".js-plotly-plot .scatterlayer .point"];

const folder = mkdtempSync(join(tmpdir(), "milkrun-"));
for (const name of ["notebooks", ".milkrun"]) mkdirSync(join(folder, name));
const venv = join(ROOT, ".milkrun", "venv");
if (existsSync(venv)) symlinkSync(venv, join(folder, ".milkrun", "venv"));

function writeNotebook(name) {
  const blank = { cell_type: "code", metadata: {}, outputs: [], execution_count: null };
  const cells = CELLS.map((source) => ({ ...blank, source }));
  const kernelspec = { name: "milkrun", language: "typescript", display_name: "TypeScript (milkrun)" };
  const notebook = { cells, metadata: { kernelspec }, nbformat: 4, nbformat_minor: 4 };
  writeFileSync(join(folder, "notebooks", name), JSON.stringify(notebook));
}

/** Seconds from the key until the frame after each selector has a new match in the cell. */
async function timeCell(page, index, selectors) {
  const cell = page.locator(".jp-Notebook .jp-CodeCell").nth(index);
  await cell.locator(".cm-content").click();
  await cell.evaluate((cell, selectors) => {
    const old = new Set(selectors.flatMap((selector) => [...cell.querySelectorAll(selector)]));
    const isNew = (selector) => [...cell.querySelectorAll(selector)].some((each) => !old.has(each));
    const frame = () => new Promise(requestAnimationFrame);
    window.timing = (async () => {
      const key = await new Promise((resolve) => addEventListener("keydown", resolve, { capture: true, once: true }));
      while (!selectors.every(isNew)) await frame();
      await frame();
      return (performance.now() - key.timeStamp) / 1000;
    })();
  }, selectors);
  await page.keyboard.press("Shift+Enter");
  const seconds = await page.evaluate(() => window.timing);
  await page.waitForTimeout(1000);
  return seconds;
}

const command = [join(ROOT, "bin", "milkrun.js"), "lab", "--no-browser", "--port", "0"];
const server = spawn(process.execPath, command, { cwd: folder, stdio: ["ignore", "pipe", "ignore"] });
const executablePath = process.env.CHROMIUM ?? String(execSync("command -v chromium")).trim();
const browser = await chromium.launch({ executablePath, args: ["--disable-gpu"] });
const [tables, figures, steps, ratios] = [[], [], [], []];
try {
  const url = new URL(String((await once(server.stdout, "data"))[0]).trim());
  for (let round = 0; round < ROUNDS; round++) {
    writeNotebook(`${round}.ipynb`);
    const page = await browser.newPage({ viewport: { width: 1200, height: 1000 } });
    await page.goto(`${url.origin}/lab/workspaces/${round}/tree/notebooks/${round}.ipynb${url.search}`);
    await page.getByText("TypeScript (milkrun) | Idle").waitFor({ timeout: 120_000 });
    await page.waitForTimeout(5000);
    tables.push(await timeCell(page, 0, [TABLE]));
    figures.push(await timeCell(page, 1, [FIGURE]));
    await timeCell(page, 2, []);
    await timeCell(page, 3, [TABLE, FIGURE]);
    for (let rerun = 0; rerun < RERUNS; rerun++) steps.push(await timeCell(page, 3, [TABLE, FIGURE]));
    await timeCell(page, 4, [".jp-OutputArea-output p"]);
    ratios.push(Number((await page.getByText(/^ratio [\d.]+$/).textContent()).slice(6)));
    await page.close();
  }
} finally {
  await browser.close();
  server.kill();
  await once(server, "exit");
  rmSync(folder, { recursive: true, force: true });
}

function row(values, target) {
  const sorted = values.map((value) => Number(value.toFixed(2))).sort((a, b) => a - b);
  return { median: sorted[sorted.length >> 1], worst: sorted.at(-1), ...(target && { target }) };
}
console.table({
  "first table (s)": row(tables, 0.5),
  "first figure (s)": row(figures, 0.5),
  "rerun of the stepping cell (s)": row(steps, 0.3),
  "top-level loop / in a function": row(ratios),
});

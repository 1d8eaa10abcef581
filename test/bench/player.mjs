// What a player adds to a notebook, and how long Chromium takes over a step and over each frame of a drag.
//   node test/bench/player.mjs
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { chromium } from "playwright-core";
import {
  createPlan,
  generateInstance,
  hillClimb,
  loadInstance,
  loadPlan,
  player,
  withRules,
} from "../../dist/index.js";
import { outputsOf } from "../../dist/jupyter/outputs.js";
import { BENCHMARKS, header, path, row, verdict } from "./judged.mjs";

const executablePath = process.env.CHROMIUM ?? String(execSync("command -v chromium")).trim();
const browser = await chromium.launch({ executablePath, args: ["--disable-gpu"] });
const [DRAGS, MOVES_IN_A_DRAG] = [10, 40];

const ms = (time) => `${time.toFixed(1)} ms`;
const quantile = (times, share) => times.toSorted((a, b) => a - b)[Math.round(share * (times.length - 1))];

/** The first seed whose climb lasts that long, to within 1%. */
function climbOf(farms, trucks, iterations) {
  const instance = withRules(generateInstance({ farms, trucks }), "model");
  for (let seed = 1; seed <= 200; seed++) {
    const climb = hillClimb(instance, { seed, iterations });
    if (climb.iterations >= 0.99 * iterations) return climb;
  }
  throw new Error(`No climb on ${farms} farms lasts ${iterations} steps.`);
}

/** Runs in the page. An event costs its handlers, and then the style, layout and painting of the next frame. */
function timeEvents() {
  window.times = {};
  for (const type of ["input", "pointerdown", "pointermove", "pointerup"]) {
    let began;
    window.times[type] = [];
    addEventListener(type, () => (began = performance.now()), true);
    addEventListener(type, ({ buttons }) => {
      if (type === "pointermove" && buttons === 0) return;
      const handlers = performance.now() - began;
      requestAnimationFrame(() => {
        const frame = performance.now();
        // A task queued from inside a frame runs once that frame has been laid out and painted.
        const done = () => window.times[type].push(handlers + performance.now() - frame);
        scheduler.postTask(done, { priority: "user-blocking" });
      });
    });
  }
}

const settle = (page) => page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));

/** Drags farms across the map with a real pointer, and drops each. Returns the step that this leads to. */
async function drag(page, farms) {
  const centre = async (turn) => {
    const { x, y, width, height } = await page.locator(`[data-node="${1 + (turn % farms)}"]`).boundingBox();
    return [x + width / 2, y + height / 2];
  };
  for (let turn = 0; turn < DRAGS; turn++) {
    const [from, to] = [await centre(7 * turn), await centre(7 * turn + 31)];
    await page.mouse.move(...from);
    await settle(page);
    await page.mouse.down();
    await settle(page);
    await page.mouse.move(...to, { steps: MOVES_IN_A_DRAG });
    await settle(page);
    await page.mouse.up();
    await settle(page);
  }
  return Number(await page.locator(".milkrun-player").getAttribute("data-step"));
}

async function measure(name, run, target) {
  const bundle = outputsOf(player(run))[0].rich();
  const page = await browser.newPage({ viewport: { width: 1200, height: 1000 } });
  const began = performance.now();
  await page.setContent(bundle["text/html"]);
  const opened = performance.now() - began;
  await page.evaluate(timeEvents);
  const steps = run.iterations ?? 0;
  for (let hundredth = 1; steps > 0 && hundredth <= 100; hundredth++) {
    await page.getByLabel("Step", { exact: true }).fill(String(Math.round((steps * hundredth) / 100)));
    await settle(page);
  }
  if ((await drag(page, (run.plan ?? run).instance.farms.length)) === steps)
    throw new Error("No drag changed the plan.");
  const times = await page.evaluate(() => window.times);
  await page.close();
  return { name, target, opened, times, size: Buffer.byteLength(JSON.stringify(bundle)) / 1000 };
}

const results = [];
for (const [farms, steps, target] of [
  [80, 500, 16],
  [500, 5000, 100],
]) {
  const climb = climbOf(farms, 3, steps);
  results.push(await measure(`${climb.iterations} steps, ${farms} farms`, climb, target));
}
const dairy = `${BENCHMARKS}/blending/real500.txt`;
if (existsSync(dairy)) {
  const plan = loadPlan(loadInstance(dairy, { rules: "published" }), path("../../docs/records/real500.json"));
  results.push(await measure("A plan for real500", plan, 100));
}
await browser.close();

header("Player", "Added to a notebook", "Opens in", "Median step", "Slowest step");
for (const { name, size, opened, times } of results) {
  const steps = [0.5, 1].map((share) => (times.input.length > 0 ? ms(quantile(times.input, share)) : ""));
  row(name, `${size.toFixed(0)} KB`, `${opened.toFixed(0)} ms`, ...steps);
}
header("Dragging", "Median frame", "99 in 100", "Slowest", "Target", "Verdict", "Pick up", "Drop");
for (const { name, target, times } of results) {
  const frames = [0.5, 0.99, 1].map((share) => quantile(times.pointermove, share));
  const ends = [times.pointerdown, times.pointerup].map((each) => ms(quantile(each, 0.5)));
  row(name, ...frames.map(ms), `${target} ms`, verdict(frames[2] <= target), ...ends);
}
const code = Buffer.byteLength(player(createPlan(loadInstance("toy"), [])).html()) / 1000;
header("Code in an output", "Target", "Verdict");
row(`${code.toFixed(0)} KB`, "150 KB", verdict(code <= 150));

// What a step player adds to a notebook, and how long a step takes to draw in Chromium.
//   node test/bench/player.mjs
import { execSync } from "node:child_process";
import { chromium } from "playwright-core";
import { generateInstance, hillClimb, player, withRules } from "../../dist/index.js";
import { outputsOf } from "../../dist/jupyter/outputs.js";

const executablePath = process.env.CHROMIUM ?? String(execSync("command -v chromium")).trim();
const browser = await chromium.launch({ executablePath, args: ["--disable-gpu"] });

/** The first seed whose climb lasts that long, to within 1%. */
function climbOf(farms, trucks, iterations) {
  const instance = withRules(generateInstance({ farms, trucks }), "model");
  for (let seed = 1; seed <= 200; seed++) {
    const climb = hillClimb(instance, { seed, iterations });
    if (climb.iterations >= 0.99 * iterations) return climb;
  }
  throw new Error(`No climb on ${farms} farms lasts ${iterations} steps.`);
}

console.log("| Climb | Added to a notebook | Opens in | Median step | Slowest step |\n| --- | --- | --- | --- | --- |");
for (const [farms, trucks, steps] of [
  [80, 3, 500],
  [500, 3, 5000],
]) {
  const climb = climbOf(farms, trucks, steps);
  const bundle = outputsOf(player(climb))[0].rich();
  const page = await browser.newPage();
  const began = performance.now();
  await page.setContent(bundle["text/html"]);
  const opened = performance.now() - began;
  const times = await page.evaluate(async (steps) => {
    const slider = document.querySelector("input");
    const times = [];
    for (let step = 1; step <= steps; step += steps / 100) {
      await new Promise(requestAnimationFrame);
      const start = performance.now();
      slider.value = step;
      slider.dispatchEvent(new Event("input"));
      // A task queued from inside a frame runs once that frame has been laid out and painted.
      await new Promise((resolve) => setTimeout(resolve));
      times.push(performance.now() - start);
    }
    return times.sort((a, b) => a - b);
  }, steps);
  const size = Buffer.byteLength(JSON.stringify(bundle)) / 1000;
  console.log(
    `| ${climb.iterations} steps, ${farms} farms | ${size.toFixed(0)} KB | ${opened.toFixed(0)} ms | ${times[50].toFixed(1)} ms | ${times.at(-1).toFixed(1)} ms |`,
  );
}
await browser.close();

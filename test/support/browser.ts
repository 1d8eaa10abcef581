import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { onTestFinished } from "vitest";
import { CHROMIUM } from "./needs";

/** A page in Chromium. Requests to anything but a file or loopback are stopped, and listed in `outside`. */
export async function openBrowser(options = {}) {
  const browser = await chromium.launch({ executablePath: CHROMIUM, args: ["--disable-gpu"] });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1200, height: 1000 }, ...options });
  page.setDefaultTimeout(120_000);
  const [outside, errors, requests] = [[], [], []];
  await page.route(
    (url) => url.protocol.startsWith("http") && url.hostname !== "127.0.0.1",
    (route) => (outside.push(route.request().url()), route.abort()),
  );
  page.on("request", (request) => request.url().startsWith("data:") || requests.push(request.url()));
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  /** Saves a picture to look at, if MILKRUN_SCREENSHOTS names a folder. */
  async function screenshot(name) {
    const folder = process.env.MILKRUN_SCREENSHOTS;
    if (!folder) return;
    mkdirSync(folder, { recursive: true });
    await page.waitForTimeout(1000);
    await page.screenshot({ path: join(folder, `${name}.png`) });
  }
  return { page, outside, errors, requests, screenshot };
}

export async function stepOf(player) {
  return Number(await player.getAttribute("data-step"));
}

/** Where a site is on the screen or, for two, the middle of the leg between them. */
export async function pointOn(player, instance, ...ids) {
  const point = { x: 0, y: 0 };
  for (const id of ids) {
    const { node } = instance.sites.find((site) => site.id === String(id));
    const { x, y, width, height } = await player.locator(`[data-node="${node}"]`).boundingBox();
    point.x += (x + width / 2) / ids.length;
    point.y += (y + height / 2) / ids.length;
  }
  return point;
}

/** Presses the mouse at one point and moves it to another, without letting go. */
export async function carry(page, from, to) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 3 });
}

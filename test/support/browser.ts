import { mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { chromium, firefox } from "playwright-core";
import { onTestFinished } from "vitest";
import { CHROMIUM, FIREFOX } from "./needs";

function launch({ colorScheme }) {
  if (!FIREFOX) return chromium.launch({ executablePath: CHROMIUM, args: ["--disable-gpu"] });
  // Playwright cannot emulate a theme in Firefox.
  const firefoxUserPrefs = { "layout.css.prefers-color-scheme.content-override": colorScheme === "dark" ? 0 : 1 };
  return firefox.launch({ executablePath: FIREFOX, channel: "moz-firefox", firefoxUserPrefs });
}

/** A page in Chromium, or in Firefox. Requests to anything but a file or loopback are stopped, and listed in `outside`. */
export async function openBrowser(options = {}) {
  const browser = await launch(options);
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1200, height: 1000 }, ...options });
  page.setDefaultTimeout(120_000);
  const [outside, errors, requests] = [[], [], []];
  await page.route(
    (url) => url.protocol.startsWith("http") && url.hostname !== "127.0.0.1",
    (route) => (outside.push(route.request().url()), route.abort()),
  );
  // All but the page itself.
  page.on("request", (request) => {
    const isPage = request.isNavigationRequest() && !request.frame().parentFrame();
    if (!isPage && !request.url().startsWith("data:")) requests.push(request.url());
  });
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

/** Clicks a link, and gives the path of the file that it saves. */
export async function download(link) {
  const [file] = await Promise.all([link.page().waitForEvent("download"), link.click()]);
  return FIREFOX ? join(dirname(await file.path()), file.suggestedFilename()) : file.path();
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

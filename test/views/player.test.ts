import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { hillClimb, loadInstance, player, routeData, saveInstance, whyThisMove } from "../../src";
import { pageHtml } from "../../src/views/html";
import { replay } from "../../src/views/player/browser/reel";
import { reelOf } from "../../src/views/player/record";
import { AWKWARD, awkwardValley } from "../support/awkward";
import { openBrowser, stepOf } from "../support/browser";
import { milkrun, scratch } from "../support/cli";
import { FIREFOX, has } from "../support/needs";
import { tinyInstance } from "../support/tiny";

test("the stored changes replay to the climber's own plan at every step", () => {
  for (let seed = 1; seed <= 60; seed++) {
    const climb = hillClimb(
      seed % 10 ? tinyInstance(seed, { mostFarms: 12 }) : loadInstance("county", { rules: "report" }),
      { seed, iterations: 150 },
    );
    const outline = (state) => [routeData(state.plan()), state.score, state.feasible];
    const { frames } = replay(JSON.parse(JSON.stringify(reelOf(climb))), []);
    expect(frames.map((frame) => outline(frame.moment().state))).toEqual(
      climb.history.map(({ state }) => outline(state)),
    );
  }
});

test("explain says what is missing, and writes nothing", () => {
  const out = join(scratch(), "page.html");
  expect(milkrun(["explain", "toy"])).toMatchObject({ status: 2, stderr: expect.stringContaining("--out FILE.html") });
  expect(milkrun(["explain", "toy", "--seed", "-1", "--out", out]).status).toBe(2);
  expect(existsSync(out)).toBe(false);
});

test.skipIf(!has.chromium)(
  "the page of milkrun explain steps by mouse and keyboard, offline, with names as text",
  async () => {
    const folder = scratch();
    saveInstance(awkwardValley(), join(folder, "Peña's herd.json"));
    expect(milkrun(["explain", "Peña's herd.json", "--seed", 3, "--out", "climb.html"], { cwd: folder }).status).toBe(
      0,
    );
    const climb = hillClimb(awkwardValley(), { seed: 3 });
    const { page, requests, errors } = await openBrowser();
    await page.goto(pathToFileURL(join(folder, "climb.html")).href);
    const root = page.locator(".milkrun-player");
    const drawn = () =>
      Promise.all([".mr-map", ".mr-curve", ".mr-loads"].map((part) => root.locator(part).innerHTML()));

    await root.getByLabel("Next step").click();
    expect(await root.locator(".mr-sentence").textContent()).toBe(whyThisMove(climb, 1).text.replace("Step 1. ", ""));
    await page.keyboard.press("ArrowRight");
    await page.keyboard.press("ArrowRight");
    await page.keyboard.press("ArrowLeft");
    expect(await stepOf(root)).toBe(2);
    const early = await drawn();
    await page.keyboard.press("End");
    expect(await stepOf(root)).toBe(climb.iterations);
    for (const [part, late] of (await drawn()).entries()) expect(late).not.toBe(early[part]);

    await page.keyboard.press("Home");
    await root.getByLabel("Kind of move").selectOption("remove");
    await root.getByText("Jump to next").click();
    expect(await stepOf(root)).toBe(climb.trace.find((step) => step.move === "remove" && step.accepted).iteration);
    await root.getByLabel("Step", { exact: true }).click();
    const middle = await stepOf(root);
    expect(Math.abs(middle - climb.iterations / 2)).toBeLessThanOrEqual(1);
    await page.keyboard.press("ArrowRight");
    expect(await stepOf(root)).toBe(middle + 1);
    await root.getByLabel("Play or pause").click();
    await expect.poll(() => stepOf(root), { timeout: 30_000 }).toBeGreaterThan(middle + 2);

    expect(await page.locator("b").count()).toBe(0);
    expect(await page.locator("h1").textContent()).toContain(AWKWARD);
    expect(await page.locator("pre").textContent()).toBe("milkrun explain instance.json --seed 3 --out climb.html");
    const held = Buffer.from((await page.locator("a[download]").getAttribute("href")).split(",")[1], "base64");
    expect(String(held)).toBe(readFileSync(join(folder, "Peña's herd.json"), "utf8"));
    expect([requests, errors]).toEqual([[], []]);
  },
);

test.skipIf(!has.chromium).each(["light", "dark"])(
  "two players keep apart and fit a phone, in the %s theme",
  async (colorScheme) => {
    const path = join(scratch(), "two.html");
    const players = ["valley", "region"].map((name) =>
      player(hillClimb(loadInstance(name, { rules: "report" }), { iterations: 60 })).html(),
    );
    writeFileSync(path, pageHtml("Two", players.join("")));
    const { page, errors, screenshot } = await openBrowser({ colorScheme, viewport: { width: 360, height: 1900 } });
    await page.goto(pathToFileURL(path).href);
    const [first, second] = await page.locator(".milkrun-player").all();
    await second.locator(".mr-title").click();
    for (let press = 0; press < 5; press++) await page.keyboard.press("ArrowRight");
    await first.getByLabel("Next step").click();
    expect([await stepOf(first), await stepOf(second)]).toEqual([1, 5]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
    const ink = await first.locator(".mr-added").evaluate((arc) => getComputedStyle(arc).stroke);
    const white = FIREFOX ? "rgb(251, 251, 254)" : "rgb(255, 255, 255)";
    expect(ink).toBe(colorScheme === "dark" ? white : "rgb(0, 0, 0)");
    expect(errors).toEqual([]);
    await screenshot(`player-phone-${colorScheme}`);
  },
);

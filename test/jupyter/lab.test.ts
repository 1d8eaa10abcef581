import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, parse } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { openBrowser, stepOf } from "../support/browser";
import { BIN, milkrun, scratch } from "../support/cli";
import { execute, workspace } from "../support/lab";
import { has } from "../support/needs";
import { writeNotebook } from "../support/notebook";

async function startLab(folder) {
  const home = scratch();
  const env = { ...process.env, HOME: home };
  const server = spawn(process.execPath, [BIN, "lab", "--no-browser", "--port", "0"], {
    cwd: folder,
    env,
    stdio: ["ignore", "pipe", "ignore"],
  });
  onTestFinished(async () => void (server.kill() && (await once(server, "exit"))));
  const url = new URL(String((await once(server.stdout, "data"))[0]).trim());
  const browser = await openBrowser();
  const { page } = browser;
  const menu = async (...labels) => {
    await page.locator(".lm-MenuBar-itemLabel").getByText(labels[0], { exact: true }).click();
    for (const label of labels.slice(1))
      await page.locator(".lm-Menu-itemLabel").getByText(label, { exact: true }).click();
  };
  const open = async (name) => {
    // A workspace of its own keeps the tabs of an earlier visit away.
    await page.goto(`${url.origin}/lab/workspaces/${parse(name).name}/tree/notebooks/${name}${url.search}`);
    await page.getByText("TypeScript (milkrun) | Idle").waitFor();
  };
  return { ...browser, url, home, menu, open };
}

test("without Python, lab says what to install and points to milkrun run", () => {
  const folder = scratch();
  mkdirSync(join(folder, "notebooks"));
  const { status, stderr } = milkrun(["lab"], { cwd: folder, env: { PATH: "" } });
  expect(status).toBe(2);
  expect(stderr).toMatch(/needs Python 3[^]*milkrun run/);
});

describe.skipIf(!has.jupyter)("through the real kernel", () => {
  test("a burst of output arrives whole, and a failure arrives with its message", async () => {
    const folder = workspace();
    writeNotebook(
      join(folder, "notebooks"),
      ["for (let line = 0; line < 2000; line++) console.log(line);"],
      "burst.ipynb",
    );
    const outputs = await execute(folder, "burst.ipynb");
    expect(
      outputs
        .flatMap((output) => output.text)
        .join("")
        .trim()
        .split("\n"),
    ).toHaveLength(2000);
    writeNotebook(join(folder, "notebooks"), ['throw new Error("sour " + "milk");'], "sour.ipynb");
    await expect(execute(folder, "sour.ipynb")).rejects.toThrow("sour milk");
  });
});

describe.skipIf(!has.jupyter || !has.chromium)("in JupyterLab", { timeout: 400_000 }, () => {
  test("an edited notebook 03 shows pictures while untrusted, and tables and live figures once run, all on loopback", async () => {
    const folder = workspace();
    const path = join(folder, "notebooks", "03-hill-climbing.ipynb");
    writeFileSync(path, readFileSync(path, "utf8").replaceAll("<script>", "<script>window.edited = true;"));
    const { page, url, home, outside, menu, open, screenshot } = await startLab(folder);
    expect([url.hostname, url.pathname]).toEqual(["127.0.0.1", "/lab/tree/notebooks/01-the-problem.ipynb"]);
    expect((await fetch(`${url.origin}/api/contents`)).status).toBe(403);
    await open("03-hill-climbing.ipynb");
    const picture = page.locator('.jp-OutputArea img[src^="data:image/svg"]').first();
    await picture.scrollIntoViewIfNeeded();
    const outputs = JSON.parse(readFileSync(path, "utf8")).cells.flatMap((cell) => cell.outputs ?? []);
    const figure = outputs.map(({ data }) => data?.["application/vnd.plotly.v1+json"]).find(Boolean);
    expect(await picture.evaluate((image) => image.naturalWidth)).toBe(figure.layout.width);
    await screenshot("lab-untrusted");
    expect(await page.evaluate(() => window.edited)).toBeUndefined();

    await menu("Run", "Run All Cells");
    await page.locator(".jp-InputPrompt", { hasText: "[*]" }).first().waitFor({ state: "attached" });
    await page.getByText("TypeScript (milkrun) | Idle").waitFor();
    await expect.poll(() => page.locator(".jp-InputPrompt", { hasText: "[*]" }).count(), { timeout: 200_000 }).toBe(0);
    const scroller = page.locator(".jp-WindowedPanel-outer");
    const scrollTo = async (locator) => {
      await scroller.evaluate((panel) => panel.scrollTo(0, 0));
      for (let turn = 0; turn < 60 && !(await locator.isVisible()); turn++) {
        await scroller.evaluate((panel) => panel.scrollBy(0, 400));
        await page.waitForTimeout(250);
      }
      await locator.scrollIntoViewIfNeeded();
    };
    await scrollTo(page.locator("table.dataframe", { hasText: "accepted" }));
    await screenshot("lab-table");
    const point = page
      .locator(".js-plotly-plot", { hasText: "Routes on valley" })
      .first()
      .locator(".scatterlayer .trace:last-child .point");
    await scrollTo(point);
    await expect
      .poll(
        async () => {
          await point.hover({ force: true });
          return page.locator(".hoverlayer .hovertext").allTextContents();
        },
        { timeout: 30_000 },
      )
      .toEqual(["Plant 1"]);
    await screenshot("lab-hover");
    expect(await page.locator('[data-mime-type="application/vnd.jupyter.stderr"]').allTextContents()).toEqual([]);
    expect([outside, readdirSync(home)]).toEqual([[], []]);
  });

  test("a shipped notebook opens trusted; cells stop, fail, help and draw as they should", async () => {
    const folder = workspace();
    const cells = [
      'import { loadInstance, solve } from "milkrun"; let turns = 0; await null; console.log("go"); for (;;) turns++;',
      'const kept = turns > 0;\nJSON.parse("{");',
      '({ data: [{ type: "bar", x: ["A", "B"], y: [3, 2] }], layout: { title: `Kept: ${kept}`, yaxis: { title: "Litres" } } })',
      'solve(loadInstance("toy"), ',
      { source: "Left out", metadata: { tags: ["remove-cell"] } },
    ];
    const path = writeNotebook(join(folder, "notebooks"), cells, "cells.ipynb");
    const { page, url, menu, open, screenshot } = await startLab(folder);
    await open("08-write-up.ipynb");
    await page.getByText("Figure 1.").scrollIntoViewIfNeeded();
    await page.locator(".js-plotly-plot", { hasText: "The farms of valley" }).waitFor();
    await screenshot("lab-trusted");
    await menu("Settings", "Theme", "JupyterLab Dark");
    const paper = () =>
      page
        .locator(".main-svg")
        .first()
        .evaluate((svg) => getComputedStyle(svg).backgroundColor);
    await expect.poll(paper, { timeout: 30_000 }).toBe("rgb(17, 17, 17)");
    await screenshot("lab-figure-dark");

    await page.goto(`${url.origin}/lab/workspaces/manual/tree/instances/README.md${url.search}`);
    await page.locator(".jp-MarkdownViewer h1").waitFor();

    await open("cells.ipynb");
    const cell = (index) => page.locator(".jp-Notebook .jp-CodeCell").nth(index);
    const press = async (index, key) => {
      await cell(index).locator(".cm-content").click();
      for (const each of ["End", key]) await page.keyboard.press(each);
    };
    await press(0, "Shift+Enter");
    await cell(0).locator(".jp-OutputArea").getByText("go").waitFor();
    await menu("Kernel", "Interrupt Kernel");
    await cell(0).getByText("The cell was stopped").waitFor();
    await press(1, "Shift+Enter");
    await cell(1).getByText("Cell [2], line 2: JSON.parse").waitFor();
    await press(2, "Shift+Enter");
    await cell(2).locator(".gtitle", { hasText: "Kept: true" }).waitFor();
    await cell(2).locator(".milkrun-live > img").waitFor({ state: "attached" });
    await press(3, "Shift+Tab");
    await page.locator(".jp-Tooltip", { hasText: "iterations?: number" }).waitFor();
    await screenshot("lab-cells");

    await menu("File", "Save Notebook");
    await expect.poll(() => readFileSync(path, "utf8"), { timeout: 30_000 }).toContain("application/pdf");
    const exported = await (await fetch(`${url.origin}/nbconvert/html/notebooks/cells.ipynb${url.search}`)).text();
    expect([exported.includes("Kept: true"), exported.includes("Left out")]).toEqual([true, false]);
  });

  test("an interrupt keeps the best plan and the kernel; players step with no kernel, in both themes", async () => {
    const folder = workspace();
    const cells = [
      'import { loadInstance, hillClimb, player, show, solveLive } from "milkrun"; const valley = loadInstance("valley", { rules: "report" });',
      'const best = await solveLive(loadInstance("region"), { time: 300 });',
      "show(`${best.stopped} ${best.feasible}`, player(hillClimb(valley)), player(hillClimb(valley, { seed: 2 })));",
    ];
    writeNotebook(join(folder, "notebooks"), cells, "players.ipynb");
    const { page, outside, menu, open, screenshot } = await startLab(folder);
    await open("players.ipynb");
    await menu("Run", "Run All Cells");
    const live = page.locator(".jp-OutputArea svg text", { hasText: "best profit" });
    const seen = await live.textContent();
    await expect.poll(() => live.textContent(), { timeout: 30_000 }).not.toBe(seen);
    await screenshot("lab-live");
    await menu("Kernel", "Interrupt Kernel");
    await page.locator(".js-plotly-plot", { hasText: "search on region" }).waitFor();
    await expect.poll(() => page.locator(".jp-InputPrompt", { hasText: "[*]" }).count(), { timeout: 30_000 }).toBe(0);
    expect(await page.locator(".milkrun-player").count()).toBe(0);
    await page.locator(".jp-CodeCell .cm-content").last().click();
    await page.keyboard.press("Control+Enter");
    await page.getByText("interrupt true", { exact: true }).waitFor();
    await page.locator(".milkrun-player[data-step]").nth(1).waitFor();
    await menu("Kernel", "Shut Down Kernel");

    const [first, second] = await page.locator(".milkrun-player").all();
    await second.getByLabel("Next step").click();
    await first.locator(".mr-map").click();
    for (const key of ["ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft"]) await page.keyboard.press(key);
    expect([await stepOf(first), await stepOf(second)]).toEqual([2, 1]);
    await screenshot("lab-player-light");
    const ink = () => first.locator(".mr-added").evaluate((arc) => getComputedStyle(arc).stroke);
    const lightInk = await ink();
    await menu("Settings", "Theme", "JupyterLab Dark");
    await expect.poll(ink, { timeout: 30_000 }).not.toBe(lightInk);
    await first.getByLabel("Next step").click();
    expect(await stepOf(first)).toBe(3);
    await screenshot("lab-player-dark");
    expect(outside).toEqual([]);
  });
});

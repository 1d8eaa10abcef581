import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import {
  createInstance,
  createPlan,
  evaluate,
  hillClimb,
  instanceData,
  loadInstance,
  loadPlan,
  MOVES,
  player,
  routeData,
  savePlayer,
  solve,
  whyNot,
  whyThisMove,
} from "../../src";
import { Random } from "../../src/helpers/random";
import { money } from "../../src/helpers/words";
import { pageHtml } from "../../src/views/html";
import { AWKWARD, awkwardValley } from "../support/awkward";
import { carry, download, openBrowser, pointOn, stepOf } from "../support/browser";
import { scratch } from "../support/cli";
import { FIREFOX, has } from "../support/needs";
import { randomPlan, tinyInstance } from "../support/tiny";

const toy = loadInstance("toy");
const apart = createPlan(toy, [
  [2, 9, 3, 6],
  [4, 5],
  [7, 8],
]);

async function openPlayers(runs, options = {}) {
  const path = join(scratch(), "players.html");
  writeFileSync(path, pageHtml("Players", runs.map((run) => player(run).html()).join("")));
  const browser = await openBrowser(options);
  await browser.page.goto(pathToFileURL(path).href);
  const roots = await browser.page.locator(".milkrun-player").all();
  const text = (part, root = roots[0]) => root.locator(`.mr-${part}`).textContent();
  const press = async (...keys) => {
    for (const key of keys) await browser.page.keyboard.press(key);
  };
  return { ...browser, roots, root: roots[0], text, press, on: (...ids) => pointOn(roots[0], toy, ...ids) };
}

/** Every question about one farm, listed here without the page's help. */
function questionsAbout({ instance, routes }, farm) {
  const home = routes.find(({ farms }) => farms.includes(farm));
  const questions = routes.flatMap((route) => [
    ...[null, ...route.farms].map((after) => ({ farm: farm.id, truck: route.truck.number, after: after?.id ?? null })),
    ...route.farms.map(({ id }) => ({ [route === home ? "reverse" : "swap"]: [farm.id, id] })),
  ]);
  const idle = instance.trucks.filter((truck) => !routes.some((route) => route.truck === truck));
  return [...questions, ...idle.map(({ number }) => ({ farm: farm.id, truck: number })), { remove: farm.id }];
}

describe.skipIf(!has.chromium)("in a browser", () => {
  test("one iteration's neighbours can be walked through in the climber's order, the rejected ones too", async () => {
    const climb = hillClimb(loadInstance("valley"));
    const { iteration } = climb.trace.find(
      ({ move, looked, accepted }) => move === "relocate" && accepted && looked > 3,
    );
    const { examined } = whyThisMove(climb, iteration);
    const { root, text, press, errors, screenshot } = await openPlayers([climb]);
    await root.getByLabel("Step", { exact: true }).fill(String(iteration));
    await root.getByLabel("Walk through the neighbours").click();
    expect(examined.some(({ bar }) => bar)).toBe(true);
    for (const [at, { change, bar, accepted }] of examined.entries()) {
      expect(await text("sentence")).toContain(`${change}. ${bar ? `Barred: ${bar.why()}` : ""}`);
      expect(await text("walk")).toContain(`Step ${iteration}, neighbour ${at + 1} of ${examined.length}`);
      expect(await text("aside")).toMatch(bar ? `barred (${bar.rule})` : accepted ? `taken (${accepted})` : "scores");
      if (at === examined.length - 2) await screenshot("walk");
      await press("ArrowRight");
    }
    await press("Escape");
    expect([await stepOf(root), errors]).toEqual([iteration, []]);
  });

  test("a mouse moves, swaps, reverses, drops and brings back, each with whyNot's verdict", async () => {
    const { page, root, text, on, errors, requests, screenshot } = await openPlayers([apart]);
    let plan = apart;
    for (const [farm, target, question] of [
      [6, [4, 5], "farm 6 to truck 2 after farm 4"],
      [2, [3], "reverse 2 to 3"],
      [5, [7], "swap 5 and 7"],
      [8, "0", "remove 8"],
      [8, [3, 9], "farm 8 to truck 1 after farm 3"],
      [5, "0", "remove 5"],
      [7, "3", "farm 7 to truck 3"],
    ]) {
      const chip = typeof target === "string" && (await root.locator(`[data-truck="${target}"]`).boundingBox());
      const to = chip ? { x: chip.x + 9, y: chip.y + 9 } : await on(...target);
      await carry(page, await on(farm), to);
      const answer = whyNot(plan, question);
      expect(await text("sentence")).toBe(answer.text);
      if (plan === apart) {
        expect(await text("key")).toMatch(/Scores higher.*Barred: collect all/);
        expect(await text("gains")).toContain("+11.70");
        expect(await text("loads")).toContain("550 of 800 L, B");
        await screenshot("workbench-drag");
      }
      await page.mouse.up();
      if (plan === apart)
        expect(await text("comparison")).toBe("+11.70 on the plan that you began from, which earns 1,238.68.");
      plan = answer.after;
      expect(await text("profit")).toBe(money(evaluate(plan).profit));
    }

    await root.getByText("Take this plan").click();
    await expect
      .poll(() => root.getByLabel("The plan as code", { exact: true }).inputValue())
      .toBe("createPlan(toy, [[3, 8, 9, 2], [4, 6], [7]])");
    const file = await download(root.getByText("Download plan.json"));
    expect(routeData(loadPlan(toy, file))).toEqual(routeData(plan));

    await root.getByLabel("Undo").click();
    expect(await stepOf(root)).toBe(6);
    await root.getByLabel("Start again").click();
    await carry(page, await on(6), await on(4, 5));
    await page.keyboard.press("Escape");
    await page.mouse.up();
    await carry(page, await on(6), await on(4, 5));
    await page.mouse.move(...Object.values(await on(6)));
    await page.mouse.up();
    await carry(page, await on(6), { x: 5, y: 300 });
    expect(await root.locator(".mr-badge:visible").count()).toBe(3);
    await page.mouse.up();
    expect([await stepOf(root), await text("profit")]).toEqual([0, "1,238.68"]);
    expect([requests, errors]).toEqual([[], []]);
  });

  // Touches are sent by Chromium's own protocol.
  test.skipIf(FIREFOX)(
    "a finger that holds a farm drags it, taps move it, and a swipe scrolls even from a farm",
    async () => {
      const phone = { viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true };
      const { page, root, text, on, errors } = await openPlayers([apart], phone);
      const session = await page.context().newCDPSession(page);
      async function swipe(from, to, hold = 0) {
        // With times of their own, since a busy machine would make a long press of any touch.
        const began = Date.now() / 1000;
        await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [from], timestamp: began });
        for (const share of [0.3, 0.6, 1]) {
          const touchPoints = [{ x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) }];
          await session.send("Input.dispatchTouchEvent", {
            type: "touchMove",
            touchPoints,
            timestamp: began + hold + share / 20,
          });
        }
        await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
      }
      await swipe(await on(7), await on(4, 5), 0.4);
      await expect
        .poll(() => text("sentence"))
        .toContain("Relocate farm 7 (C, 300 L) from truck 3 to truck 2, after farm 4");
      expect(await page.evaluate(() => scrollY)).toBe(0);
      for (const point of [await on(9), await on(8)]) await page.touchscreen.tap(point.x, point.y);
      await expect.poll(() => text("sentence")).toContain("Your move. Swap farm 9");
      const farm = await on(3);
      await swipe(farm, { x: farm.x + 10, y: farm.y - 250 });
      await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(0);
      expect([await stepOf(root), await page.evaluate(() => document.documentElement.scrollWidth), errors]).toEqual([
        2,
        360,
        [],
      ]);
    },
  );

  test("the keyboard alone moves a farm, undoes it and turns a slider", async () => {
    const { page, root, text, press, errors } = await openPlayers([apart]);
    await press("Tab", "Tab", "Tab", "Tab");
    // A notebook listens here for its shortcuts.
    await page.evaluate(() => document.addEventListener("keydown", ({ key }) => console.error(`${key} got out`)));
    await press("d", "d", "Escape", "ArrowDown", "ArrowDown");
    expect(await text("tag")).toBe("Farm 9: 200 L of A, on truck 1");
    await press("6", "Enter", "ArrowDown");
    expect(await text("sentence")).toBe(whyNot(apart, "farm 6 to truck 2").text);
    await press("7");
    expect(await text("sentence")).toBe(whyNot(apart, "swap 6 and 7").text);
    await press("Delete");
    expect(await text("sentence")).toBe(whyNot(apart, "remove 6").text);
    await press("Home", "Enter");
    expect(await text("profit")).toBe("1,250.38");
    expect(await root.locator(".mr-moved").getAttribute("d")).toMatch(/^M[^M]+$/);
    await press("Control+z");
    expect(await text("profit")).toBe("1,238.68");
    await press("Control+Shift+Z");

    await root.getByText("Quotas, prices").press("Enter");
    await root.getByLabel("Quota of grade A", { exact: true }).focus();
    await press(...Array(12).fill("ArrowRight"));
    expect([await stepOf(root), await text("feasible")]).toEqual([2, "infeasible"]);
    expect(await text("quotas")).toContain("20 L short");
    expect(await text("comparison")).toContain("an infeasible plan does not count");
    await root.getByLabel("Capacity of truck 1, exactly").fill("-5");
    await press("Enter");
    expect(await root.getByRole("alert").textContent()).toContain("capacity is -5. Give 0 or more.");
    await root.getByLabel("Undo").press("Enter");
    expect([await stepOf(root), await text("feasible"), errors]).toEqual([1, "feasible", []]);
  });

  test.each([
    [1280, 700],
    [360, 640],
  ])("a saved page of %i by %i has Play, the profit, the sentence and the map in one view", async (width, height) => {
    const path = join(scratch(), "climb.html");
    savePlayer(hillClimb(loadInstance("valley")), path);
    const { page, screenshot } = await openBrowser({ viewport: { width, height } });
    await page.goto(pathToFileURL(path).href);
    await page.getByLabel("Next step").click();
    const boxes = await Promise.all(
      [".mr-transport", ".mr-profit", ".mr-sentence", ".mr-map"].map((part) => page.locator(part).boundingBox()),
    );
    const [top, bottom] = [Math.min(...boxes.map(({ y }) => y)), Math.max(...boxes.map((box) => box.y + box.height))];
    await screenshot(`one-view-${width}`);
    expect(width > height ? bottom : bottom - top).toBeLessThanOrEqual(height);
    const isCut = (spans) =>
      spans.filter((span) => span.scrollWidth > span.clientWidth + 1).map((span) => span.textContent);
    expect(await page.locator(".mr-gauge span").evaluateAll(isCut)).toEqual([]);
  });

  test("twins can each be picked, a name needs no accents, and a slider's instance comes with its plan", async () => {
    const data = instanceData(toy);
    const farms = data.farms.map((farm, at) => (at === 0 ? { ...data.farms[1], id: "Río Claro" } : farm));
    const twins = createInstance({ ...data, farms });
    const { page, root, text, press } = await openPlayers([
      createPlan(twins, [
        ["Río Claro", 9, 3, 6],
        [4, 5],
        [7, 8],
      ]),
    ]);
    for (const id of ["Río Claro", "3"]) {
      await page.mouse.move(...Object.values(await pointOn(root, twins, id)));
      expect(await text("tag")).toContain(`Farm ${id}:`);
    }
    await root.locator(".mr-stage").focus();
    await press("4", "Enter", ..."Rio Claro");
    expect([await stepOf(root), await text("sentence")]).toEqual([0, expect.stringMatching(/^Swap.*Río Claro/)]);
    await press("Escape");

    await root.getByText("Quotas, prices").click();
    await root.getByLabel("Quota of which").selectOption("grade C");
    await root.getByLabel("Quota of grade C, exactly").fill("1400");
    await press("Enter");
    expect(await text("quotas")).toMatch(/lent to worse grades/);
    await root.getByText("Take this plan").click();
    const saved = {};
    for (const name of ["instance.json", "plan.json"]) {
      saved[name] = await download(root.getByText(`Download ${name}`));
    }
    const { feasible, profit } = evaluate(loadPlan(loadInstance(saved["instance.json"]), saved["plan.json"]));
    expect([feasible, money(profit)]).toEqual([false, await text("profit")]);
    expect(await root.textContent()).toContain("Take both files");
  });

  test("the page's verdicts and climbs are Node's, on seeded instances", async () => {
    const free = { moves: ["shift", "2-opt", "exchange"], penalties: { overload: 2.5 }, accept: "score" };
    const cases = [1, 2, 3, 4, 5, 6, 7, 8].map((seed) => {
      const instance = seed > 6 ? loadInstance(seed > 7 ? "roads" : "valley") : tinyInstance(seed, { mostFarms: 9 });
      const options = seed % 2 ? { seed, ...free } : {};
      const run =
        seed % 2 ? hillClimb(instance, { ...options, iterations: 0 }) : randomPlan(instance, new Random(seed));
      return { instance, options, run, plan: run.plan ?? run };
    });
    const { roots, errors } = await openPlayers(cases.map(({ run }) => run));
    // Sent from inside the page, since there are hundreds.
    const hear = (root, keys) =>
      root.locator(".mr-stage").evaluate(
        (stage, keys) =>
          keys.map((key) => {
            stage.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
            return stage.closest(".milkrun-player").querySelector(".mr-sentence").textContent;
          }),
        keys,
      );
    for (const [index, { instance, options, run, plan }] of cases.entries()) {
      const root = roots[index];
      const farm = instance.farms.at(-1);
      const answers = questionsAbout(plan, farm).map((question) => whyNot(run, question).text);
      const expected = answers.filter((answer) => !answer.startsWith("There is no such move"));
      await hear(root, [...farm.id, "Enter"]);
      expect(
        new Set(
          await hear(
            root,
            answers.map(() => "ArrowDown"),
          ),
        ),
      ).toEqual(new Set(expected));

      await root.getByLabel("Finish the climb").click();
      await expect.poll(() => root.getByLabel("Finish the climb").textContent()).not.toBe("Stop");
      const climb = hillClimb(instance, { ...options, from: plan });
      expect(await root.locator(".mr-profit").textContent()).toBe(money(climb.profit));
      const heard = await hear(root, ["End", ...Array(climb.iterations - 1).fill("ArrowLeft")]);
      for (const [before, sentence] of heard.reverse().entries()) {
        const { accepted, move, looked } = climb.trace[before + 1];
        const words = accepted
          ? whyThisMove(climb, before + 1).text.replace(/^Step \d+\. /, "")
          : `Tried ${move}: ${looked} `;
        expect(sentence).toContain(words);
      }
    }
    expect(errors).toEqual([]);
  });

  test("a chosen move is the one tried, and the set of moves decides the bars", async () => {
    const { root, text, press } = await openPlayers([apart]);
    await root.getByLabel("Move to try").selectOption("relocate");
    await root.getByLabel("Try one move").click();
    const climb = hillClimb(toy, { from: apart, moves: ["relocate"], iterations: 1 });
    expect(`Step 1. ${await text("sentence")}`).toBe(whyThisMove(climb, 1).text);
    await root.getByLabel("Set of moves").selectOption("Free moves");
    await root.getByLabel("Undo").click();
    await press("6", "Enter", "7");
    expect(await text("sentence")).toBe(whyNot(apart, "swap 6 and 7", { moves: ["exchange"] }).text);
  });

  test("names stay text, a cell's own code is only replayed, and a long run shows its iterations", async () => {
    const instance = awkwardValley();
    const own = { ...MOVES[0], name: AWKWARD };
    const climb = hillClimb(instance, { moves: [own, "2-opt"], accept: ({ gain }) => gain > 0, iterations: 9 });
    const long = await solve(instance, { iterations: 3000 });
    const { page, roots, root, text, press, errors } = await openPlayers([climb, long]);
    expect(await text("caveat")).toContain(
      `The move "${AWKWARD}" can be replayed here but not rerun, since it uses conditions from outside itself. A rule of acceptance`,
    );
    for (const summary of await root.locator("summary").all()) await summary.click();
    await root.locator(".mr-stage").focus();
    await press("End", "ArrowDown", "Enter", "ArrowDown");
    expect(await text("sentence")).toContain(AWKWARD);
    await press("Enter");
    await root.getByLabel("Try one move").click();
    expect(await text("sentence")).toMatch(/^(Reverse|Tried 2-opt)/);
    expect(await root.getByLabel("The plan as JSON", { exact: true }).inputValue()).toContain("</script><b>");

    await roots[1].getByLabel("Step", { exact: true }).fill(String(long.snapshots.length - 1));
    expect(await text("status", roots[1])).toContain("iteration 3,000");
    expect([await roots[1].locator(".mr-caveat").count(), await page.locator("b").count(), errors]).toEqual([0, 0, []]);
  });

  test("it finds its element when its script runs elsewhere, as in VS Code, and wakes each copy once", async () => {
    const { page, errors } = await openBrowser();
    const addOutput = (html) => {
      const output = document.body.appendChild(document.createElement("div"));
      output.innerHTML = html;
      const script = Object.assign(document.createElement("script"), { text: output.querySelector("script").text });
      document.body.appendChild(script).remove();
    };
    const html = player(hillClimb(toy)).html();
    await page.evaluate(addOutput, html);
    await page.getByLabel("Next step").click();
    await page.evaluate(addOutput, html);
    const steps = await Promise.all((await page.locator(".milkrun-player").all()).map(stepOf));
    expect([steps, await page.locator(".mr-map").count(), errors]).toEqual([[1, 0], 2, []]);
  });
});

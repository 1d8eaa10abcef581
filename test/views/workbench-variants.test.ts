import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { createPlan, savePlayer, solve, whyNot } from "../../src";
import { carry, openBrowser, pointOn, stepOf } from "../support/browser";
import { scratch } from "../support/cli";
import { A_POINT, block, TWO_PLANTS } from "../support/movable";
import { has } from "../support/needs";

test.skipIf(!has.chromium)(
  "a page shows tanks, counts, times and costs, and only replays plants and points",
  async () => {
    const { page, errors } = await openBrowser();
    const root = page.locator(".milkrun-player");
    const text = (part) => root.locator(`.mr-${part}`).first().textContent();
    async function open(run) {
      const path = join(scratch(), "page.html");
      savePlayer(run, path);
      await page.goto(pathToFileURL(path).href);
    }
    const routes = [
      [2, 3],
      [4, 5],
    ];

    const tanker = block({ compartments: [700, 300], maxTime: 4, fixedCost: 120 }, { speed: 4 });
    await open(createPlan(tanker, routes));
    expect(await text("sums")).toBe("Revenue 700.00, less travel 24.00 and trucks 240.00");
    expect(await text("tray")).toContain("Truck 3, at home (1,000 L, costs 120.00)");
    await carry(page, await pointOn(root, tanker, 5), await pointOn(root, tanker, 2, 3));
    expect(await text("sentence")).toBe(whyNot(createPlan(tanker, routes), "farm 5 to truck 1 after farm 2").text);
    expect(await text("tanker")).toBe("T1A 600B 100");
    expect(await text("times")).toContain("Truck 12.303 over6.303, limit 4");
    await page.mouse.up();

    await open(createPlan(block({}, { rules: { grading: "mean" } }), routes));
    expect(await text("counts")).toMatch(/200: A is up to 400.*500: B is over 400/);

    const region = block({}, { ...TWO_PLANTS, ...A_POINT });
    const hauled = createPlan(region, [
      { truck: 1, farms: [2, 3], pickups: { 2: "cross", 3: "cross" } },
      { truck: 2, farms: [4, 5], plant: "south" },
    ]);
    await open(await solve(region, { method: () => [createPlan(region, routes), hauled] }));
    expect(await text("comparison")).toContain(
      "Editing is off: this instance has several plants and collection points",
    );
    await carry(page, await pointOn(root, region, 5), await pointOn(root, region, 2, 3));
    await page.mouse.up();
    for (const key of ["2", "Enter", "Delete", "Enter"]) await page.keyboard.press(key);
    expect([await stepOf(root), await root.locator(".mr-routes .mr-open").count()]).toEqual([0, 0]);
    await page.keyboard.press("End");
    expect(await root.locator(".mr-routes .mr-open").count()).toBe(1);
    expect((await root.locator(".mr-routes .mr-haul").getAttribute("d")).match(/M/g)).toHaveLength(2);
    expect(await root.textContent()).toMatch(/hauling 2.00 and points 7.00.*At plant north.*At plant south/s);
    expect(errors).toEqual([]);
  },
);

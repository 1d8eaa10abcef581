import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { outputsOf } from "../../src/jupyter/outputs";
import { resolvePackage } from "../../src/system/package";
import { shownTable, tableText } from "../../src/views/html";
import { openBrowser } from "../support/browser";
import { has } from "../support/needs";

test.each([
  ["year", [2000, 2020], ["2000", "2020"]],
  ["Year founded", [1850, 2010], ["1850", "2010"]],
  ["when", [2019, 2021], ["2019", "2021"]],
  ["litres", [2000, 2100], ["2,000", "2,100"]],
  ["litres per year", [2000, 730_000], ["2,000", "730,000"]],
  ["seed", [12_345], ["12345"]],
  ["price", [1, 0.7, 0.35], ["1.00", "0.70", "0.35"]],
  ["p", [0.5, 0.0123, 1e-9], ["0.5000", "0.0123", "<0.0001"]],
  ["cost", [1200, 3.456], ["1,200.00", "3.46"]],
])("the column %s has one format", (heading, numbers, cells) => {
  const table = { columns: [heading], values: numbers.map((number) => [number]), index: [...numbers.keys()] };
  expect(tableText(shownTable(table)).split(/\n */).slice(1)).toEqual(cells);
});

test("traces with no layout are a figure, and other data are not", () => {
  const textOf = (value) => outputsOf(value)[0].text;
  expect(textOf({ data: [{ type: "bar", y: [1, 2] }] })).toMatch(/^\[Figure/);
  expect(textOf({ data: [{ x: 1, y: 2 }] })).toBe("{ data: [ { x: 1, y: 2 } ] }");
});

test.skipIf(!has.chromium)(
  "a figure wakes when its script runs outside it, as in VS Code, and follows the theme",
  async () => {
    const { page, errors } = await openBrowser();
    const [output] = outputsOf({ data: [{ y: [1, 2] }], layout: { title: "</script> yield" } });
    const showAsVsCode = () =>
      page.evaluate((html) => {
        const holder = Object.assign(document.createElement("div"), { innerHTML: html });
        document.body.replaceChildren(holder);
        const script = Object.assign(document.createElement("script"), { text: holder.querySelector("script").text });
        document.body.appendChild(script).remove();
      }, output.rich()["text/html"]);
    await showAsVsCode();
    expect(await page.locator("img").isVisible()).toBe(true);

    await page.addScriptTag({ content: readFileSync(resolvePackage("plotly.js-dist"), "utf8") });
    await showAsVsCode();
    const title = page.locator(".milkrun-figure .gtitle");
    expect([await title.textContent(), await page.locator("img").isVisible()]).toEqual(["</script> yield", false]);
    const ink = () => title.evaluate((text) => Number(/\d+/.exec(getComputedStyle(text).fill)));
    expect(await ink()).toBeLessThan(60);
    await page.evaluate(() => document.body.classList.add("vscode-dark"));
    await expect.poll(ink, { timeout: 30_000 }).toBeGreaterThan(200);
    expect(errors).toEqual([]);
  },
);

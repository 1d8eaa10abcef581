import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { openBrowser, stepOf } from "../support/browser";
import { milkrun, scratch } from "../support/cli";
import { has, ROOT } from "../support/needs";
import { writeNotebook } from "../support/notebook";

const IMPORT = 'import { loadInstance, hillClimb, plotRoutes, routeTable, player, show, solveLive } from "milkrun";';

test.skipIf(!has.slow)("a notebook in any folder runs without Python, with its outputs in order", () => {
  const folder = scratch();
  const path = writeNotebook(folder, [
    `${IMPORT} const seed = 3; for (let line = 0; line < 2000; line++) console.log(line);`,
    'const climb = hillClimb(loadInstance("toy"), { seed }); show("first"); routeTable(climb)',
    'await solveLive(loadInstance("county"), { time: 0.7 }); process.cwd()',
  ]);
  expect(milkrun(["run", path, "--out", join(folder, "out")], { env: { PATH: "" } })).toMatchObject({
    status: 0,
    stdout: "",
  });
  const [burst, table, live] = JSON.parse(readFileSync(join(folder, "out", "test.ipynb"), "utf8")).cells;
  expect(burst.outputs[0].text.trim().split("\n")).toHaveLength(2000);
  expect(table.outputs.map(({ data }) => data["text/html"])).toEqual([
    expect.stringContaining("first"),
    expect.stringContaining("<table"),
  ]);
  expect(live.outputs[0].data["text/html"]).toContain('src="data:image/svg+xml');
  expect(live.outputs[0].data["application/vnd.plotly.v1+json"].data.length).toBeGreaterThan(0);
  expect(live.outputs[1].data["text/plain"]).toContain(folder);
});

test.each([
  [`${IMPORT} loadInstance("toy", { rules: "strict" as any })`, "Choose one of: model"],
  ['const litres: number = "many";', "not assignable"],
  ["process.exit(3)", "The kernel died"],
])("a failing cell is named, exits 1 and writes nothing: %s", (code, message) => {
  const folder = scratch();
  const { status, stderr } = milkrun([
    "run",
    writeNotebook(folder, [{ source: "# Title" }, code]),
    "--out",
    join(folder, "out.ipynb"),
  ]);
  expect([status, existsSync(join(folder, "out.ipynb"))]).toEqual([1, false]);
  expect(stderr).toMatch(new RegExp(`cell 2 failed[^]*${message}`));
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("what is no notebook, or has nowhere to go, is refused before anything runs", () => {
  const folder = scratch();
  writeFileSync(join(folder, "broken.ipynb"), "{");
  const [one, two] = ["one.ipynb", "two.ipynb"].map((name) => writeNotebook(folder, ["1"], name));
  const refusal = (...args) => milkrun(["run", ...args]);
  expect(refusal(join(folder, "broken.ipynb"))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("not JSON"),
  });
  expect(refusal(one, two, "--out", join(folder, "both.html"))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("folder"),
  });
  expect(refusal(one, "--out", join(folder, "one.odt"))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("FILE.html"),
  });
});

test.skipIf(!has.chromium || !has.pdftotext)(
  "a page has maths, tables, live figures and players, offline, and prints",
  async () => {
    const folder = scratch();
    writeFileSync(join(folder, "logo.svg"), '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>');
    const path = writeNotebook(folder, [
      {
        source:
          "# Write-up\n\nInline $x_i * y_j$ and `$kept$`.\n\n$$\\sum_{t \\in T} v^{tr} \\ge P^r \\tag{15}$$\n\n![logo](logo.svg)",
      },
      `${IMPORT} const hidden = hillClimb(loadInstance("toy")); show(routeTable(hidden), plotRoutes(hidden), player(hidden));`,
    ]);
    expect(milkrun(["run", path, "--out", join(folder, "page.html"), "--hide-code"]).status).toBe(0);
    const { page, requests, errors } = await openBrowser();
    await page.goto(pathToFileURL(join(folder, "page.html")).href);
    await page.locator(".js-plotly-plot .scatterlayer .point").first().waitFor();
    const counts = await Promise.all(
      [".katex", ".katex-display", ".katex-error", "table", "pre.code"].map((each) => page.locator(each).count()),
    );
    expect(counts).toEqual([2, 1, 0, 1, 0]);
    expect(await page.locator("code").textContent()).toBe("$kept$");
    await page.getByLabel("Next step").click();
    expect(await stepOf(page.locator(".milkrun-player"))).toBe(1);
    await page.pdf({ path: join(folder, "page.pdf") });
    expect(String(execFileSync("pdftotext", [join(folder, "page.pdf"), "-"]))).toMatch(/Write-up[^]*Routes on toy/);
    expect([requests, errors]).toEqual([[], []]);
  },
);

test.each(readdirSync(join(ROOT, "notebooks")).filter((name) => name.endsWith(".ipynb")))(
  "%s is committed with its outputs, and small",
  (name) => {
    const path = join(ROOT, "notebooks", name);
    const cells = JSON.parse(readFileSync(path, "utf8")).cells.filter((cell) => cell.cell_type === "code");
    expect(cells.filter((cell) => !cell.execution_count)).toEqual([]);
    expect(cells.flatMap((cell) => cell.outputs).filter((output) => output.data?.["text/html"]).length).toBeGreaterThan(
      3,
    );
    expect(statSync(path).size).toBeLessThan(1.05e6);
  },
);

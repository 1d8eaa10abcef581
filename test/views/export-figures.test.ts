import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { saveFigure } from "../../src/views/export";
import { axis, figure } from "../../src/views/figure";
import { scratch } from "../support/cli";
import { has } from "../support/needs";

const bars = figure("Peña & <Łąka> ≤ 5%", [{ type: "bar", x: ["a", "b"], y: [1, 2] }], { yaxis: axis("Litres") });

async function saved(name, options, drawn = bars) {
  const path = join(scratch(), name);
  await saveFigure(drawn, path, options);
  return path;
}

test("an SVG has the size that was asked for, and leaves the figure as it was", async () => {
  const svg = readFileSync(await saved("bars.svg", { width: 500 }), "utf8");
  expect(svg).toMatch(/^<svg [^>]*width="500" height="420"/);
  expect(svg).toContain("Litres");
  expect(readFileSync(await saved("bare.svg", { title: false }), "utf8")).not.toContain("Peña");
  expect(svg).toContain("Peña");
  expect(bars.layout.width).toBe(760);
});

test("a PNG has 300 dots to the inch, and its text is drawn", async () => {
  const size = { width: 384, height: 192 };
  const png = readFileSync(await saved("bars.PNG", size));
  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(["PNG", 1200, 600]);
  const retitled = { ...bars, layout: { ...bars.layout, title: { ...bars.layout.title, text: "Another" } } };
  expect(readFileSync(await saved("other.png", size, retitled)).equals(png)).toBe(false);
});

test.skipIf(!has.pdftotext)("a PDF is one page of the figure's size, with real text", async () => {
  const page = execFileSync("pdftotext", ["-bbox-layout", await saved("bars.pdf"), "-"], { encoding: "utf8" });
  expect(page.match(/<page .*>/g)).toEqual(['<page width="570.000000" height="315.000000">']);
  for (const word of ["Peña", "&lt;Łąka&gt;", "≤", "Litres"]) expect(page).toContain(`>${word}</word>`);
});

test.skipIf(!has.pdflatex)("pdflatex includes the PNG and the PDF, both at the figure's size", async () => {
  const cwd = scratch();
  const files = ["bars.png", "bars.pdf"];
  for (const file of files) await saveFigure(bars, join(cwd, file), { width: 384 });
  const measured = files.map((file) => `\\sbox0{\\includegraphics{${file}}}\\typeout{WIDTH \\the\\wd0}\\usebox0\n\n`);
  const source = `\\documentclass{article}\\usepackage{graphicx}\\begin{document}${measured.join("")}\\end{document}`;
  writeFileSync(join(cwd, "paper.tex"), source);
  const log = execFileSync("pdflatex", ["-halt-on-error", "paper"], { cwd, encoding: "utf8" });
  expect([...log.matchAll(/WIDTH (\d+)/g)].map(([, points]) => points)).toEqual(["289", "289"]);
});

test("mistakes are refused, and write nothing", async () => {
  const folder = scratch();
  await expect(saveFigure(bars, join(folder, "a.gif"))).rejects.toThrow(/Choose one of: .svg, .png, .pdf/);
  await expect(saveFigure({}, join(folder, "a.svg"))).rejects.toThrow(/Give a Plotly/);
  await expect(saveFigure(bars, join(folder, "a.svg"), { width: 6.5 })).rejects.toThrow(/width is 6.5/);
  await expect(saveFigure(bars, join(folder, "a.png"), { scale: 2 })).rejects.toThrow(/width, height, dpi/);
  await expect(saveFigure(bars, join(folder, "a.png"), { dpi: 2400 })).rejects.toThrow(/too large/);
  expect(readdirSync(folder)).toEqual([]);
});

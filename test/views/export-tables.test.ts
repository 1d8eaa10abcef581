import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { marked } from "marked";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { saveTable, toCsv, toLatex, toMarkdown } from "../../src/views/export";
import { frame } from "../../src/views/frame";
import { scratch } from "../support/cli";
import { has } from "../support/needs";

const AWKWARD = [
  "Peña_1 & 50% #2",
  "[first]",
  "*star*",
  "a|b <i>c</i>",
  "\\input{x} $y$ ~^",
  "=1+1",
  'say "a, b"',
  "x--y",
];
const names = { columns: ["name_%", "litres"], values: AWKWARD.map((name, index) => [name, index - 2]) };
const numbers = {
  columns: ["runs", "profit", "seconds", "p", "feasible"],
  values: [
    [30, 29975.854, 0.00123, 1.86e-9, true],
    [3, -0.001, 0.0251, 0.25, false],
    [0, NaN, NaN, 1, false],
  ],
};

/** Compiles the tables with nothing but the packages that they ask for. */
function compile(tables, packages = "booktabs") {
  const cwd = scratch();
  const source = `\\documentclass{article}\\usepackage{${packages}}\\begin{document}\n${tables.join("\n")}\\end{document}`;
  writeFileSync(join(cwd, "paper.tex"), source);
  const log = execFileSync("pdflatex", ["-halt-on-error", "-interaction=nonstopmode", "paper"], {
    cwd,
    encoding: "utf8",
    stdio: "pipe",
  });
  return {
    log,
    text: () => execFileSync("pdftotext", ["-layout", "paper.pdf", "-"], { cwd, encoding: "utf8" }).normalize(),
  };
}

test("each column gets the decimals that it needs, and a small p-value is never printed as zero", () => {
  expect(toMarkdown(numbers)).toBe(
    [
      "| runs |   profit | seconds |      p | feasible |",
      "| ---: | -------: | ------: | -----: | -------- |",
      "|   30 | 29975.85 |   0.001 | 1.9e-9 | yes      |",
      "|    3 |     0.00 |   0.025 |  0.250 | no       |",
      "|    0 |          |         |  1.000 | no       |",
      "",
    ].join("\n"),
  );
  expect(toLatex(numbers)).toContain("$1.9\\times10^{-9}$");
  expect(toMarkdown(numbers, { decimals: 1 })).toMatch(/ 30 \| 29975.9 /);
  expect(toMarkdown(numbers, { decimals: { profit: 0 } })).toMatch(/ 29976 \| +0.001 /);
});

test("names stay text in Markdown", () => {
  const cells = [...marked.parse(toMarkdown(names)).matchAll(/<td>(.*)<\/td>/g)].map(([, cell]) => cell);
  const entities = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
  expect(cells).toEqual(AWKWARD.map((name) => name.replace(/[&<>"]/g, (character) => entities[character])));
});

test("CSV is quoted, keeps full precision, and keeps a formula as text", () => {
  const rows = Papa.parse(toCsv(frame(names.columns, names.values)).trim()).data;
  expect(rows.slice(1).map(([name]) => name)).toEqual(AWKWARD.map((name) => name.replace(/^=/, "'=")));
  expect(rows[1][1]).toBe("-2");
  expect(toCsv(numbers)).toMatch(/\n30,29975.854,.*\n0,,,1,false\n$/s);
});

test("the row labels of a DataFrame are kept", () => {
  const described = frame(["litres"], [[1], [3]]).describe();
  expect(toMarkdown(described)).toMatch(/\| mean +\| +2\.0* \|/);
});

test.skipIf(!has.pdflatex || !has.pdftotext)("LaTeX compiles, and prints awkward names as they are", () => {
  const table = toLatex(names, { caption: "Año_1: 5% & #2", label: "tab:names" });
  const text = compile([table, toLatex(numbers)], "booktabs,lmodern}\\usepackage[T1]{fontenc").text();
  for (const name of [...AWKWARD, "name_%", "Table 1: Año_1: 5% & #2", "29975.85"]) expect(text).toContain(name);
});

test.skipIf(!has.pdflatex)("LaTeX compiles whatever characters the names hold", () => {
  const all = [...Array(0x3ff).keys()].map((code) => String.fromCodePoint(code)).concat([..."–—‘’“”…•€←→−≤≥≠≈∞牧🐄"]);
  const values = all.flatMap((_, at) => (at % 40 ? [] : [[all.slice(at, at + 40).join("")]]));
  const tables = [toLatex({ columns: ["all"], values }, { caption: "牧 ą α" }), toLatex(names)];
  expect(compile(tables).log).toContain("Output written");
});

test.skipIf(!has.pdflatex || !has.pdftotext)("a wide table fits the page, and a long one runs over several", () => {
  const columns = ["instance", ...Array.from({ length: 9 }, (_, index) => `mean profit ${index}`)];
  const values = Array.from({ length: 120 }, (_, row) => [`row${row}`, ...Array(9).fill(1234.56)]);
  const wide = toLatex({ columns, values: values.slice(0, 3) }, { caption: "Wide" });
  const { log, text } = compile(
    [wide, toLatex({ columns, values }, { caption: "Long", long: true })],
    "booktabs,longtable",
  );
  expect(log).not.toContain("Overfull");
  expect(text()).toContain("row119");
  const wider = toLatex({ columns, values: [["a name ".repeat(9), ...values[0].slice(1)]] });
  expect(compile(["\\noindent", wider], "booktabs,graphicx").log).not.toContain("Overfull");
});

test.skipIf(!has.pdflatex || !has.pdftotext)("with booktabs alone, no row and no column is lost or shrunk", () => {
  const farms = Array.from({ length: 80 }, (_, at) => `farm${at + 1}`);
  const routes = {
    columns: ["truck", "cost", "farms"],
    values: [1, 2].map((truck) => [truck, 310.5, farms.join(" → ")]),
  };
  const long = { columns: ["farm", "litres"], values: farms.map((farm) => [`${farm}.`, 100]) };
  const columns = Array.from({ length: 20 }, (_, at) => `column${at}`);
  const tables = [routes, long, { columns, values: [columns.map((_, at) => 12345.67 + at)] }];
  const latex = tables.map((table) => toLatex(table, { caption: "All" }));
  const { log, text } = compile(latex);
  expect(log).not.toMatch(/Overfull|too large/);
  expect(latex.join()).not.toMatch(/resizebox|scriptsize/);
  for (const wanted of [...farms.map((farm) => `${farm}.`), ...columns, "12364.67"]) expect(text()).toContain(wanted);
});

test("a table is saved in the format of its ending, and mistakes are refused", () => {
  const folder = scratch();
  for (const [file, write] of Object.entries({ "a.tex": toLatex, "b.MD": toMarkdown, "new/c.csv": toCsv })) {
    saveTable(numbers, join(folder, file));
    expect(readFileSync(join(folder, file), "utf8")).toBe(write(numbers));
  }
  expect(() => saveTable(numbers, join(folder, "a.doc"))).toThrow(/Choose one of: .tex, .md, .csv/);
  expect(() => toLatex(numbers, { caption: "c", label: "a}b" })).toThrow(/label is "a}b"/);
  expect(() => toLatex(numbers, { decimals: { gap: 1 } })).toThrow(/no column "gap"/);
  expect(() => toMarkdown([1, 2])).toThrow(/Give a DataFrame/);
  expect(() => toCsv({ columns: ["a", "b"], values: [[1]] })).toThrow(/Row 1/);
});

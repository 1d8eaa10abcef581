import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadInstance, runExperiment, runExperimentLive, withOptima } from "../../src";
import { prepareLab } from "../../src/jupyter/lab";
import { joined } from "../../src/jupyter/notebook";
import { milkrun, scratch } from "../support/cli";
import { has, ROOT } from "../support/needs";
import { writeNotebook } from "../support/notebook";

const NOTEBOOKS = join(ROOT, "notebooks");
const TEMPLATE = join(NOTEBOOKS, "08-write-up.ipynb");
const read = (path) => readFileSync(path, "utf8");

function pageAsSaved(path) {
  const out = join(scratch(), "report.html");
  const { status, stderr } = milkrun(["run", path, "--as-saved", "--hide-code", "--out", out]);
  expect(status, stderr).toBe(0);
  // On a new machine, pandoc is installed first.
  return { stderr: stderr.replace(/^(Installing | {2})pandoc.*\n/gm, ""), body: read(out).split("</head>").at(-1) };
}

/** Runs the template in a new folder, after a reader's edits, and gives the text of each output. */
function runTemplate(edits) {
  const notebook = JSON.parse(read(TEMPLATE));
  for (const [from, to] of edits) {
    const cell = notebook.cells.find(({ cell_type, source }) => cell_type === "code" && joined(source).match(from));
    cell.source = joined(cell.source).replace(from, to);
  }
  const path = join(scratch(), "report.ipynb");
  writeFileSync(path, JSON.stringify(notebook));
  const { status, stderr } = milkrun(["run", path, "--out", path]);
  expect(status, stderr).toBe(0);
  return JSON.parse(read(path)).cells.flatMap(({ outputs = [] }) => outputs.map((each) => each.data ?? each));
}

test("the checksums are those of the notebooks: run node scripts/checksums.js after a change", () => {
  const lines = readdirSync(NOTEBOOKS)
    .filter((name) => /^\d\d-.*\.ipynb$/.test(name))
    .sort()
    .map((name) => {
      const content = read(join(NOTEBOOKS, name)).replaceAll("\r\n", "\n");
      return `${createHash("sha256").update(content).digest("hex")}  ${name}`;
    });
  expect(read(join(NOTEBOOKS, "SHA256SUMS")).trim().split(/\r?\n/)).toEqual(lines);
});

test.skipIf(!has.slow)(
  "the template gives the same outputs twice, with a method of the reader's own, and knows right answers",
  () => {
    const edits = [
      [/names = .*/, 'names = ["toy", "blend"];'],
      ['= "climb";', "= mine;"],
      ['["ils", "annealing", "search"]', '["climb", { name: "ours", method: "search" }]'],
      ["seeds = 10", "seeds = 3"],
      [/iterations: \d+ }; /, "iterations: 200 }; "],
      [
        "meanGap = NaN",
        "gaps = ours.runs.filter((run) => run.instance === example.name && run.feasible).map((run) => 100 - (100 * run.profit) / reference[run.instance]),\n" +
          "meanGap = gaps.reduce((sum, gap) => sum + gap) / gaps.length",
      ],
      [
        "seed = 1;",
        "{ seed } = ours.runs.filter((run) => run.instance === example.name && run.feasible).sort((a, b) => b.profit - a.profit)[0];",
      ],
      ["leastP = NaN", "leastP = 2 / 32"],
    ];
    const outputs = runTemplate(edits);
    const texts = outputs.map((output) => output["text/plain"]);
    expect(texts).toContainEqual(expect.stringMatching(/^Of 6 runs of mine on toy, blend/));
    expect(texts.slice(-3)).toEqual(["Right.", "Right.", "Right."]);
    expect(runTemplate(edits)).toEqual(outputs);
  },
);

test("timed runs are saved and used again, until their settings change", async () => {
  const design = { instances: ["toy"], seeds: 2, time: 0.02, workers: 1, saveUnder: scratch() };
  const { runs } = await runExperimentLive(design);
  expect((await runExperimentLive(design)).runs).toEqual(runs);
  expect((await runExperimentLive({ ...design, time: 0.03 })).runs).not.toEqual(runs);
  expect(readdirSync(design.saveUnder)).toHaveLength(2);
  await expect(runExperimentLive({ ...design, out: "here" })).rejects.toThrow("Leave out one");
});

test("an experiment of proofs gives its optima to the same instances under the same rules", async () => {
  const instances = [loadInstance("toy"), loadInstance("toy", { rules: "report" })];
  const runs = await runExperiment({ instances, seeds: 1, iterations: 1, workers: 1 });
  const proofs = await runExperiment({ instances: [instances[0]], methods: ["exact"], seeds: 1 });
  expect(withOptima(runs, proofs).instances.map(({ reference }) => reference)).toEqual([
    { kind: "optimum", profit: proofs.runs[0].profit },
    runs.instances[1].reference,
  ]);
});

test("the template's page numbers every table and figure, and has no progress, instructions or exercises", () => {
  const { body, stderr } = pageAsSaved(TEMPLATE);
  for (const [kind, mark] of [
    ["Table", /<table class="dataframe"/g],
    ["Figure", /class="milkrun-figure/g],
  ]) {
    const numbers = [...body.matchAll(new RegExp(`<figcaption><b>${kind} (\\d+)`, "g"))].map(([, number]) =>
      Number(number),
    );
    expect(numbers).toEqual(body.match(mark).map((_, index) => index + 1));
  }
  expect(body).not.toMatch(/runs? done|How to use|Exercises|Not yet/);
  expect(stderr).toMatch(/^Wrote/);
});

test("the Spanish template has the code of the English one, and shows no English label", () => {
  const spanish = join(NOTEBOOKS, "08-write-up-es.ipynb");
  const codeOf = (path) =>
    JSON.parse(read(path))
      .cells.filter((cell) => cell.cell_type === "code" && !cell.metadata.tags)
      .map((cell) => joined(cell.source).replace(/\/\/.*|`[^`]*`|"[^"\n]* [^"\n]*\."/g, ""));
  expect(codeOf(spanish)).toEqual(codeOf(TEMPLATE));
  const { body, stderr } = pageAsSaved(spanish);
  expect(stderr).toMatch(/^Wrote/);
  const shown = body.replace(/<script>[^]*?<\/script>|<[^>]*>/g, " ");
  expect(shown).toMatch(/Tabla 1\.[^]*calidad[^]*Bibliografía/);
  expect(shown).not.toMatch(/\b(Table|Figure|the|of|runs|gap|profit|feasible|yes)\b/);
});

test("a page as saved runs nothing, and says which cells are not fit to hand in", () => {
  const folder = scratch();
  const ran = (execution_count, output) => ({ cell_type: "code", source: "1", execution_count, outputs: [output] });
  const path = writeNotebook(folder, [
    'require("fs").writeFileSync("ran", "")',
    ran(3, { output_type: "stream", name: "stdout", text: "10%\r100%\np = 0.005" }),
    ran(1, { output_type: "error", ename: "Error", evalue: "", traceback: ["Error: <sour>"] }),
    ran(2, { output_type: "display_data", data: { "text/html": "<p>Drawing…</p><script></script>" } }),
  ]);
  const { body, stderr } = pageAsSaved(path);
  expect(body).toContain("<pre>100%\np = 0.005</pre>");
  expect(body).not.toContain("<sour>");
  expect(stderr).toMatch(
    /Cell 1 had not run.*\nCell 3 had failed.*\nCell 4 had not finished drawing.*\nCell 2 had run out of order/,
  );
  expect(existsSync(join(folder, "ran"))).toBe(false);
  expect(milkrun(["run", path, "--as-saved"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("FILE.html"),
  });
});

test.skipIf(!has.jupyter || !has.pdftotext)(
  "Jupyter's LaTeX export has every figure and table, each with its caption",
  () => {
    const folder = scratch();
    // Markdown would need pandoc.
    const cells = JSON.parse(read(TEMPLATE)).cells.filter(({ cell_type }) => cell_type === "code");
    const { program, env } = prepareLab(ROOT, () => {});
    const [command, ...args] = program.length === 1 ? ["jupyter", "nbconvert"] : [program[0], "-m", "nbconvert"];
    execFileSync(command, [...args, "--to=latex", writeNotebook(folder, cells)], { env, stdio: "pipe" });
    const boxes = read(join(folder, "test.tex")).match(/\\begin\{minipage\}\{\\linewidth\}[^]*?\\end\{minipage\}/g);
    const figures = boxes.flatMap((box) => /\{(test_files.*\.pdf)\}[^]*textbf\{Figure/.exec(box)?.[1] ?? []);
    const tables = boxes.filter((box) => /textbf\{Table[^]*toprule/.test(box));
    const saved = (type) => cells.flatMap(({ outputs }) => outputs).filter(({ data }) => data?.[type]);
    expect(figures).toHaveLength(saved("application/vnd.plotly.v1+json").length);
    expect(tables.length + figures.length).toBe(boxes.length);
    expect(String(execFileSync("pdftotext", [join(folder, figures[0]), "-"]))).toContain("The farms of valley");
  },
);

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { milkrun } from "../support/cli";
import { execute, workspace } from "../support/lab";
import { EVERY_SEED, has, ROOT } from "../support/needs";

const FOLDER = join(ROOT, "notebooks");
const BLANK = /^.*\/\/ your answers?$/m;
/** These go through Jupyter, where there is one. They have a player, a live run and an experiment. */
const IN_JUPYTER = /^0[19]/;
const sourceOf = (cell) => [cell.source].flat().join("");
const lastTextOf = (cell) => [cell.outputs.at(-1).data["text/plain"]].flat().join("");

/** By notebook: smaller budgets for cells that no exercise depends on. */
const SHORTER = {
  "04": [/seeds: [23]0 /g, "seeds: 4 "],
  "05": [/(?<=length: |seeds: )[12]00\b/g, "20"],
  "09": [/seeds: 30,/, "seeds: 6,"],
  10: [/iterations: 20_000/, "iterations: 4000"],
};
function shortened(name, cell) {
  const change = !EVERY_SEED && cell.cell_type === "code" && SHORTER[name.slice(0, 2)];
  return change ? { ...cell, source: sourceOf(cell).replace(...change) } : cell;
}

const RESTARTS = "function* restarts(_: Instance, { start, descend }: Tools)";
/** By notebook and exercise: wrong answers, each with a part of its hint. */
const WRONG = {
  "01": [
    { "const spare = 100;": "850 L of A, which is more", "const spare = 200;": "which is less" },
    { "const litres = 50;": "blending 50 L loses 15.00" },
    {
      "const routes = [[2, 9, 3, 6, 4, 5]];": "over its capacity",
      "const routes = [[2, 9, 3, 6], [4, 5], [7, 8]];": "earns 11.70 more",
    },
  ],
  "02": [
    { "const halves = {};": "breaks nothing" },
    { "const most = 101;": "breaks constraint 15", "const most = 50;": "51 L breaks nothing" },
  ],
  "03": [
    { "const highest = 0;": "relocations gain more", "const highest = 1e6;": "no relocation gains that much" },
    {
      'const moves = ["shift", "merge", "exchange"];': "give three of",
      'const moves = ["swap", "swap", "2-opt"];': "give three of",
      'const moves = ["relocate", "remove", "2-opt"];': "without swap",
    },
  ],
  "04": [
    {
      "const gain = 12345;": "Did you give the step",
      "const gain = choices.table['gain'].values[0];": "that is the gain of",
    },
    {
      'const extra = ["shift", "shift"];': "two of the five",
      'const extra = ["exchange", "merge"];': "exchange and merge gain",
      'const extra = ["reinsert", "shift"];': "Right.",
    },
  ],
  "05": [{ "const temperature = 1e-6;": "from 0.000001, their lead is" }, { "const promise = 50;": "50% more is" }],
  "06": [{ "const flattery = 1e4;": "which is not the best run" }, { "const restarts = 1;": "with 1 restarts" }],
  "07": [
    { "const quota = 100;": "nothing rules out 101 L", "const quota = 1e6;": "Lower it" },
    { 'const guess: string = "less";': "it falls by" },
  ],
  "08": [
    { "const meanGap = 1;": "you have 1.00" },
    { "const seed = 2;": "seed 2" },
    { "const leastP = 1 / 32;": "Either may win", "const leastP = 0.5;": "too high" },
  ],
  "09": [
    {
      [`${RESTARTS} { const plan = descend(start()); for (;;) yield plan; }`]: "stays on one hill",
      [`${RESTARTS} { for (let plan = start(); ; ) yield (plan = descend(plan)); }`]: "stays on one hill",
      [`${RESTARTS} { for (;;) yield start(); }`]: "no local optima",
    },
    {
      "const threshold = (share: number) => 20 - 100 * share;": "from 20 to -80",
      "const threshold = (share: number) => 20 * (1 - share) * (1 + 4 * share);": "only fall",
    },
  ],
  10: [
    { "const litres = 500;": "501 L it is still", "const litres = 900;": "of grade B" },
    { "const compartments = [9000, 9000];": "add up to 10,000" },
  ],
  11: [
    { "const apart = ({ farms }: RouteFacts) => farms.length - 1;": "it forbids" },
    { "const bonus = (_: readonly RouteFacts[]) => 20;": "yours gives 20" },
  ],
};

const notebooks = readdirSync(FOLDER)
  // The Spanish template has no exercises, and write-up.test.ts holds its code to that of the English one.
  .filter((name) => name.endsWith(".ipynb") && !name.endsWith("-es.ipynb"))
  .map((name) => [name, JSON.parse(readFileSync(join(FOLDER, name), "utf8"))]);
const exercisesIn = ({ cells }) => cells.filter((cell) => cell.cell_type === "code" && BLANK.test(sourceOf(cell)));

test.each(notebooks)("%s ends with exercises that are not yet solved", (_, notebook) => {
  const verdicts = exercisesIn(notebook).map(lastTextOf);
  expect(verdicts.length).toBeGreaterThanOrEqual(2);
  for (const verdict of verdicts) expect(verdict).toMatch(/^Not yet/);
});

test.skipIf(!has.slow).each(notebooks)(
  "%s runs without the benchmarks, and finds its own answers right, and has a hint for each wrong one",
  async (name, notebook) => {
    const cells = notebook.cells.map((cell, at) => {
      if (!exercisesIn(notebook).includes(cell)) return shortened(name, cell);
      const [, answer] = /<details>[^]*```ts\n(.*)\n```/.exec(sourceOf(notebook.cells[at - 1]));
      return { ...cell, source: sourceOf(cell).replace(BLANK, () => `${answer} // your answer`) };
    });
    const tries = exercisesIn(notebook).flatMap((cell, at) =>
      Object.entries(WRONG[name.slice(0, 2)][at]).map(([answer, hint], count) => ({
        hint,
        cell: {
          ...cell,
          id: `wrong-${at}-${count}`,
          source: sourceOf(cell).replace(BLANK, () => `${answer} // your answer`),
        },
      })),
    );
    cells.push(...tries.map(({ cell }) => cell));
    const folder = workspace();
    const path = join(folder, "notebooks", name);
    writeFileSync(path, JSON.stringify({ ...notebook, cells }));
    const env = { MILKRUN_BENCHMARKS: folder };
    if (has.jupyter && IN_JUPYTER.test(name)) await execute(folder, name, env);
    else {
      const { status, stderr } = milkrun(["run", path, "--out", path], { env });
      expect(status, stderr).toBe(0);
    }
    const answered = JSON.parse(readFileSync(path, "utf8"));
    expect(exercisesIn(answered).map(lastTextOf)).toEqual([
      ...exercisesIn(notebook).map(() => expect.stringMatching(/^Right\./)),
      ...tries.map(({ hint }) => expect.stringContaining(hint)),
    ]);
    const outputs = answered.cells.flatMap((cell) => cell.outputs ?? []);
    expect(outputs.filter(({ name }) => name === "stderr")).toEqual([]);
    expect(outputs.filter(({ data }) => data?.["text/html"]).length).toBeGreaterThan(3);
  },
);

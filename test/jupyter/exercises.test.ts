import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { milkrun } from "../support/cli";
import { execute, workspace } from "../support/lab";
import { has, ROOT } from "../support/needs";

const FOLDER = join(ROOT, "notebooks");
const BLANK = /^.*\/\/ your answers?$/m;
/** These go through Jupyter, where there is one. They have a player, a live run and an experiment. */
const IN_JUPYTER = /^0[19]/;
const sourceOf = (cell) => [cell.source].flat().join("");
const lastTextOf = (cell) => [cell.outputs.at(-1).data["text/plain"]].flat().join("");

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
  "%s runs without the benchmarks, and finds its own answers right",
  async (name, notebook) => {
    const cells = notebook.cells.map((cell, at) => {
      if (!exercisesIn(notebook).includes(cell)) return cell;
      const [, answer] = /<details>[^]*```ts\n(.*)\n```/.exec(sourceOf(notebook.cells[at - 1]));
      return { ...cell, source: sourceOf(cell).replace(BLANK, () => `${answer} // your answer`) };
    });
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
    expect(exercisesIn(answered).map(lastTextOf)).toEqual(exercisesIn(notebook).map(() => "Right."));
    const outputs = answered.cells.flatMap((cell) => cell.outputs ?? []);
    expect(outputs.filter(({ name }) => name === "stderr")).toEqual([]);
    expect(outputs.filter(({ data }) => data?.["text/html"]).length).toBeGreaterThan(3);
  },
);

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { milkrun, scratch } from "../support/cli";
import { has, ROOT } from "../support/needs";

const FOLDER = join(ROOT, "notebooks");
const BLANK = /^.*\/\/ your answers?$/m;
const sourceOf = (cell) => [cell.source].flat().join("");
const lastTextOf = (cell) => [cell.outputs.at(-1).data["text/plain"]].flat().join("");

const notebooks = readdirSync(FOLDER)
  .filter((name) => name.endsWith(".ipynb"))
  .map((name) => [name, JSON.parse(readFileSync(join(FOLDER, name), "utf8"))]);
const exercisesIn = ({ cells }) => cells.filter((cell) => cell.cell_type === "code" && BLANK.test(sourceOf(cell)));

test.each(notebooks)("%s ends with exercises that are not yet solved", (_, notebook) => {
  const verdicts = exercisesIn(notebook).map(lastTextOf);
  expect(verdicts.length).toBeGreaterThanOrEqual(2);
  for (const verdict of verdicts) expect(verdict).toMatch(/^Not yet/);
});

test.skipIf(!has.slow).each(notebooks)(
  "%s runs without the benchmarks, and finds its own answers right",
  (name, notebook) => {
    const cells = notebook.cells.map((cell, at) => {
      if (!exercisesIn(notebook).includes(cell)) return cell;
      const [, answer] = /<details>[^]*```ts\n(.*)\n```/.exec(sourceOf(notebook.cells[at - 1]));
      return { ...cell, source: sourceOf(cell).replace(BLANK, () => `${answer} // your answer`) };
    });
    const folder = scratch();
    const path = join(folder, name);
    writeFileSync(path, JSON.stringify({ ...notebook, cells }));
    const { status, stderr } = milkrun(["run", path, "--out", path], { env: { MILKRUN_BENCHMARKS: folder } });
    expect(status, stderr).toBe(0);
    const answered = JSON.parse(readFileSync(path, "utf8"));
    expect(exercisesIn(answered).map(lastTextOf)).toEqual(exercisesIn(notebook).map(() => "Right."));
    expect(answered.cells.flatMap((cell) => cell.outputs ?? []).filter(({ name }) => name === "stderr")).toEqual([]);
  },
);

// The notebooks after the edits that they invite. Each is run as far as its last cell that matters here.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createInstance, instanceData, loadInstance, saveInstance } from "../../src";
import { joined, readNotebook } from "../../src/jupyter/notebook";
import { runNotebook } from "../../src/jupyter/run";
import { workspace } from "../support/lab";
import { has } from "../support/needs";

/** `keep` picks the code cells to run. Gives all that they showed, or the failure. */
async function edited(name, edits, { keep = /^(?![^]*\/\/ your answer)/, prepare = () => {} } = {}) {
  const folder = join(workspace(), "notebooks");
  const path = join(folder, name);
  const notebook = readNotebook(path);
  const cells = notebook.cells.filter((cell) => cell.cell_type === "code" && keep.test(joined(cell.source)));
  for (const [from, to] of edits) {
    const cell = cells.find(({ source }) => joined(source).match(from));
    cell.source = joined(cell.source).replace(from, to);
  }
  writeFileSync(path, JSON.stringify({ ...notebook, cells }));
  mkdirSync(join(folder, "results"), { recursive: true });
  prepare(folder);
  const run = await runNotebook(path);
  const outputs = run.notebook.cells.flatMap((cell) => cell.outputs);
  const text = outputs.map((output) => output.data?.["text/plain"] ?? output.text ?? "").join("\n");
  return { text, folder, failure: run.failure?.message };
}

function cooperativeWith(change, folder) {
  const data = instanceData(loadInstance("cooperative"));
  saveInstance(createInstance({ ...data, ...change(data) }), join(folder, "mine.xlsx"));
}
const OWN_FILE = [/file = example;/, 'file = "mine.xlsx";'];

describe.skipIf(!has.slow)("a reader edits", () => {
  test("03, with a seed whose start is feasible", async () => {
    const keep = /^import|const seed|const penalty|const climb =|Math.min\(14|happens to keep/;
    const { text, failure } = await edited("03-hill-climbing.ipynb", [[/const seed = 1/, "const seed = 9"]], { keep });
    expect([failure, text]).toEqual([
      undefined,
      expect.stringMatching(/Feasible.*\n.*the same as its profit[^]*The same, in all/),
    ]);
  });

  test("06, with instances of their own choice, and with a slip in a name", async () => {
    const names = /"eil22 [^"]*"/;
    const keep = /^(?![^]*(your answer|underEachRule|plotConvergence))/;
    const { text, failure } = await edited(
      "06-experiments.ipynb",
      [
        [names, '"valley blend toy"'],
        [/time: 0.1, seeds: 5/, "time: 0.02, seeds: 2"],
      ],
      { keep },
    );
    expect([failure, text]).toEqual([undefined, expect.stringMatching(/studies valley, blend, toy\.[^]*ranks first/)]);
    expect(text).not.toMatch(/NaN|undefined|report prints|stand in/);
    const slip = await edited("06-experiments.ipynb", [[/eil23/, "eil32"]], { keep: /^import|const names/ });
    expect(slip.failure).toContain("Cannot read eil32");
  });

  test("07, with three trucks and grades of other names", async () => {
    const change = ({ trucks, grades, farms }) => ({
      trucks: trucks.slice(0, 3).map((truck) => ({ ...truck, capacity: 2 * truck.capacity })),
      forbiddenBlends: [],
      grades: grades.map((grade) => ({ ...grade, name: `Leche ${grade.name}` })),
      farms: farms.map((farm) => ({ ...farm, grade: `Leche ${farm.grade}` })),
    });
    const prepare = (folder) => cooperativeWith(change, folder);
    const { text, failure, folder } = await edited(
      "07-your-own-data.ipynb",
      [OWN_FILE, [/iterations: 5000/, "iterations: 500"]],
      { prepare },
    );
    expect([failure, text]).toEqual([undefined, expect.stringMatching(/price of Leche Premium[^]*We have 3\./)]);
    expect(existsSync(join(folder, "results", "latest-routes.xlsx"))).toBe(true);
  });

  test("07, with a wrong path, and with a fleet that is too small", async () => {
    const keep = /^import|const example|const budget|latest-routes/;
    const wrong = await edited("07-your-own-data.ipynb", [OWN_FILE], { keep });
    expect([wrong.failure, existsSync(join(wrong.folder, "mine.xlsx"))]).toEqual([
      expect.stringContaining("mine.xlsx"),
      false,
    ]);
    function prepare(folder) {
      cooperativeWith(({ trucks }) => ({ trucks: trucks.slice(0, 2) }), folder);
      writeFileSync(join(folder, "results", "latest-routes.xlsx"), "yesterday");
    }
    const { text, folder } = await edited("07-your-own-data.ipynb", [OWN_FILE], { keep, prepare });
    expect([text, readFileSync(join(folder, "results", "latest-routes.xlsx"), "utf8")]).toEqual([
      expect.stringContaining("no sheets were written"),
      "yesterday",
    ]);
  });

  test("08, with an instance that has collection points, and no rivals", async () => {
    const edits = [
      [/names = .*/, 'names = ["uplands"];'],
      [/= "climb";/, '= "search";'],
      [/\["ils", .*\]/, "[]"],
      [/seeds = 10/, "seeds = 2"],
      [/time: 60/, "time: 1"],
    ];
    const { text, failure } = await edited("08-write-up.ipynb", edits);
    expect([failure, text]).toEqual([
      undefined,
      expect.stringMatching(/Of 2 runs of search on uplands[^]*nothing to compare/),
    ]);
  });

  test("09, with a method that never steps down", async () => {
    const keep = /^import|function\* tabu|const run =|const losses/;
    const { text, failure } = await edited(
      "09-your-own-algorithm.ipynb",
      [[/next.farms.every\(isFree\)/, "next.gain > 0"]],
      { keep },
    );
    expect([failure, text]).toEqual([undefined, expect.stringContaining("This run never steps down.")]);
  });

  test("10, with a limit that few sites can keep", async () => {
    const keep = /^import|const uplands|const hours|byLimit|withPlantAt|bestSite/;
    const edits = [
      [/hours = 4/, "hours = 3"],
      [/20_000/, "1500"],
      [/\[3, 3.5, 4, 4.5, 5, 6\]/, "[6]"],
    ];
    const { text, failure } = await edited("10-real-dairies.ipynb", edits, { keep });
    expect([failure, text]).toEqual([
      undefined,
      expect.stringMatching(/No plan was found within 3 hours[^]*None of these limits is ruled out/),
    ]);
    const rows = /site +feasible +profit +gain\n([^]*?)\n(\[Figure|No site)/.exec(text)[1].split("\n");
    // No gain, since today's dairy has no plan; and a profit only where the site has one.
    expect(rows.filter((row) => !/^\S+ +(no|yes +[\d,.]+)$/.test(row))).toEqual([]);
  });

  test("11, with a limit on stops that no plan can keep", async () => {
    const keep = /^import|const short|const after|comparePlans\(before/;
    const { text, failure } = await edited("11-change-the-problem.ipynb", [[/most: 7/, "most: 5"]], { keep });
    expect([failure, text]).toEqual([undefined, expect.stringMatching(/No plan was found[^]*no plan to compare/)]);
    expect(text).not.toMatch(/The rule costs|The second plan earns/);
  });
});

import { existsSync, linkSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { cleanWith, dataIn, fileWith, fixture, fixtureText, slip } from "../formats/support";
import { milkrun, scratch } from "../support/cli";
import { ROOT } from "../support/needs";

const herd = fixture("herd.txt");

describe("check", () => {
  test("describes a sound instance", () => {
    const { status, stdout } = milkrun(["check", herd]);
    expect(stdout).toMatch(/herd: 4 farms with 7,250.5 L, 2 trucks for 15,500 L.*Rules: model.*is sound/s);
    expect(status).toBe(0);
  });

  test("says how a workbook was understood", () => {
    const path = fixture("cases/price-per-100.xlsx");
    const { stdout } = milkrun(["check", path]);
    expect(stdout).toMatch(
      /Plant: "plant", at x 0, y 0.*2 × 4,000 L.*3 rows of farms: id, x, y.*÷ 100.*read the note/s,
    );
    expect(JSON.parse(milkrun(["check", path, "--json"]).stdout)).toMatchObject({
      fleet: [{ count: 2, capacity: 4000 }],
      tables: [{ table: "farms" }, { table: "trucks" }, { columns: [{}, {}, { field: "price", conversion: "÷ 100" }] }],
      notes: [expect.stringContaining("is converted")],
    });
  });

  test("names flags, where the library names options", () => {
    expect(milkrun(["check", slip("herd.txt", "9000", "9.000")]).stderr).toContain("--decimal comma");
    expect(milkrun(["check", fixture("farms.csv")]).stderr).toContain("--fleet 9000,6000");
  });

  test("exits 1 with the mend when no plan can exist", () => {
    const { status, stdout } = milkrun(["check", slip("herd.txt", "3000", "5000"), "--json"]);
    expect(JSON.parse(stdout)).toMatchObject({ sound: false, obstacles: [{ kind: "quota", grade: "A", litres: 800 }] });
    expect(status).toBe(1);
  });

  test("exits 2 on bad input, with one line and no stack", () => {
    expect(milkrun(["check", slip("herd.txt", "3400", "3400s")])).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(/^\S+, line 10: litres is "3400s".*\n$/),
    });
  });

  test("works a plan's figures out afresh", () => {
    const { status, stdout } = milkrun(["check", herd, slip("plan-v1.json", '"profit": ', '"profit": 9'), "--json"]);
    const falseClaims = ["The profit is claimed as 95521.85446060107, but is 5,521.85."];
    expect(JSON.parse(stdout)).toEqual({ ...JSON.parse(fixtureText("plan-v1.json")), falseClaims });
    expect(status).toBe(0);
  });

  test("names the farms left out, which only some rules allow", () => {
    const plan = fileWith('{"routes":[{"truck":1,"farms":[2]},{"truck":2,"farms":[3,4]}]}');
    const [strict, lenient] = [milkrun(["check", herd, plan]), milkrun(["check", herd, plan, "--rules", "report"])];
    expect(strict).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/infeasible.*\(5\) 1 farm is not collected: 5/s),
    });
    expect(lenient).toMatchObject({ status: 0, stderr: expect.stringContaining("1 farm is not collected: 5.") });
    expect(strict.stdout).not.toContain("\x1b");
  });

  test("takes a lone table's fleet and grades as options, and refuses a fleet with thousands separators", () => {
    const args = ["check", fixture("farms.csv"), "--json", "--grades", "A:3000:1,B:0:0.7", "--fleet"];
    expect(JSON.parse(milkrun([...args, "2x4000,500"]).stdout)).toMatchObject({ trucks: 3, capacity: 8500 });
    expect(milkrun([...args, "9,500"])).toMatchObject({ status: 2, stderr: expect.stringContaining("ambiguous") });
  });
});

describe("convert", () => {
  test("makes a workbook that holds everything, and says what the course format cannot", () => {
    const [workbook, course] = ["out.xlsx", "out.txt"].map((name) => join(scratch(), name));
    expect(milkrun(["convert", "cooperative", "--out", workbook])).toMatchObject({
      status: 0,
      stderr: `Wrote ${workbook}.\n`,
    });
    expect(dataIn(workbook)).toEqual(dataIn("cooperative"));
    expect(milkrun(["convert", workbook, "--out", course]).stderr).toMatch(
      /cannot hold.*where trucks start.*forbidden blends/s,
    );
  });

  test("never writes over the file that it reads, nor in a format that it does not know", () => {
    const path = fileWith(fixtureText("herd.txt"));
    expect(milkrun(["convert", path, "--out", path]).stderr).toContain("the instance itself");
    // A second name of one file, as any other letter case is on Windows and macOS.
    linkSync(path, `${path}.TXT`);
    expect(milkrun(["solve", path, "--out", `${path}.TXT`]).stderr).toContain("the instance itself");
    expect(milkrun(["convert", path, "--out", `${path}.pdf`])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(".xlsx"),
    });
    expect(existsSync(`${path}.pdf`)).toBe(false);
  });
});

test("generate gives the same instance for the same seed, in a file or on standard output", () => {
  const path = join(scratch(), "made.txt");
  expect(milkrun(["generate", "--farms", 30, "--seed", 4, "--out", path]).status).toBe(0);
  expect(dataIn(fileWith(milkrun(["generate", "--farms", 30, "--seed", 4]).stdout))).toEqual(dataIn(path));
  expect(dataIn(path).farms).toHaveLength(30);
  expect(milkrun(["generate", "--farms", 1e9]).status).toBe(2);
});

describe("init", () => {
  test("makes a workspace with the notebooks, our peers and overrides, and a copy of milkrun", () => {
    const folder = join(scratch(), "my work");
    expect(milkrun(["init", folder]).status).toBe(0);
    const [ours, theirs] = [ROOT, folder].map((root) => JSON.parse(readFileSync(join(root, "package.json"), "utf8")));
    expect(theirs).toMatchObject({ scripts: { start: "milkrun lab" }, overrides: ours.overrides });
    const tested = Object.keys(ours.peerDependencies).map((name) => [name, ours.devDependencies[name]]);
    expect(theirs.dependencies).toEqual({ milkrun: "file:vendor/milkrun", ...Object.fromEntries(tested) });
    expect(theirs.dependencies).toHaveProperty("tslab");
    expect(readdirSync(join(folder, "notebooks"))).toContain("07-your-own-data.ipynb");
    expect(existsSync(join(folder, "vendor/milkrun/dist/index.js"))).toBe(true);
  });

  test("never overwrites a file, and says what a package.json that it kept lacks", () => {
    const folder = scratch();
    mkdirSync(join(folder, "notebooks"));
    const mine = ["package.json", "notebooks/07-your-own-data.ipynb"].map((name) => join(folder, name));
    for (const path of mine) writeFileSync(path, "{}");
    expect(milkrun(["init", folder])).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/Kept 2 files.*overrides/s),
    });
    expect(mine.map((path) => readFileSync(path, "utf8"))).toEqual(["{}", "{}"]);
  });
});

describe("the variants", () => {
  const [region, gradual] = [fixture("region-v2.json"), fixture("gradual.mcgb")];

  test("check says what it understood of each new field", () => {
    const { status, stdout } = milkrun(["check", region]);
    for (const words of [
      "up to 200,000 cells",
      'Plant "south", at x 0, y -80: needs 1,000 L of B',
      "in compartments of 4,000 + 3,000, max time 4, fixed cost 50",
      'unloading at "south"',
      "Counts of cells: 150,000 to 380,000",
      'opening costs: "cross" 20',
      "Hauling: up to 15, at a cost per distance of 0.5",
      "Speed: 40. Service times: 0.25 to 0.5",
    ]) {
      expect(stdout).toContain(words);
    }
    expect(status).toBe(0);
  });

  test("check gives times in their units, where the file states them", () => {
    const path = cleanWith({
      trucks: [
        ["capacity", "max time (min)"],
        [9000, 270],
      ],
      settings: [
        ["setting", "value"],
        ["speed", "40 km/h"],
        ["service time", "10 min"],
      ],
    });
    expect(milkrun(["check", path]).stdout).toMatch(
      /max time 4.5 h.*\nSpeed: 40 km\/h. Service times: 10 min at 2 farms/,
    );
  });

  test("check names a broken rule that the report has no number for, and reads its own output back", () => {
    const late = slip("region-v2.json", '"maxTime":4', '"maxTime":3');
    const { status, stdout, stderr } = milkrun(["check", late, fixture("plan-v2.json")]);
    expect(stderr).toContain("(time) The route of truck 1 takes 3.75");
    expect(status).toBe(1);
    expect(milkrun(["check", region, fileWith(stdout + stderr)]).stdout).toContain("5605.00 395.00 6000.00");
  });

  test("--grading overrules the file, with a preset too, and --grades takes limits", () => {
    const factsWith = (...flags) => JSON.parse(milkrun(["check", gradual, "--json", ...flags]).stdout);
    expect(factsWith("--rules", "published", "--grading", "worst").rules.grading).toBeUndefined();
    expect(factsWith("--rules", "published", "--grades", "A:0:1:8,B:0:0.5")).toMatchObject({
      rules: { grading: "mean", distances: "rounded" },
      grades: [{ maxCells: 8, farms: 2 }, { farms: 1 }],
    });
  });
});

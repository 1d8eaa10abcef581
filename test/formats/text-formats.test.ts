import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadInstance, loadPlan, saveInstance } from "../../src/formats";
import { createInstance, evaluate } from "../../src/model";
import { distanceOf } from "../../src/model/distances";
import { readInstance } from "../judges/verify.mjs";
import { scratch } from "../support/cli";
import { BENCHMARKS, has } from "../support/needs";
import { dataIn, fileWith, fixture, fixtureText, HERD, notesOf, quiet, refusalOf, slip } from "./support";

test.each(["herd.txt", "roads.txt", "herd.dat", "selection.mcsb", "herd.vrp", "herd-v1.json", "herd-v1.xlsx"])(
  "%s is recognised under any name",
  (name) => expect(dataIn(fileWith(readFileSync(fixture(name)), "data.csv"))).toEqual(dataIn(fixture(name))),
);

test("a name that is nothing lists the bundled instances, and a bad option lists the choices", () => {
  expect(refusalOf("vale")).toMatch(/no such file or instance.*cooperative.*valley/);
  expect(refusalOf("valley", { rule: "report" })).toMatch(/"rule".*rules, prices/);
  expect(refusalOf("valley", { prices: [1] })).toContain("1 price is given for 3 grades");
  expect(refusalOf(fileWith("Dear all,\nthe data follows."))).toMatch(/in no format.*"Dear all,"/);
});

describe("the course format", () => {
  test("is read in both forms", () => {
    expect(dataIn(fixture("herd.txt"))).toEqual(HERD);
    expect(dataIn(fixture("roads.txt")).distances).toEqual([
      [0, 12.5, 1030],
      [14, 0, 7],
      [1028, 9, 0],
    ]);
  });

  test("may have a title, labels and comments", () => {
    const text = fixtureText("herd.txt")
      .replace("2\n", "2  trucks\n")
      .replace("6500", "6500 capacities")
      .replace("800\n", "800 # wet\n");
    expect(dataIn(fileWith(`My herd\n\n${text}`))).toEqual(HERD);
  });

  test("may have no-break spaces between its columns, or in its thousands", () => {
    const spaced = "2\n800 600\n1\n100\n1\n2\n1 100 100 - 0\n2 130 140 A 300\n0 120\n130 0".replaceAll(" ", "\u00a0");
    expect(dataIn(fileWith(spaced))).toEqual(dataIn(fileWith(spaced.replaceAll("\u00a0", " "))));
    expect(dataIn(fileWith(fixtureText("herd.txt").replace(/\b(\d)(\d{3})\b/g, "$1\u00a0$2")))).toEqual(HERD);
  });

  test.each([
    ["too few capacities", "9000\t6500", "9000", /line 2: capacities has 1 value, but line 1 counts 2 trucks/],
    ["too many quotas", "2500", "2500 7", /line 5: quotas has 3 values, but line 4 counts 2 grades/],
    ["too few nodes", "\n5\n", "\n6\n", /line 13: the nodes end after 5 rows, but line 8 counts 6/],
    ["too many nodes", "\n5\n", "\n4\n", /line 13: the rows go on, but line 8 counts 4/],
    ["an unknown grade", "71\tA", "71\tD", /line 10: grade is "D". The grades are A and B/],
    ["a repeated id", "4\t30", "2\t30", /line 12: id "2" is already used \(.*line 10\)/],
    ["negative litres", "3400", "-3400", /line 10: litres is -3400. Give 0 or more/],
    ["a missing number", "\t3400", "", /line 10: this row has 4 values. Give 5: id, x, y, grade, litres/],
    ["a letter in a number", "3400", "3400s", /line 10: litres is "3400s", which is not a number/],
    ["a rising price", "0.65", "0.95", /line 6: price of grade B is 0.95, above the 0.9/],
    ["a farm for a plant", "-\t0", "A\t50", /line 9: the first node is the plant/],
    ["a fractional count", "\n5\n", "\n5.5\n", /line 8: the number of nodes is "5.5"/],
  ])("with %s is refused by line", (_, right, wrong, message) => {
    expect(refusalOf(slip("herd.txt", right, wrong))).toMatch(message);
  });

  test.each([
    ["ragged", "14\t0\t7", "14\t0", /line 14: the distance matrix has 2 values in this row, but there are 3 sites/],
    ["a row short", "1028\t9\t0\n", "", /line 13: the distance matrix has 2 rows/],
    ["negative", "\t7", "\t-7", /line 14: distance 3 of this row is -7/],
  ])("with a matrix that is %s is refused by line", (_, right, wrong, message) => {
    expect(refusalOf(slip("roads.txt", right, wrong))).toMatch(message);
  });
});

describe("JSON", () => {
  test.each([
    ['"litres":1800', '"litres":-1', /line 18: litres is -1/],
    [',"litres":1800', "", /line 18: litres is missing/],
    ['"litres":1800}', '"litres":1800,}', /line 18: this is not valid JSON/],
    ['"litres":1800', '"litres":NaN', /line 18: this is not valid JSON/],
    ['"start":"yard"', '"start":"barn"', /line 12: start is "barn"/],
    ['"full"', '"some"', /line 5: blending is "some"/],
    ['"version": 1', '"version": 3', /version 3 .* Update milkrun/],
    ["milkrun-instance", "milkrun-plan", /Give the file of an instance/],
  ])("with %s changed to %s is refused", (right, wrong, message) => {
    expect(refusalOf(slip("herd-v1.json", right, wrong))).toMatch(message);
  });

  test("points out a misspelt field, which would take its default", () => {
    const notes = notesOf((options) => loadInstance(slip("herd-v1.json", '"quota":2500', '"qouta":2500'), options));
    expect(notes).toMatch(/line 8: "qouta" is ignored/);
  });

  test("may name a farm's trucks as text, and say null for what is absent", () => {
    const accessAs = (written) => dataIn(slip("herd-v1.json", '"trucks":[1]', `"trucks":${written}`)).farms[0].trucks;
    expect(['["1"]', '["small", 1]', "null"].map(accessAs)).toEqual([[1], [1, 2], undefined]);
  });

  test("keeps its own rules, except those that are asked for", () => {
    const { rules } = loadInstance(fixture("herd-v1.json"), { rules: { blending: "none" } });
    expect(rules).toEqual({ blending: "none", collect: "all", distances: "rounded" });
  });
});

describe("AMPL data", () => {
  test("gives the instance of the course file", () => expect(dataIn(fixture("herd.dat"))).toEqual(HERD));

  describe("with awkward ids", () => {
    const ids = ["007", "07", "7", "Maitén", "O'Neil, #2; (a)", "param", "1e3"];
    function written(more) {
      const [plant, ...sites] = ids.map((id, x) => ({ id, x, y: 0 }));
      const farms = sites.map((site) => ({ ...site, grade: "A", litres: 5 }));
      const path = join(scratch(), "out.dat");
      expect(
        notesOf((options) => saveInstance(createInstance({ ...HERD, plant, farms, ...more }), path, options)),
      ).not.toContain("names");
      return path;
    }

    test("reads back", () => {
      expect(loadInstance(written(), quiet).sites.map(({ id }) => id)).toEqual(ids);
    });

    test.skipIf(!has.glpsol).each([{}, { distances: ids.map(() => ids.map(() => 1)) }])(
      "is read by GLPK (%#)",
      (more) => {
        const model = `set Nodos; set I; set K; set R; set T; set IT dimen 2; param Q{K}; param P{T}; param alfa{T};
        param qu{Nodos}; param q{Nodos, T}; param a{Nodos, T}; param xcoord{Nodos}; param ycoord{Nodos};
        param c{Nodos, Nodos}; printf{i in Nodos} "<%s %d>", i, qu[i]; end;`;
        const { stdout } = spawnSync("glpsol", ["--check", "-m", fileWith(model, "herd.mod"), "-d", written(more)]);
        expect(String(stdout)).toContain(ids.map((id, node) => `<${id} ${node && 5}>`).join(""));
      },
    );
  });

  test("passes over nothing in silence", () => {
    const notesWith = (text) => notesOf((options) => loadInstance(fileWith(text + fixtureText("herd.dat")), options));
    expect(notesWith("param Tmax := 8;\n")).toContain("does not use Tmax");
    expect(notesWith("let Q[1] := 5;\n")).toMatch(/line 1: .* is ignored/);
    expect(notesWith("/* set K := 9;\n*/ data;\n")).toBe("");
    expect(refusalOf(slip("herd.dat", "param P :=", "param P default 9 :="))).toMatch(/line 18: "default" after P/);
  });

  test("of the selection variant states the prices that it assumes, unless they are given", () => {
    const path = fixture("selection.mcsb");
    expect(dataIn(path)).toMatchObject({
      rules: { collect: "optional" },
      plant: { id: "90" },
      grades: [{ quota: 3000, price: 0.03 }, { price: 0.021 }, { price: 0.009 }],
      farms: [{ grade: "A" }, { grade: "C", litres: 1200 }, { grade: "B" }],
      distances: [
        [0, 11, 12, 13],
        [21, 0, 22, 23],
        [31, 32, 0, 33],
        [41, 42, 43, 0],
      ],
    });
    expect(notesOf((options) => loadInstance(path, options))).toMatch(
      /0.03, 0.021 and 0.009 are assumed.*option prices/,
    );
    expect(notesOf((options) => loadInstance(path, { ...options, prices: [3, 2, 1] }))).toBe("");
    expect(dataIn(path, { prices: [3, 2, 1] }).grades.map(({ price }) => price)).toEqual([3, 2, 1]);
  });

  test("with a cost table for each truck gives costs per distance, if they are in proportion", () => {
    const slice = (truck, cost) =>
      `[*,*,${truck}]: 1 2 3 4 5 :=\n${[1, 2, 3, 4, 5].map((from) => [from, ...[1, 2, 3, 4, 5].map((to) => cost(from, to))].join(" ")).join("\n")}\n`;
    const withCosts = (second) =>
      fileWith(`${fixtureText("herd.dat")}param c${slice(1, (a, b) => a + b)}${slice(2, second)};`);
    expect(dataIn(withCosts((a, b) => 1.5 * (a + b))).trucks).toEqual([
      { capacity: 9000 },
      { capacity: 6500, costPerDistance: 1.5 },
    ]);
    expect(refusalOf(withCosts((a, b) => a * b))).toMatch(/line 35: truck 2's cost to node 3/);
  });

  test.each([
    ["herd.dat", "(4, B)", "(4, A)", /line 24: grade of farm 4 is "B", but "A" on line 27/],
    ["herd.dat", "2 6500\n", "", /line 4: capacity is missing/],
    ["herd.dat", "3 -12 35", "3 -12", /line 10: each row of xcoord ycoord needs 3 values/],
    ["herd.dat", "set K := 1 2;", "set K := 1 2", /line 4: this statement has no ";"/],
    ["selection.mcsb", "21 . 22 23", "21 . 22", /line 22: row "1" has 3 values. Give 4/],
    ["selection.mcsb", "1200 3", "1200 4", /line 16: grade is "D"/],
  ])("%s with %s changed to %s is refused by line", (name, right, wrong, message) => {
    expect(refusalOf(slip(name, right, wrong))).toMatch(message);
  });
});

describe("VRPLIB", () => {
  test("is one unpaid grade, rounded distances and trucks to spare", () => {
    const instance = loadInstance(fixture("herd.vrp"));
    expect(instance).toMatchObject({ name: "four", grades: [{ quota: 0, price: 0 }], trucks: { length: 3 } });
    expect(instance.farms[1].x).toBe(1.125);
    const plan = loadPlan(instance, fileWith("Route #1: 2 1\nRoute #2: 3\nCost 31\n"));
    expect(evaluate(plan)).toMatchObject({ feasible: true, cost: 31 });
  });

  test("keeps distances exact under EXACT_2D", () => {
    expect(dataIn(slip("herd.vrp", "EUC_2D", "EXACT_2D")).rules.distances).toBe("exact");
  });

  test("reads a keyword without its colon, and points out one that it does not know", () => {
    expect(dataIn(fileWith(fixtureText("herd.vrp").replaceAll(" : ", " ")))).toEqual(dataIn(fixture("herd.vrp")));
    expect(dataIn(slip("herd.vrp", "TYPE : CVRP", "VEHICLES 2")).trucks).toHaveLength(2);
    const path = slip("herd.vrp", "TYPE : CVRP", "BEST_KNOWN : 31");
    expect(notesOf((options) => loadInstance(path, options))).toMatch(/line 2: BEST_KNOWN .* is ignored/);
  });

  test("has a truck for each farm where rounding makes the depot a short cut", () => {
    const text = `DIMENSION: 5\nCAPACITY: 99\nNODE_COORD_SECTION\n1 0 0\n2 .4 0\n3 -.4 0\n4 0 .4\n5 0 -.4
      DEMAND_SECTION\n1 0\n2 1\n3 1\n4 1\n5 1`;
    expect(dataIn(fileWith(text)).trucks).toHaveLength(4);
  });

  test("may give half a matrix, and its depot anywhere", () => {
    const text = `DIMENSION: 3\nCAPACITY: 9\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: LOWER_ROW
      EDGE_WEIGHT_SECTION\n12 13\n23\nDEMAND_SECTION\n1 4\n2 0\n3 5\nDEPOT_SECTION\n2\n-1`;
    expect(dataIn(fileWith(text))).toMatchObject({
      plant: { id: "2" },
      distances: [
        [0, 12, 23],
        [12, 0, 13],
        [23, 13, 0],
      ],
    });
  });

  test.each([
    ["EUC_2D", "GEO", /line 4: EDGE_WEIGHT_TYPE is "GEO"/],
    ["DIMENSION : 4", "DIMENSION : 5", /line 6: NODE_COORD_SECTION has 4 rows, but DIMENSION is 5/],
    ["DEPOT_SECTION", "TIME_WINDOW_SECTION", /line 16: TIME_WINDOW_SECTION is not part of milk collection/],
    ["TYPE : CVRP", "max route length = 12", /line 2: .* is not part of milk collection/],
    ["TYPE : CVRP", "RELEASE_TIME 10", /line 2: RELEASE_TIME is not part of milk collection/],
    ["TYPE : CVRP", "12", /line 2: these numbers stand outside any section/],
    ["3 300", "3 many", /line 14: litres is "many"/],
  ])("with %s changed to %s is refused by line", (right, wrong, message) => {
    expect(refusalOf(slip("herd.vrp", right, wrong))).toMatch(message);
  });
});

describe.skipIf(!has.benchmarks)("the public files", () => {
  const filesIn = (folder) => readdirSync(join(BENCHMARKS, folder)).map((name) => join(BENCHMARKS, folder, name));

  test("in the course format are read as the independent judge reads them", async () => {
    for (const path of filesIn("blending")) {
      const [{ farms, trucks, grades }, theirs] = [loadInstance(path), readInstance(path)];
      expect(farms.map(({ litres }) => litres)).toEqual(theirs.litres.slice(1));
      expect(farms.map(({ grade }) => grade.rank)).toEqual(theirs.grades.slice(1));
      expect(trucks.map(({ capacity }) => capacity)).toEqual(theirs.capacities);
      expect(grades.map(({ price }) => price)).toEqual(theirs.prices);
      expect(distanceOf(loadInstance(path))(7, 3)).toBeCloseTo(theirs.matrix[7][3], 9);
    }
  });

  test("in AMPL all open, and agree with their course twins", () => {
    for (const path of [...filesIn("ampl"), ...filesIn("selection")])
      expect(loadInstance(path, quiet).grades).toHaveLength(3);
    expect(dataIn(join(BENCHMARKS, "ampl/A80.dat"))).toEqual(dataIn(join(BENCHMARKS, "blending/a80.txt")));
  });

  test("as students keep them give the clean instance, or the line of the slip", () => {
    expect(dataIn(join(BENCHMARKS, "as-typed/eil22-spaces.txt"))).toEqual(
      dataIn(join(BENCHMARKS, "blending/eil22.txt")),
    );
    expect(dataIn(join(BENCHMARKS, "as-typed/tai75A-blank-tail.txt")).farms).toHaveLength(75);
    expect(refusalOf(join(BENCHMARKS, "as-typed/eil51-typo.txt"))).toMatch(/line 16: litres is "1900s"/);
  });

  test("in VRPLIB give each best known solution its stated cost", () => {
    for (const path of filesIn("cvrp").filter((name) => name.endsWith(".sol"))) {
      const cost = Number(/Cost (\d+)/.exec(readFileSync(path, "utf8"))[1]);
      expect(evaluate(loadPlan(loadInstance(path.replace(/sol$/, "vrp")), path))).toMatchObject({
        feasible: true,
        cost,
      });
    }
  });
});

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { buildMilp, milpText } from "../../src/exact";
import { withHighs } from "../../src/exact/lp/highs";
import { saveInstance } from "../../src/formats";
import { createInstance, generateInstance, instanceData } from "../../src/model";
import { milkrun, scratch } from "../support/cli";
import { has } from "../support/needs";
import { bruteForce, tinyInstance } from "../support/tiny";
import { seeds, twoVillages } from "./instances";

/** Each gives the optimal value of a file's objective, or undefined if it has none. */
const SOLVERS = {
  glpsol(file, format) {
    execFileSync("glpsol", [format === "lp" ? "--lp" : "--freemps", file, "--write", `${file}.out`]);
    const [, status, value] = /^s mip \d+ \d+ (\w) (\S+)/m.exec(readFileSync(`${file}.out`, "utf8"));
    return status === "o" ? Number(value) : undefined;
  },
  cbc(file) {
    execFileSync("cbc", [file, "solve", "solution", `${file}.out`]);
    const [, value] = /^Optimal - objective value (\S+)/.exec(readFileSync(`${file}.out`, "utf8")) ?? [];
    return value && Number(value);
  },
  highs: (file, format) =>
    withHighs((highs) =>
      highs.withModel({ format, data: readFileSync(file) }, (model) => {
        model.options.set({ output_flag: false, mip_rel_gap: 0 });
        return model.run().modelStatus === highs.constants.modelStatus.optimal ? model.getObjectiveValue() : undefined;
      }),
    ),
};

const villages = instanceData(twoVillages);
const oddlyNamed = createInstance({
  ...villages,
  name: "two\nlines",
  grades: villages.grades.map((grade) => ({ ...grade, name: `${grade.name} +` })),
  farms: villages.farms.map((farm) => ({ ...farm, id: `Doña ${farm.id}: <= 1`, grade: `${farm.grade} +` })),
});

describe.each(["lp", "mps"])("an %s file", (format) => {
  for (const [solver, optimum] of Object.entries(SOLVERS)) {
    test.skipIf(has[solver] === false)(`has brute force's optimum in ${solver}`, async () => {
      const folder = scratch();
      for (const [at, instance] of [
        oddlyNamed,
        ...seeds(25).map((seed) => tinyInstance(seed, { mostFarms: 5 })),
      ].entries()) {
        const file = join(folder, `${at}.${format}`);
        writeFileSync(file, milpText(buildMilp(instance), format));
        const value = await optimum(file, format);
        const profit = value === undefined ? -Infinity : format === "lp" ? value : -value;
        expect(profit, instance.name).toBeCloseTo(bruteForce(instance)?.profit ?? -Infinity, 4);
      }
    });
  }
});

describe("milkrun model", () => {
  function saved(instance) {
    const folder = scratch();
    saveInstance(instance, join(folder, "in.json"));
    return folder;
  }

  test("writes the model under the rules that it is given", () => {
    const cwd = saved(twoVillages);
    expect(milkrun(["model", "in.json", "--collect", "optional", "--out", "m.lp"], { cwd }).status).toBe(0);
    expect(readFileSync(join(cwd, "m.lp"), "utf8")).toContain(" c5_a: + y_a_k1_A + y_a_k2_A <= 1\n");
  });

  test.each([
    [[], /--out is missing/],
    [["--out", "m.txt"], /ends in .lp or .mps/],
    [["--out", "m.mps"], /500 farms.* variables/],
  ])("refuses %j and writes nothing", (flags, message) => {
    const cwd = saved(generateInstance({ farms: 500, seed: 1 }));
    expect(milkrun(["model", "in.json", ...flags], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
    expect(existsSync(join(cwd, "m.mps"))).toBe(false);
  });
});

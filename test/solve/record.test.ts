import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { judge, readInstance } from "../judges/verify.mjs";
import { milkrun } from "../support/cli";
import { BENCHMARKS, has, ROOT } from "../support/needs";

test.skipIf(!has.benchmarks)("the judge and milkrun check both confirm the record on real500", async () => {
  const [file, record] = [join(BENCHMARKS, "blending", "real500.txt"), join(ROOT, "docs", "records", "real500.json")];
  const plan = JSON.parse(readFileSync(record, "utf8"));
  expect(judge(readInstance(file, "rounded"), plan).faults).toEqual([]);
  expect(plan.profit).toBeGreaterThan(16_230);
  const { status, stdout } = milkrun(["check", file, record, "--rules", "published", "--json"]);
  expect(status).toBe(0);
  expect(JSON.parse(stdout).profit).toBeCloseTo(plan.profit, 3);
});

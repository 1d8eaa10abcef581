import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { milkrun } from "../support/cli";
import { BENCHMARKS, has, loadJudge, ROOT } from "../support/needs";

test.skipIf(!has.shared)("the judge and milkrun check both confirm the record on real500", async () => {
  const [file, record] = [join(BENCHMARKS, "blending", "real500.txt"), join(ROOT, "docs", "records", "real500.json")];
  const plan = JSON.parse(readFileSync(record, "utf8"));
  const { judge, readInstance } = await loadJudge();
  expect(judge(readInstance(file, "rounded"), plan).faults).toEqual([]);
  expect(plan.profit).toBeGreaterThan(16_230);
  const { status, stdout } = milkrun(["check", file, record, "--rules", "published", "--json"]);
  expect(status).toBe(0);
  expect(JSON.parse(stdout).profit).toBeCloseTo(plan.profit, 3);
});

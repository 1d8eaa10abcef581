// The reading list of docs/architecture.md, and the lint that keeps it apart from the variants and the fast path.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { createInstance, instanceData, loadInstance } from "../src";
import { truckTypes } from "../src/model/fleet/types";
import { partOf } from "../src/model/input/part";
import { MOVABLE } from "./support/movable";
import { ROOT } from "./support/needs";
import { seeds } from "./support/seeds";
import { variantInstance } from "./support/variants";

const read = (...path) => readFileSync(join(ROOT, ...path), "utf8");
const listed = [
  ...read("docs", "architecture.md")
    .split("## ")[1]
    .matchAll(/^\| `([\w/-]+\.ts)`/gm),
].map(([, file]) => file);

test("the list is every file at the top of model/ and climb/, and the four moves", () => {
  const files = ["model", "climb", "climb/moves"].flatMap((folder) =>
    readdirSync(join(ROOT, "src", folder)).flatMap((name) => (name.endsWith(".ts") ? `${folder}/${name}` : [])),
  );
  expect(listed.toSorted()).toEqual(files.filter((file) => !/(index|released)\.ts$/.test(file)).sort());
});

test.each(listed)("%s names no field of a variant", (file) => {
  expect(read("src", file)).not.toMatch(/maxTime|serviceTime|fixedCost|compartments|pickups|\bcells\b|\.plants\b/);
});

test.each([
  ["src/model/tour.ts", "./variants", false],
  ["src/model/tour.ts", "./variants/times", true],
  ["src/climb/scan.ts", "../model/variants", true],
  ["src/climb/moves/swap.ts", "../fast/travel", true],
  ["src/climb/loop.ts", "./run/path", true],
  ["src/toolkit/tools.ts", "../climb/fast", true],
  ["src/climb/run/path.ts", "../fast", false],
])("lint on %s importing %s: refused is %s", async (filePath, source, refused) => {
  const [{ messages }] = await new ESLint({ cwd: ROOT }).lintText(`import "${source}";`, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(refused ? ["no-restricted-imports"] : []);
});

test("trucks are alike only if every field is, a new one too, and they reach the same farms", () => {
  const data = instanceData(loadInstance("toy"));
  const trucks = [{ name: "Ana" }, { name: "Beto" }, { fixedCost: 5 }, {}].map((truck) => ({
    capacity: 900,
    ...truck,
  }));
  const instance = createInstance({
    ...data,
    trucks,
    farms: data.farms.with(0, { ...data.farms[0], trucks: [1, 2, 3] }),
  });
  expect([[], ["access"], ["access", "fixedCost"]].map((ignored) => truckTypes(instance, ...ignored))).toEqual([
    [0, 0, 1, 2],
    [0, 0, 1, 0],
    [0, 0, 0, 0],
  ]);
  expect(
    truckTypes({ ...instance, trucks: instance.trucks.with(1, { ...instance.trucks[1], chilled: true }) }),
  ).toEqual([0, 1, 2, 3]);
});

test("the part of an instance that has all its farms and trucks has all its fields", () => {
  for (const seed of seeds(40)) {
    const whole = variantInstance(seed, { sometimes: MOVABLE });
    const part = partOf(
      whole,
      whole.farms,
      whole.trucks,
      whole.grades.map(({ quota }) => quota),
    );
    const usesItsYards = whole.yards.every((yard) => whole.trucks.some(({ start }) => start === yard));
    if (usesItsYards) expect(instanceData(part)).toEqual(instanceData(whole));
    else expect(instanceData(part).trucks).toEqual(instanceData(whole).trucks);
  }
});

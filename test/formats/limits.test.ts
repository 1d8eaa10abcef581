import { truncateSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadInstance, saveInstance } from "../../src/formats";
import { generateInstance } from "../../src/model";
import { scratch } from "../support/cli";
import { OVERSIZE } from "./oversize.mjs";
import { fileWith, fixtureText, folderWith, refusalOf } from "./support";

test.each(Object.keys(OVERSIZE))("%s is refused with the limit", (name) => {
  expect(refusalOf(fileWith(OVERSIZE[name](1), name))).toMatch(/the limit/);
});

test("a count of a billion in a table of trucks is refused by line", () => {
  const [farms, grades] = ["farms", "grades"].map((name) => fixtureText(`herd-v1/${name}.csv`));
  const folder = folderWith({
    "farms.csv": farms,
    "grades.csv": grades,
    "trucks.csv": "capacity,count\n9000,1000000000",
  });
  expect(refusalOf(folder)).toMatch(/trucks.csv, line 2: this is past the limit of 20,000 trucks/);
});

test("a huge file is refused by its size, and a large one by its head", () => {
  const path = fileWith(OVERSIZE["many farms.csv"](1), "farms.csv");
  truncateSync(path, 100 * 2 ** 20);
  expect(refusalOf(path)).toContain("22,000 rows in a table");
  truncateSync(path, 200 * 2 ** 20);
  expect(refusalOf(path)).toContain("128 MB in a file");
});

test("a large file within the limits is read whole", () => {
  const path = fileWith(fixtureText("herd.txt").replace("\n5\t66", `\n${`#${"-".repeat(1023)}\n`.repeat(9000)}5\t66`));
  expect(loadInstance(path).farms).toHaveLength(4);
});

test.each(["out.txt", "out.json", "out.dat", "out"])("%s holds 20,000 farms", (name) => {
  const path = join(scratch(), name);
  saveInstance(generateInstance({ farms: 20_000 }), path);
  expect(loadInstance(path).farms).toHaveLength(20_000);
});

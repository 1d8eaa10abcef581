import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as milkrun from "../src";
import { ROOT } from "./support/needs";

const promised = readFileSync(join(ROOT, "test", "fixtures", "exports.txt"), "utf8")
  .trim()
  .split(/\s+/);
const inNode = (code) =>
  JSON.parse(String(execFileSync(process.execPath, ["--input-type=module", "-e", code], { cwd: ROOT })));

test("the exported names are the promised ones: add to the list, but never take away", () => {
  expect(Object.keys(milkrun).sort()).toEqual(promised);
  expect(inNode('console.log(JSON.stringify(Object.keys(await import("milkrun"))))')).toEqual(
    expect.arrayContaining(promised),
  );
});

test("the manual names every export", () => {
  const manual = readFileSync(join(ROOT, "docs", "library.md"), "utf8");
  expect(promised.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});

test("importing milkrun loads no package but seedrandom", () => {
  const files = inNode(`import "milkrun"; import { createRequire } from "node:module";
    console.log(JSON.stringify(Object.keys(createRequire(import.meta.url).cache)))`);
  expect(new Set(files.flatMap((file) => /node_modules[\\/]([^\\/]+)/.exec(file)?.[1] ?? []))).toEqual(
    new Set(["seedrandom"]),
  );
});

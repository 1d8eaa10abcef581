import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { scratch } from "../support/cli";
import { startKernel } from "../support/kernel";
import { has, ROOT } from "../support/needs";

/** Starts the kernel of a clone whose build is the given script, since the clone has no sources. */
async function kernelAfter(build) {
  const clone = scratch();
  for (const name of ["dist", "package.json"]) cpSync(join(ROOT, name), join(clone, name), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), join(clone, "node_modules"), "junction");
  mkdirSync(join(clone, "scripts"));
  writeFileSync(join(clone, "scripts", "build.js"), build);
  const kernel = await startKernel(clone, clone);
  onTestFinished(kernel.close);
  return kernel;
}

test.skipIf(!has.slow)("a kernel builds before it loads anything", async () => {
  const kernel = await kernelAfter('require("fs").appendFileSync("dist/helpers/errors.js", "globalThis.edited = 7;")');
  expect((await kernel.run("(globalThis as any).edited")).text).toBe("7");
});

test.skipIf(!has.slow)("if the build fails, cells say why and never run the old one", async () => {
  const kernel = await kernelAfter('console.error("src/a.ts(3,1): error TS1005"); process.exit(1)');
  expect(await kernel.run("1")).toMatchObject({
    status: "error",
    evalue: expect.stringMatching(/restart the kernel[^]*src\/a.ts\(3,1\)/),
  });
});

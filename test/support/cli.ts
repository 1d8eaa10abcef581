import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { onTestFinished } from "vitest";
import { ROOT } from "./needs";

export const BIN = join(ROOT, "bin", "milkrun.js");

/** Runs the built command line to its end. */
export function milkrun(args, { env = {}, cwd = ROOT } = {}) {
  const options = { cwd, env: { ...process.env, ...env }, encoding: "utf8", timeout: 170_000, maxBuffer: 1e8 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args.map(String)], options);
  return { status, stdout, stderr };
}

/** Lets the files of a folder import "milkrun". It makes no link, since Wine cannot. */
export function lendMilkrun(folder) {
  const place = join(folder, "node_modules", "milkrun");
  const [main, types] = ["index.js", "index.d.ts"].map((name) => relative(place, join(ROOT, "dist", name)));
  mkdirSync(place, { recursive: true });
  writeFileSync(join(place, "package.json"), JSON.stringify({ main, types }));
}

/** An empty folder that is removed when the test ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "milkrun-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

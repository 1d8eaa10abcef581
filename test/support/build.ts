import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { ROOT } from "./needs";

/** The tests run dist/, so it must not be stale when Vitest is started by itself. */
export default function build() {
  execFileSync(process.execPath, [join(ROOT, "scripts", "build.js")], { stdio: "inherit" });
}

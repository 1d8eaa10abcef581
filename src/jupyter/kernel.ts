// The program that Jupyter starts as the kernel: node kernel.js CONNECTION_FILE
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

// A kernel whose Jupyter was killed would otherwise run for ever.
const jupyter = Number(
  process.env.JPY_PARENT_PID && process.platform !== "win32" ? process.env.JPY_PARENT_PID : process.ppid,
);
setInterval(() => {
  try {
    process.kill(jupyter, 0);
  } catch {
    // An ordinary exit tears down the control thread under its open socket, and ZeroMQ then aborts with a message.
    process.emit("exit", 0);
    process.kill(process.pid, "SIGKILL");
  }
}, 2000).unref();

/** In a clone, brings dist/ up to date with src/, or says why that failed. An installed milkrun has no sources. */
function rebuild(): string | undefined {
  const script = join(__dirname, "..", "..", "scripts", "build.js");
  if (!existsSync(script)) return undefined;
  const { status, stderr } = spawnSync(process.execPath, [script], { encoding: "utf8" });
  if (status === 0) return undefined;
  return `milkrun's sources do not compile. Mend them, then restart the kernel.\n\n${stderr.replace(/^Building.*\n/, "")}`;
}

const fault = rebuild();
// Only now may any other file of milkrun be loaded.
const { serve }: typeof import("./server") = createRequire(__filename)("./server");
void serve(process.argv[2], fault);

// How reading grows with the file, and how fast a file past the limits is refused.
// Usage: node test/bench/reading.mjs [growth] [matrix] [refusals] [workbook-matrix]      (default: the first three)
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createInstance, generateInstance, instanceData, loadInstance, saveInstance } from "../../dist/index.js";
import { OVERSIZE } from "../formats/oversize.mjs";

const BIN = fileURLToPath(new URL("../../bin/milkrun.js", import.meta.url));
const FORMATS = {
  course: "a.txt",
  JSON: "a.json",
  AMPL: "a.dat",
  VRPLIB: "a.vrp",
  "CSV folder": "a",
  workbook: "a.xlsx",
};
const quiet = { onNote() {} };
const folder = mkdtempSync(join(tmpdir(), "milkrun-reading-"));

const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const verdict = (met) => (met ? "met" : "MISSED");

function header(...names) {
  console.log();
  row(...names);
  row(...names.map(() => "---"));
}

function medianMilliseconds(instance, name) {
  const path = join(folder, name);
  saveInstance(instance, path, quiet);
  // Each sample reads as many farms at either size, so that both pay their share of garbage collection.
  const reads = 10_000 / instance.farms.length;
  const times = Array.from({ length: 5 }, () => {
    const before = process.cpuUsage();
    for (let read = 0; read < reads; read++) loadInstance(path, quiet);
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1000 / reads;
  });
  return times.sort((a, b) => a - b)[2];
}

/** `milkrun check` as a whole process. Linux's maxRSS would count this script's memory at the fork, so VmHWM is read. */
function check(path) {
  const probe = join(folder, "peak.cjs");
  writeFileSync(
    probe,
    `const fs = require("fs"), status = "/proc/self/status";
     const peak = () => fs.existsSync(status) ? /VmHWM:\\s*(\\d+)/.exec(fs.readFileSync(status, "utf8"))[1] : process.resourceUsage().maxRSS;
     process.on("exit", () => fs.writeSync(3, String(peak())));`,
  );
  const started = performance.now();
  const { status, stderr, output } = spawnSync(process.execPath, ["-r", probe, BIN, "check", path], {
    stdio: ["ignore", "ignore", "pipe", "pipe"],
  });
  return {
    status,
    stderr: String(stderr),
    seconds: (performance.now() - started) / 1000,
    megabytes: Math.round(output[3] / 1024),
  };
}

function matrix(formats) {
  const data = instanceData(generateInstance({ farms: 2000 }));
  const sites = [data.plant, ...data.farms];
  const distances = sites.map((a) => sites.map((b) => Math.round(100 * Math.hypot(a.x - b.x, a.y - b.y)) / 100));
  const instance = createInstance({ ...data, distances });
  header("2,000 farms by matrix", "Seconds", "Peak MB", "Target", "Verdict");
  for (const format of formats) {
    const path = join(folder, FORMATS[format]);
    saveInstance(instance, path, quiet);
    const { status, seconds, megabytes } = check(path);
    row(format, seconds.toFixed(1), megabytes, "is read", verdict(status === 0));
    rmSync(path, { recursive: true });
  }
}

const PARTS = {
  growth() {
    header("Format", "500 farms (CPU ms)", "5,000 farms (CPU ms)", "Ratio", "Target", "Verdict");
    for (const [format, name] of Object.entries(FORMATS)) {
      // The larger goes first, so that both are timed on warm code.
      const [large, small] = [5000, 500].map((farms) => medianMilliseconds(generateInstance({ farms }), name));
      row(
        format,
        small.toFixed(1),
        large.toFixed(1),
        (large / small).toFixed(1),
        "about 10, under 20",
        verdict(large < 20 * small),
      );
    }
  },
  matrix: () => matrix(Object.keys(FORMATS).filter((format) => format !== "workbook")),
  refusals() {
    header("File past the limits", "MB on disk", "Seconds", "Peak MB", "Target", "Verdict");
    for (const [name, make] of Object.entries(OVERSIZE)) {
      const path = join(folder, name);
      writeFileSync(path, make(50));
      const { status, stderr, seconds, megabytes } = check(path);
      const met = status === 2 && stderr.includes("the limit") && seconds < 1 && megabytes < 200;
      row(
        name,
        (statSync(path).size / 2 ** 20).toFixed(1),
        seconds.toFixed(2),
        megabytes,
        "refused in 1 s and 200 MB",
        verdict(met),
      );
      rmSync(path);
    }
  },
  "workbook-matrix": () => matrix(["workbook"]),
};

try {
  const asked = process.argv.slice(2);
  for (const part of asked.length > 0 ? asked : ["growth", "matrix", "refusals"]) {
    if (!PARTS[part]) throw new Error(`There is no part ${part}. The parts are: ${Object.keys(PARTS).join(", ")}.`);
    PARTS[part]();
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}

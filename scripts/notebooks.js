// Refreshes the outputs of all notebooks, or of those whose names begin with an argument, and then their checksums.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

const root = path.join(__dirname, "..");
const folder = path.join(root, "notebooks");
const wanted = process.argv.slice(2);
const paths = fs
  .readdirSync(folder)
  .filter((name) => name.endsWith(".ipynb") && (wanted.length === 0 || wanted.some((start) => name.startsWith(start))))
  .sort()
  .map((name) => path.join(folder, name));
if (paths.length === 0) {
  console.error(`No notebook begins with ${wanted.join(" or ")}. Give numbers, as in: npm run notebooks -- 03 08`);
  process.exit(2);
}
const command = [path.join(root, "bin", "milkrun.js"), "run", ...paths, "--out", folder];
const { status } = spawnSync(process.execPath, command, { stdio: "inherit" });
// Even if one notebook failed, the others have been rewritten.
require("./checksums");
process.exitCode = status ?? 1;

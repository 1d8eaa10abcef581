// Makes a fresh or outdated clone usable: installs the packages that are missing, then builds.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

const root = path.join(__dirname, "..");
const readJson = (...parts) => JSON.parse(fs.readFileSync(path.join(root, ...parts), "utf8"));

function isInstalled([folder, locked]) {
  if (folder === "" || locked.optional) return true;
  if (!fs.existsSync(path.join(root, folder, "package.json"))) return false;
  return locked.link || readJson(folder, "package.json").version.replace(/^v/, "") === locked.version;
}

if (!Object.entries(readJson("package-lock.json").packages).every(isInstalled)) {
  console.error("Installing packages...");
  // On Windows npm is a batch file, which only a shell can start.
  const { status } = spawnSync("npm ci --include=dev", { cwd: root, stdio: ["ignore", 2, 2], shell: true });
  if (status !== 0) process.exit(1);
}
require("./build.js");

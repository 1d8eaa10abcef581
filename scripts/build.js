// Compiles src/ to dist/, unless dist/ was made from these very sources.
const { spawnSync } = require("node:child_process");
const { createHash } = require("node:crypto");
const fs = require("node:fs");
const path = require("node:path");

const root = path.join(__dirname, "..");
const stamp = path.join(root, "dist", ".sources");

/** Reading all of dist/ would be most of the time that importing takes, so these folders wait for their first call. */
function loadOnFirstUse(folders) {
  const index = path.join(root, "dist", "index.js");
  let code = fs.readFileSync(index, "utf8");
  for (const folder of folders) {
    const stubs = Object.entries(require(path.join(root, "dist", folder))).map(([name, value]) => {
      if (typeof value !== "function" || /^[A-Z]/.test(name))
        throw new Error(`${folder} exports ${name}, which is no plain function.`);
      return `exports.${name} = function ${name}(...args) { return require("./${folder}").${name}(...args); };`;
    });
    code = code.replace(`__exportStar(require("./${folder}"), exports);`, stubs.join("\n"));
  }
  fs.writeFileSync(index, code);
}

const hash = createHash("sha256")
  .update(fs.readFileSync(path.join(root, "tsconfig.json")))
  .update(fs.readFileSync(__filename));
for (const name of fs.readdirSync(path.join(root, "src"), { recursive: true }).sort()) {
  if (name.endsWith(".ts")) hash.update(name).update(fs.readFileSync(path.join(root, "src", name)));
}
const sources = hash.digest("hex");

if (!fs.existsSync(stamp) || fs.readFileSync(stamp, "utf8") !== sources) {
  console.error("Building milkrun...");
  fs.rmSync(path.dirname(stamp), { recursive: true, force: true });
  const compiler = require.resolve("typescript/bin/tsc");
  const { status } = spawnSync(process.execPath, [compiler], { cwd: root, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(1);
  loadOnFirstUse(["formats", "exact", "solve", "study", "views", "jupyter"]);
  fs.writeFileSync(stamp, sources);
}
